import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Chance } from '../src/kernel/chance.js';
import { PlainKitchen, randomGoal, randomKitchen } from '../test/support/kitchen.js';
import { playJudged } from '../test/support/kitchen-reports.js';
import { range } from '../test/support/play.js';
import { holds } from './support.js';

/** Up to 8 robots after a few items, with goals at random ticks. `vary` gives the REALLY lines, and `keeps` sifts the facts. */
const games = ({ inHands, vary, keeps }) =>
  fc.tuple(fc.noBias(fc.nat()), fc.boolean()).map(([seed, failures]) => {
    const chance = new Chance(seed, 'mates');
    const size = { robots: chance.int(2, 8), items: chance.int(1, 4), boxes: chance.int(1, 3), inHands };
    const drawn = randomKitchen(chance, size);
    const kitchen = new PlainKitchen(drawn);
    const goals = range(chance.int(2, 10)).map(() => {
      const robot = chance.pick(kitchen.robots);
      const facts = randomGoal(chance, kitchen, chance.int(1, 4), [robot]).filter(keeps);
      const tick = chance.pick([0, chance.int(0, 60), chance.int(0, 600)]);
      return `GOAL for ${robot} at ${tick} priority ${chance.int(0, 2)}: ${facts.join(', ') || 'Location(i1)=floor'}`;
    });
    const text = [drawn, 'REALLY:', ...vary(chance, kitchen), ...goals].join('\n');
    return { text, kitchen, options: { seed, failures } };
  });

const misplace = (chance, items, spotOf) =>
  items.filter(() => chance.fraction() < 0.3).map((item) => `${item}: ${spotOf()}`);

it('never reports an existing item as nowhere, nor anything else that is false, and answers every goal', () =>
  holds(
    fc.asyncProperty(
      games({
        inHands: 0.2,
        keeps: () => true,
        vary(chance, { items, places, robots, armsOf, start }) {
          const free = chance.shuffled(
            robots.flatMap(armsOf).filter((arm) => start[`InHand(${arm})`][0] === 'None'),
          );
          return misplace(chance, items, () => chance.pick(['nowhere', free.pop() ?? 'nowhere', ...places]));
        },
      }),
      async ({ text, options }) => {
        const { result, falsehoods } = await playJudged(text, options);
        expect([falsehoods, result.outcome === 'timeout']).toEqual([[], false]);
        for (const { status } of result.goals)
          expect(status).toMatch(/^reached$|nowhere$| holds |finds no plan: /);
      },
    ),
    120,
  ));

it('reaches all goals for items and doors, however they conflict and wherever the items really lie', () =>
  holds(
    fc.asyncProperty(
      games({
        inHands: 0,
        keeps: (fact) => /^(Location\(i|ContainerState)/.test(fact),
        vary: (chance, { items, places }) => misplace(chance, items, () => chance.pick(places)),
      }),
      async ({ text, options }) => {
        const { result, falsehoods } = await playJudged(text, options);
        expect([falsehoods, result.outcome]).toEqual([[], 'completed']);
      },
    ),
    80,
  ));

/** Takes 150 actions at random, of which some cut the one before short. */
const meddler =
  ({ places, items, armsOf }) =>
  ({ name, chance }) => {
    let [left, next] = [150, 0];
    return {
      turn({ tick }) {
        if (left === 0 || tick < next) return undefined;
        const [place, item, arm, state] = [places, items, armsOf(name), ['open', 'closed']].map((names) =>
          chance.pick(names),
        );
        const action = chance.pick([
          ['Go', place],
          ['PickUp', arm, item],
          ['PickUp', arm, item],
          ['Place', arm],
          ['ManipulateEnv', place, state, arm],
        ]);
        [left, next] = [left - 1, tick + chance.int(3, 9)];
        return { actions: [action], wakeIn: next - tick };
      },
    };
  };

it('reports only what is true among mates that act at random', () =>
  holds(
    fc.asyncProperty(
      games({ inHands: 0.2, keeps: () => true, vary: () => [] }),
      async ({ text, kitchen, options }) => {
        const meddlers = kitchen.robots.filter((_, at) => at % 2 === options.seed % 2);
        const agents = Object.fromEntries(meddlers.map((name) => [name, { agent: meddler(kitchen) }]));
        const { result, falsehoods } = await playJudged(text, { ...options, agents });
        const unanswered = result.goals.filter(
          ({ robot, status }) => status === 'open' && !meddlers.includes(robot),
        );
        expect([falsehoods, unanswered, result.outcome]).toEqual([
          [],
          [],
          expect.not.stringMatching('timeout'),
        ]);
      },
    ),
    20,
  ));
