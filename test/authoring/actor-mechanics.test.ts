import { assign, createMachine, emit, fromPromise, raise } from 'xstate';
import { z } from 'zod';
import { describe, expect, it } from 'vitest';
import { forkLog, InputError, narrate, openLog, verifyLog, why } from '../../src/index.js';
import { defineWorld } from '../../src/world.js';
import { play, scratch } from '../support/play.js';
import { counter, tally, tallyMembers } from '../support/worlds.js';

const file = scratch();

/** Plays these actions in the first turn, and keeps every turn. */
async function attempt(world, ...actions) {
  const turns = [];
  const agent = () => ({ turn: (turn) => (turns.push(turn) === 1 ? { actions } : {}) });
  const game = await play({ world, agent });
  return { ...game, turns, errors: turns.flatMap(({ errors }) => errors.map(({ reason }) => reason)) };
}

/** A world whose counter does this when it is told to add. */
const onAdd = (actions, more = {}) =>
  tally({
    machines: {
      counter: createMachine({
        context: { count: 0 },
        initial: 'ready',
        states: { ready: {} },
        on: { add: { actions } },
        ...more,
      }),
    },
  });

describe('a world of the least members', () => {
  it('is played at random, and shown from its log', async () => {
    const world = defineWorld(tallyMembers);
    const { result, lines, all } = await play({ world });
    expect([result.outcome, all('action').length >= 3]).toEqual(['completed', true]);
    expect(openLog(lines, { world }).at(1).actors).toEqual({
      counter: { state: 'resting', context: { count: 1 } },
    });
    expect([...narrate(lines, { world })].map(({ text }) => text)).toContain(
      'counter took add and is now resting, with count 1',
    );
  });

  it('replays what was logged, whatever its statecharts have become', async () => {
    const { lines, state } = await play({ world: tally() });
    const world = onAdd(assign({ count: 99 }), { context: { other: 1 } });
    expect(openLog(lines, { world }).at()).toEqual(state);
    expect((await verifyLog(lines, { world })).ok).toBe(false);
  });

  it('traces an action back to the step that the player perceived', async () => {
    const world = tally();
    const { lines, all } = await play({ world });
    expect(why(lines, all('action')[1].seq, { world, all: true }).map(({ text }) => text)).toEqual([
      'Ann: I do add',
      'counter is now ready',
      'Ann: I do add',
      'The run began',
    ]);
  });

  it('can be played at random beside its own teams', async () =>
    expect((await play({ world: tally(), team: 'random' })).result.outcome).toBe('completed'));

  it('says how things stand when it stalls', async () =>
    expect((await attempt(tally())).result.reason).toBe('the game is not over; counter is ready'));
});

describe('an action', () => {
  const paint = {
    takes: { color: ['red', 'blue'], coats: z.int().min(1).default(1) },
    do: (_, args) => JSON.stringify(args),
  };
  const world = tally({ actions: { ...tallyMembers.actions, paint } });

  it.each([
    [['ad'], 'unknown action "ad"; did you mean add?'],
    [['constructor'], 'unknown action "constructor"; use one of add, paint'],
    [['add', 1], 'wrong arguments; write add'],
    [['paint'], 'wrong arguments; write paint(color, coats)'],
    [['paint', 'rde'], 'unknown color "rde"; did you mean red?'],
    [['paint', 'red', 0], 'coats: Too small: expected number to be >=1'],
    [['paint', 'red'], '{"color":"red","coats":1}'],
  ])('%j is answered with %s', async (action, reason) =>
    expect((await attempt(world, action)).errors).toEqual([reason]),
  );

  it('is refused where no transition takes it', async () =>
    expect((await attempt(world, ['add'], ['add'])).errors).toEqual([
      'counter does not take add while resting',
    ]));

  it('leaves no trace when it is refused', async () => {
    const add = { do: ({ send }) => (send('counter', { type: 'add' }), 'no') };
    expect((await attempt(tally({ actions: { add } }), ['add'])).state.actors.counter.context.count).toBe(0);
  });

  it('may spawn an actor, and plan for later', async () => {
    const add = {
      do({ spawn, at, tick }) {
        spawn('counter:late');
        at(tick + 5, ({ send }) => send('counter:late', { type: 'add' }));
      },
    };
    const { state, result } = await attempt(tally({ actions: { add } }), ['add']);
    expect([state.actors['counter:late'].context.count, result.ticks]).toEqual([1, 8]);
  });
});

it("logs and delivers what an invoked child emits, as its parent's", async () => {
  const child = createMachine({
    entry: emit({ type: 'hello' }),
    after: { 2: { actions: emit({ type: 'add', to: 'counter' }) } },
  });
  const { events, state } = await attempt(
    tally({ machines: { counter, parent: createMachine({ invoke: { src: child } }) } }),
  );
  expect(events.filter(({ actor }) => actor === 'parent').map(({ type }) => type)).toEqual([
    'actor.spawned',
    'hello',
    'add',
  ]);
  expect(state.actors.counter.context.count).toBe(1);
});

it('gives what a player hears, and tells the world of one who leaves', async () => {
  const hears = ({ type, state }) => (type === 'actor.changed' ? ['ping', state] : undefined);
  const { turns } = await attempt(tally({ hears }), ['add']);
  expect(turns.flatMap(({ percepts }) => percepts.filter(([name]) => name === 'ping'))).toEqual([
    ['ping', 'resting'],
    ['ping', 'ready'],
  ]);
  const onLeave = ({ send }) => send('counter', { type: 'add' });
  const { state } = await play({ world: tally({ onLeave }), agent: () => ({}) });
  expect(state.actors.counter.context.count).toBe(1);
});

it.each(['left', 'action', 'ended', 'started', 'stop', 'intend', 'message'])(
  "does not take an actor's event %s for the kernel's",
  async (type) => {
    const states = {
      ...counter.config.states,
      resting: { ...counter.config.states.resting, entry: emit({ type }) },
    };
    const world = tally({
      machines: { counter: createMachine({ ...counter.config, states }) },
      start: ({ spawn }) => spawn('counter:Ann'),
      actions: { add: { do: ({ send }) => send('counter:Ann', { type: 'add' }) } },
      percepts: (view) => ({ state: view.actor('counter:Ann').state }),
      isOver: (view) => view.actor('counter:Ann').context.count >= 3,
    });
    const { lines } = await play({ world });
    expect((await verifyLog(lines, { world })).ok).toBe(true);
    expect((await (await forkLog(lines, { world, at: 2 })).finish()).outcome).toBe('completed');
  },
);

describe('the input', () => {
  const world = tally({
    input: {
      goal: z.int().min(1).default(3),
      tag: z
        .string()
        .default('a')
        .transform((tag) => `${tag}!`),
    },
    setup: (input, chance) => ({ ...input, luck: chance.int(0, 1e9) }),
  });

  it('comes from options, then the file, then the defaults', async () => {
    const input = file('in.json', '{ "goal": 5, "tag": "b" }');
    expect((await play({ world })).setup).toMatchObject({ goal: 3, tag: 'a!' });
    expect((await play({ world, input, goal: 7 })).setup).toMatchObject({ goal: 7, tag: 'b!' });
  });

  it('has chance that follows the seed', async () => {
    const [a, b, c] = await Promise.all(
      [1, 1, 2].map(async (seed) => (await play({ world, seed })).setup.luck),
    );
    expect([a === b, a === c]).toEqual([true, false]);
  });

  it('is refused with its place', async () => {
    await expect(play({ world, input: file('bad.json', '{\n"gaol": 5 }') })).rejects.toThrow(
      /bad.json:2: .*gaol/,
    );
    await expect(play({ world, gaol: 5 })).rejects.toThrow('did you mean --goal?');
    await expect(play({ world: tally(), input: 'tiny' })).rejects.toThrow('the tally world takes no input');
  });
});

const boom = () => {
  throw new Error('boom');
};
const again = ({ at, tick }) => at(tick, again);
const idle = { initialView: () => ({}), evolve() {} };
const wired = (start) => ({
  ...Object.fromEntries(['machines', 'actions', 'isOver'].map((name) => [name, undefined])),
  percepts: () => ({ state: 'ready' }),
  trials: { actions: () => [['add']] },
  mechanics: { ...idle, start },
});

it.each([
  ...['setup', 'players', 'start', 'percepts', 'hears', 'isOver', 'metrics'].map((name) => [
    `${name} threw: boom`,
    tally({ [name]: boom }),
  ]),
  ['actions.add.do threw: boom', tally({ actions: { add: { do: boom } } })],
  [
    'the function for tick 2 threw: boom',
    tally({ start: ({ spawn, at }) => (spawn('counter'), at(2, boom)) }),
  ],
  ['mechanics.start.act threw: boom', tally(wired(() => ({ act: boom, isComplete: () => false })))],
  [
    'a timer threw: boom',
    tally(wired(({ clock }) => (clock.at(1, boom), { act() {}, isComplete: () => false }))),
  ],
  ['the statechart of counter threw at tick 0: boom', onAdd(boom)],
  ['the statechart of counter threw: boom', onAdd([], { context: boom })],
  ['to refuse, return the reason', tally({ actions: { add: { do: () => false } } })],
  ['isOver is async', tally({ isOver: async () => false })],
  ['isOver must return true or false', tally({ isOver: () => 'no' })],
  ['players has "A" twice', tally({ players: ['A', 'A'] })],
  ['setup.seen is a Set', tally({ setup: () => ({ seen: new Set() }) })],
  ['in counter, context.count is NaN', onAdd(assign({ count: NaN }))],
  ['in counter, context.seen[0] is a Map', onAdd(assign({ seen: [new Map()] }))],
  ['has the field "tick"', onAdd(emit({ type: 'a', tick: 1 }))],
  ['unknown actor "3"', onAdd(emit({ type: 'moved', to: 3 }))],
  ['which is no statechart', onAdd([], { invoke: { src: fromPromise(async () => 1) } })],
  ['did you mean counter?', tally({ percepts: (view) => view.actor('countr') })],
  [
    'unknown state "redy"; did you mean ready?',
    tally({ isOver: (view) => view.actor('counter').matches('redy') }),
  ],
  ['unknown state "b"', tally({ isOver: (view) => view.actor('counter').matches({ resting: 'b' }) })],
  ['Infinite loop', onAdd(raise({ type: 'add' }))],
  [
    'Infinite loop',
    onAdd([], {
      invoke: { src: createMachine({ initial: 'a', states: { a: { always: 'b' }, b: { always: 'a' } } }) },
    }),
  ],
  ['the percept "all" holds an object', tally({ percepts: () => ({ all: {} }) })],
  ['only at times', tally({ percepts: (view) => ({ state: 'ready', [view.actor('counter').state]: true }) })],
  ['read only', tally({ isOver: (view) => view.actor('counter').context.count++ > 3 })],
  ['every run has a "ticks" already', tally({ metrics: () => ({ ticks: 1 }) })],
  ['that tick never ends', tally({ start: ({ spawn, at }) => (spawn('counter'), at(1, again)) })],
])('a world is bad input where %s', async (message, world) => {
  const error = await play({ world }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^the tally world: [^\n]+$/);
  expect(error.message).toContain(message);
});
