import { describe, expect, it } from 'vitest';
import { programs } from '../support/goal.js';
import { range } from '../support/play.js';

const { said, run } = programs();

const pl = ':- dynamic p/1, q/1, n/1.';
const TWO = 'forall bel(member(X, [1, 2])) do print(X). if true then print(z).';
/** Counts to 2, one a pass. */
const COUNT = 'if bel(n(N), N < 2, M is N + 1) then insert(not(n(N)), n(M)) + print(M).';
const init = 'if true then insert(n(0)).';

describe('order', () => {
  it.each([
    ['linear', ['1 2']],
    ['linearall', ['1 2 z']],
    ['random', ['1 2', '2 1', 'z']],
    ['randomall', ['1 2 z', '2 1 z', 'z 1 2', 'z 2 1']],
    ['linearrandom', ['1 2', '2 1']],
    ['linearallrandom', ['1 2 z', '2 1 z']],
  ])('%s', async (order, outcomes) => {
    const modules = { sub: `order = ${order}. :: ${TWO}` };
    const program = { modules, init: "forall bel(between(1, 40, _N)) do sub + print('|')." };
    const passes = await said(program);
    expect([...new Set(passes.split('|').map((pass) => pass.trim()))].sort().slice(1)).toEqual(outcomes);
    expect(await said(program)).toBe(passes);
    expect((await said(program, { seed: 2 })) === passes).toBe(outcomes.length === 1);
  });

  it('is linear in main, linearall elsewhere, and inherited by a called module', async () => {
    const modules = { sub: TWO };
    const roles = {
      init: 'if true then sub.',
      event: TWO,
      main: 'exit = always. :: if true then sub.',
      shutdown: TWO,
    };
    expect(await said({ modules, ...roles })).toBe('1 2 z 1 2 z 1 2 1 2 z');
  });
});

describe('exit', () => {
  it.each([
    ['exit = always.', '1 end'],
    ['exit = noaction.', '1 2 end'],
    ['exit = nogoals.', '1 end'],
    ['exit = never.', '1 2'],
    ['', '1 2'],
  ])('main with "%s"', async (option, printed) =>
    expect(
      await said({ pl, init, main: `${option} :: ${COUNT}`, shutdown: 'if true then print(end).' }),
    ).toBe(printed),
  );

  it('waits for the goals under nogoals, and leaves the world with no fault', async () => {
    const game = await run({
      pl,
      init: 'if true then insert(n(0)) + adopt(n(2)).',
      main: `exit = nogoals. :: ${COUNT}`,
      shutdown: "if true then goTo('RoomA1').",
    });
    expect(game).toMatchObject({ printed: ['1', '2'], actions: ['goTo RoomA1'], faults: [] });
    expect(game.events.find(({ type }) => type === 'left')).toMatchObject({ voluntary: true, tick: 0 });
  });
});

describe('the cycle', () => {
  const event = 'if true then print(e).';

  it('runs init on the first percepts, then the event module, then main', async () => {
    const seeing = (word) => `if percept(ownName(_)) then print(${word}).`;
    expect(await said({ init: seeing('i'), event: seeing('e'), main: seeing('m') })).toBe('i e m');
  });

  it('begins anew for each further pass of a module that main has called, which resumes', async () => {
    const modules = { sub: `exit = noaction. :: ${COUNT}` };
    expect(
      await said({
        pl,
        init,
        event,
        modules,
        main: 'exit = always. :: if true then print(m) + sub + print(back).',
      }),
    ).toBe('e m 1 e 2 e back');
  });

  it('never begins in init or the event module', async () => {
    const modules = { sub: `exit = noaction. :: ${COUNT}` };
    expect(
      await said({
        pl,
        modules,
        init: `${init} if true then sub.`,
        event,
        main: 'if true then exit-module.',
      }),
    ).toBe('1 2 e');
  });

  it('adds the beliefs and goals of a module as it is entered', async () => {
    const files = { 'b.pl': 'p(1). q(X) :- p(X).', 'g.pl': 'n(1), n(2). n(3).' };
    const look = 'forall bel(q(X)) do print(X). forall goal(n(X), n(2)) do print(g(X)).';
    const modules = { sub: `use b as beliefs. use g as goals. :: ${look}` };
    expect(await said({ pl, files, modules, init: `${look} if true then print(in) + sub.` })).toBe(
      'in 1 g(1) g(2)',
    );
  });
});

describe('focus', () => {
  it.each([
    ['none', 'p(1) q(1) p(2) q(2) | 9'],
    ['new', '|'],
    ['select', 'p(2) q(2) |'],
    ['filter', 'p(2) |'],
  ])('%s', async (focus, printed) => {
    const modules = {
      sub: `focus = ${focus}. :: forall goal(member(G, [p(_), q(_)]), G) do print(G). if true then adopt(n(9)).`,
    };
    const init = `if true then adopt(p(1), q(1)) + adopt(p(2), q(2)).
      if a-goal(p(X), X > 1), not(goal(n(_))) then sub + print('|'). forall goal(n(X)) do print(X). if not(goal(q(2))) then print(lost).`;
    expect(await said({ pl, modules, init })).toBe(printed);
  });

  it('ends a module when its own goal is achieved, which is then gone outside too', async () => {
    const modules = { sub: `focus = select. exit = nogoals. :: ${COUNT}` };
    const main = 'exit = always. :: if goal(n(_)) then sub + print(back).';
    const shutdown = 'forall goal(n(X)) do print(left(X)).';
    expect(
      await said({
        pl,
        modules,
        main,
        shutdown,
        init: 'if true then insert(n(0)) + adopt(n(1)) + adopt(n(5)).',
      }),
    ).toBe('1 back left(5)');
  });
});

describe("MARBEL's database", () => {
  it.each([
    ['add', ['[arrived]', '[arrived,traveling]']],
    ['update', ['[arrived]', '[traveling]', '[arrived]']],
    ['replace', ['[arrived]', '[traveling]', '[]', '[arrived]', '[]']],
  ])('stores percepts by %s', async (effect, stored) => {
    const { printed } = await run({
      marbel: true,
      pl: ':- dynamic state/1, ownName/1.',
      channels: `${effect} state/1.`,
      init: "if true then goTo('RoomC1').",
      event: 'if findall(S, state(S), All), not(ownName(_)) then print(All).',
    });
    expect(printed.filter((line, place) => line !== printed[place - 1])).toEqual(stored);
  });

  it('lets facts of a .pl be deleted, and keeps the order of clauses', async () => {
    const init =
      'forall p(X) do print(X). if true then delete(p(1)) + insert(p(4)). forall p(X) do print(X).';
    expect(
      await said({
        marbel: true,
        pl: 'p(1). p(X) :- X = 2. p(3). p(1).',
        init,
        event: 'if p(1) then print(back).',
      }),
    ).toBe('1 2 3 2 3 4');
  });
});

describe('time', () => {
  it('sleeps for whole ticks, and keeps what comes meanwhile', async () => {
    const game = await run({
      robots: 2,
      init: "if percept(ownName('Bot_1')) then sleep(41) + print(woke). if percept(ownName('Bot_2')) then allother.send(hello).",
      event: 'if sent(X), bel(get_time(T)) then print(X-T).',
    });
    expect([game.printed, game.printedAt]).toEqual([
      ['woke', 'hello-0.06'],
      [3, 3],
    ]);
  });

  it('rings timers until they run out, are replaced or are cancelled', async () => {
    const game = await run({
      init: 'if true then starttimer(a, 30, 90) + starttimer(b, 20, 900) + starttimer(b, 200, 200) + starttimer(c, 140, 9000).',
      event:
        'forall percept(timer(Name, Ms)) do print(Name-Ms). if percept(timer(c, _)) then canceltimer(c).',
    });
    expect([game.printed, game.printedAt]).toEqual([
      ['a-30', 'a-60', 'a-90', 'c-140', 'b-200'],
      [2, 3, 5, 7, 10],
    ]);
    expect(game).toMatchObject({ outcome: 'stalled', ticks: 10 });
  });

  it('draws anew each time, from the seed', async () => {
    const program = {
      init: 'forall bel(between(1, 20, _N)) do { if bel(X is random(1000)) then print(X). }',
    };
    const draws = await Promise.all(range(2).map((seed) => said(program, { seed })));
    expect(new Set(draws[0].split(' ')).size).toBeGreaterThan(15);
    expect(draws[0]).not.toBe(draws[1]);
    expect(await said(program, { seed: 1 })).toBe(draws[0]);
  });
});
