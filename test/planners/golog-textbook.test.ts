import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { golog } from '../../src/index.js';
import { LAMP, planIn } from '../support/golog.js';

const fixture = (name) => readFileSync(`test/fixtures/golog/${name}.pl`, 'utf8');
const WORK = [
  'rise(6)',
  'clear(6)',
  'open',
  'close',
  'sink(2)',
  'clear(2)',
  'open',
  'close',
  'sink(0)',
  'open',
];
const right = (tree) => ({ tree, warnings: [] });

/** What an interpreter that is pasted into a database adds to it. */
const INTERPRETER = `
do(P : Q, From, To) :- do(P, From, Between), do(Q, Between, To).
do(?(F), S, S) :- holds(F, S).
do(pi(V, P), From, To) :- sub(V, _, P, Q), do(Q, From, To).
do(A, S, do(A, S)) :- primitive_action(A), poss(A, S).
sub(Old, New, Term, Copy) :- Term == Old -> Copy = New ; Copy = Term.
holds(F & G, S) :- holds(F, S), holds(G, S).
holds(F v G, S) :- holds(F, S) ; holds(G, S).
holds(all(V, F), S) :- holds(-some(V, -F), S).
holds(-(-F), S) :- holds(F, S).
holds(-F, S) :- isAtom(F), not holds(F, S).
holds(F, S) :- restoreSitArg(F, S, G), G ; not restoreSitArg(F, S, _), isAtom(F), F.
isAtom(F) :- not (F = -_ ; F = (_ & _) ; F = (_ v _) ; F = all(_, _)).
restoreSitArg(poss(A), S, poss(A, S)).
`;

describe('a database in the style of the textbook', () => {
  it.each([
    ['lift', 'work', WORK],
    ['blocks', 'build', ['unstack(c)', 'stack(b,c)', 'stack(a,b)']],
    ['blocks', 'flatten', ['unstack(c)']],
    ['blocks', 'uncover(a)', ['unstack(c)']],
  ])('%s.pl plans %s, with or without an interpreter of its own', async (name, procedure, tree) => {
    for (const text of [fixture(name), fixture(name) + INTERPRETER])
      expect(await golog({ name, text }, procedure)).toMatchObject(right(tree));
  });

  it.each([
    ['lit', true],
    ['lit & -lit', false],
    ['-lit v room(hall)', true],
    ['lit => room(attic)', false],
    ['-lit <=> room(attic)', true],
    ['not lit', false],
    ['\\+ room(attic)', true],
    ['(lit, room(hall))', true],
    ['(room(X), !, X = den)', false],
    ['forall(room(X), (lit ; X = attic))', true],
    ['all(r, room(r) => lit & r \\= attic)', true],
    ['all(r, room(r) => r = hall)', false],
    ['all(r, neg(room(r)) or r = hall)', false],
    ['some(r, room(r) & r = hall & some(r, r = den))', true],
    ['some(v, room(v))', true],
    ['poss(off)', true],
  ])('takes %s to be %s', async (formula, isTrue) =>
    expect(await planIn(LAMP, `if(${formula}, off, out)`)).toMatchObject(right([isTrue ? 'off' : 'out'])),
  );

  it.each([
    ['by a rule', 'restoreSitArg(F, S, G) :- F =.. L, append(L, [S], M), G =.. M.'],
    ['under another name', 'restoreSitArg(lit, S, bright(S)). bright(S) :- lit(S).'],
    ['by holds/2', 'holds(lit, S) :- lit(S).'],
  ])('restores a situation %s', async (_, clause) =>
    expect(
      await planIn(LAMP.replace(/^restoreSitArg.*/m, clause), 'while(lit & room(hall), off)'),
    ).toMatchObject(right(['off'])),
  );

  it('lets a rule see what a branch has assumed, in either style', async () => {
    const arms = right(['sense(lit)', { fluent: 'lit', true: ['out', 'off'], false: ['out', 'out'] }]);
    const program = 'sense(lit) : branch_on(lit) : out : (off # out)';
    const base = LAMP.replace(/^(lit|restoreSitArg).*\n/gm, '');
    const asking = base.replace('lit(S)', 'holds(lit, S)');
    for (const database of [
      LAMP,
      `${base}restoreSitArg(lit, S, lit(S)).`,
      asking,
      `${asking}holds(lit, s0). holds(lit, do(A, S)) :- A \\= off, holds(lit, S).`,
    ])
      expect(await planIn(database, program)).toMatchObject(arms);
  });

  it('finds an assumed fluent for a quantifier, and passes over one assumed false', async () => {
    const more = 'in(hall, _). restoreSitArg(in(R), S, in(R, S)).';
    const look = (room) => `sense(in(${room})) : branch_on(in(${room}))`;
    const { tree } = await planIn(
      LAMP + more,
      `${look('hall')} : ${look('den')} : if(some(r, in(r)), off, out)`,
    );
    expect(JSON.stringify(tree).match(/off|out/g)).toEqual(['off', 'off', 'off', 'out']);
  });

  it('asks other predicates too where one axiom serves all fluents', async () => {
    const database = `primitive_action(off). primitive_action(out). poss(_, _). room(hall). ends(off, lit).
      first(lit). first(floor(1)). first(last(a, b)). first(in(R)) :- room(R).
      holds(F, s0) :- first(F).
      holds(F, do(A, S)) :- holds(F, S), \\+ ends(A, F).`;
    expect(
      await planIn(database, 'while(lit & room(hall) & 1 < 2 & floor(1) & last(a, b), off)'),
    ).toMatchObject(right(['off']));
  });

  it.each([
    ['a predicate of the library', 'last(lamp, s0). restoreSitArg(last(X), S, last(X, S)).', 'last(lamp)'],
    ['a connective', 'v(1, 2). all(a, b).', 'v(1, 2) & all(a, b) & -v(2, 1)'],
  ])('lets a database take the name of %s', async (_, more, formula) =>
    expect(await planIn(LAMP + more, `?(${formula}) : out`)).toMatchObject(right(['out'])),
  );

  it('lets a step that comes as an argument use the variable of pi', async () =>
    expect(
      await planIn(`${LAMP}proc(somewhere(Step), pi(r, ?(room(r)) : Step)).`, 'somewhere(?(r = den) : out)'),
    ).toMatchObject(right(['out'])));

  it('reads operators, postfix ones too, and text as Prolog does', async () =>
    expect(
      (
        await planIn(
          ':- op(200, xf, m), op(700, xfx, to). primitive_action(_). poss(_, _).',
          'go(a to 3_000 m, "hi")',
        )
      ).tree,
    ).toEqual(['go(a to m(3000),[h,i])']));
});
