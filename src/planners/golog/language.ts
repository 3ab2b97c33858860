import type { OperatorType } from '../../prolog/operators.js';
import {
  applied,
  indicatorOf,
  list,
  nameOfAtom,
  subtermsOf,
  variable,
  type Compound,
  type PrologTerm,
} from '../../prolog/term.js';

/** What a term stands for where it is written. A goal is Prolog's; `sensed` and `branched` are fluents. */
export type Role = 'step' | 'condition' | 'goal' | 'sensed' | 'branched';

/** The role of each argument. One without a role is data. */
type Forms = ReadonlyMap<string, readonly (Role | undefined)[]>;

export type OperatorDeclaration = readonly [priority: number, type: OperatorType, name: string];

/** sGolog's own, then the textbook's connectives, then those in which Trealla differs from our reader. */
export const OPERATORS: readonly OperatorDeclaration[] = [
  [970, 'xfy', ':'],
  [950, 'xfy', '#'],
  [900, 'fy', 'not'],
  [810, 'xfy', 'or'],
  [800, 'xfy', 'and'],
  [800, 'xfy', '&'],
  [850, 'xfy', 'v'],
  [870, 'xfy', '=>'],
  [880, 'xfy', '<=>'],
  [500, 'fx', '?'],
  [700, 'xfx', 'as'],
  [0, 'fx', 'table'],
  ...['++', '--', '@'].map((name) => [100, 'fy', name] as const),
  ...['ensure_loaded', 'use_module', 'meta_predicate', 'public'].map((name) => [1150, 'fx', name] as const),
];

/** The predicates through which the interpreter reads a database, and how a clause of each begins. */
export const INTERFACE: ReadonlyMap<string, string> = new Map([
  ['primitive_action/1', 'primitive_action(Action)'],
  ['poss/2', 'poss(Action, S)'],
  ['proc/2', 'proc(Name, Step1 : Step2)'],
  ['holds/2', 'holds(Fluent, S)'],
  ['restoreSitArg/3', 'restoreSitArg(fluent(X), S, fluent(X, S))'],
]);

const forms = (...rows: readonly (readonly [string, ...(Role | undefined)[]])[]): Forms =>
  new Map(
    rows.flatMap(([names, ...roles]) =>
      names.split(' ').map((name) => [`${name}/${roles.length}`, roles] as const),
    ),
  );

export const CONSTRUCTS = forms(
  ['nil []'],
  [': #', 'step', 'step'],
  ['?', 'condition'],
  ['if', 'condition', 'step', 'step'],
  ['while', 'condition', 'step'],
  ['star', 'step'],
  ['pi', undefined, 'step'],
  ['branch_on', 'branched'],
);

export const CONNECTIVES = forms(
  ['and or & v => <=>', 'condition', 'condition'],
  ['neg not - \\+', 'condition'],
  ['some all', undefined, 'condition'],
);

const controlOver = (role: Role): Forms =>
  forms(
    [', ; -> *-> forall', role, role],
    ['\\+ not call once ignore', role],
    ['findall bagof setof', undefined, role, undefined],
    ['^', undefined, role],
  );

export const CONDITION_CONTROLS = controlOver('condition');

const FORMS: Partial<Record<Role, Forms>> = {
  step: CONSTRUCTS,
  condition: new Map([...CONDITION_CONTROLS, ...CONNECTIVES]),
  goal: new Map([
    ...controlOver('goal'),
    ...forms([':', undefined, 'goal']),
    ...forms(['catch', 'goal', undefined, 'goal'], ['findall', undefined, 'goal', undefined, undefined]),
  ]),
};

/** The roles of a term's arguments, if the language gives it a meaning in this role. */
export const formOf = (term: Compound, role: Role): readonly (Role | undefined)[] | undefined =>
  FORMS[role]?.get(indicatorOf(term));

export const isQuantifier = (term: Compound): boolean =>
  ['pi/2', 'some/2', 'all/2'].includes(indicatorOf(term));

/** Whether the term is this quantified variable, which may be written as an atom. */
export const isSameName = (term: PrologTerm, name: PrologTerm): boolean =>
  name.kind === 'variable'
    ? term.kind === 'variable' && term.name === name.name
    : nameOfAtom(name) !== undefined && nameOfAtom(term) === nameOfAtom(name);

export function mapAtoms(term: PrologTerm, replace: (atom: Compound) => PrologTerm): PrologTerm {
  const each = (part: PrologTerm): PrologTerm => mapAtoms(part, replace);
  if (term.kind === 'list') return list(term.items.map(each), each(term.tail));
  if (term.kind !== 'compound') return term;
  return term.args.length === 0 ? replace(term) : applied(term.name, term.args.map(each));
}

/** `s0`, or `do(A, S)`. */
export const isSituation = (term: PrologTerm | undefined): boolean =>
  term?.kind === 'compound' && ['s0/0', 'do/2'].includes(indicatorOf(term));

/** An indicator for people: an atom goes without its `/0`. */
export const spoken = (indicator: string): string => indicator.replace(/\/0$/, '');

export const nameIn = (indicator: string): string => indicator.slice(0, indicator.lastIndexOf('/'));

export const arityIn = (indicator: string): number => Number(indicator.slice(indicator.lastIndexOf('/') + 1));

/** The most general term of this `name/arity`. */
export const anyOf = (indicator: string): Compound =>
  applied(
    nameIn(indicator),
    Array.from({ length: arityIn(indicator) }, (_, index) => variable('XYZ'[index] ?? `X${index}`)),
  );

export const compoundsIn = (term: PrologTerm): Compound[] =>
  subtermsOf(term).filter((each) => each.kind === 'compound');

/** The goals of a body, without the control around them. */
export function goalsIn(body: PrologTerm): PrologTerm[] {
  const form = body.kind === 'compound' && formOf(body, 'goal');
  return form ? body.args.flatMap((part, index) => (form[index] ? goalsIn(part) : [])) : [body];
}
