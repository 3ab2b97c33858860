import type { Chance } from '../kernel/chance.js';
import { compound, float, integer, TRUE, type PrologTerm } from './term.js';
import { write } from './writer.js';

/** All of the outside that a program has. */
export interface Surroundings {
  readonly chance: Chance;
  /** Virtual time. */
  seconds(): number;
  print(text: string): void;
}

/** Takes the arguments of a call, and gives a goal of Trealla's to run in its place. */
export type Hosted = (outside: Surroundings, ...args: PrologTerm[]) => PrologTerm;

const equal = (a: PrologTerm, b: PrologTerm): PrologTerm => compound('=', a, b);

/** The predicates that are simpler, or only possible, outside Prolog. */
export const HOSTED: Readonly<Record<string, Hosted>> = {
  'get_time/1': (outside, time) => equal(time, float(outside.seconds())),
  'random/1': ({ chance }, value) => equal(value, float(chance.fraction())),
  'random_between/3': ({ chance }, low, high, value) =>
    equal(value, integer(chance.int(Number(write(low)), Number(write(high))))),
  'write/1': (outside, term) => (outside.print(write(term)), TRUE),
  'nl/0': (outside) => (outside.print('\n'), TRUE),
};
