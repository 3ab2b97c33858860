import fc from 'fast-check';
import { expect, it } from 'vitest';
import { diffLogs, forkLog, verifyLog } from '../src/index.js';
import { play } from '../test/support/play.js';
import { reworded } from '../test/time-travel/forking.js';
import { holds } from './support.js';

const games = fc.record({
  input: fc.constant('tiny'),
  seed: fc.nat(),
  robots: fc.integer({ min: 1, max: 4 }),
  team: fc.constantFrom('share-all', 'silent', 'random'),
  latency: fc.constantFrom(0, 6),
  messageCost: fc.constantFrom(0, 3),
  collisions: fc.boolean(),
});
const changes = fc.record(
  {
    acts: fc.constantFrom(['Bot1:goTo(RoomA2)'], ['Bot1:putDown', 'Bot1:goTo(5, 5)'], ['Bot1:nonsense']),
    policy: fc.constantFrom('fifo', 'stop-all'),
    team: fc.constantFrom('share-goals', 'silent'),
  },
  { requiredKeys: [] },
);

/** Forks at the tick of some event, where the most can go wrong, or just after. */
async function fork(parent, pick, change) {
  const { tick } = JSON.parse(parent[1 + (pick % (parent.length - 1))]);
  const at = Math.min(tick + (pick % 3 === 0 ? 1 : 0), JSON.parse(parent.at(-1)).tick);
  const lines = [];
  const run = await forkLog(parent, { at, ...change, onLine: (line) => lines.push(line) });
  await run.finish();
  expect(run.warnings).toEqual([]);
  return { at, lines };
}

it('ends a fork with no change with the same events as its parent', () =>
  holds(
    fc.asyncProperty(games, fc.nat(), async (game, pick) => {
      const { lines } = await play(game);
      expect(diffLogs(lines, (await fork(lines, pick)).lines).firstDifference).toBeNull();
    }),
    60,
  ));

it('keeps the past in a changed fork, which verifies and can be forked again', () =>
  holds(
    fc.asyncProperty(
      games,
      fc.array(fc.tuple(fc.nat(), changes), { minLength: 1, maxLength: 3 }),
      fc.nat(),
      async (game, forks, last) => {
        let { lines } = await play({ ...game, maxTicks: 5000 });
        for (const [pick, change] of forks) {
          const child = await fork(lines, pick, change);
          expect(diffLogs(lines, child.lines).firstDifference?.tick ?? Infinity).toBeGreaterThanOrEqual(
            child.at,
          );
          expect((await verifyLog(child.lines)).ok).toBe(true);
          lines = child.lines;
        }
        expect(diffLogs(lines, (await fork(lines, last)).lines).firstDifference).toBeNull();
      },
    ),
    50,
  ));

it('lets agents that do not repeat their past listen, and a fork of that fork repeats it', () =>
  holds(
    fc.asyncProperty(
      games,
      fc.constantFrom('says', 'act'),
      fc.nat(),
      fc.nat(),
      async (game, field, pick, last) => {
        const parent = await play({ ...game, maxTicks: 1000 });
        const lines = [];
        const at = pick % parent.result.ticks;
        const run = await forkLog(reworded(parent.lines, field), { at, onLine: (line) => lines.push(line) });
        await run.finish();
        expect(lines.filter((line) => line.includes('"type":"left"'))).toEqual([]);
        expect((await verifyLog(lines)).ok).toBe(true);
        expect(diffLogs(lines, (await fork(lines, last)).lines).firstDifference).toBeNull();
      },
    ),
    15,
  ));
