import fc from 'fast-check';
import {
  assign,
  cancel,
  createMachine,
  emit,
  enqueueActions,
  forwardTo,
  fromTransition,
  raise,
  sendParent,
  sendTo,
  setup,
  spawnChild,
  stateIn,
  stopChild,
} from 'xstate';
import { decide, firstState } from './door-rules.js';

const TICKS = 10;
const RANG = { type: 'rang' };
const countdown = createMachine({
  initial: 'on',
  states: { on: { after: { [TICKS]: 'off' } }, off: { type: 'final' } },
});
const caller = createMachine({ after: { [TICKS]: { actions: sendParent(RANG) } } });
const armed = (state) => ({
  initial: 'off',
  states: { off: {}, on: state },
  on: { set: { target: '.on' }, stop: '.off' },
});
const onCommand = (set, stop) => ({ on: { set: { actions: set }, stop: { actions: stop } } });
const ring = { target: 'off', actions: raise(RANG) };

/** Regions that take `set` and `stop`, and bring about `rang`. */
export const ALARMS = {
  after: armed({ after: { [TICKS]: ring } }),
  namedDelay: armed({ after: { pause: ring } }),
  raise: onCommand(raise(RANG, { delay: TICKS, id: 'alarm' }), cancel('alarm')),
  sendTo: onCommand(
    sendTo(({ self }) => self, RANG, { delay: () => TICKS, id: 'alarm' }),
    cancel('alarm'),
  ),
  twoHalves: armed({
    initial: 'first',
    states: {
      first: { after: { [TICKS / 2]: 'second' } },
      second: { after: { [TICKS / 2]: 'over' } },
      over: { type: 'final' },
    },
    onDone: ring,
  }),
  withLaterRival: armed({ after: { [2 * TICKS]: { target: 'off' }, [TICKS]: ring } }),
  invoked: armed({ invoke: { src: countdown, onDone: ring } }),
  grandchild: armed({
    invoke: {
      src: createMachine({
        initial: 'on',
        states: { on: { invoke: { src: countdown, onDone: 'off' } }, off: { type: 'final' } },
      }),
      onDone: ring,
    },
  }),
  onSnapshot: armed({
    invoke: {
      src: createMachine({ initial: 'on', states: { on: { after: { [TICKS]: 'off' } }, off: {} } }),
      onSnapshot: { guard: ({ event }) => event.snapshot.matches('off'), ...ring },
    },
  }),
  spawnChild: armed({
    entry: spawnChild('caller', { id: 'alarm' }),
    exit: stopChild('alarm'),
    on: { rang: 'off' },
  }),
  spawn: armed({
    entry: assign({ child: ({ spawn }) => spawn(caller.provide({})) }),
    exit: [stopChild(({ context }) => context.child), assign({ child: null })],
    on: { rang: 'off' },
  }),
  neverCancelled: {
    on: {
      set: {
        actions: [
          assign({ token: () => ({}) }),
          raise(({ context }) => ({ type: 'due', token: context.token }), { delay: TICKS }),
        ],
      },
      stop: { actions: assign({ token: null }) },
      due: { guard: ({ context, event }) => event.token === context.token, actions: raise(RANG) },
    },
  },
};

const inContext = (even, odd, isOdd = (bit) => Object.is(bit, odd)) => ({
  region: {
    entry: assign({ bit: () => even }),
    on: { flip: { actions: assign({ bit: ({ context }) => (isOdd(context.bit) ? even : odd) }) } },
  },
  isOdd: ({ context }) => isOdd(context.bit),
});
const toggle = {
  initial: 'even',
  states: { even: { on: { flip: 'odd' } }, odd: { id: 'odd', on: { flip: 'even' } } },
};
const twins = (isOdd) => ((one) => [one, isOdd ? one : {}])({});

/** Ways to keep one bit, most of which JSON does not show. `show` comes before it is read, and `hide` after. */
export const BITS = {
  boolean: inContext(false, true),
  notANumber: inContext(null, NaN),
  negativeZero: inContext(0, -0),
  bigint: inContext(0n, 1n),
  symbols: inContext(Symbol(), Symbol()),
  constants: inContext({}, {}),
  functions: inContext(
    () => 0,
    () => 0,
  ),
  patterns: inContext(/a/, /b/),
  parallel: { region: toggle, isOdd: stateIn('#odd') },
  history: {
    region: {
      initial: 'hidden',
      states: {
        hidden: { on: { show: 'shown.last' } },
        shown: { ...toggle, states: { ...toggle.states, last: { type: 'history' } }, on: { hide: 'hidden' } },
      },
    },
    isOdd: stateIn('#odd'),
  },
  sameObject: {
    region: {
      entry: assign({ bit: () => twins(false) }),
      on: { flip: { actions: assign({ bit: ({ context: { bit } }) => twins(bit[0] !== bit[1]) }) } },
    },
    isOdd: ({ context: { bit } }) => bit[0] === bit[1],
  },
  reducer: {
    region: {
      invoke: { id: 'bit', systemId: 'bit', src: fromTransition((isOdd) => !isOdd, false) },
      on: { flip: { actions: forwardTo('bit') } },
    },
    isOdd: ({ context }) => context.self.system.get('bit').getSnapshot().context,
  },
};

const LISTS = ['inside', 'guests', 'queue'];
const eachList = (change) => (state) => ({
  ...state,
  ...Object.fromEntries(LISTS.map((name) => [name, change(state[name])])),
});
class Ledger {
  constructor(state) {
    Object.defineProperty(this, 'state', { value: state, enumerable: false });
  }
}

/** Ways to keep the rule's state in a context: how to write it, over the old one if any, and how to read it. */
export const STORES = {
  plain: [(state) => state, (state) => state],
  sets: [eachList((list) => new Set(list)), eachList((set) => [...set])],
  map: [(state) => new Map(Object.entries(state)), (map) => Object.fromEntries(map)],
  keyOrder: [
    eachList((list) => Object.fromEntries(list.map((name) => [name, undefined]))),
    eachList(Object.keys),
  ],
  instance: [(state) => new Ledger(state), (ledger) => ledger.state],
  inPlace: [(state, old = {}) => Object.assign(old, state), (state) => ({ ...state })],
};

export const PLAIN = {
  alarm: 'after',
  bit: 'boolean',
  store: 'plain',
  isDelegated: false,
  hasHeartbeat: false,
};

export const doorStyles = fc.record({
  alarm: fc.constantFrom(...Object.keys(ALARMS)),
  bit: fc.constantFrom(...Object.keys(BITS)),
  store: fc.constantFrom(...Object.keys(STORES)),
  isDelegated: fc.boolean(),
  hasHeartbeat: fc.boolean(),
});

const MESSAGES = ['knocked', 'entered', 'exited', 'withdrew'];
const onEach = (types, actions) => Object.fromEntries(types.map((type) => [type, { actions }]));

/** One rule, written in these constructs. */
export function doorOf(rule, { alarm, bit, store, isDelegated, hasHeartbeat } = PLAIN) {
  const [write, read] = STORES[store];
  const handle = enqueueActions(({ context, event, enqueue, check }) => {
    const { place, width, kept } = context;
    const next = decide(rule, width, read(kept), check(BITS[bit].isOdd), event.message);
    enqueue.assign({ kept: write(next.state, kept) });
    for (const { type, robot } of next.answers) {
      const answer = { type, to: `robot:${robot}`, place, reason: 'occupied' };
      enqueue(isDelegated ? sendParent(answer) : emit(answer));
    }
    const commands = { flip: next.flips, hide: true, stop: next.stopsAlarm, set: next.setsAlarm };
    for (const [type, isDue] of Object.entries(commands)) if (isDue) enqueue.raise({ type });
  });
  const door = setup({ delays: { pause: () => TICKS }, actors: { caller } }).createMachine({
    id: 'door',
    context: ({ input, self }) => ({
      place: input.place,
      width: input.width,
      kept: write(firstState(rule, input)),
      ...(bit === 'reducer' && { self }),
    }),
    type: 'parallel',
    states: {
      rule: {
        initial: 'starting',
        states: {
          starting: { always: 'ready' },
          ready: {
            on: {
              ...onEach(
                [...MESSAGES, 'rang'],
                [raise({ type: 'show' }), raise(({ event }) => ({ type: 'handle', message: event }))],
              ),
              handle: { actions: handle },
            },
          },
        },
      },
      alarm: ALARMS[alarm],
      bit: BITS[bit].region,
      heart: hasHeartbeat
        ? { initial: 'on', states: { on: { after: { 40: { target: 'on', reenter: true } } } } }
        : {},
    },
  });
  if (!isDelegated) return door;
  return createMachine({
    id: 'door',
    context: ({ input }) => input,
    invoke: { id: 'keeper', src: door, input: ({ context }) => context },
    on: {
      ...onEach(MESSAGES, forwardTo('keeper')),
      ...onEach(
        ['admitted', 'refused', 'queued'],
        emit(({ event }) => event),
      ),
    },
  });
}

/** A first-come door in the plainest constructs, with these changes. */
export const doorFor = (rule, style) =>
  doorOf({ capacity: 1, order: 'first', mutations: [], ...rule }, { ...PLAIN, ...style });
