import {
  knows,
  Projection,
  type BeliefState,
  type Fact,
  type Step,
} from '../../../planners/belief/operator.js';
import { search } from '../../../planners/belief/search.js';
import { thingOf } from '../goals.js';
import { containerState, inHand, location, valueIn, type Kitchen, type Robot } from '../setup.js';
import { spaceOf, spellOut } from './deeds.js';
import { isMobile, pinnedIn, whyImpossible, whyNoDoorman } from './impossible.js';
import { puzzleOf } from './sketch.js';

/** With more items and places that matter than this, a search for the shortest plan is slow and in vain. */
const MOST_THINGS_FOR_THE_SHORTEST = 40;
const STATES_FOR_A_SHORTEST_STAGE = 2000;
const GREED = 3;

/** The most states of the search for a shortest plan, and of each stage if that fails. */
export interface Limits {
  readonly whole: number;
  readonly stage: number;
}

export type Planned =
  | { readonly is: 'found'; readonly steps: readonly Step[]; readonly isShortest: boolean }
  | { readonly is: 'impossible'; readonly reason: string }
  | { readonly is: 'given up' };

const isAbout = ({ name, arms }: Robot, { fluent }: Fact): boolean =>
  fluent === location(name) || arms.some((arm) => fluent === inHand(arm));

const inPairs = (facts: readonly Fact[]): Fact[][] =>
  facts.flatMap((_, at) => (at % 2 === 0 ? [facts.slice(at, at + 2)] : []));

/** Items go two at a time, since two often share a trip. The lead closes up after its mates, and sees to itself last. */
function stagesOf(
  { robots, items, places }: Kitchen,
  lead: Robot,
  state: BeliefState,
  goal: readonly Fact[],
): Fact[][] {
  const unmet = (fluents: readonly string[]): Fact[] =>
    goal.filter((fact) => fluents.includes(fact.fluent) && !knows(state, [fact]));
  const rankOf = ({ fluent }: Fact): number =>
    places.findIndex(({ name }) => name === valueIn(state, fluent));
  const about = (robot: Robot): Fact[] => goal.filter((fact) => isAbout(robot, fact));
  const doors = places.map(({ name }) => containerState(name));
  return [
    ...inPairs(unmet(items.map(location)).sort((a, b) => rankOf(a) - rankOf(b))),
    ...robots.filter((robot) => robot !== lead).map(about),
    ...inPairs(goal.filter(({ fluent }) => doors.includes(fluent))),
    about(lead),
  ];
}

/** Each stage is a small search, for the lead and the robots that it concerns, which keeps what earlier ones reached. */
function planInStages(
  kitchen: Kitchen,
  start: BeliefState,
  goal: readonly Fact[],
  maxStates: number,
): Step[] | undefined {
  const { robots } = kitchen;
  const [lead] = [
    ...robots.filter((robot) => whyNoDoorman(robot, start, goal) === undefined),
    ...robots.filter((robot) => isMobile(robot, start, goal)),
    ...robots,
  ] as [Robot];
  const plan = new Projection(start);
  const pinned = robots.filter((robot) => pinnedIn(robot, goal) !== undefined);
  const kept = goal.filter(({ fluent }) => pinned.some(({ arms }) => arms.map(inHand).includes(fluent)));
  for (const stage of stagesOf(kitchen, lead, start, goal)) {
    kept.push(...stage);
    if (knows(plan, stage)) continue;
    const isConcerned = (robot: Robot): boolean =>
      stage.some(
        (fact) =>
          isAbout(robot, fact) || robot.arms.some((arm) => valueIn(plan, inHand(arm)) === thingOf(fact)),
      );
    const crew = robots.filter((robot) => robot === lead || isConcerned(robot));
    const facts = kept.filter((fact) =>
      robots.every((robot) => crew.includes(robot) || !isAbout(robot, fact)),
    );
    const puzzle = puzzleOf({ ...kitchen, robots: crew }, plan, facts);
    const deeds =
      search(spaceOf(puzzle), Math.min(maxStates, STATES_FOR_A_SHORTEST_STAGE)).path ??
      search(spaceOf(puzzle), maxStates, GREED).path;
    if (!deeds) return undefined;
    spellOut(puzzle, deeds, plan);
  }
  return knows(plan, goal) ? plan.steps : undefined;
}

/** A plan for the kitchen's robots that makes the goal known: a shortest one if the limits allow, else a good one. */
export function findPlan(
  kitchen: Kitchen,
  start: BeliefState,
  goal: readonly Fact[],
  limits: Limits,
): Planned {
  const reason = whyImpossible(kitchen, start, goal);
  if (reason !== undefined) return { is: 'impossible', reason };
  const puzzle = puzzleOf(kitchen, start, goal);
  const isSmall = puzzle.items.length + puzzle.places.length <= MOST_THINGS_FOR_THE_SHORTEST;
  const { path, atLeast } = search(spaceOf(puzzle), isSmall ? limits.whole : 0);
  const whole = new Projection(start);
  if (path) spellOut(puzzle, path, whole);
  const steps = path ? whole.steps : planInStages(kitchen, start, goal, limits.stage);
  return steps ? { is: 'found', steps, isShortest: steps.length === atLeast } : { is: 'given up' };
}
