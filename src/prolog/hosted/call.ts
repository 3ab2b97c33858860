import type { Chance } from '../../kernel/chance.js';
import { atom, compound, FAIL, isInteger, itemsOf, list, nameOfAtom, type PrologTerm } from '../term.js';

/** All of the outside that a program has. */
export interface Surroundings {
  readonly chance: Chance;
  /** Virtual time. */
  seconds(): number;
  print(text: string): void;
}

export interface Host {
  readonly outside: Surroundings;
  /** What `nb_setval` and `flag` keep. */
  readonly globals: Map<string, PrologTerm>;
}

/** Takes the arguments of a call, and gives a goal of Trealla's to run in its place. */
export type Hosted = (host: Host, ...args: PrologTerm[]) => PrologTerm;

/** By `name/arity`. */
export type HostedTable = Readonly<Record<string, Hosted>>;

/** An error for the program, which may catch it. */
export class Raised extends Error {
  constructor(readonly term: PrologTerm) {
    super();
  }
}

export function raise(kind: string, ...details: (string | PrologTerm)[]): never {
  throw new Raised(compound(kind, ...details.map((part) => (typeof part === 'string' ? atom(part) : part))));
}

export const isFree = (term: PrologTerm): boolean => term.kind === 'variable';

export const wrong = (type: string, term: PrologTerm): never =>
  isFree(term) ? raise('instantiation_error') : raise('type_error', type, term);

/** No one step may make a text or a choice larger than this. */
const MAX_SIZE = 1_000_000;

export const bounded = (size: number): number =>
  size > MAX_SIZE ? raise('resource_error', 'text_too_long') : size;

export const equal = (a: PrologTerm, b: PrologTerm): PrologTerm => compound('=', a, b);

/** The terms take the values of each row in turn. */
export const oneOf = (terms: readonly PrologTerm[], rows: readonly (readonly PrologTerm[])[]): PrologTerm =>
  rows.length === 0 ? FAIL : compound('member', list(terms), list(rows.map((row) => list(row))));

export const atomIn = (term: PrologTerm): string => nameOfAtom(term) ?? wrong('atom', term);

export function integerIn(term: PrologTerm): number {
  const value = isInteger(term) ? Number(term.text) : wrong('integer', term);
  return Number.isSafeInteger(value) ? value : raise('representation_error', 'max_integer');
}

export const itemsIn = (term: PrologTerm): readonly PrologTerm[] =>
  itemsOf(term) ?? wrong('list', term.kind === 'list' && isFree(term.tail) ? term.tail : term);
