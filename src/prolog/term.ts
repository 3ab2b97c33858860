export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  readonly isGround: false;
}

export interface Numeral {
  readonly kind: 'number';
  /** One spelling for each number, in which only a float has a point. */
  readonly text: string;
  readonly isGround: true;
}

/** Without arguments, an atom. */
export interface Compound {
  readonly kind: 'compound';
  readonly name: string;
  readonly args: readonly PrologTerm[];
  readonly isGround: boolean;
}

/** Flat, so that a long list is no deep term. It has items, and its tail is no `List`. */
export interface List {
  readonly kind: 'list';
  readonly items: readonly PrologTerm[];
  readonly tail: PrologTerm;
  readonly isGround: boolean;
}

export type PrologTerm = Variable | Numeral | Compound | List;

export type Bindings = ReadonlyMap<string, PrologTerm>;

export const NO_BINDINGS: Bindings = new Map();

const isGround = (term: PrologTerm): boolean => term.isGround;

export const variable = (name: string): Variable => ({ kind: 'variable', name, isGround: false });

export const applied = (name: string, args: readonly PrologTerm[]): Compound => ({
  kind: 'compound',
  name,
  args,
  isGround: args.every(isGround),
});

export const compound = (name: string, ...args: PrologTerm[]): Compound => applied(name, args);
export const atom = (name: string): Compound => applied(name, []);

export const NIL = atom('[]');
export const TRUE = atom('true');
export const FAIL = atom('fail');

export const integer = (value: number | bigint): Numeral => ({
  kind: 'number',
  text: BigInt(value).toString(),
  isGround: true,
});

export const float = (value: number): Numeral => ({
  kind: 'number',
  text: String(value).replace(/^(-?\d+)(e|$)/, '$1.0$2'),
  isGround: true,
});

/** Trealla has no infinite float, so the largest stands for `inf`. */
export const INFINITY = Number.MAX_VALUE;

export const isInteger = (term: PrologTerm | undefined): term is Numeral =>
  term?.kind === 'number' && !term.text.includes('.');

export function list(items: readonly PrologTerm[], tail: PrologTerm = NIL): PrologTerm {
  if (items.length === 0) return tail;
  if (tail.kind === 'list') return list(items.concat(tail.items), tail.tail);
  return { kind: 'list', items, tail, isGround: tail.isGround && items.every(isGround) };
}

export const is = (term: PrologTerm | undefined, name: string, arity: number): boolean =>
  term?.kind === 'compound' && term.name === name && term.args.length === arity;

/** The arguments of a term of this name and arity. */
export function argsOf(term: PrologTerm, name: string, arity: 1): readonly [PrologTerm] | undefined;
export function argsOf(
  term: PrologTerm,
  name: string,
  arity: 2,
): readonly [PrologTerm, PrologTerm] | undefined;
export function argsOf(term: PrologTerm, name: string, arity: number): readonly PrologTerm[] | undefined {
  return is(term, name, arity) ? (term as Compound).args : undefined;
}

export const nameOfAtom = (term: PrologTerm | undefined): string | undefined =>
  term?.kind === 'compound' && term.args.length === 0 ? term.name : undefined;

/** Undefined for anything but a whole list. */
export function itemsOf(term: PrologTerm): readonly PrologTerm[] | undefined {
  if (term.kind === 'list') return is(term.tail, '[]', 0) ? term.items : undefined;
  return is(term, '[]', 0) ? [] : undefined;
}

/** `name/arity`. */
export const indicatorOf = ({ name, args }: Compound): string => `${name}/${args.length}`;

export function conjunctsOf(term: PrologTerm): PrologTerm[] {
  const both = argsOf(term, ',', 2);
  return both ? both.flatMap(conjunctsOf) : [term];
}

export const conjunction = (terms: readonly PrologTerm[]): PrologTerm =>
  terms.length === 0 ? TRUE : terms.reduceRight((rest, term) => compound(',', term, rest));

/** The reader gives each `_` a name of its own, with a sign that no user's variable has. */
export const isNamed = (name: string): boolean => !name.includes('#');

/** In the order of their first appearance. */
export function variablesOf(term: PrologTerm, found = new Set<string>()): Set<string> {
  if (term.isGround) return found;
  if (term.kind === 'variable') return found.add(term.name);
  for (const part of term.kind === 'list' ? term.items : term.args) variablesOf(part, found);
  return term.kind === 'list' ? variablesOf(term.tail, found) : found;
}

/** The arguments of a compound, or the items and the tail of a list. */
export const partsOf = (term: PrologTerm): readonly PrologTerm[] =>
  term.kind === 'compound' ? term.args : term.kind === 'list' ? [...term.items, term.tail] : [];

/** The term and all that it holds, from left to right. */
export function subtermsOf(term: PrologTerm, found: PrologTerm[] = []): PrologTerm[] {
  found.push(term);
  for (const part of partsOf(term)) subtermsOf(part, found);
  return found;
}

export function mapVariables(term: PrologTerm, replace: (variable: Variable) => PrologTerm): PrologTerm {
  if (term.isGround) return term;
  if (term.kind === 'variable') return replace(term);
  const each = (part: PrologTerm): PrologTerm => mapVariables(part, replace);
  return term.kind === 'list'
    ? list(term.items.map(each), each(term.tail))
    : applied(term.name, term.args.map(each));
}

export const resolve = (term: PrologTerm, bindings: Bindings): PrologTerm =>
  mapVariables(term, (free) => {
    const value = bindings.get(free.name);
    return value ? resolve(value, bindings) : free;
  });

/** The same term, with variables that only terms with this mark share. */
export const renamed = (term: PrologTerm, mark: number | string): PrologTerm =>
  mapVariables(term, ({ name }) => variable(`${name}#${mark}`));
