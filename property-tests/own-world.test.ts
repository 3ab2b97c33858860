import fc from 'fast-check';
import { assign, createActor, createMachine, SimulatedClock } from 'xstate';
import { expect, it } from 'vitest';
import { openLog, verifyLog } from '../src/index.js';
import { defineWorld } from '../src/world.js';
import { play } from '../test/support/play.js';
import { holds } from './support.js';

const [NAMES, EVENTS, LAST_TICK] = [['a', 'b', 'c'], ['x', 'y', 'z'], 30];

const change = fc.constantFrom(
  undefined,
  assign({ count: ({ context }) => context.count + 1 }),
  assign({ note: ({ context, event }) => (context.note ? undefined : { by: event.type.slice(0, 6) }) }),
  // Against XState's advice, but users do.
  ({ context }) => context.seen.push(context.count),
);
const transition = fc.record({ target: fc.constantFrom(undefined, ...NAMES), actions: change });
const leaf = fc.record(
  {
    on: fc.dictionary(fc.constantFrom(...EVENTS), transition),
    after: fc.dictionary(fc.constantFrom('1', '3', '7'), transition, { maxKeys: 1 }),
  },
  { requiredKeys: ['on'] },
);
const region = (state) =>
  fc.record({ initial: fc.constant('a'), states: fc.record({ a: state, b: state, c: state }) });
const nested = fc.oneof(
  leaf,
  fc.tuple(leaf, region(leaf)).map((parts) => Object.assign({}, ...parts)),
);
const chart = fc.oneof(
  region(nested),
  fc.record({
    type: fc.constant('parallel'),
    states: fc.record({ left: region(leaf), right: region(nested) }),
  }),
);
const script = fc.array(fc.tuple(fc.nat(LAST_TICK), fc.constantFrom(...EVENTS)), {
  maxLength: 15,
  size: 'max',
});

it('the view of a generated statechart is, at every tick, what XState alone gives', async () => {
  const property = fc.asyncProperty(chart, script, async (config, moves) => {
    const machine = createMachine({ ...config, context: () => ({ count: 0, seen: [] }) });
    const dueAt = (tick) => moves.filter(([due]) => due === tick).map(([, type]) => type);
    const world = defineWorld({
      name: 'generated',
      machines: { machine },
      players: ['Ann'],
      actions: { tell: { takes: { type: EVENTS }, do: ({ send }, event) => send('machine', event) } },
      percepts: () => ({}),
      isOver: () => false,
    });
    const agent = () => ({
      turn: ({ tick }) => ({ actions: dueAt(tick).map((type) => ['tell', type]), wakeIn: 1 }),
    });
    const { lines } = await play({ world, agent, maxTicks: LAST_TICK });
    expect((await verifyLog(lines, { world })).ok).toBe(true);

    const [log, clock] = [openLog(lines, { world }), new SimulatedClock()];
    const reference = createActor(machine, { clock }).start();
    for (let tick = 0; tick <= LAST_TICK; tick++, clock.increment(1)) {
      for (const type of dueAt(tick)) reference.send({ type });
      const { value, context } = reference.getSnapshot();
      expect(log.at(tick).actors.machine).toEqual({ state: value, context });
    }
  });
  await holds(property, 400);
});
