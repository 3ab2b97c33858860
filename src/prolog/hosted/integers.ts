import { atom, compound, float, INFINITY, integer, type Numeral, type PrologTerm } from '../term.js';
import { atomIn, equal, raise, type HostedTable } from './call.js';

/** A result that is larger could not be read back. */
const MAX_BITS = 30_000;

const abs = (a: bigint): bigint => (a < 0n ? -a : a);
const bitsOf = (a: bigint): number => abs(a).toString(2).length;
const divisor = (b: bigint): bigint => (b === 0n ? raise('evaluation_error', 'zero_divisor') : b);
const mod = (a: bigint, b: bigint): bigint => ((a % divisor(b)) + b) % b;

function mustFit(bits: number): void {
  if (bits > MAX_BITS) raise('resource_error', 'number_too_large');
}

function power(a: bigint, b: bigint): bigint | number {
  if (abs(a) === 1n) return a ** mod(b, 2n);
  if (b < 0n) return 1 / Number(divisor(a)) ** Number(-b);
  if (a === 0n) return b === 0n ? 1n : 0n;
  mustFit((bitsOf(a) - 1) * Number(b));
  return a ** b;
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

const shifted = (a: bigint, b: bigint): bigint => (mustFit(Number(b)), a << b);

const FUNCTIONS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (a % divisor(b) === 0n ? a / b : Number(a) / Number(b)),
  '//': (a, b) => a / divisor(b),
  rem: (a, b) => a % divisor(b),
  mod,
  div: (a, b) => (a - mod(a, b)) / b,
  gcd,
  '^': power,
  '**': power,
  '<<': shifted,
  '>>': (a, b) => shifted(a, -b),
  '/\\': (a, b) => a & b,
  '\\/': (a, b) => a | b,
  xor: (a, b) => a ^ b,
};

function result(value: bigint | number): PrologTerm {
  if (typeof value === 'bigint') return (mustFit(bitsOf(value)), integer(value));
  return Number.isFinite(value) ? float(value) : raise('evaluation_error', 'float_overflow');
}

/** The library asks for these, since Trealla goes wrong on integers beyond 32 bits. */
export const integerPredicates = (): HostedTable => ({
  'gl_is/4': (_, name, a, b, value) => {
    const apply =
      FUNCTIONS[atomIn(name)] ??
      raise('type_error', 'evaluable', compound('/', atom(atomIn(name)), integer(2)));
    return equal(value, result(apply(BigInt((a as Numeral).text), BigInt((b as Numeral).text))));
  },
  'gl_truncate/2': (_, large, whole) => {
    const value = Number((large as Numeral).text);
    return Math.abs(value) === INFINITY
      ? raise('evaluation_error', 'undefined')
      : equal(whole, integer(Math.trunc(value)));
  },
});
