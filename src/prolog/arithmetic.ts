import {
  applied,
  compound,
  conjunction,
  indicatorOf,
  integer,
  list,
  variable,
  variablesOf,
  type Compound,
  type PrologTerm,
} from './term.js';

/** Trealla keeps an integer from this size up in two forms, and mixes them wrongly. */
export const LARGE = 2 ** 31;

/** The functions in which Trealla and SWI-Prolog agree, each with a limit to its size from its operands' sizes. */
const PLAIN: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+/2': (a, b) => a + b,
  '-/2': (a, b) => a + b,
  '*/2': (a, b) => Math.max(a, b, a * b),
  '-/1': (a) => a,
  'abs/1': (a) => a,
  '///2': Math.max,
  'mod/2': Math.max,
  'rem/2': Math.max,
  'min/2': Math.max,
  'max/2': Math.max,
};

/** No part of the expression is larger, while no variable is larger than `bound`. */
function sizeOf(term: PrologTerm, bound: number): number {
  if (term.kind === 'variable') return bound;
  if (term.kind === 'number') return Math.abs(Number(term.text));
  if (term.kind === 'list') return Infinity;
  const [a = 0, b = 0] = term.args.map((arg) => sizeOf(arg, bound));
  return PLAIN[indicatorOf(term)]?.(a, b) ?? Infinity;
}

export function functionsIn(term: PrologTerm): string[] {
  if (term.kind === 'list') return term.items.flatMap(functionsIn);
  return term.kind === 'compound' ? [indicatorOf(term), ...term.args.flatMap(functionsIn)] : [];
}

/** `is` or a comparison. Trealla takes it as it stands where that is safe, and `gl_eval` where not. */
export function arithmeticGoal(whole: Compound, left: PrologTerm, right: PrologTerm): PrologTerm {
  const isAssignment = whole.name === 'is';
  const sides = isAssignment ? [right] : [left, right];
  const general = isAssignment ? compound('gl_eval', right, left) : compound('gl_holds', whole);
  const bound = [2 ** 28, 2 ** 20, 2 ** 14, 2 ** 9].find((size) =>
    sides.every((side) => sizeOf(side, size) < LARGE),
  );
  if (bound === undefined) return general;
  const variables = [...variablesOf(list(sides))].map(variable);
  if (variables.length === 0) return whole;
  // A variable may hold an expression, or a large number.
  const total = variables
    .map((each) => compound('abs', each))
    .reduce((sum, size) => applied('+', [sum, size]));
  const checks = [...variables.map((each) => compound('number', each)), compound('<', total, integer(bound))];
  return compound(';', compound('->', conjunction(checks), whole), general);
}
