import { list, resolve, variablesOf, type Bindings, type List, type PrologTerm } from './term.js';

/** Most attempts fail before they bind anything, so the bindings are copied only then. */
interface Attempt {
  bindings: Bindings;
  own?: Map<string, PrologTerm>;
}

function walk(term: PrologTerm, bindings: Bindings): PrologTerm {
  const value = term.kind === 'variable' ? bindings.get(term.name) : undefined;
  return value ? walk(value, bindings) : term;
}

function bind(name: string, value: PrologTerm, attempt: Attempt): boolean {
  if (!value.isGround && variablesOf(resolve(value, attempt.bindings)).has(name)) return false;
  attempt.bindings = (attempt.own ??= new Map(attempt.bindings)).set(name, value);
  return true;
}

function unifyFirst(
  count: number,
  a: readonly PrologTerm[],
  b: readonly PrologTerm[],
  attempt: Attempt,
): boolean {
  for (let index = 0; index < count; index++)
    if (!unifyIn(a[index] as PrologTerm, b[index] as PrologTerm, attempt)) return false;
  return true;
}

function unifyLists(a: List, b: List, attempt: Attempt): boolean {
  const count = Math.min(a.items.length, b.items.length);
  const rest = ({ items, tail }: List): PrologTerm => list(items.slice(count), tail);
  return unifyFirst(count, a.items, b.items, attempt) && unifyIn(rest(a), rest(b), attempt);
}

function unifyIn(left: PrologTerm, right: PrologTerm, attempt: Attempt): boolean {
  const [a, b] = [walk(left, attempt.bindings), walk(right, attempt.bindings)];
  if (a === b) return true;
  if (a.kind === 'variable') return (b.kind === 'variable' && a.name === b.name) || bind(a.name, b, attempt);
  if (b.kind === 'variable') return bind(b.name, a, attempt);
  if (a.kind === 'number') return b.kind === 'number' && a.text === b.text;
  if (a.kind === 'list') return b.kind === 'list' && unifyLists(a, b, attempt);
  if (b.kind !== 'compound' || a.name !== b.name || a.args.length !== b.args.length) return false;
  return unifyFirst(a.args.length, a.args, b.args, attempt);
}

/** The bindings, extended so that the two terms are one. */
export function unify(a: PrologTerm, b: PrologTerm, bindings: Bindings): Bindings | undefined {
  const attempt: Attempt = { bindings };
  return unifyIn(a, b, attempt) ? attempt.bindings : undefined;
}
