/**
 * `Know(fluent, value, confidence)`. As a precondition: the fluent is believed to have this value, at least
 * this surely. As a result: it is now believed to have it, just this surely. `?x` is a parameter.
 */
export type Know = readonly [
  fluent: readonly [name: string, subject: string],
  value: string,
  confidence: number,
];

/** As a precondition's confidence: anything but "I know that it is not so". */
export const SUSPECTED = Number.MIN_VALUE;

/** An operator as data. */
export interface Operator {
  readonly pre: readonly Know[];
  readonly res: readonly Know[];
  /** Further results, each for when its condition was known. */
  readonly also?: readonly { readonly when: Know; readonly then: Know }[];
  /** The arguments that a plan shows. `?confidence` is that of the first precondition. */
  readonly shows: readonly string[];
}

export interface Belief {
  readonly value: string;
  readonly confidence: number;
}

/** By fluent, as `Location(cup_1)`. */
export type BeliefState = ReadonlyMap<string, Belief>;

export interface Fact extends Belief {
  readonly fluent: string;
}

/** An operator with its parameters filled in. */
export interface Step {
  readonly operator: string;
  readonly binding: Readonly<Record<string, string>>;
  readonly shows: readonly string[];
  readonly pre: readonly Fact[];
  readonly res: readonly Fact[];
  readonly also: readonly { readonly when: Fact; readonly then: Fact }[];
}

export const fluentOf = (name: string, subject: string): string => `${name}(${subject})`;

const admits = (belief: Belief | undefined, { value, confidence }: Belief): boolean =>
  belief?.value === value && belief.confidence >= confidence;

export type Believed = Pick<BeliefState, 'get'>;

export const knows = (state: Believed, facts: readonly Fact[]): boolean =>
  facts.every((fact) => admits(state.get(fact.fluent), fact));

/** What would be believed after some steps. It keeps only what they change, since a state may be large. */
export class Projection implements Believed {
  readonly steps: Step[] = [];
  private readonly changes = new Map<string, Belief>();

  constructor(private readonly start: BeliefState) {}

  get state(): BeliefState {
    return new Map([...this.start, ...this.changes]);
  }

  get(fluent: string): Belief | undefined {
    return this.changes.get(fluent) ?? this.start.get(fluent);
  }

  /** False, and nothing changes, where the step's preconditions are not known. */
  take(step: Step): boolean {
    if (!knows(this, step.pre)) return false;
    const further = step.also.filter(({ when }) => knows(this, [when])).map(({ then }) => then);
    for (const { fluent, value, confidence } of [...further, ...step.res])
      this.changes.set(fluent, { value, confidence });
    this.steps.push(step);
    return true;
  }
}

/** Fills an operator's parameters in. */
export function ground(
  name: string,
  { pre, res, also = [], shows }: Operator,
  binding: Step['binding'],
): Step {
  const fill = (word: string): string => (word.startsWith('?') ? (binding[word.slice(1)] ?? word) : word);
  const fact = ([[fluent, subject], value, confidence]: Know): Fact => ({
    fluent: fluentOf(fluent, fill(subject)),
    value: fill(value),
    confidence,
  });
  return {
    operator: name,
    binding,
    shows: shows.map(fill),
    pre: pre.map(fact),
    res: res.map(fact),
    also: also.map(({ when, then }) => ({ when: fact(when), then: fact(then) })),
  };
}
