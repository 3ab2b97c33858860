import { knows, Projection, type BeliefState, type Fact, type Step } from './operator.js';

/** The rest of a plan, from its latest step that still leads to the goal. Undefined where it must be made anew. */
export function restOf(
  steps: readonly Step[],
  state: BeliefState,
  goal: readonly Fact[],
): readonly Step[] | undefined {
  for (let from = steps.length; from >= 0; from--) {
    const [rest, then] = [steps.slice(from), new Projection(state)];
    if (rest.every((step) => then.take(step)) && knows(then, goal)) return rest;
  }
  return undefined;
}

/** A plan as data for people and programs, and what is believed after it. */
export function shown(
  start: BeliefState,
  plan: readonly Step[],
): { steps: { operator: string; args: (string | number)[] }[]; end: BeliefState } {
  const then = new Projection(start);
  const steps = plan.map((step) => {
    const confidence = then.get(step.pre[0]?.fluent ?? '')?.confidence ?? 0;
    then.take(step);
    return {
      operator: step.operator,
      args: step.shows.map((word) => (word === '?confidence' ? confidence : word)),
    };
  });
  return { steps, end: then.state };
}
