import { admits, type Belief, type BeliefState, type Fact, type Step } from './operator.js';

/** For one fluent: which of its beliefs pass. */
interface Test {
  readonly variable: number;
  readonly passes: readonly boolean[];
}

interface Change {
  readonly variable: number;
  readonly belief: number;
  readonly when: Test | undefined;
}

/** Numbers each belief that a fluent can come to have, so that a whole state is one number. */
class Encoding {
  readonly domains: Belief[][] = [];
  private readonly variables = new Map<string, number>();

  constructor(start: BeliefState, steps: readonly Step[], goal: readonly Fact[]) {
    const results = steps.flatMap(({ res, also }) => [...res, ...also.map(({ then }) => then)]);
    const conditions = steps.flatMap(({ pre, also }) => [...pre, ...also.map(({ when }) => when)]);
    // Belief 0 of each fluent is the one at the start.
    for (const { fluent } of [...results, ...conditions, ...goal]) {
      if (!this.variables.has(fluent))
        this.variables.set(
          fluent,
          this.domains.push([start.get(fluent) ?? { value: '', confidence: 0 }]) - 1,
        );
    }
    for (const result of results) this.change(result);
  }

  test(fact: Fact): Test {
    const variable = this.variables.get(fact.fluent) ?? 0;
    return { variable, passes: this.domains[variable]?.map((belief) => admits(belief, fact)) ?? [] };
  }

  change({ fluent, value, confidence }: Fact, when?: Fact): Change {
    const variable = this.variables.get(fluent) ?? 0;
    const domain = this.domains[variable] ?? [];
    const found = domain.findIndex((belief) => belief.value === value && belief.confidence === confidence);
    return {
      variable,
      belief: found >= 0 ? found : domain.push({ value, confidence }) - 1,
      when: when && this.test(when),
    };
  }
}

/** A shortest plan, by breadth-first search; or that there is none; or that `maxStates` were not enough to tell. */
export function shortestPlan(
  start: BeliefState,
  steps: readonly Step[],
  goal: readonly Fact[],
  maxStates: number,
): Step[] | 'none' | 'too large' {
  const encoding = new Encoding(start, steps, goal);
  const sizes = encoding.domains.map(({ length }) => length);
  const weights = sizes.map((_, variable) =>
    sizes.slice(0, variable).reduce((product, size) => product * size, 1),
  );
  if (sizes.reduce((product, size) => product * size, 1) > Number.MAX_SAFE_INTEGER) return 'too large';
  const moves = steps
    .map((step) => ({
      step,
      tests: step.pre.map((fact) => encoding.test(fact)),
      changes: [
        ...step.also.map(({ when, then }) => encoding.change(then, when)),
        ...step.res.map((fact) => encoding.change(fact)),
      ],
    }))
    .filter(({ tests }) => tests.every(({ passes }) => passes.includes(true)));
  const wanted = goal.map((fact) => encoding.test(fact));
  const beliefs = sizes.map(() => 0);
  const passes = (test: Test): boolean => test.passes[beliefs[test.variable] ?? 0] ?? false;

  const [queue, parents, taken, seen] = [[0], [-1], [undefined] as (Step | undefined)[], new Set([0])];
  for (let at = 0; at < queue.length; at++) {
    const state = queue[at] ?? 0;
    for (let variable = 0, rest = state; variable < sizes.length; variable++) {
      const size = sizes[variable] ?? 1;
      const above = Math.floor(rest / size);
      beliefs[variable] = rest - above * size;
      rest = above;
    }
    if (wanted.every(passes)) {
      const plan: Step[] = [];
      for (let node = at; node > 0; node = parents[node] ?? 0) plan.unshift(taken[node] as Step);
      return plan;
    }
    if (queue.length > maxStates) return 'too large';
    for (const { step, tests, changes } of moves) {
      if (!tests.every(passes)) continue;
      let next = state;
      for (const { variable, belief, when } of changes)
        if (!when || passes(when)) next += (belief - (beliefs[variable] ?? 0)) * (weights[variable] ?? 0);
      if (seen.has(next)) continue;
      seen.add(next);
      queue.push(next);
      parents.push(at);
      taken.push(step);
    }
  }
  return 'none';
}
