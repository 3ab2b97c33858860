import fc from 'fast-check';
import { expect, it } from 'vitest';
import { planKitchen } from '../src/index.js';
import { Chance } from '../src/kernel/chance.js';
import { drawing, PlainKitchen, randomGoal, randomKitchen } from '../test/support/kitchen.js';
import { play } from '../test/support/play.js';
import { holds } from './support.js';

const [PLACES, ITEMS] = [
  ['floor', 'counter', 'fridge', 'drawer'],
  ['cup', 'milk'],
];
const ARMS = ['left_arm', 'right_arm'];
const [sure, state] = [fc.constantFrom(1, 0.5), fc.constantFrom('open', 'closed')];
const one = (names) => fc.constantFrom(...names);

const kitchens = fc
  .record({
    homes: fc.tuple(one([...PLACES, 'left_arm']), one([...PLACES, 'right_arm'])),
    sures: fc.array(sure, { minLength: 4, maxLength: 4 }),
    states: fc.tuple(state, state),
    robot: one(['floor', 'counter']),
  })
  .map(({ homes, sures, states, robot }) => {
    const at = (home) =>
      ITEMS.flatMap((item, index) => (homes[index] === home ? `${item} (${sures[index]})` : []));
    const [left, right] = ARMS.map((arm, index) => at(arm)[0] ?? `None (${sures[2 + index]})`);
    return drawing(
      PLACES.map((place, index) => [
        place,
        states[index - 2] ?? 'open',
        ...at(place),
        ...(place === robot ? ['pr2 (1)'] : []),
      ]),
      { left, right },
    );
  });

const goals = fc.array(
  fc.oneof(
    {
      weight: 2,
      arbitrary: fc.tuple(one(ITEMS), one(PLACES)).map(([item, place]) => `Location(${item})=${place}`),
    },
    fc.tuple(one(ARMS), one([...ITEMS, 'None'])).map(([arm, item]) => `InHand(${arm})=${item}`),
    fc.tuple(one(PLACES.slice(2)), state).map(([place, wanted]) => `ContainerState(${place})=${wanted}`),
  ),
  { minLength: 1, maxLength: 3 },
);

/** A kitchen of one of these sizes, and a goal of up to so many facts. */
const problems = (sizes, facts) =>
  fc.tuple(one(sizes), fc.noBias(fc.nat())).map(([size, seed]) => {
    const chance = new Chance(seed, 'kitchen');
    const text = randomKitchen(chance, size);
    return { text, wanted: randomGoal(chance, new PlainKitchen(text), chance.int(1, facts)) };
  });

const SMALL = [
  { robots: 1, items: 2, boxes: 2, counters: 0 },
  { robots: 1, items: 3, boxes: 1, counters: 0 },
  { robots: 2, items: 1, boxes: 1, counters: 0 },
].flatMap((size) => [size, { ...size, sures: [1, 1, 0.5, 0.5, 0], inHands: 0.6 }]);

it('plans as briefly as plain breadth-first search, and finds no plan only where that finds none', () =>
  holds(
    fc.property(problems(SMALL, 6), fc.integer({ min: 1, max: 40 }), ({ text, wanted }, maxStates) => {
      const plain = new PlainKitchen(text);
      const length = plain.shortest(wanted);
      const [whole, hurried] = [{}, { maxStates }].map((options) =>
        planKitchen({ name: 'random', text }, wanted, options),
      );
      expect([whole.steps?.length, whole.shortest]).toEqual([length, whole.steps ? true : undefined]);
      for (const { steps, shortest } of [whole, hurried]) {
        expect(steps === null).toBe(length === undefined);
        if (steps) expect(plain.accepts(steps, wanted)).toBe(true);
        if (shortest) expect(steps).toHaveLength(length);
      }
    }),
    200,
  ));

const CROWDED = [2, 3, 5, 8].map((robots) => ({ robots, items: 14, boxes: 5, inHands: 0.7 }));

it('plans in stages for a crowd, whatever the goal, with steps that can be taken', () =>
  holds(
    fc.property(problems(CROWDED, 30), ({ text, wanted }) => {
      const { steps } = planKitchen({ name: 'random', text }, wanted, { maxStates: 5000 });
      fc.pre(steps !== null);
      expect(new PlainKitchen(text).accepts(steps, wanted)).toBe(true);
    }),
    30,
  ));

it('reaches any goal that has a plan in the true state, wherever the items really are', () =>
  holds(
    fc.asyncProperty(
      kitchens,
      goals,
      fc.dictionary(one(ITEMS), one(PLACES)),
      fc.nat(),
      async (text, goal, really, seed) => {
        fc.pre(planKitchen({ name: 'random', text }, goal).steps !== null);
        const moved = Object.entries(really).map(([item, place]) => `${item}: ${place}`);
        // A robot that is sure of something false has no reason to look.
        const unsure = text.replaceAll(/(?<!pr2) \(1\)/g, ' (0.5)');
        const input = { name: 'random', text: [unsure, 'REALLY:', ...moved].join('\n') };
        const { result, state } = await play({ world: 'kitchen', input, goal, seed, maxTicks: 20_000 });
        expect(result.outcome).toBe('completed');
        expect(state.truth).toMatchObject(Object.fromEntries(goal.map((each) => each.split('='))));
      },
    ),
    150,
  ));
