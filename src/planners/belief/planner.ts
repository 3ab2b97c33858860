import {
  after,
  ground,
  knows,
  reaches,
  type BeliefState,
  type Fact,
  type Operator,
  type Step,
  type Universe,
} from './operator.js';
import { shortestPlan } from './search.js';

const STATES_FOR_THE_SHORTEST = 250_000;
const STATES_FOR_A_PAIR = 60_000;
const STATES_FOR_ONE_GOAL = 1_500_000;

export interface Domain {
  readonly operators: readonly Operator[];
  /** The things that a shortest plan from this state to this goal could need. The fewer, the larger the problems that it solves. */
  universe(state: BeliefState, goal: readonly Fact[]): Universe;
}

export interface Plan {
  readonly steps: readonly Step[];
  /** False where the problem was too large to be sure. */
  readonly isShortest: boolean;
}

/** Reaches `fresh`, with the earlier goals in `kept` known again at the end. */
function search(
  domain: Domain,
  state: BeliefState,
  fresh: readonly Fact[],
  kept: readonly Fact[],
  maxStates: number,
): ReturnType<typeof shortestPlan> {
  const universe = domain.universe(state, fresh);
  return shortestPlan(
    state,
    domain.operators.flatMap((operator) => ground(operator, universe)),
    [...kept, ...fresh],
    maxStates,
  );
}

/** Takes the goals in their order, two at a time where it can, since two often share a trip. */
function planInStages(domain: Domain, start: BeliefState, goal: readonly Fact[]): Step[] | undefined {
  const steps: Step[] = [];
  let state = start;
  for (let done = 0; done < goal.length;) {
    const kept = goal.slice(0, done);
    const pair =
      goal.length > 2 && !knows(state, goal.slice(done, done + 1))
        ? search(domain, state, goal.slice(done, done + 2), kept, STATES_FOR_A_PAIR)
        : 'none';
    const stage =
      typeof pair === 'string'
        ? search(domain, state, goal.slice(done, done + 1), kept, STATES_FOR_ONE_GOAL)
        : pair;
    if (typeof stage === 'string') return undefined;
    done += typeof pair === 'string' ? 1 : 2;
    state = stage.reduce(after, state);
    steps.push(...stage);
  }
  return steps;
}

/** Drops each step that the plan can do without, together with those that only it made possible. */
function trimmed(start: BeliefState, plan: readonly Step[], goal: readonly Fact[]): Step[] {
  const kept: Step[] = [];
  let [state, rest] = [start, [...plan]];
  for (let step = rest.shift(); step; step = rest.shift()) {
    let without = state;
    const possible = rest.filter((later) => knows(without, later.pre) && (without = after(without, later)));
    if (knows(without, goal)) rest = possible;
    else {
      kept.push(step);
      state = after(state, step);
    }
  }
  return kept;
}

/** A plan that makes the goal known: a shortest one where the problem is small enough, else a good one. */
export function planFor(domain: Domain, start: BeliefState, goal: readonly Fact[]): Plan | undefined {
  const shortest = search(domain, start, goal, [], STATES_FOR_THE_SHORTEST);
  if (shortest !== 'too large')
    return shortest === 'none' ? undefined : { steps: shortest, isShortest: true };
  const staged = planInStages(domain, start, goal);
  return staged && { steps: trimmed(start, staged, goal), isShortest: false };
}

/** The rest of a plan, from its latest step that still leads to the goal. Undefined where it must be made anew. */
export function restOf(
  steps: readonly Step[],
  state: BeliefState,
  goal: readonly Fact[],
): readonly Step[] | undefined {
  for (let from = steps.length; from >= 0; from--)
    if (reaches(state, steps.slice(from), goal)) return steps.slice(from);
  return undefined;
}

/** A plan as data for people and programs. */
export function shown(
  start: BeliefState,
  steps: readonly Step[],
): { operator: string; args: (string | number)[] }[] {
  let state = start;
  return steps.map((step) => {
    const confidence = state.get(step.pre[0]?.fluent ?? '')?.confidence ?? 0;
    state = after(state, step);
    return {
      operator: step.operator,
      args: step.shows.map((word) => (word === '?confidence' ? confidence : word)),
    };
  });
}
