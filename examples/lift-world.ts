import { defineWorld, type Figure } from 'bw4t-kernel/world';
import { act, cascade, defineAgent, higher, Observer, plan, wheneverDo, whenFree } from 'bw4t-kernel/world';
import { assign, emit, setup } from 'xstate';
import { z } from 'zod';

type Lift = { door: string; floor: number; goal: number | null };
const nextFloor = ({ floor, goal }: Lift) => floor + Math.sign((goal ?? floor) - floor);

const lift = setup({
  types: {} as { input: string; context: Lift; events: { type: 'go'; floor: number } | { type: 'shut' } },
  actions: { climb: assign({ floor: ({ context }) => nextFloor(context) }) },
}).createMachine({
  context: ({ input }) => ({ door: input, floor: 0, goal: null }),
  on: { go: { actions: assign({ goal: ({ event }) => event.floor }) } },
  initial: 'idle',
  states: {
    idle: { always: { guard: ({ context }) => context.goal !== null, target: 'moving' } },
    moving: {
      always: { guard: ({ context }) => context.floor === context.goal, target: 'boarding' },
      after: { 10: { target: 'moving', reenter: true, actions: 'climb' } },
    },
    boarding: {
      entry: [
        assign({ goal: null }),
        emit(({ context }) => ({ type: 'open', to: context.door })),
        emit(({ context }) => ({ type: 'arrived', to: 'hall', floor: context.floor })),
      ],
      on: { shut: 'idle' },
    },
  },
});

const door = setup({ types: {} as { input: string; context: { lift: string } } }).createMachine({
  context: ({ input }) => ({ lift: input }),
  initial: 'closed',
  states: {
    closed: { on: { open: 'open' } },
    open: { after: { 8: 'closed' }, exit: emit(({ context }) => ({ type: 'shut', to: context.lift })) },
  },
});

const hall = setup({
  types: {} as {
    context: { waiting: number[]; served: number };
    events: { type: 'call' | 'arrived'; floor: number } | { type: 'alarm' };
  },
}).createMachine({
  context: { waiting: [], served: 0 },
  on: {
    call: { actions: assign({ waiting: ({ context, event }) => [...context.waiting, event.floor] }) },
    arrived: {
      actions: assign(({ context: { waiting, served }, event }) => ({
        waiting: waiting.filter((floor) => floor !== event.floor),
        served: served + waiting.filter((floor) => floor === event.floor).length,
      })),
    },
  },
  initial: 'calm',
  states: { calm: { on: { alarm: 'ringing' } }, ringing: { after: { 70: 'calm' } } },
});

type Me = Observer<{ alarm: boolean; state: string; calls: number[] }>;

const ride = (floor: number) =>
  act<Me>(`go(${floor})`, { uses: 'motor', do: ['go', floor], until: ({ seen }) => seen.state === 'idle' });
const serve = plan<Me>('serve', ({ seen }) => ride(seen.calls[0] ?? 0), { resume: { restartFrom: 'serve' } });
const stay = act<Me>('stay', { uses: 'motor', until: ({ seen }) => !seen.alarm });
const evacuate = plan('evacuate', cascade(ride(0), stay));

const operator = defineAgent<Me>({
  beliefs: () => new Observer(),
  reactions: [
    whenFree('motor', ({ seen }) => (seen.calls.length > 0 ? serve : undefined)),
    wheneverDo({ that: 'the alarm rings', percept: 'alarm', holds: ({ seen }) => seen.alarm }, evacuate),
  ],
  priorities: [higher(evacuate, serve)],
});

export default defineWorld({
  name: 'lift',
  machines: { lift, door, hall },
  input: { floors: z.int().min(2).max(50).default(6), calls: z.int().min(8).max(1000).default(12) },
  setup: ({ floors, calls }, chance) => ({
    floors,
    lifts: ['A', 'B'],
    calls: Array.from({ length: calls }, (_, nth) => ({ tick: 15 * nth, floor: chance.int(1, floors - 1) })),
    alarmTick: chance.int(40, 100),
  }),
  start({ setup, spawn, at }) {
    spawn('hall');
    for (const name of setup.lifts) spawn(`lift:${name}`, `door:${name}`);
    for (const name of setup.lifts) spawn(`door:${name}`, `lift:${name}`);
    for (const { tick, floor } of setup.calls) at(tick, ({ send }) => send('hall', { type: 'call', floor }));
    at(setup.alarmTick, ({ send }) => send('hall', { type: 'alarm' }));
  },
  players: ({ lifts }) => lifts,
  actions: {
    go: {
      takes: { floor: z.int().min(0) },
      do: ({ player, setup, send }, { floor }) =>
        floor < setup.floors ? send(`lift:${player}`, { type: 'go', floor }) : 'there is no such floor',
    },
  },
  percepts: (view, player, { lifts }) => ({
    alarm: view.actor('hall').matches('ringing'),
    state: view.actor(`lift:${player}`).state,
    calls: view.actor('hall').context.waiting.filter((floor) => lifts[floor % lifts.length] === player),
  }),
  isOver: (view, { calls }) => view.actor('hall').context.served === calls.length,
  teams: { operator },
  invariants: [
    {
      name: 'no-lift-moves-with-its-door-open',
      holds: ({ all, actor }) =>
        all('lift').every(({ name, state }) => state !== 'moving' || actor(`door:${name}`).matches('closed')),
    },
  ],
  metrics: (view) => ({ served: view.actor('hall').context.served }),
  drawing({ all, actor }, { floors }) {
    const { state, context } = actor('hall');
    const storeys = Array.from({ length: floors }, (_, floor): Figure[] => {
      const [y, callers] = [-10 * floor, context.waiting.filter((each) => each === floor).length];
      return [
        { is: 'box', x: 0, y, width: 70, height: 10, color: state === 'ringing' ? '#fecaca' : 'white' },
        { is: 'text', x: -32, y, size: 4, anchor: 'start', text: `${floor}  ${'●'.repeat(callers)}` },
      ];
    });
    const cars = all('lift').map(({ name, address, context: { floor } }, shaft): Figure[] => {
      const place = { x: 10 + 14 * shaft, y: -10 * floor };
      const color = actor(`door:${name}`).matches('open') ? '#22a35a' : '#334155';
      return [
        { is: 'box', ...place, width: 10, height: 9, color, target: address },
        { is: 'text', ...place, size: 4, color: 'white', text: name },
      ];
    });
    return [...storeys, ...cars].flat();
  },
});
