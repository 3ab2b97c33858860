import { describe, expect, it } from 'vitest';
import { readTerm } from '../../src/prolog/reader.js';
import { Solver } from '../../src/prolog/solver.js';
import { Theory } from '../../src/prolog/theory.js';
import { show } from '../../src/prolog/writer.js';
import { firstOf, sized } from '../support/suite.js';
import { prologWith } from '../support/prolog.js';

const CLAUSES = `
  time(5). last(mine, only). age(ann, 3). age(bob, 3). age(cy, 4).
  double(X, Y) :- Y is 2 * X.
  first(X) :- member(X, [a, b]), !.
  twice(G) :- G, G.
  loop :- loop.
  deep :- deep, true.`;

const ENDLESS = [
  'catch((repeat, fail), _, true)',
  'catch(deep, _, true)',
  'loop',
  'append(_, _, _), fail',
  'numlist(1, 1000000000, _)',
  'between(1, inf, X)',
  'length(L, N)',
  'length(_, 1000000000)',
  'reverse(_, _), fail',
  'repeat, write(a), fail',
];

const { ask, printed } = await prologWith(CLAUSES);

describe('the solver', () => {
  it.each([
    ['time(X), last(A, B)', ['X=5 A=mine B=only']],
    ['first(X)', ['X=a']],
    ['nobody(X)', []],
    ['not(age(dan, _)), not (age(ann, 4))', ['']],
    ['maplist(double, [1, 2], L)', ['L=[2,4]']],
    ['N = 3, maplist([X, Y]>>(Y is X + N), [1, 2], L)', ['N=3 X=_ Y=_ L=[4,5]']],
    ['maplist(=(Z), [A, B]), Z = 1', ['Z=1 A=1 B=1']],
    ['G = age(X, 4), twice(G)', ['G=age(cy,4) X=cy']],
    ['G =.. [double, 4], call(G, Y)', ['G=double(4) Y=8']],
    ['setof(_P, (age(_P, A), A / 1 > 2), L)', ['A=3 L=[ann,bob]', 'A=4 L=[cy]']],
    ['_G = _A^age(_P, _A), setof(_P, _G, L)', ['L=[ann,bob,cy]']],
    ['X is 4 / 2, Y is 2 ** 3, Z is 5 / 2, _E = 6 / 3, W is _E + 1', ['X=2 Y=8 Z=2.5 W=3']],
    ['catch(throw(oops), E, true)', ['E=oops']],
    ['X = "text", get_time(T)', ['X=text T=1.5']],
    ['numlist(1, 20000, _L), last(_, _), length(_L, N)', ['N=20000']],
  ])('solves %s', (goal, solutions) => expect(ask(goal)).toEqual(solutions));

  it('keeps what a program prints apart from its answers', () => {
    expect(ask(`write('=[1]'), nl, X = 2`)).toEqual(['X=2']);
    expect(printed.join('')).toBe('=[1]\n');
  });

  it('gives each engine of a theory the library that it needs', () => {
    const theory = new Theory(new Set());
    const { name } = theory.addQuery(readTerm('_G = sumlist([1, 2], S), _G, msort([S, 0.5], L)'), ['L']);
    for (let count = 0; count < 5; count++)
      expect(new Solver(theory, {}).solve(`${name}(0,L)`, 'L', false).map(show)).toEqual(['[0.5, 3]']);
  });

  it('goes on for more requests than one query serves', () => {
    for (let count = 0; count < sized(3, 2100); count++) expect(ask(`X = ${count}`)).toEqual([`X=${count}`]);
  });

  it.each([
    ['X is Y + 1', /unbound variable/],
    ['X is 1 / 0', /zero_divisor/],
    ['X = f(X)', /cyclic_term/],
    ["open('/etc/passwd', read, _)", /open\/3, which is not available/],
    ['atom_concat(sh, ell, _N) ; _G =.. [shell, ls], _G', /shell\/1, which is not available/],
    ['js_eval("1", _)', /js_eval\/2, which is not available/],
    ['user:halt', /halt\/0, which is not available/],
    ['empty_assoc(_)', /empty_assoc\/1, which is not available/],
    ['assertz(p)', /insert and delete/],
  ])('names the fault of %s', (goal, message) => expect(() => ask(goal)).toThrow(message));

  it.each(firstOf(1, ENDLESS))('stops the endless %s', async (goal) => {
    const own = await prologWith(CLAUSES);
    expect(() => own.ask(goal)).toThrow(/passed the limit of .*; it may be endless/);
  });
});
