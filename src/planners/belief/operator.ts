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
  readonly name: string;
  /** Each parameter with its type, in the order of the step's arguments. */
  readonly parameters: Readonly<Record<string, string>>;
  /** Facts that never change, as a relation and its arguments. `differ` is built in. */
  readonly where?: readonly (readonly [relation: string, ...args: string[]])[];
  readonly pre: readonly Know[];
  readonly res: readonly Know[];
  /** Further results, each for when its condition was known. */
  readonly also?: readonly { readonly when: Know; readonly then: Know }[];
  /** The arguments that a plan shows, where these are not the parameters. `?confidence` is that of the first precondition. */
  readonly shows?: readonly string[];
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

/** The things of each type, and the rigid facts about them, each as its words joined by spaces. */
export interface Universe {
  readonly types: Readonly<Record<string, readonly string[]>>;
  readonly relations: ReadonlySet<string>;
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

export const admits = (belief: Belief | undefined, { value, confidence }: Belief): boolean =>
  belief?.value === value && belief.confidence >= confidence;

export const knows = (state: BeliefState, facts: readonly Fact[]): boolean =>
  facts.every((fact) => admits(state.get(fact.fluent), fact));

export function after(state: BeliefState, { res, also }: Step): BeliefState {
  const results = [...also.filter(({ when }) => knows(state, [when])).map(({ then }) => then), ...res];
  return new Map([
    ...state,
    ...results.map(({ fluent, value, confidence }) => [fluent, { value, confidence }] as const),
  ]);
}

/** Whether the steps can be taken in order from this state, and then the goal is known. */
export function reaches(state: BeliefState, steps: readonly Step[], goal: readonly Fact[]): boolean {
  let now = state;
  for (const step of steps) {
    if (!knows(now, step.pre)) return false;
    now = after(now, step);
  }
  return knows(now, goal);
}

/** Every way of filling an operator's parameters that its rigid facts allow. */
export function ground(
  { name, parameters, where = [], pre, res, also = [], shows }: Operator,
  { types, relations }: Universe,
): Step[] {
  const bindings = Object.entries(parameters).reduce<Record<string, string>[]>(
    (partial, [parameter, type]) =>
      partial.flatMap((binding) => (types[type] ?? []).map((thing) => ({ ...binding, [parameter]: thing }))),
    [{}],
  );
  return bindings.flatMap((binding) => {
    const fill = (word: string): string => (word.startsWith('?') ? (binding[word.slice(1)] ?? word) : word);
    const fact = ([[fluent, subject], value, confidence]: Know): Fact => ({
      fluent: fluentOf(fluent, fill(subject)),
      value: fill(value),
      confidence,
    });
    const isAllowed = where.every(([relation, ...args]) =>
      relation === 'differ'
        ? new Set(args.map(fill)).size === args.length
        : relations.has([relation, ...args.map(fill)].join(' ')),
    );
    if (!isAllowed) return [];
    const conditional = also.map(({ when, then }) => ({ when: fact(when), then: fact(then) }));
    return [
      {
        operator: name,
        binding,
        shows: shows?.map(fill) ?? Object.values(binding),
        pre: pre.map(fact),
        res: res.map(fact),
        also: conditional,
      },
    ];
  });
}
