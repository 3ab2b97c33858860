import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openLog, verifyLog } from '../../src/index.js';
import { GOAL_TEAM } from '../support/goal.js';
import { root } from '../support/play.js';
import { expectToForkAgain, fork, reworded, spread } from './forking.js';

const fixtures = ['logs', 'lost-logs'].flatMap((folder) =>
  readdirSync(join(root, 'test/fixtures', folder)).map((name) => `${folder}/${name}`),
);

describe.each(fixtures)("the release's %s", (name) => {
  const lines = readFileSync(join(root, 'test/fixtures', name), 'utf8')
    .trim()
    .split('\n');
  const { outcome, lastTick, hash, header } = openLog(lines);
  const agent = name.endsWith('bw4t-goal.jsonl') ? GOAL_TEAM : undefined;

  it('verifies', async () => {
    expect(await verifyLog(lines)).toMatchObject({ ok: true, complete: true, hash });
  });

  // Whether today's agents repeat it is not asked: they are free to improve.
  it('forks to its outcome', async () => {
    for (const at of spread(lastTick, 2))
      expect((await fork(lines, { at, agent })).result.outcome).toBe(outcome);
  });

  // An imported game has no agents to repeat it.
  it.skipIf(header.reconstructed)('forks to its outcome with agents that do not repeat it', async () => {
    for (const [index, at] of spread(lastTick, 2).entries()) {
      const child = await fork(reworded(lines, agent ? 'rule' : ['says', 'act'][index]), { at, agent });
      expect(child.warnings).toContainEqual(expect.stringContaining('does not do again'));
      expect(child.result.outcome).toBe(outcome);
      if (index === 0) await expectToForkAgain(child, { at, agent });
    }
  });
});
