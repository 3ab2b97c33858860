import { z } from 'zod';
import { unknownName } from '../input/suggest.js';
import { ownEntry } from '../kernel/look-up.js';
import { formatTerm, sameArgument, type Argument, type Term } from '../kernel/term.js';

/** What an action's argument may be: one of a list, or whatever a zod schema passes. */
export type Parameter = readonly Argument[] | z.ZodType;

export type Parameters = Readonly<Record<string, Parameter>>;

export type ArgumentsOf<Takes> = {
  readonly [Name in keyof Takes]: Takes[Name] extends z.ZodType<infer Value>
    ? Value
    : Takes[Name] extends readonly (infer Value)[]
      ? Value
      : never;
};

/** Gives the reason to refuse the action, or nothing. */
export type Perform<Controls, Arguments> = (controls: Controls, args: Arguments) => string | undefined | void;

export interface Action<Controls, Takes> {
  /** Its arguments by name, in the order in which a player gives them. */
  readonly takes?: Takes & Parameters;
  readonly do: Perform<Controls, ArgumentsOf<Takes>>;
}

export type Actions<Controls> = Readonly<Record<string, Action<Controls, Parameters>>>;

const SAMPLES_OF_A_RANGE = 12;
const SAMPLES_OF_AN_ACTION = 200;

const isList = (parameter: Parameter): parameter is readonly Argument[] => Array.isArray(parameter);

/** The action that a term names, with its arguments by name; or else why it is refused. */
export function readAction<Controls>(
  actions: Actions<Controls>,
  [name, ...given]: Term,
): ((controls: Controls) => unknown) | string {
  const action = ownEntry(actions, name);
  if (!action) return unknownName('action', name, Object.keys(actions));
  const parameters = Object.entries(action.takes ?? {});
  const usage = `wrong arguments; write ${formatTerm([name, ...parameters.map(([each]) => each)])}`;
  if (given.length > parameters.length) return usage;
  const args: Record<string, unknown> = {};
  for (const [index, [what, parameter]] of parameters.entries()) {
    const value = given[index];
    if (isList(parameter)) {
      if (value === undefined) return usage;
      const shown = (each: Argument): string => (typeof each === 'string' ? each : JSON.stringify(each));
      if (!parameter.some((each) => sameArgument(each, value)))
        return unknownName(what, shown(value), parameter.map(shown));
      args[what] = value;
    } else {
      const { data, error } = parameter.safeParse(value);
      if (error) return value === undefined ? usage : `${what}: ${error.issues[0]?.message}`;
      args[what] = data;
    }
  }
  return (controls) => action.do(controls, args as ArgumentsOf<Parameters>);
}

/** The texts and numbers in a set-up, which are what an action is likely to name. */
const leavesOf = (value: unknown): Argument[] =>
  typeof value === 'object' && value !== null ? Object.values(value).flatMap(leavesOf) : [value as Argument];

function samplesOf(parameter: Parameter, named: readonly Argument[]): readonly Argument[] {
  if (isList(parameter)) return parameter;
  const {
    enum: listed = [],
    const: only,
    minimum,
    maximum,
  } = z.toJSONSchema(parameter, { io: 'input', unrepresentable: 'any' });
  const bounds = [minimum, maximum].filter((bound): bound is number => Math.abs(bound ?? Infinity) < 2 ** 32);
  const numbers = Array.from({ length: SAMPLES_OF_A_RANGE }, (_, step) => (bounds[0] ?? 0) + step);
  const guesses = new Set([...listed, only, ...numbers, ...bounds, true, false, ...named, 'text']);
  return [...guesses].filter(
    (guess): guess is Argument => guess !== undefined && parameter.safeParse(guess).success,
  );
}

/** Actions for random play. Each name is about as likely as any other, however many arguments it has. */
export function sampleActions<Controls>(actions: Actions<Controls>, named: unknown): Term[] {
  const leaves = leavesOf(named);
  const byName = Object.entries(actions).map(([name, { takes = {} }]) => {
    let terms: Term[] = [[name]];
    for (const parameter of Object.values(takes)) {
      const samples = samplesOf(parameter, leaves).slice(0, SAMPLES_OF_AN_ACTION);
      const all = terms.flatMap((term) => samples.map((sample): Term => [...term, sample]));
      const stride = Math.max(1, all.length / SAMPLES_OF_AN_ACTION);
      terms = Array.from(
        { length: Math.round(all.length / stride) },
        (_, at) => all[Math.floor(at * stride)] as Term,
      );
    }
    return terms.length > 0 ? terms : [[name] as Term];
  });
  const most = Math.max(...byName.map(({ length }) => length));
  return byName.flatMap((terms) => Array.from({ length: most }, (_, at) => terms[at % terms.length] as Term));
}
