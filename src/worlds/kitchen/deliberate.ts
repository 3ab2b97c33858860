import type { Term } from '../../kernel/term.js';
import { knows, type BeliefState, type Fact, type Step } from '../../planners/belief/operator.js';
import { restOf } from '../../planners/belief/planner.js';
import { heldProblem, type Errand } from './errand.js';
import { spotsFor } from './evidence.js';
import type { KitchenMind } from './mind.js';
import { isLost, LIKELY } from './outlook.js';
import { findPlan } from './planning/find-plan.js';
import {
  confidenceIn,
  containerState,
  FLOOR,
  inHand,
  known,
  location,
  NONE,
  valueIn,
  type Robot,
} from './setup.js';

const LIMITS = { whole: 20_000, stage: Infinity };
/** A mate that has done nothing for so many ticks is taken to be at rest. */
const REST_TICKS = 30;
const SETBACKS_BEFORE_GIVING_WAY = 3;
const SETBACKS_BEFORE_GIVING_UP = 100;
/** A door that fails so often may be pulled with a hand that is not empty after all. */
const PULLS_BEFORE_DOUBT = 3;

export type Choice =
  | { readonly is: 'act'; readonly action: Term }
  | { readonly is: 'report'; readonly problem?: string }
  | { readonly is: 'wait'; readonly for: string; readonly until: number };

/** What stands between a robot and its goal: a wait, a problem, or a hand that it has yet to look into. */
type Obstacle =
  Exclude<Choice, { is: 'act' }> | { readonly is: 'hand'; readonly arm: string; readonly of: Robot };

/** Its beliefs, less the certainty of what only the drawing says, where a report or a stuck door would rest on that. */
function soberState(
  { outlook: { state, evidence, robot }, kitchen, failedPulls }: KitchenMind,
  { facts }: Errand,
): BeliefState {
  const doubted = new Set(facts.map(({ fluent }) => fluent));
  if (failedPulls >= PULLS_BEFORE_DOUBT) for (const arm of robot.arms) doubted.add(inHand(arm));
  const hearsay = [
    ...kitchen.items.filter((item) => !evidence.traces.has(item)).map(location),
    ...robot.arms.filter((arm) => !evidence.examined.has(arm)).map(inHand),
  ];
  const sober = new Map(state);
  for (const fluent of hearsay)
    if (doubted.has(fluent) && confidenceIn(state, fluent) === 1)
      sober.set(fluent, { value: valueIn(state, fluent), confidence: LIKELY });
  return sober;
}

function obstacleAt(mind: KitchenMind, errand: Errand, item: string): Obstacle | undefined {
  const { outlook, kitchen, mates, tick } = mind;
  const { state, evidence, robot } = outlook;
  const hands = [robot, ...kitchen.robots].flatMap((of) => of.arms.map((arm) => ({ arm, of })));
  const holding = hands.find(({ arm }) => valueIn(state, inHand(arm)) === item);
  if (holding ? holding.of === robot : !isLost(outlook, item)) return undefined;
  const spots = spotsFor(evidence, kitchen, item);
  const hand = holding ?? hands.find(({ arm }) => spots.includes(arm));
  if (hand?.of !== robot && !mind.watchesAll)
    return { is: 'report', problem: `it cannot find ${item}, and cannot see what its mates hold` };
  if (!hand) return { is: 'report', problem: `${item} is nowhere` };
  const { name } = hand.of;
  if (!holding || !evidence.examined.has(hand.arm) || confidenceIn(state, inHand(hand.arm)) < 1)
    return { is: 'hand', ...hand };
  const [problem, atRest] = [heldProblem(name, item), (mates.get(name) ?? 0) + REST_TICKS];
  if (problem === errand.problem) return { is: 'wait', for: name, until: Infinity };
  return tick < atRest ? { is: 'wait', for: name, until: atRest } : { is: 'report', problem };
}

/** Robots that undo each other's work would never end, so the later in the drawing waits, and longer each time. */
function givingWay({ mates, tick }: KitchenMind, { setbacks, rivals }: Errand): Obstacle | undefined {
  if (setbacks >= SETBACKS_BEFORE_GIVING_UP)
    return { is: 'report', problem: 'its mates keep undoing its work' };
  if (setbacks < SETBACKS_BEFORE_GIVING_WAY) return undefined;
  const rest = REST_TICKS * (setbacks - SETBACKS_BEFORE_GIVING_WAY + 1);
  return [...rivals]
    .map((rival) => ({ is: 'wait', for: rival, until: (mates.get(rival) ?? 0) + rest }) as const)
    .find(({ until }) => tick < until);
}

function obstacleOf(mind: KitchenMind, errand: Errand): Obstacle | undefined {
  const { facts } = errand;
  if (knows(mind.outlook.state, facts) && knows(soberState(mind, errand), facts)) return { is: 'report' };
  const items = mind.kitchen.items.filter((item) => errand.things.has(item));
  const obstacles = items.flatMap((item) => obstacleAt(mind, errand, item) ?? []);
  return givingWay(mind, errand) ?? obstacles.find(({ is }) => is !== 'hand') ?? obstacles[0];
}

const isHeldUp = (obstacle: Obstacle | undefined): boolean =>
  obstacle?.is === 'wait' || (obstacle?.is === 'report' && obstacle.problem !== undefined);

/**
 * The hands to empty first, where none of a robot's goals can go on. Else two robots could wait for each other. It
 * keeps what it was asked to hold, and what it has in both arms, which it could not take up again.
 */
function handsToEmpty(mind: KitchenMind): Fact[] {
  const { state, robot } = mind.outlook;
  const hands = robot.arms.map(inHand);
  const granted = mind.errands.flatMap(({ isClosed, problem, facts }) =>
    isClosed && problem === undefined ? facts : [],
  );
  const full = hands.filter((hand) => {
    const item = valueIn(state, hand);
    const isGranted = granted.some(({ fluent, value }) => fluent === hand && value === item);
    return item !== NONE && !isGranted && !hands.every((each) => valueIn(state, each) === item);
  });
  const isInTheWay =
    full.length > 0 &&
    mind.mates.size > 0 &&
    mind.openErrands.every((errand) => isHeldUp(obstacleOf(mind, errand)));
  return isInTheWay ? full.map((hand) => known(hand, NONE)) : [];
}

/** The tick up to which an errand only waits, unless a mate acts. Undefined where it has something to do. */
export function restsUntil(mind: KitchenMind, errand: Errand): number | undefined {
  const obstacle = obstacleOf(mind, errand);
  return obstacle?.is === 'wait' && handsToEmpty(mind).length === 0 ? obstacle.until : undefined;
}

function actionOf({
  operator,
  binding: { to = '', container = '', state = '', arm = '', item = '' },
}: Step): Term {
  const args: Record<string, string[]> = {
    Go: [to],
    ManipulateEnv: [container, state, arm],
    PickUp: [arm, item],
    ExamineEnv: [],
  };
  return [operator, ...(args[operator] ?? [arm])];
}

/** Goes on with the plan where it still leads to these facts, and plans again where it does not. */
function stepTowards(mind: KitchenMind, errand: Errand, facts: readonly Fact[]): Choice {
  const { robot, evidence } = mind.outlook;
  const state = soberState(mind, errand);
  const [next] = restOf(errand.steps, state, facts) ?? [];
  if (next) return { is: 'act', action: actionOf(next) };
  const plan = findPlan({ ...mind.kitchen, robots: [robot] }, state, facts, LIMITS);
  if (plan.is === 'found' && plan.steps[0]) {
    errand.steps = plan.steps;
    return { is: 'act', action: actionOf(plan.steps[0]) };
  }
  const unsure = robot.arms.find(
    (arm) => !evidence.examined.has(arm) || confidenceIn(state, inHand(arm)) < 1,
  );
  if (unsure !== undefined) return { is: 'act', action: ['ExamineHand', unsure] };
  return {
    is: 'report',
    problem:
      plan.is === 'impossible' ? `it finds no plan: ${plan.reason}` : 'it gave up its search for a plan',
  };
}

/** Any look shows a mate's hands, unless one of the two is shut in. */
function lookInto(mind: KitchenMind, errand: Errand, arm: string, owner: Robot): Choice {
  const { state, robot } = mind.outlook;
  if (owner === robot) return { is: 'act', action: ['ExamineHand', arm] };
  const doorOf = ({ name }: Robot): string => containerState(valueIn(state, location(name)));
  if (valueIn(state, doorOf(owner)) === 'closed')
    return stepTowards(mind, errand, [known(doorOf(owner), 'open')]);
  return { is: 'act', action: valueIn(state, doorOf(robot)) === 'closed' ? ['Go', FLOOR] : ['ExamineEnv'] };
}

/** What a robot does next about one of its goals. */
export function deliberate(mind: KitchenMind, errand: Errand): Choice {
  const obstacle = obstacleOf(mind, errand);
  if (!obstacle) return stepTowards(mind, errand, errand.facts);
  if (obstacle.is === 'hand') return lookInto(mind, errand, obstacle.arm, obstacle.of);
  const emptied = handsToEmpty(mind);
  return emptied.length > 0 ? stepTowards(mind, errand, emptied) : obstacle;
}
