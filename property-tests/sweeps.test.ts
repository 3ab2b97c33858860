import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runExperiment } from '../src/index.js';
import { play, scratch } from '../test/support/play.js';
import { firstOf } from '../test/support/suite.js';
import { KEEPERS, readRows, statefulAgent } from '../test/support/sweeps.js';
import { holds } from './support.js';

const file = scratch();
let made = 0;

const sweeps = fc.record({
  extension: fc.constantFrom('ts', 'js', 'mjs'),
  depth: fc.nat(3),
  turns: fc.integer({ min: 2, max: 9 }),
  seed: fc.integer({ min: -9, max: 999 }),
  workers: fc.constantFrom(1, 2),
});

const [js, ...others] = Object.keys(KEEPERS);

it.each(firstOf(4, [js, 'again', 'once', 'globalThis', ...others.filter((name) => name !== 'globalThis')]))(
  "gives a fresh run's row in every episode, where the agent's state is in: %s",
  (keeper) =>
    holds(
      fc.asyncProperty(sweeps, async ({ seed, workers, ...shape }) => {
        const folder = file(`agent${++made}`);
        const { driver, freshHash } = statefulAgent(folder, { keeper, ...shape });
        const game = { input: 'tiny', robots: 2 };
        await runExperiment({
          inputs: 'tiny',
          robots: 2,
          seed,
          seeds: 4,
          workers,
          out: `${folder}/out`,
          ...driver,
        });
        const rows = [...readRows(`${folder}/out`).values()];
        expect(rows.map(({ error }) => error)).toEqual(['', '', '', '']);
        for (const row of rows) expect(row.hash).toBe(await freshHash({ ...game, seed: row.seed }));
        for (let again = 0; again < 2; again++)
          expect((await play({ ...game, seed, ...driver })).result.hash).toBe(rows[0].hash);
      }),
      1,
    ),
);
