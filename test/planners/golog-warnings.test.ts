import { describe, expect, it } from 'vitest';
import { golog, startRun } from '../../src/index.js';
import { answer } from '../support/answer.js';
import { LAMP, planIn } from '../support/golog.js';
import { scratch } from '../support/play.js';

const file = scratch();
/** `more` is line 6, and no part of the plan. */
const warningsOf = async (more, program = 'out') => (await planIn(LAMP + more, program)).warnings;
const CASE = 'proc(case(F, A, B), sense(F) : branch_on(F) : if(F, A, B)).';

describe('a doubtful sGolog database', () => {
  it.each([
    ['proc(p, ?(lti)).', 'lti is defined nowhere, so the condition is false; did you mean lit?'],
    [
      'proc(p, while(-some(r, rom(r)), out)).',
      'rom/1 is defined nowhere, so the condition is false; did you mean room/1?',
    ],
    ['proc(p, if(room, out, off)).', 'did you mean room/1?'],
    ['proc(p, if(lit(hall, 1), out, off)).', 'did you mean lit/0?'],
    ['proc(p, ?(floor(1))).', 'floor/1 is defined nowhere'],
    ['proc(p, ?(lit(S))).', 'lit/1 takes a situation as its last argument'],
    ['proc(p, ?(dark(hall))). dark(_, S) :- \\+ lit(S).', 'add restoreSitArg(dark(X), S, dark(X, S))'],
    ['proc(p, ?(warm)). warm(s0).', 'add restoreSitArg(warm, S, warm(S))'],
    ['restoreSitArg(in(R), S, in(R, S)). in(s0).', ['in/2 is defined nowhere; did you mean in/1?']],
    ['restoreSitArg(in(R), S, in(R, T)). in(hall, s0).', "does not get the fluent's arguments"],
    ['holds(lit, s0).', 'lit has clauses both in holds/2 and in lit/1'],
    ['holds(lit & room(hall), s0).', 'holds/2 cannot define a formula'],
    ['holds(dark, S) :- holds(-lti, S).', 'lti is defined nowhere'],
    ['holds(dark, S) :- -lit(S).', '"-" belongs in a condition'],
    ['holds(dark, s0). poss(out, S) :- dark(S).', 'a rule asks for this fluent with holds(…, S)'],
    ['poss(out, _) :- near. near :- \\+ rooom(_).', 'rooom/1 is defined nowhere; did you mean room/1?'],
    ['poss(out, _) :- lit.', 'lit/0 is defined nowhere; did you mean lit/1?'],
    ['poss(out, S) :- check(lti, S). check(F, S) :- holds(F, S).', 'lti is defined nowhere'],
    ['poss(out).', 'poss/1 is never read, only poss/2'],
    ['holds(lit).', 'there is a holds/1 and no holds/2'],
    ['proc(p, out, off).', 'there is a proc/3 and no proc/2'],
    ['primitive_action(go, hall).', 'primitive_action/2 is never read'],
    ['restoreSitarg(a, S, a(S)).', 'did you mean restoreSitArg/3?'],
    ['poss(of, _).', 'of is no primitive action; did you mean off?'],
    ['lit(do(A, _)) :- A = uot.', 'uot is no primitive action; did you mean out?'],
    ['lit(hall, s0).', 'nothing asks for lit/2; did you mean lit/1?'],
    [
      'level(1, s0). levle(2, s0). proc(p, ?(level(1, s0))).',
      'nothing asks for levle/2; did you mean level/2?',
    ],
    ['rooom(attic). proc(p, ?(room(attic))).', 'nothing asks for rooom/1; did you mean room/1?'],
    ['lit(start).', 'start is no situation'],
    ['lit(S0).', 'S0 is a variable'],
    [
      'primitive_action(go(_)). proc(p, go(hall)).',
      'no poss/2 is about go/1, so it is never possible; if it always is, add poss(go(_), _)',
    ],
    ['proc(p, out # of).', 'unknown procedure or action "of/0"; did you mean off/0?'],
    ['proc(p, p(1)).', 'did you mean p/0?'],
    ['proc(p(hall), p(hal)).', 'p(hal) fits no procedure or action'],
    ['proc(p, lit : out).', 'write ?(…) around it'],
    ['proc(p, (out, off)).', 'a comma does not join steps'],
    ['proc(p, if(lit, off)).', 'write if(P, A, nil)'],
    [
      'proc(p, sense(warm) : branch_on(wram)).',
      'nothing senses wram, so branch_on of it fails; did you mean warm?',
    ],
    ['proc(p, sense(warm) : if(warm, off, out)).', 'warm is tested after a sense with no branch_on'],
    ['proc(p, sense(a & b) : branch_on(a & b)).', 'branch_on takes one fluent'],
    [`${CASE} proc(p, case(warm, ?(wram), nil)).`, 'did you mean warm?'],
    [`${CASE} proc(p, case(warm, uot, nil)).`, 'did you mean out/0?'],
    [`${CASE} proc(p, case(in(hall), ?(in(hal)), nil)).`, 'did you mean in(hall)?'],
    ['proc(p, ?(all(r, room(r)))).', 'r has no value yet where room(r) is tested'],
    ['proc(p, pi(r, ?(-room(r)) : out)).', 'as in pi(r, ?(thing(r)) : …)'],
    ['proc(p, ?(some(r, r \\= hall & room(r)))).', 'r has no value yet'],
    ['proc(p, out : off # out).', 'add brackets'],
    [':- consult(rooms).', 'rooms is not loaded'],
    [':- initialization(setup). setup :- assertz(room(attic)).', 'this directive is skipped'],
  ])('%s gets a warning with its line', async (more, words) =>
    expect(await warningsOf(more)).toEqual(
      [words]
        .flat()
        .map((each) => expect.toSatisfy((text) => text.startsWith('db:6: ') && text.includes(each))),
    ),
  );

  it.each([
    ['proc(p, [out, off]).', /list of steps is from ConGolog, .* write A : B/],
    ['proc(p, ndet(out, off)).', /ndet\/2 is from ConGolog and IndiGolog, not sGolog; write A # B/],
    ['proc(p, pconc(out, off)).', /pconc\/2 is from ConGolog.* no concurrency/],
    ['proc(p, interrupt(lit, off)).', /interrupt\/2 is from ConGolog/],
    ['proc(p, search(off)).', /search\/1 is from IndiGolog/],
    ['proc(p, pickBest(r, [hall], out)).', /is from DTGolog and Readylog/],
    ['proc(p, pi([x, y], out)).', /list of variables is from IndiGolog/],
    ['proc(p, ?(some(r, room, lit))).', /some\/3 is from IndiGolog/],
    ['proc(p, ?(level = 3)).', /fluents with values are from IndiGolog/],
    ['proc(p, ?(q)). proc(q, out).', /a proc that names a condition is from IndiGolog/],
    ['poss(out, true).', /second argument of poss is from IndiGolog/],
    ['prim_action(go).', /prim_action\/1 is from IndiGolog .* write primitive_action/],
    ['causes_val(off, lit, false, true).', /causes_val\/4 is from IndiGolog/],
    ['initially(lit, true).', /write holds\(F, s0\)/],
    ['senses(look, lit).', /write the action sense\(F\)/],
    [":- ['lib/indigolog.pl'].", /this is sGolog, not IndiGolog/],
  ])('%s is named as another dialect', async (more, words) =>
    expect(await warningsOf(more)).toEqual([expect.stringMatching(new RegExp(`^db:6: .*${words.source}`))]),
  );

  it.each([
    [
      'a fluent that is only sensed',
      `${CASE} proc(p, case(warm, off, out)). poss(out, S) :- holds(warm, S).`,
    ],
    [
      'fluents that a table names',
      `${CASE} flag(red). proc(p, pi(f, ?(flag(f)) : case(f, nil, nil)) : ?(red)).`,
    ],
    [
      'fluents in a list',
      `${CASE} proc(each([]), nil). proc(each([F | Fs]), case(F, nil, nil) : each(Fs)). proc(p, each([red]) : ?(red)).`,
    ],
    ['places called s0 and s1', 'next(s0, s1). next(s1, s0). proc(p, pi(x, ?(next(s0, x)))).'],
    ['facts that are not used', 'rooms(2). proc(p, ?(room(den))). door(den).'],
    ['a dynamic predicate', ':- dynamic seen/1, heard/0. proc(p, ?(seen(_) v heard)).'],
    ['an asserted predicate', 'proc(p, ?(note) : ?(seen(_))). note :- assertz(seen(1)).'],
    [
      'a bridge from another dialect',
      'prim_action(search(_)). primitive_action(A) :- prim_action(A). poss(search(_), _). proc(p, search(hall)).',
    ],
    ['a rule that is applied', 'proc(p, ?(maplist(pos, [out], _))). pos(out, 1).'],
    ['what planning never calls', 'pos(desk, 1). main :- do(p, s0, S), pretty(S). :- initialization(main).'],
    ['an action of the surroundings', 'lit(do(sunrise, _)).'],
    [
      'a connective of its own',
      'holds(unless(P, Q), S) :- holds(P v Q, S). proc(p, ?(unless(lit, room(den)))).',
    ],
    ['the present situation', 'restoreSitArg(now(S), S, true). proc(p, pi(s, ?(now(s)) : ?(lit(s)))).'],
    ['a goal with its module', 'one(X) :- lists:member(X, [1]). proc(p, ?(one(1))).'],
    ['a negation of any value', 'proc(p, ?(-room(_)) : ?(all(r, -room(r)))).'],
    [
      'harmless directives',
      ':- use_module(library(lists)). :- set_prolog_flag(x, y). :- consult("golog_swi.pl").',
    ],
  ])('gets no warning for %s', async (_, more) => expect(await warningsOf(more)).toEqual([]));

  it.each([
    ['forager', 'execute'],
    ['greedy', 'execute'],
    ['examples/fetcher.pl', 'round'],
    ['test/fixtures/report-shape.pl', 'go_bin'],
  ])('is not %s', async (name, procedure) => expect((await golog(name, procedure)).warnings).toEqual([]));

  it('gets a warning for a name that only planning comes upon', async () => {
    expect(await warningsOf('wanted(lti).', 'pi(f, ?(wanted(f)) : if(f, off, out))')).toEqual([
      'db:6: lti is defined nowhere, so the condition is false; did you mean lit?',
    ]);
    expect(await warningsOf(CASE, '(sense(warm) : ?(warm)) # case(warm, nil, nil)')).toEqual([
      expect.stringContaining('warm is tested after a sense with no branch_on'),
    ]);
  });

  it('gets a warning for a sensed fluent that the program tests and never senses', async () => {
    const look = `${CASE} proc(look, case(warm, nil, nil)).`;
    expect(await warningsOf(look, 'if(warm, off, out)')).toEqual([
      expect.stringContaining('warm is known only by sense'),
    ]);
    expect(await warningsOf(look, 'if(warm, nil, look) : if(warm, off, out)')).toEqual([]);
  });

  it('tells a construct from an action where anything is an action', async () => {
    const { warnings } = await planIn(
      'primitive_action(_). poss(_, _).',
      'search(hall) : iconc(a) : solve(a : b, 3)',
    );
    expect(warnings).toEqual([
      expect.stringContaining('iconc/1 is from'),
      expect.stringContaining('solve/2 is from'),
    ]);
  });

  it('names the line of the name, not of its clause or of a comment', async () =>
    expect(await warningsOf('proc(p, % lti\n  out :\n  ?(lti)).')).toEqual([
      expect.stringMatching(/^db:8: /),
    ]));

  it('gives the cause of a refusal first, and the warnings after it', async () => {
    await expect(planIn(`${LAMP}prim_fluent(lit).\nproc(p, [out]).`, 'p')).rejects.toThrow(
      /^db:7: a list of steps .*\ndb:6: prim_fluent\/1 is from IndiGolog.*$/,
    );
    await expect(planIn(`${LAMP}poss(off, _) :- rom(_).`, 'off : off')).rejects.toThrow(
      /^db:6: rom\/1 is defined nowhere; did you mean room\/1\?$/,
    );
  });

  it('says why nothing is possible where poss has another arity', async () =>
    expect(await planIn('primitive_action(go(_)).\nposs(go(_, _)).', 'go(hall)')).toMatchObject({
      reason: 'go(hall) is impossible at the start: there is a poss/1 and no poss/2',
      warnings: ['db:2: there is a poss/1 and no poss/2; write poss(Action, S)'],
    }));

  it('warns on standard error and in the JSON, with status 0', async () => {
    const path = file('typo.pl', `${LAMP}proc(p, if(lti, off, out)).`);
    const warning = `${path}:6: lti is defined nowhere, so the condition is false; did you mean lit?`;
    expect(await answer(['golog', path, '--proc', 'p', '--json'])).toMatchObject({
      status: 0,
      stderr: `warning: ${warning}\n`,
      json: { tree: ['out'], warnings: [warning] },
    });
  });

  it('warns whoever plays it in the arena, each time and under its own name', async () => {
    const text =
      'primitive_action(wander). poss(_, _).\nproc(execute, if(laod, nil, wander)).\nproc(recover, nil).';
    for (const path of [file('one.pl', text), file('two.pl', text)])
      expect((await startRun({ world: 'arena', left: path, right: path })).warnings).toEqual([
        expect.stringContaining(`${path}:2: laod is defined nowhere`),
      ]);
  });
});
