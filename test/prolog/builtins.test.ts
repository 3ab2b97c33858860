import { describe, expect, it } from 'vitest';
import { builtins, whyBarred } from '../../src/prolog/builtins.js';
import { hosted } from '../../src/prolog/hosted.js';
import { clausesFor, library } from '../../src/prolog/library.js';
import { readTerm } from '../../src/prolog/reader.js';
import { applied, argsOf, atom, compound, indicatorOf, integer, variable } from '../../src/prolog/term.js';
import { newFootprint, Translator } from '../../src/prolog/translate.js';
import { Trealla } from '../../src/prolog/trealla.js';
import { canonical } from '../../src/prolog/writer.js';
import { sized } from '../support/suite.js';
import { prologWith } from '../support/prolog.js';

const { ask, solver } = await prologWith();

const callOf = (key, arg = () => variable('_')) =>
  applied(key.replace(/\/\d+$/, ''), Array.from({ length: Number(/\d+$/.exec(key)[0]) }, arg));
const keysOf = (home) => [...builtins()].filter(([, each]) => each.home === home).map(([key]) => key);

const clauses = clausesFor([...library().keys()].join('('), new Set()).map((text) => readTerm(text));
const defined = new Set(clauses.map((clause) => indicatorOf(argsOf(clause, ':-', 2)?.[0] ?? clause)));

/** Whether an engine that raises an error for unknown predicates knows these. */
function unknownOf(keys) {
  const tries = keys.map(
    (key) =>
      `catch((${canonical(callOf(key, () => atom('fail')))} -> true ; true), error(E, _), (E = existence_error(procedure, P) -> writeq(P) ; true))`,
  );
  const engine = Trealla.with('');
  return tries.map((goal) => engine.run(`${goal}, flush_output, fail.`)).join('');
}

function goalsOf(body) {
  if (body.kind !== 'compound') return [];
  return [',', ';', '->', '\\+', 'once', 'forall'].includes(body.name) ? body.args.flatMap(goalsOf) : [body];
}

// The engine lets an unknown predicate fail, so a missing one would go unnoticed.
describe('every built-in exists', () => {
  const called = clauses.flatMap((clause) => goalsOf(argsOf(clause, ':-', 2)?.[1] ?? atom('true')));
  const calledKeys = [...new Set(called.map(indicatorOf))].filter((key) => !defined.has(key));

  it('in Trealla', () => {
    const keys = [
      ...keysOf('native').filter((key) => key !== 'throw/1'),
      ...calledKeys.filter((key) => !/^(gl_|throw|call)/.test(key)),
    ];
    expect(unknownOf([...keys, 'nobody/1'])).toBe('nobody/1');
  });

  it('in the library', () => {
    expect(keysOf('supplied').filter((key) => !defined.has(`gl_${key}`))).toEqual([]);
    expect(calledKeys.filter((key) => key.startsWith('gl_')).sort()).toEqual(['gl_apply/2', 'gl_host/1']);
  });

  it('in the host', () => {
    const asked = called.flatMap((goal) => argsOf(goal, 'gl_host', 1) ?? []).map(indicatorOf);
    const all = { ...hosted().pure, ...hosted().impure };
    expect([...keysOf('hosted'), ...asked].filter((key) => !(key in all))).toEqual([]);
  });

  it('and is not also barred', () =>
    expect([...builtins().keys()].filter((key) => whyBarred(callOf(key).name))).toEqual([]));
});

it('answers any arguments of a hosted predicate with a result or an error of Prolog', () => {
  const odd = ['_', 'a', '-1', '1.5', 'f(_)', '[a|_]', '[0]', '[]', '10000000000000000000000'].map((text) =>
    readTerm(text),
  );
  let seed = 1;
  const next = () => odd[(seed = (seed * 75) % 65_537) % odd.length];
  for (const key of keysOf('hosted'))
    for (let round = 0; round < sized(2, 80); round++) {
      const goal = canonical(compound('catch', callOf(key, next), readTerm('error(E, W)'), atom('true')));
      expect(() => ask(goal), goal).not.toThrow();
    }
});

describe('impurity', () => {
  const footprintOf = (goal) => {
    const footprint = newFootprint();
    new Translator(new Set(), integer(0), footprint).goal(readTerm(goal));
    return footprint;
  };

  it.each([
    'random(_)',
    'random_member(_, [a])',
    '_ is 1 + random(3)',
    '_ is cputime',
    'get_time(_)',
    'tab(1)',
    'format(a)',
    'nb_setval(a, 1)',
    'flag(a, _, 1)',
    'maplist(writeln, [a])',
  ])('of %s is known before the run', (goal) => {
    ask(goal);
    expect([footprintOf(goal).isImpure, solver.wasImpure]).toEqual([true, true]);
  });

  it.each([
    ['E = random(9), _ is E', true],
    ['sum_list([random_float], _)', true],
    ['aggregate_all(max(realtime), true, _)', true],
    ['atom_length(a, _), sort([2, 1.5], _), _ is 2 ** 70', false],
  ])('of %s is known after it', (goal, expected) => {
    ask(goal);
    expect([footprintOf(goal).isImpure, solver.wasImpure]).toEqual([false, expected]);
  });
});

it('draws all chance from the seed', async () => {
  const goal =
    'A is random(1000), B is random_float, random(1.0, 2.0, C), random_permutation([a, b, c, d], D), sum_list([random_float], E)';
  const [first, same, other] = await Promise.all(
    [1, 1, 2].map(async (seed) => (await prologWith('', seed)).ask(goal)),
  );
  expect(first).toEqual(same);
  expect(first).not.toEqual(other);
});
