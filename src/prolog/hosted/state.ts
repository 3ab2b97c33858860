import type { Chance } from '../../kernel/chance.js';
import { FAIL, float, integer, isInteger, list, renamed, TRUE, type PrologTerm } from '../term.js';
import { canonical } from '../writer.js';
import { atomIn, equal, integerIn, itemsIn, raise, wrong, type HostedTable } from './call.js';

const numberIn = (term: PrologTerm): number =>
  term.kind === 'number' ? Number(term.text) : wrong('number', term);

const drawn = (chance: Chance, low: number, high: number, value: PrologTerm): PrologTerm =>
  low > high ? FAIL : equal(value, integer(chance.int(low, high)));

/** Chance, time and global variables. */
export const statePredicates = (): HostedTable => ({
  'get_time/1': ({ outside }, time) => equal(time, float(outside.seconds())),
  'random/1': ({ outside }, value) => equal(value, float(outside.chance.fraction())),
  'random_between/3': ({ outside }, low, high, value) =>
    drawn(outside.chance, integerIn(low), integerIn(high), value),
  'random/3': ({ outside: { chance } }, low, high, value) => {
    const [from, to] = [numberIn(low), numberIn(high)];
    if (isInteger(low) && isInteger(high) && from >= to)
      return raise('domain_error', 'not_empty_range', high);
    if (isInteger(low) && isInteger(high)) return drawn(chance, integerIn(low), integerIn(high) - 1, value);
    const result = from + chance.fraction() * (to - from);
    return Number.isFinite(result)
      ? equal(value, float(result))
      : raise('evaluation_error', 'float_overflow');
  },
  'random_permutation/2': ({ outside }, a, b) => {
    const [given, result] = a.kind === 'variable' ? [b, a] : [a, b];
    return equal(result, list(outside.chance.shuffled(itemsIn(given))));
  },
  'maybe/0': ({ outside }) => (outside.chance.fraction() < 0.5 ? TRUE : FAIL),
  'maybe/1': ({ outside }, odds) => (outside.chance.fraction() < numberIn(odds) ? TRUE : FAIL),
  'nb_setval/2': ({ globals }, key, value) => (globals.set(`variable ${atomIn(key)}`, value), TRUE),
  'nb_getval/2': ({ globals }, key, value) =>
    equal(
      value,
      renamed(globals.get(`variable ${atomIn(key)}`) ?? raise('existence_error', 'variable', key), 'kept'),
    ),
  'get_flag/2': ({ globals }, key, value) => equal(value, globals.get(flagAt(key)) ?? integer(0)),
  'set_flag/2': ({ globals }, key, value) => (
    globals.set(flagAt(key), value.isGround ? value : wrong('atomic', value)),
    TRUE
  ),
});

const flagAt = (key: PrologTerm): string =>
  key.isGround ? `flag ${canonical(key)}` : raise('instantiation_error');
