import { describe, expect, it } from 'vitest';
import { programs } from '../support/goal.js';
import { stockMap } from '../support/play.js';

const { said, run, write } = programs();

const pl = ':- dynamic n/1, done/0.';
const init = 'if true then insert(n(0)).';
const countTo = (last, more = '') =>
  `if bel(n(N), N < ${last}, M is N + 1) then insert(not(n(N)), n(M))${more}.`;
const timesAt = (ticks, tick) => ticks.filter((each) => each === tick).length;

describe('a turn', () => {
  it('gives later cycles only the percepts that are always sent, and ends after a quiet one', async () => {
    const event = 'if percept(ownName(_)) then print(once). if percept(player(_)) then print(always).';
    const game = await run({ robots: 2, launches: 'when * launch bot with max = 1.', event });
    expect(game).toMatchObject({ ticks: 0, outcome: 'stalled' });
    // The last one is the last turn's.
    expect(game.printed).toEqual(['once', 'always', 'always', 'always']);
  });

  it('ends after a cycle that acts in the world', async () => {
    const game = await run({ pl, init, main: countTo(3, ' + goTo(10, M)') });
    expect(game.acted.map(({ tick }) => tick)).toEqual([0, 1, 2]);
  });

  it('ends after 20 cycles, and goes on in the next tick', async () => {
    const { printedAt } = await run({ pl, init, main: countTo(45, ' + print(M)') });
    expect([0, 1, 2].map((tick) => timesAt(printedAt, tick))).toEqual([20, 20, 5]);
  });

  it('is quiet where changes undo each other', async () =>
    expect(await run({ pl, main: 'if true then insert(done) + delete(done).' })).toMatchObject({ ticks: 0 }));

  it('is not quiet where a module has only handed back to its caller', async () => {
    const modules = { sub: `exit = noaction. :: ${countTo(1)}` };
    expect(
      await said({
        pl,
        init,
        modules,
        main: 'if bel(n(0)) then sub. if not(bel(done)) then insert(done) + print(reached).',
      }),
    ).toBe('reached');
  });

  it('stops going round in circles, and says so', async () => {
    const game = await run({ pl, main: 'if bel(done) then delete(done). if true then insert(done).' });
    expect(game).toMatchObject({
      outcome: 'stalled',
      ticks: 1000,
      reason: expect.stringMatching(/round in circles/),
    });
    expect(game.warnings).toEqual([expect.stringMatching(/^main\.mod2g:2: the agent went round in circles/)]);
  });

  it('runs one cycle at the end, whose actions are dropped', async () => {
    const event = 'if percept(sequenceIndex(1)) then print(won) + putDown.';
    const steps = ["goTo('RoomC1')", 'goToBlock(38)', 'pickUp(38)', "goTo('DropZone')", 'putDown'];
    const game = await run(
      { event, main: `if true then ${steps.join(' + sleep(9000) + ')}.` },
      { input: stockMap({ sequence: ['Red'] }) },
    );
    expect(game).toMatchObject({ outcome: 'completed', printed: ['won'], actions: { length: 5 } });
  });
});

describe('repeats', () => {
  it('drops the trip that is under way, as performed', async () => {
    const main = "if not(bel(done)) then goTo('RoomA1') + print(performed).";
    const game = await run({ pl, event: 'if percept(in(_)) then insert(done).', main });
    expect(game.actions).toEqual(['goTo RoomA1']);
    expect(game.printed.length).toBeGreaterThan(3);
  });

  it('drops a refused action until a percept changes', async () => {
    const game = await run({
      robots: 2,
      pl,
      init: "if percept(ownName('Bot_1')) then insert(done). if not(bel(done)) then goTo('RoomC1').",
      main: 'if bel(done) then pickUp(7).',
    });
    const entered = game.events.find(({ type, place }) => type === 'crossed' && place === 'RoomC1').tick;
    const tries = game.acted.filter(({ action }) => action[0] === 'pickUp').map(({ tick }) => tick);
    expect([tries[0], tries.at(-1), tries.length < 6]).toEqual([0, entered, true]);
    expect(game.reason).toMatch(
      /Bot_1 last did pickUp\(7\) at tick \d+ \(main\.mod2g:2\), and the rule at main\.mod2g:2 applies to no effect: block 7 is not in this room/,
    );
  });
});

describe('messages', () => {
  const event =
    'forall (From).sent(X), percept(player(_)) do insert(n(From-X)). forall bel(n(X)) do delete(n(X)) + print(X).';
  const from = (selector) => `if percept(ownName('Bot_1')) then ${selector}.send(hi).`;

  it.each([
    ['all', [0, 1, 1]],
    ['allother', [1, 1]],
    ['self', [0]],
    ['someother', [1]],
    ['(bot_2)', [1]],
    ['(bot, bot_1)', [0, 1]],
    ["([bot_1, 'Bot_3'])", [1, 1]],
  ])('to %s arrive at ticks %j', async (selector, ticks) => {
    const game = await run({ robots: 3, pl, init: from(selector), event });
    expect([game.printed, game.printedAt]).toEqual([ticks.map(() => 'bot-hi'), ticks]);
  });

  it('to some go to one agent, by the seed', async () => {
    const init = "forall percept(ownName('Bot_1')), bel(between(1, 30, N)) do some.send(N).";
    const game = await run({ robots: 3, pl, init, event });
    expect(game.printed).toHaveLength(30);
    expect(new Set(game.acted.map(({ action }) => action[1]))).toEqual(new Set(['Bot_2', 'Bot_3']));
    expect(game.acted.length).toBeLessThan(30);
  });

  it('carry sender, mood and any term', async () => {
    const term = "f('It''s', \"a b\", [1.5, -2|t], (a :- b), - 1)";
    const game = await run({
      robots: 2,
      init: `if percept(ownName('Bot_2')) then allother.send?(${term}).`,
      event: `if (S).sent?(${term}) then print(S).`,
    });
    expect(game).toMatchObject({
      printed: ['bot_1'],
      actions: ["sendMessage all bot_1? f('It\\'s', 'a b', [1.5, -2|t], (a:-b), - 1)"],
    });
  });

  it('only warn of an unknown or ended receiver', async () => {
    const game = await run({
      robots: 2,
      main: "exit = always. :: if percept(ownName('Bot_1')) then sleep(40) + wait.",
      modules: {
        wait: 'exit = noaction. :: if percept(player(_)) then print(x). if not(bel(done)) then insert(done) + (nobody, bot_1).send(hi).',
      },
      pl,
    });
    expect(game.faults).toEqual([]);
    expect(game.warnings).toEqual([
      expect.stringMatching(/to nobody is lost: there is no such agent, only bot, bot_1/),
      expect.stringMatching(/to bot_1 is lost: that agent has ended/),
    ]);
  });

  it('go once in a turn, and not again from a cycle that changes nothing', async () => {
    const game = await run({
      robots: 2,
      pl,
      init,
      main: countTo(25),
      event: 'if true then all.send(hi) + all.send(hi).',
    });
    expect(game.outcome).toBe('stalled');
    expect(game.acted.map(({ tick }) => tick)).toEqual([0, 0, 1, 1]);
  });

  it('go again after a sleep, which is no going round in circles', async () => {
    const game = await run(
      { robots: 2, main: "if percept(player('Bot_2')) then allother.send(beat) + sleep(100)." },
      { maxTicks: 12 },
    );
    expect([game.outcome, game.acted.map(({ tick }) => tick)]).toEqual(['timeout', [0, 5, 10]]);
  });

  it('to the agent itself go in each cycle that changes something', async () => {
    const event = countTo(3, ' + print(M) + self.send(next) + self.send(next)')
      .replace('if ', 'forall sent(next), ')
      .replace('then', 'do');
    expect(await said({ pl, init: `${init} if true then self.send(next).`, event })).toBe('1 2 3');
  });

  it('can be answered in another program, also where its agent has the same name', async () => {
    const program = {
      init: 'if percept(ownName(Me)) then allother.send?(Me).',
      event: 'forall (S).sent?(R) do (S).send(R). forall (S).sent(R) do print(S-R).',
    };
    const robots = [{ agent: write(program) }, { agent: write(program) }];
    expect(await said(program, { agent: undefined, scenario: { robots } })).toBe('Bot2-Bot1 Bot1-Bot2');
  });

  it('wait beyond 100 actions, behind those in the world and before leaving', async () => {
    const main =
      "exit = always. order = linearall. :: forall percept(ownName('Bot_1')), bel(between(1, 250, N)) do allother.send(N). if true then goTo('RoomA1').";
    const game = await run({ robots: 2, main });
    const own = game.acted.filter(({ actor }) => actor === 'player:Bot_1');
    expect([0, 1, 2].map((tick) => own.filter((event) => event.tick === tick).length)).toEqual([
      100, 100, 51,
    ]);
    expect([own[99].action[0], own.at(-1).action[2]]).toEqual(['goTo', 'bot: 250']);
  });

  it("of other agents are percepts, unless they have a program's form", async () => {
    const agent = () => ({
      turn: ({ tick }) => ({
        actions: tick > 0 ? [] : ['I am here', 'ann! go(1)'].map((text) => ['sendMessage', 'all', text]),
      }),
    });
    const event =
      'forall percept(message(From, Text)) do print(From-Text). forall (From).sent!(X) do print(From-X).';
    expect(await said({ robots: 2, event }, { agents: { Bot_2: { agent } } })).toBe(
      'Bot_2-I am here ann-go(1)',
    );
  });
});
