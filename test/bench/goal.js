import { startRun } from '../../dist/src/index.js';
import { apart } from './apart.js';
import { bareSend, milliseconds, ratio, report } from './measure.js';

const SEEDS = [1, 2, 3, 4, 5];
const TEAM = 'examples/goal/team.mas2g';
const REPEATS = 200;

export async function benchGoal() {
  const episodes = async () => {
    for (const seed of SEEDS) await (await startRun({ agent: TEAM, seed })).finish();
  };
  report(
    'A warm episode of the GOAL team of three',
    await ratio(async () => (await milliseconds(episodes)) / SEEDS.length, bareSend, {
      rounds: 5,
      warmUp: 1,
    }),
    'bare sends',
    { atMost: 500_000 },
  );
  for (const [what, ...args] of [['sGolog plans'], ['episodes of that team', TEAM]])
    report(
      `Peak memory after ${REPEATS} ${what}, against ${REPEATS / 4}`,
      apart('prolog', REPEATS, ...args).growth,
      'times',
      { atMost: 1.25 },
    );
}
