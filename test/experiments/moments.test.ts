import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { interruptsIn, runExperiment } from '../../src/index.js';
import { momentsOf, sweptLevels } from '../../src/experiments/moments.js';
import { readRows } from '../support/sweeps.js';
import { play, scratch } from '../support/play.js';

const file = scratch();

describe('an experiment', () => {
  it('sweeps the moment of an interrupt, under given priorities', async () => {
    const warnings = [];
    const { files } = await runExperiment({
      ...{ world: 'examples/lift-world.ts', seeds: 2, workers: 1, out: file('sweep') },
      interrupt: ['none', 'A:evacuate@20..9020/4500'],
      priorities: ['none', 'serve>evacuate'],
      onWarning: (warning) => warnings.push(warning),
    });
    const rows = [...readRows(file('sweep')).values()].sort((a, b) => a.episode - b.episode);
    expect(rows.filter(({ seed }) => seed === 1).map(({ moment }) => moment)).toEqual([
      '',
      20,
      4520,
      9020,
      '',
      20,
      4520,
      9020,
    ]);
    const options = {
      world: 'examples/lift-world.ts',
      seed: 2,
      interrupt: 'A:evacuate@20',
      priorities: 'serve>evacuate',
    };
    const { result, lines } = await play(options);
    const [{ maxDelay }] = interruptsIn(lines, options).kinds;
    expect(maxDelay).toBeGreaterThan(0);
    expect(rows[11]).toMatchObject({
      hash: result.hash,
      maxInterruptDelay: maxDelay,
      inversions: 0,
      error: '',
    });
    expect(readFileSync(files.episodes, 'utf8')).toMatch(
      /policy,priorities,interrupt,moment,.*,maxInterruptDelay,inversions,error\n/,
    );
    expect(readFileSync(files.cost, 'utf8')).toContain('Ticks that the interrupt costs');
    expect(warnings).toContainEqual(expect.stringMatching(/^in 4 of 16 episodes, .*@9020 raised nothing/));
  });

  it('finds the moment among several interrupts', () => {
    const levels = sweptLevels('A:x@5, B:y@10..25/10', 100);
    expect([...momentsOf([...levels, 'none'])].map(([level, { tick }]) => [level, tick])).toEqual([
      ['A:x@5, B:y@10', 10],
      ['A:x@5, B:y@20', 20],
    ]);
  });

  it.each([
    ['A:x@9..1', /earlier tick to a later/],
    ['A:x@0..9/0', /steps of 1 or more/],
    ['A:x@0..', /write the first tick, the last and the step/],
    ['A:x@0..9,A:y@0..9', /one moment at a time/],
    ['A:x@0..99999999999', /past the limit/],
  ])('refuses %s', (text, message) => expect(() => sweptLevels(text, 100)).toThrow(message));
});
