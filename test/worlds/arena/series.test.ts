import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { arenaWith } from '../../support/arena.js';
import { root, scratch } from '../../support/play.js';

const file = scratch();
const series = (...args) =>
  spawnSync(process.execPath, [join(root, 'examples/arena-series.js'), ...args], { encoding: 'utf8' });

it('plays a seed from both sides, and tells why a wait timed out', () => {
  // Whoever delivers left has the only flag before it. It lies in a lobby, which greedy leaves at once.
  const field = { starts: [[10, 14]], flags: [['green', [9, 14]]], waitTicks: 20, ticks: 150 };
  const { stdout } = series('forager', 'greedy', '--seeds', '1', '--arena', file('a.json', arenaWith(field)));
  expect(stdout.trimEnd().split('\n')).toEqual([
    'forager against greedy in 2 matches: 1 won, 1 drawn, 0 lost',
    '  delivering left: 1 won, 0 drawn, 0 lost',
    '  delivering right: 0 won, 1 drawn, 0 lost',
    '  flags: 1 to 0',
    'waits: 1, of which 0 met, 1 timed out, 0 cut off by the end',
    '  at a time-out the mate was searching: 1, carrying: 0, carrying after a stall: 0, ready but unheard: 0',
  ]);
});

it('refuses a count of seeds that is none', () =>
  expect(series('forager', 'greedy', '--seeds', 'many')).toMatchObject({
    status: 2,
    stderr: 'error: --seeds must be a whole number from 1\n',
  }));
