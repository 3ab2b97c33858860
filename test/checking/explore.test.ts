import { describe, expect, it } from 'vitest';
import { assign, createMachine, emit, enqueueActions, raise, spawnChild } from 'xstate';
import { doorMachine, dropZoneMachine, explore, robotMachine } from '../../src/testing.js';
import { answer } from '../support/answer.js';
import { ALARMS, BITS, doorFor, STORES } from '../support/door-styles.js';
import { UNREPEATABLE } from '../support/doors.js';
import { scratch } from '../support/play.js';
import { firstOf, sized, isLong } from '../support/suite.js';

const file = scratch();
const search = (rules, options) => explore({ rooms: 1, robots: rules?.capacity ? 3 : 2, rules, ...options });
async function verdict(rules, options) {
  const { complete, stopped, violations } = await search(rules, options);
  return complete ? 'sound' : (violations[0]?.reason ?? stopped);
}
const [BOTH_IN, WAITS, PASSED_OVER] = [/are both in/, /waits for ever/, /passed over for ever/];
const say = (type, { context, event }) => ({ type, to: `robot:${event.robot}`, place: context.place });

/** The stock door, with a region of its own beside it. */
const stockWith = (region, context = {}, guards = {}) =>
  createMachine(
    {
      context: ({ input }) => ({ ...input, guest: null, ...context }),
      type: 'parallel',
      states: { door: { ...doorMachine.config, context: undefined }, region },
    },
    { ...doorMachine.implementations, guards: { ...doorMachine.implementations.guards, ...guards } },
  );
const onKnock = (actions) => ({ on: { knocked: { actions } } });

describe('exclusivity', () => {
  it.each(firstOf(3, Object.keys(ALARMS)))('is broken by a lease that is written with %s', async (alarm) =>
    expect(await verdict({ door: doorFor({ mutations: ['forgetsAfterLease'] }, { alarm }) })).toMatch(
      BOTH_IN,
    ),
  );

  it.each(firstOf(3, Object.keys(BITS).toReversed()))(
    'is broken on every second visit, which is counted by %s',
    async (bit) =>
      expect(await verdict({ door: doorFor({ mutations: ['locksLate'], isFitful: true }, { bit }) })).toMatch(
        BOTH_IN,
      ),
  );

  it.each(firstOf(2, Object.keys(STORES).toReversed()))(
    'holds for a queue that is kept as %s',
    async (store) => expect(await verdict({ door: doorFor({}, { store }) })).toBe('sound'),
  );

  it.each(['admitsSmallOnes', 'wideOnesUnlock', 'favoursBot2'])(
    'is broken by a door that %s',
    async (fault) => expect(await verdict({ door: doorFor({ mutations: [fault] }) })).toMatch(BOTH_IN),
  );

  it('is broken only by a third robot, which is tried unless that takes too long', async () => {
    const door = doorMachine.provide({
      guards: { isGuest: ({ context, event }) => event.robot === 'Bot3' || context.guest === event.robot },
    });
    expect(await verdict({ door }, { robots: undefined })).toMatch(BOTH_IN);
    expect(await search(undefined, { robots: undefined, maxStates: 500 })).toMatchObject({
      complete: true,
      robots: 2,
      unproved: expect.arrayContaining([expect.stringContaining('Anything of 3 robots')]),
    });
  });

  it('is broken at one room of the map alone', async () => {
    const door = doorMachine.provide({
      guards: {
        isGuest: ({ context, event }) => context.place === 'RoomC3' || context.guest === event.robot,
      },
    });
    expect(await verdict({ door }, { rooms: undefined })).toMatch(/RoomC3/);
  });

  it('is broken by what one door sends another', async () => {
    const gossip = emit(({ context, event }) => ({
      ...event,
      type: 'withdrew',
      robot: 'Bot1',
      to: context.place === 'RoomA1' ? 'door:DropZone' : undefined,
    }));
    expect(await verdict({ door: stockWith(onKnock(gossip)) }, { rooms: 2, strays: 0 })).toMatch(/DropZone/);
  });

  it('names a start that breaks it, which only --any-start makes the verdict', async () => {
    const rules = { door: doorFor({ mutations: ['ignoresWhoStartsInside'] }) };
    expect(await search(rules)).toMatchObject({
      complete: true,
      unproved: expect.arrayContaining([expect.stringMatching(/Bot1 starts in DropZone.*--any-start/)]),
    });
    expect(await verdict(rules, { anyStart: true })).toMatch(BOTH_IN);
  });
});

describe('liveness', () => {
  const quickly = { strays: 0 };

  it.runIf(isLong)('gives way to an overfull room that lies deeper in the search', async () => {
    const mutations = ['obeysAnyWithdrawal', 'restartsOnKnock'];
    const door = doorFor(
      { capacity: 2, order: 'refuse', isSlow: true, mutations },
      { alarm: 'neverCancelled', hasHeartbeat: true },
    );
    expect(await verdict({ door, capacity: 2 }, { ...quickly, robots: 3 })).toMatch(/capacity is 2/);
  });

  it.each(firstOf(2, ['ignoresExit', 'neverServesQueue', 'ignoresWithdrawal']))(
    'is broken by a door that %s, while a timer runs',
    async (fault) =>
      expect(await verdict({ door: doorFor({ mutations: [fault] }, { hasHeartbeat: true }) })).toMatch(WAITS),
  );

  it('is broken by a door that starts opening again on each knock, and shows the loop', async () => {
    const door = doorFor({ isSlow: true, mutations: ['restartsOnKnock'] });
    const [{ reason, loop }] = (await search({ door }, quickly)).violations;
    expect([reason, loop.join()]).toEqual([
      expect.stringMatching(WAITS),
      expect.stringMatching(/Bot2 knocks.*Bot2 turns back/),
    ]);
  });

  it('is broken by a door that waits for a second robot, since that may stay away', async () => {
    const door = createMachine({
      context: ({ input }) => ({ ...input, first: null }),
      ...onKnock(
        enqueueActions(({ context, event, enqueue }) => {
          if (context.first === null) enqueue.assign({ first: event.robot });
          else if (context.first !== event.robot) enqueue.emit(say('refused', { context, event }));
        }),
      ),
    });
    expect(await verdict({ door }, quickly)).toMatch(/for ever|has space/);
  });

  it('is broken by a door that always refuses, while a timer runs', async () => {
    const door = createMachine({
      context: ({ input }) => input,
      initial: 'on',
      states: { on: { after: { 5: { target: 'on', reenter: true } } } },
      ...onKnock(emit((args) => say('refused', args))),
    });
    expect(await verdict({ door })).toMatch(/is refused for ever/);
  });

  it.each(
    firstOf(3, [
      { order: 'last' },
      { order: 'refuse' },
      { order: 'first', isSilent: true },
      { order: 'byName' },
      { order: 'last', capacity: 2 },
    ]),
  )('holds for a door that takes 10 ticks to open: %j', async (rule) =>
    expect(
      await verdict({ door: doorFor({ ...rule, isSlow: true }), capacity: rule.capacity }, quickly),
    ).toBe('sound'),
  );
});

describe('starvation', () => {
  const options = { starvation: true, robots: undefined, strays: sized(0, 1) };

  it('does not befall a first-come queue', async () =>
    expect(await search('examples/queue-door.ts', options)).toMatchObject({
      robots: 3,
      proved: expect.arrayContaining(['every robot that keeps asking gets in']),
    }));

  it.each([
    ['a last-come queue', { door: doorFor({ order: 'last' }) }],
    ['a fixed order', { door: doorFor({ order: 'byName' }) }],
    ['the stock door', undefined],
  ])('befalls %s, in a loop in which another gets in', async (_, rules) => {
    const [{ reason, loop }] = (await search(rules, options)).violations;
    expect([reason, loop.join()]).toEqual([
      expect.stringMatching(PASSED_OVER),
      expect.stringMatching(/leaves/),
    ]);
  });
});

describe('a rules file', () => {
  const door = doorFor({ capacity: 2, order: 'refuse' });
  const options = { strays: 0 };

  it.runIf(isLong)('sets the capacity, and so the number of robots', async () => {
    expect(await search({ door, capacity: 2 }, { ...options, robots: undefined })).toMatchObject({
      complete: true,
      robots: 4,
    });
    expect(await verdict({ door }, options)).toMatch(BOTH_IN);
    expect(await verdict({ door: doorFor({ capacity: 3 }), capacity: 2 }, options)).toMatch(/capacity is 2/);
    expect(await verdict({ capacity: 2 }, options)).toMatch(/has space/);
    const capacity = (place) => (place === 'RoomA2' ? 1 : 2);
    expect(await verdict({ door, capacity }, { ...options, rooms: 4 })).toMatch(/both in RoomA2/);
  });

  it('gets no proof of what it disables, or of a capacity that too few robots cannot exceed', async () => {
    const disable = ['one-robot-in-the-drop-zone'];
    for (const result of [
      await search({ door, disable }),
      await search({ door, capacity: 2 }, { robots: 2 }),
    ])
      expect(result).toMatchObject({
        complete: true,
        proved: ['no robot waits for ever at a room with space'],
      });
    expect(await search({ door: createMachine({}), disable: ['freedom-from-deadlock'] })).toMatchObject({
      complete: true,
      proved: ['no two robots ever share a room'],
    });
  });

  it('may replace the robot', async () => {
    const robotWith = (changes) => ({ robot: robotMachine.provide(changes) });
    expect(await verdict(robotWith({}), options)).toBe('sound');
    expect(await verdict(robotWith({ guards: { needsNoLeave: () => true } }), options)).toMatch(BOTH_IN);
    const silent = { ...robotWith({ actions: { withdraw: () => undefined } }), door: doorFor({}) };
    expect(await verdict(silent, options)).toMatch(WAITS);
  });

  it('may replace the drop zone, if that leaves doors and robots alone', async () => {
    expect(await verdict({ dropZone: dropZoneMachine })).toBe('sound');
    const dropZone = createMachine({
      on: { dropped: { actions: emit({ type: 'exited', to: 'door:DropZone', robot: 'Bot1' }) } },
    });
    await expect(search({ dropZone })).rejects.toThrow(/dropZone sends "exited" to door:DropZone/);
  });
});

describe('what the search cannot model', () => {
  const refuses = (door, message) =>
    expect(search({ door })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(message),
    });

  it.each(UNREPEATABLE)('is refused by name: %s', (what, door) => refuses(door, `your door uses ${what}`));

  class Lock {
    #isShut = false;
    shut() {
      return this.#isShut;
    }
  }
  let knocks = 0;

  it.each([
    ['starts a promise', stockWith(onKnock(async () => undefined))],
    [
      'holds a function that it made as it ran at context.check',
      stockWith(onKnock(assign({ check: () => () => 1 }))),
    ],
    [
      'holds an object with private fields at context.lock',
      stockWith(onKnock(assign({ lock: () => new Lock() }))),
    ],
    ['holds a WeakSet at context.seen', stockWith(onKnock(assign({ seen: () => new WeakSet() })))],
    ['listens to an actor', stockWith({ entry: ({ self }) => void self.subscribe(() => undefined) })],
    ['keeps state outside its own context', stockWith({}, {}, { fits: () => ++knocks % 50 !== 0 })],
    ['sends "go" to Bot1', stockWith(onKnock(emit({ type: 'go', to: 'robot:Bot1' })))],
    [
      'threw: jammed',
      stockWith({
        on: {
          exited: {
            actions: () => {
              throw new Error('jammed');
            },
          },
        },
      }),
    ],
  ])('is refused: a door that %s', (message, door) => refuses(door, message));

  it('is refused in a file too, with status 2', async () => {
    const rules = file(
      'private.ts',
      `import { createMachine } from 'xstate';
class Lock { #isShut = false; shut() { return this.#isShut; } }
export const door = createMachine({ context: () => ({ lock: new Lock() }) });`,
    );
    expect(await answer(['explore', '--rules', rules])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/private\.ts.*private fields at context.lock/),
    });
  });

  it.each(
    firstOf(1, [
      [/ever more children/, stockWith(onKnock(spawnChild(createMachine({}))))],
      [
        /values of context.count/,
        stockWith(onKnock(assign({ count: ({ context }) => context.count + 1 })), { count: 0 }),
      ],
    ]),
  )('proves nothing where states have no end: %s', async (message, door) =>
    expect(await search({ door }, { strays: 0 })).toMatchObject({
      complete: false,
      proved: [],
      violations: [],
      stopped: expect.stringMatching(message),
    }),
  );

  it('does not include timers that nobody cancels', async () =>
    expect(await verdict({ door: stockWith(onKnock(raise({ type: 'chime' }, { delay: 5 }))) })).toBe(
      'sound',
    ));
});

it('warns of an answer that reaches nobody', async () => {
  const door = createMachine(onKnock(emit(({ event }) => ({ type: 'admitted', to: event.robot }))));
  expect((await search({ door })).warnings).toEqual([expect.stringMatching(/to: "Bot\d".*robot:NAME/)]);
});

it('prints the way in and the loop, and gives them as data', async () => {
  const args = ['explore', '--starvation', '--robots', 2];
  const [text, { json }] = [await answer(args), await answer([...args, '--json'])];
  const [{ steps, loop, trace }] = json.violations;
  expect(text).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`for ever:\n  ${steps.length + 1}. ${loop[0]}`),
  });
  expect(trace).toMatchObject({
    actors: ['robot:Bot1', 'robot:Bot2', 'door:DropZone'],
    loopFrom: steps.length,
  });
  expect(trace.steps.map((step) => step.text)).toEqual([...steps, ...loop]);
  const knock = trace.steps.find(({ actor }) => actor === 'door:DropZone');
  expect(knock).toMatchObject({
    kind: 'delivery',
    state: 'reserved',
    sent: [{ type: 'admitted', to: knock.from }],
  });
  expect(trace.steps[knock.sentIn].sent).toEqual([knock.message]);
});
