import { planKitchen, startRun } from '../../dist/src/index.js';
import { bareSend, milliseconds, ratio, report } from './measure.js';

const SEEDS = [1, 2, 3];

/** A robot that stands still in a tick has taken no step. */
async function countSteps(seed) {
  const run = await startRun({ world: 'arena', seed });
  let [steps, before] = [0, []];
  run.events$.subscribe(({ type, poses }) => {
    if (type !== 'stepped') return;
    for (let at = 0; at < poses.length; at += 3)
      if ([at, at + 1, at + 2].some((index) => poses[index] !== before[index])) steps++;
    before = poses;
  });
  await run.finish();
  return steps;
}

async function benchArena() {
  let steps = 0;
  for (const seed of SEEDS) steps += await countSteps(seed);
  const matches = async () => {
    for (const seed of SEEDS) await (await startRun({ world: 'arena', seed })).finish();
  };
  report(
    "A robot's step in the arena (whole matches, hashed)",
    await ratio(async () => (await milliseconds(matches)) / steps, bareSend),
    'bare sends',
    { atMost: 3 },
  );
}

/** Twenty items, each in a closed drawer of its own, in thirty places. */
function largeKitchen() {
  const drawers = Array.from(
    { length: 28 },
    (_, index) => `drawer_${index}(closed): ${index < 20 ? `item_${index} (0.5)` : ''}`,
  );
  const lines = ['ROBOT pr2:', 'ENVIRONMENT large:', ...drawers, 'counter(open):', 'floor(open): pr2 (1)'];
  return { name: 'large', text: lines.join('\n') };
}

/** Eight robots that are unsure of their hands, and a jug in a closed chest. */
function crowdedKitchen() {
  const robots = Array.from({ length: 8 }, (_, index) => `robot_${index}`);
  const lines = [
    ...robots.flatMap((name) => [`ROBOT ${name}:`, 'left_arm: None (0.5)', 'right_arm: None (0.5)']),
    ...[
      'ENVIRONMENT crowded:',
      'chest(closed): jug (0.5)',
      'counter(open):',
      `floor(open): ${robots.join(' ')}`,
    ],
  ];
  return { name: 'crowded', text: lines.join('\n') };
}

async function benchPlan(what, kitchen, goals, target) {
  const { steps, shortest } = planKitchen(kitchen, goals);
  report(
    `${what} (${steps.length} steps${shortest ? ', shortest' : ''})`,
    await ratio(() => milliseconds(() => planKitchen(kitchen, goals)), bareSend, { rounds: 5, warmUp: 0 }),
    'bare sends',
    target,
  );
}

export async function benchWorlds() {
  await benchArena();
  await benchPlan(
    'A plan for the spoon and the bowl',
    'kitchen',
    ['spoon_1', 'bowl_1'].map((item) => `Location(${item})=sink_drawer_lower`),
    { atMost: 500_000 },
  );
  await benchPlan(
    'A plan for 3 items among 20 in 30 places',
    largeKitchen(),
    [3, 9, 17].map((item, index) => `Location(item_${item})=drawer_${22 + index}`),
  );
  await benchPlan('A plan for one goal among 8 robots', crowdedKitchen(), ['Location(jug)=counter'], {
    atMost: 10_000,
  });
}
