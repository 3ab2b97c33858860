import fc from 'fast-check';
import { expect, it } from 'vitest';
import { planKitchen } from '../src/index.js';
import { drawing, PlainKitchen } from '../test/support/kitchen.js';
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

it('plans as briefly as plain breadth-first search, and finds no plan only where that finds none', () =>
  holds(
    fc.property(kitchens, goals, (text, wanted) => {
      const [{ steps }, plain] = [planKitchen({ name: 'random', text }, wanted), new PlainKitchen(text)];
      expect(steps?.length).toBe(plain.shortest(wanted));
      if (steps) expect(plain.accepts(steps, wanted)).toBe(true);
    }),
    60,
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
