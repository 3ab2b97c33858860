import {
  SUSPECTED,
  type BeliefState,
  type Fact,
  type Know,
  type Operator,
  type Universe,
} from '../../planners/belief/operator.js';
import { planFor, type Plan } from '../../planners/belief/planner.js';
import { namesOf } from './goals.js';
import { FLOOR, inHand, location, NONE, partsOf, type Kitchen } from './setup.js';

const at = (thing: string, place: string, confidence = 1): Know => [['Location', thing], place, confidence];
const holds = (arm: string, item: string, confidence = 1): Know => [['InHand', arm], item, confidence];
const stands = (place: string, state: string): Know => [['ContainerState', place], state, 1];

/** The six operators. The types `robot` and `item` stand for the source's `IsRobot`. */
export const OPERATORS: readonly Operator[] = [
  {
    name: 'Go',
    parameters: { robot: 'robot', from: 'place', to: 'place' },
    where: [['differ', '?from', '?to']],
    pre: [at('?robot', '?from'), stands('?to', 'open')],
    res: [at('?robot', '?to')],
  },
  {
    name: 'ManipulateEnv',
    parameters: { robot: 'robot', container: 'container', state: 'state', arm: 'arm', was: 'state' },
    where: [
      ['armOf', '?robot', '?arm'],
      ['differ', '?state', '?was'],
    ],
    pre: [at('?robot', FLOOR), holds('?arm', NONE), stands('?container', '?was')],
    res: [stands('?container', '?state')],
  },
  {
    name: 'PickUp',
    parameters: { robot: 'robot', arm: 'arm', item: 'item', place: 'place' },
    where: [['armOf', '?robot', '?arm']],
    pre: [at('?robot', '?place'), at('?item', '?place'), holds('?arm', NONE), stands('?place', 'open')],
    res: [holds('?arm', '?item', 0.75), at('?item', NONE)],
  },
  {
    name: 'Place',
    parameters: { robot: 'robot', arm: 'arm', item: 'item', place: 'place', other: 'arm' },
    where: [
      ['armOf', '?robot', '?arm'],
      ['armOf', '?robot', '?other'],
      ['differ', '?arm', '?other'],
    ],
    shows: ['?robot', '?arm', '?item', '?place'],
    pre: [at('?robot', '?place'), holds('?arm', '?item'), stands('?place', 'open')],
    res: [at('?item', '?place', 0.75), holds('?arm', NONE, 0.75)],
    // An item that is carried in both arms leaves both.
    also: [{ when: holds('?other', '?item', 0), then: holds('?other', NONE, 0.75) }],
  },
  {
    name: 'ExamineEnv',
    parameters: { item: 'item', place: 'place', robot: 'robot' },
    shows: ['?item', '?place', '?confidence', '?robot'],
    pre: [at('?item', '?place', SUSPECTED), at('?robot', '?place'), stands('?place', 'open')],
    res: [at('?item', '?place')],
  },
  {
    name: 'ExamineHand',
    parameters: { held: 'held', arm: 'arm' },
    shows: ['?held', '?arm', '?confidence'],
    pre: [holds('?arm', '?held', SUSPECTED)],
    res: [holds('?arm', '?held')],
  },
];

/** The types and rigid facts for some of a kitchen's robots, items and places. */
function universeOf(
  robots: Kitchen['robots'],
  items: readonly string[],
  places: Kitchen['places'],
): Universe {
  return {
    types: {
      robot: namesOf(robots),
      arm: robots.flatMap(({ arms }) => arms),
      item: items,
      held: [...items, NONE],
      place: namesOf(places),
      container: namesOf(places.filter(({ isSurface }) => !isSurface)),
      state: ['open', 'closed'],
    },
    relations: new Set(robots.flatMap(({ name, arms }) => arms.map((arm) => `armOf ${name} ${arm}`))),
  };
}

/**
 * An item that is neither wanted nor in a hand is never worth touching. Nor is a place worth a visit that no
 * such item, robot or goal is at: any place is one step from any other, and the floor takes whatever is put down.
 */
function whatMatters(
  { items, places }: Kitchen,
  robots: Kitchen['robots'],
  state: BeliefState,
  goal: readonly Fact[],
): Universe {
  const valueOf = (fluent: string): string => state.get(fluent)?.value ?? NONE;
  const named = new Set([
    FLOOR,
    ...goal.flatMap(({ fluent, value }) => [partsOf(fluent)[1], value]),
    ...robots.flatMap(({ arms }) => arms.map(inHand).map(valueOf)),
  ]);
  const wanted = items.filter((item) => named.has(item));
  for (const thing of [...wanted, ...namesOf(robots)]) named.add(valueOf(location(thing)));
  return universeOf(
    robots,
    wanted,
    places.filter(({ name }) => named.has(name)),
  );
}

/** Where the goals are taken one by one, items go first, then doors, which need a free hand, then hands. */
function stageOf({ fluent }: Fact, { items }: Kitchen): number {
  const [name, subject] = partsOf(fluent);
  return items.includes(subject) ? 0 : ['ContainerState', 'InHand', 'Location'].indexOf(name) + 1;
}

/** A plan for these of the kitchen's robots. */
export const planKitchen = (
  kitchen: Kitchen,
  robots: Kitchen['robots'],
  state: BeliefState,
  goal: readonly Fact[],
): Plan | undefined =>
  planFor(
    { operators: OPERATORS, universe: (now, wanted) => whatMatters(kitchen, robots, now, wanted) },
    state,
    goal.toSorted((a, b) => stageOf(a, kitchen) - stageOf(b, kitchen)),
  );
