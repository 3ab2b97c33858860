import fc from 'fast-check';
import { expect, it } from 'vitest';
import { play } from '../test/support/play.js';
import { reenact } from '../test/support/record.js';
import { asServerLog } from '../test/support/server-log.js';
import { sized } from '../test/support/suite.js';

const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const games = fc.record({
  seed: between(1, 1_000_000),
  robots: between(2, 4),
  team: fc.constantFrom('silent', 'share-beliefs', 'share-goals', 'share-all'),
  pace: between(50, 200),
  jitter: between(5, 30),
});

// A share of the games must agree, so they are sampled and counted, not shrunk.
it('gets the counts of 95 in 100 of our own games, as a server with an unsteady clock logs them', async () => {
  const numRuns = sized(4, 100) * Number(process.env.PROPERTY_SCALE ?? 1);
  const differing = [];
  for (const game of fc.sample(games, { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns })) {
    const { seed, robots, team, pace, jitter } = game;
    const played = await play({ seed, robots, team });
    const { outcome, server, differences } = await reenact(
      asServerLog(played, { seed, pace, jitter, drift: 0.05 }),
    );
    expect([game, outcome, server.length]).toEqual([game, 'completed', robots]);
    if (differences.length > 0) differing.push({ ...game, differences });
  }
  console.log(`${numRuns - differing.length} of ${numRuns} games agree`);
  expect(differing.length, JSON.stringify(differing)).toBeLessThanOrEqual(numRuns / 20);
}, 900_000);
