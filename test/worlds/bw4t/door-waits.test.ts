import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assign, emit, setup } from 'xstate';
import { scripted } from '../../../src/checking/play-trial.js';
import { loadModule } from '../../../src/host/load-module.js';
import { playTrial, trials } from '../../../src/testing.js';
import { chooseWorld } from '../../../src/launch/choose-world.js';
import { play, stockMap } from '../../support/play.js';
import { sized } from '../../support/suite.js';

const world = chooseWorld('bw4t');
const queue = { door: (await loadModule('examples/queue-door.ts')).door };

const answer = (type, robot, { place }) => ({ type, to: `robot:${robot}`, place, reason: 'busy' });
/** Admits a robot 7 ticks after its knock, and refuses those that knock meanwhile. */
const slow = {
  door: setup({}).createMachine({
    context: ({ input }) => ({ ...input }),
    initial: 'idle',
    states: {
      idle: {
        on: { knocked: { target: 'opening', actions: assign(({ event }) => ({ guest: event.robot })) } },
      },
      opening: {
        on: { knocked: { actions: emit(({ context, event }) => answer('refused', event.robot, context)) } },
        after: {
          7: { target: 'idle', actions: emit(({ context }) => answer('admitted', context.guest, context)) },
        },
      },
    },
  }),
};

function measured(events, setup) {
  const view = world.initialView(setup);
  const read = (from, tick) => {
    const { meanDoorWait, maxDoorWait } = world.metrics(from, setup, tick);
    return [meanDoorWait, maxDoorWait];
  };
  const copies = events.map((event) => {
    world.evolve(view, event, setup);
    return { copy: world.copyView(view), tick: event.tick, then: read(view, event.tick) };
  });
  // What happens later must not show in a copy.
  expect(copies.map(({ copy, tick }) => read(copy, tick))).toEqual(copies.map(({ then }) => then));
  return copies.at(-1).then;
}

/** Looks ahead from each first knock, where the fold only looks back. */
function referenceWaits(events, { robots }) {
  return robots.flatMap(({ name }) => {
    const own = events.filter(({ robot, stray }) => robot === name && !stray);
    const marks = own.filter(({ type }) => type === 'knocked' || type === 'crossed');
    return marks.flatMap((first, index) => {
      const isSame = (mark) => mark?.type === 'knocked' && mark.to === first.to;
      if (first.type !== 'knocked' || isSame(marks[index - 1])) return [];
      let last = index;
      while (isSame(marks[last + 1])) last++;
      const end = own.find(
        ({ seq, type }) => seq > marks[last].seq && ['crossed', 'departed', 'retired'].includes(type),
      );
      return (end ?? events.at(-1)).tick - first.tick;
    });
  });
}

it.each([
  ['stock', undefined],
  ['queue', queue],
  ['slow', slow],
])('agrees with a reference on generated trials with the %s door', async (_, rules) => {
  let withWaits = 0;
  await fc.assert(
    fc.asyncProperty(trials(), async (trial) => {
      const { events, header } = await playTrial(trial, { rules });
      const waits = referenceWaits(events, header.setup);
      const [mean, max] = measured(events, header.setup);
      if (waits.length === 0) return void expect([mean, max]).toEqual([NaN, NaN]);
      expect(max).toBe(Math.max(...waits));
      expect(Math.abs(mean - waits.reduce((sum, wait) => sum + wait) / waits.length)).toBeLessThan(0.0051);
      if (max > 0) withWaits++;
    }),
    { seed: 1, numRuns: sized(40, 500) },
  );
  expect(withWaits).toBeGreaterThan(10);
});

const [room, hall] = [
  ['goTo', 'RoomC1'],
  ['goTo', 'FrontDropZone'],
];

// Bot1 knocks at tick 220 and, where it leaves at 250, is out by 271. Bot2 sets off at 20 and knocks at 256.
it.each([
  ['nobody knocks', [{ 0: hall }], {}, [NaN, NaN]],
  ['a robot is admitted at once', [{ 0: room }], {}, [0, 0]],
  ['a slow door admits at 227, for a step at 228', [{ 0: room }], { rules: slow }, [8, 8]],
  ['a queued robot is in at 272', [{ 0: room, 250: hall }, { 20: room }], { rules: queue }, [8, 16]],
  ['a queued robot moves off', [{ 0: room }, { 20: room, 300: hall }], { rules: queue }, [22, 44]],
  ['a refused robot moves off', [{ 0: room }, { 20: room, 300: hall }], {}, [22, 44]],
  [
    'a refused robot leaves the game',
    [
      { 0: room, 900: hall },
      { 20: room, 300: 'leave' },
    ],
    {},
    [22, 44],
  ],
  ['a refused robot stays to the end', [{ 0: room, 900: hall }, { 20: room }], { maxTicks: 400 }, [72, 144]],
  [
    'a refused robot retries at 299, and is in at 439',
    [
      { 0: room, 350: hall },
      { 20: room, 260: room, 400: room },
    ],
    {},
    [91.5, 183],
  ],
  [
    'a refused robot comes back from elsewhere',
    [
      { 0: room, 250: hall },
      { 20: room, 300: hall, 600: room },
    ],
    {},
    [14.67, 44],
  ],
])('has the mean and longest wait where %s', async (_, plans, options, waits) => {
  const moves = plans.flatMap((plan, index) =>
    Object.entries(plan).map(([tick, action]) => ({ player: `Bot${index + 1}`, tick: Number(tick), action })),
  );
  const { events, setup } = await play({ input: stockMap(), agent: scripted(moves), ...options });
  expect(measured(events, setup)).toEqual(waits);
});
