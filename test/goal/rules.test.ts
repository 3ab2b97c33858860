import { describe, expect, it } from 'vitest';
import { programs } from '../support/goal.js';

const { said, run } = programs();

const pl = `:- dynamic p/1, q/1, r/0, n/1. k(1). k(2). k(1). pair(a, 1). pair(b, 2). both(X) :- p(X), q(X).`;
const specs = `
  define only(X) as internal with pre { X > 1 } post { n(X) }
  define next(X) as internal with pre { k(X) } post { not(p(X)), q(X) }
  define pickUp(B) with pre { true } post { p(B) }`;

/** The rules run once, in the init module. */
const once = (init, more) => said({ pl, specs, init, ...more });

describe('rules', () => {
  it.each([
    ['if tries solutions until one acts', 'if bel(k(X)) then only(X) + print(X).', '2'],
    ['if stops at the first that acts', 'if bel(k(X)) then print(X).', '1'],
    ['forall acts on each solution once', 'forall bel(k(X)) do print(X).', '1 2'],
    ['_ makes no further solution', 'forall bel(pair(_, _)) do print(x).', 'x'],
    [
      'the condition is solved before any action',
      'if true then insert(p(1)). forall bel(p(X), Y is X + 1) do insert(p(Y)) + print(Y).',
      '2',
    ],
    ['listall lists one variable', 'listall L <- bel(k(X)) do print(L).', '[1,2]'],
    ['listall lists several', 'listall L <- bel(pair(X, Y)), not(bel(p(Z))) do print(L).', '[[a,1],[b,2]]'],
    ['listall without solutions', 'listall L <- bel(p(X)) do print(L).', ''],
    [
      'a failed precondition stops the rest and undoes nothing',
      'if true then insert(r) + only(0) + print(no). if bel(r) then print(kept).',
      'kept',
    ],
    [
      'a block has the outer bindings',
      'forall bel(k(X)) do { if bel(pair(N, X)) then print(N). if true then print(X). }',
      'a 1 b 2',
    ],
    [
      'a block has the outer order',
      'order = linear. :: if true then { if true then print(1). if true then print(2). }',
      '1',
    ],
    [
      'a block that does nothing has not applied',
      'order = linear. :: if true then { if bel(r) then print(1). } if true then print(2).',
      '2',
    ],
    [
      'an insert that changes nothing has applied',
      'order = linear. :: if true then insert(not(r)). if true then print(2).',
      '',
    ],
    [
      'a space may come before a bracket',
      'if not (bel (r)) then insert (r) + only (2) + print (yes).',
      'yes',
    ],
    ['comments', '/* if true then print(1). */ if true % then print(2).\n then print(3).', '3'],
    [
      'macros hide their own variables',
      'define named(N) as bel(pair(N, X), X > 1). :: forall bel(k(X)), named(A), not(named(a)) do print(X-A).',
      '1-b 2-b',
    ],
  ])('%s', async (_, rules, printed) => expect(await once(rules)).toBe(printed));

  it('goes on after a module that does nothing, which has not applied', async () => {
    const modules = { idle: 'if bel(r) then print(no).' };
    expect(await once('if true then idle + print(on).', { modules })).toBe('on');
    expect(await once('order = linear. :: if true then idle. if true then print(2).', { modules })).toBe('2');
  });

  it('takes a MARBEL condition for one query', async () =>
    expect(await said({ marbel: true, pl, init: 'forall (k(X) ; X = 3), not (X = 2) do print(X).' })).toBe(
      '1 3',
    ));
});

describe('literals', () => {
  const goals = 'if true then adopt(p(1), q(1)) + adopt(p(2)) + adopt(q(2)) + insert(p(1)).';
  it.each([
    ['bel(both(X) ; p(X) ; k(X))', '1 2'],
    ['bel(X = f(Y), Y = 1, X == f(1), X \\= f(2), X \\== f(_), not(Z == 1), not(Z \\= 1))', 'f(1)'],
    ['goal(p(X))', '1 2'],
    ['goal(both(X))', '1'],
    ['goal(k(X), X > 1)', '2'],
    ['goal(not(p(_)), q(X))', '2'],
    ['a-goal(p(X))', '2'],
    ['goal-a(p(X))', '1'],
    ['a-goal(p(_)), bel(X = some)', 'some'],
    ['bel(k(X)), not(goal(p(X), q(X)))', '2'],
    ['percept(ownName(X))', 'Bot_1'],
    ['percept(ownName(_), state(X))', 'arrived'],
    ['percept(not(X))', ''],
    ['not(percept(in(_))), bel(X = out)', 'out'],
  ])('%s', async (condition, printed) =>
    expect(await once(`${goals} forall ${condition} do print(X).`)).toBe(printed),
  );

  it('needs a goal for goal(not(…)), and keeps beliefs out of goals', async () => {
    expect(
      await once(
        'if goal(not(r)) then print(no). if true then insert(r) + adopt(p(1)). if goal(not(r)) then print(yes).',
      ),
    ).toBe('yes');
  });

  it('selects messages by mood and sender', async () => {
    const init = 'if true then self.send(a) + self.send:(b) + self.send!(c) + self.send?(d).';
    const event = `forall sent(X) do print(X). forall (S).sent:(b) do print(S). forall (bot).sent!(X) do print(X).
      forall (_).sent?(X) do print(X). forall (other).sent(X) do print(no).`;
    expect(await said({ init, event })).toBe('a b bot c d');
  });
});

describe('actions', () => {
  const show = 'forall bel(p(X)) do print(X). forall goal(q(X)) do print(g(X)).';
  it.each([
    ['insert removes first', 'insert(p(1), p(2)) + insert(p(1), not(p(1)), not(p(2)))', '1'],
    ['delete removes first', 'insert(p(1), p(2)) + delete(p(1), p(2), not(p(1)), not(p(3)))', '1 3'],
    ['beliefs are a set', 'insert(p(1), p(1)) + insert(p(1)) + delete(p(1))', ''],
    ['1 and 1.0 differ', 'insert(p(1), p(1.0)) + delete(p(1))', '1.0'],
    ['adopt fails for what is believed', 'insert(q(1)) + adopt(q(1)) + print(no)', ''],
    ['adopt fails for what a goal has', 'adopt(q(1), q(2)) + adopt(q(2)) + print(no)', 'g(1) g(2)'],
    ['adopt fails for what is known', 'adopt(k(1)) + print(no)', ''],
    [
      'a goal goes once it is wholly believed',
      'adopt(q(1), p(1)) + adopt(q(2), r) + insert(q(1), q(2)) + insert(r)',
      'g(1)',
    ],
    ['a goal goes when the knowledge gives it', 'adopt(both(1), q(1)) + insert(q(1)) + insert(p(1))', '1'],
    ['an achieved goal does not come back', 'adopt(q(1)) + insert(q(1)) + delete(q(1))', ''],
    ['drop takes the goals that give it', 'adopt(q(1), p(1)) + adopt(q(2), p(3)) + drop(both(1))', 'g(2)'],
    ['drop takes _', 'adopt(q(1)) + adopt(q(2)) + drop(q(_)) + drop(r) + print(on)', 'on'],
    ['drop(true) takes all', 'adopt(q(1)) + adopt(q(2)) + drop(true)', ''],
    ['the first solution of pre gives post', 'insert(p(1), p(2)) + next(_)', '2'],
    ['print and log', 'print(\'A b\'-[1]) + log(f("x"))', 'A b-[1] f(x)'],
    ['exit-module leaves at once', 'print(a) + exit-module + print(b)', 'a'],
  ])('%s', async (_, actions, printed) =>
    expect(await once(`if true then ${actions}. ${show}`)).toBe(printed),
  );

  it('inserts post though the world refuses, and keeps an internal action from the world', async () => {
    const game = await run({ pl, specs, init: `if true then only(2) + pickUp(7) + sendToGUI(x). ${show}` });
    expect(game).toMatchObject({ actions: ['pickUp 7'], printed: ['7'], faults: [] });
    expect(game.events.filter(({ type }) => type === 'rejected')).toHaveLength(1);
  });

  it('passes a module only its parameters, and exit-module leaves only the nearest', async () => {
    const modules = {
      'sub(A)': 'if bel(var(X)) then { if true then print(A) + exit-module. } if true then print(no).',
    };
    expect(await once('if bel(X = 1) then sub(X) + print(back).', { modules })).toBe('1 back');
  });

  it('takes any other action of MARBEL for one in the world', async () => {
    const game = await run({
      marbel: true,
      init: 'if true then goTo(10, 10.5) + fly([a], f(b)) + drop(x) + sendToGUI(x).',
    });
    expect(game.acted.map(({ action }) => action)).toEqual([
      ['goTo', 10, 10.5],
      ['fly', ['a'], ['f', 'b']],
      ['drop', 'x'],
    ]);
  });

  it.each([
    ['insert(p(X))', /^init\.mod2g:2: the variable X is unbound in insert\(p\(X\)\)/],
    ['delete(p(_))', /the variable _ is unbound/],
    ['pickUp(Block)', /the variable Block is unbound in pickUp\(Block\)/],
    ['drop(p(X))', /the variable X is unbound/],
    ['all.send(p(X))', /the variable X is unbound/],
    ['only(a)', /^a\.act2g:2: the query a>1 raised type_error/],
    ['adopt(not(r))', /a goal has no not/],
    ['sleep(soon)', /sleep needs a number of milliseconds/],
  ])('fails the agent at %s', async (action, reason) =>
    expect((await run({ pl, specs, init: `if true then ${action}.` })).fault).toMatch(reason),
  );

  it('names an endless query, an endless recursion and an endless module', async () => {
    const faultOf = async (program) => (await run(program)).fault;
    expect(await faultOf({ pl: 'loop(X) :- loop(X).', init: '\nif bel(loop(1)) then print(x).' })).toMatch(
      /^init\.mod2g:3: the query loop\(1\) passed the limit .* endless/,
    );
    expect(await faultOf({ main: 'if true then main.' })).toMatch(/calls of main are nested .* endless/);
    expect(await faultOf({ event: 'exit = never. :: if bel(fail) then print(x).' })).toMatch(
      /^event\.mod2g:.* endless/,
    );
  });

  it('breaks off one endless step at the turn timeout', async () => {
    const game = await run({ init: 'if bel(X is 7 ** (7 ** 9) mod 2) then print(X).' }, { turnTimeout: 0.2 });
    expect(game.fault).toMatch(/^init\.mod2g:2: the query .*(--turn-timeout|resource_error)/);
  });
});
