import { assertEvent, assign, emit, enqueueActions, setup } from 'xstate';
import type {
  Boundary,
  Cargo,
  Fix,
  Ground,
  RobotFact,
  RobotInput,
  RobotMessage,
  Status,
} from './robot-protocol.js';

export interface RobotContext {
  readonly body: RobotInput;
  readonly fix: Fix;
  readonly ground: Ground;
  /** What the battery held at `fix`. Undefined without a battery. */
  readonly charge: number | undefined;
  /** A stack: the top comes first. */
  readonly holding: readonly Cargo[];
  /** The step that awaits a door's answer. */
  readonly pending: Boundary | null;
}

/** The charge after moving without pause from the last fix to `tick`, which ends on `ground`. */
function chargeAt(context: RobotContext, tick: number, ground: Ground): number | undefined {
  const { capacity, drainPerTick } = context.body;
  if (capacity === null) return undefined;
  if (ground.charging) return capacity;
  const ticks = context.ground.charging ? 1 : tick - context.fix.tick;
  return Math.max(0, Math.round(((context.charge ?? 0) - ticks * drainPerTick) * 1e6) / 1e6);
}

const status = ({ body, fix, charge }: RobotContext): Status => ({
  robot: body.name,
  x: fix.x,
  y: fix.y,
  charge,
});

const movedTo = (context: RobotContext, fix: Fix): Partial<RobotContext> => ({
  fix,
  charge: chargeAt(context, fix.tick, context.ground),
});

const tell = (place: string, type: 'entered' | 'exited' | 'withdrew', robot: string): RobotFact => ({
  type,
  to: `door:${place}`,
  robot,
});

function pendingStep({ pending }: RobotContext): Boundary {
  if (!pending) throw new Error('a robot at a door has no step pending');
  return pending;
}

function whyNotPickUp({ body, ground, holding }: RobotContext, event: RobotMessage): string | undefined {
  assertEvent(event, 'pickUp');
  if (body.grippers === 0) return 'this robot has no gripper';
  if (holding.length >= body.grippers) return 'the gripper is full';
  if (event.place !== ground.name) return `block ${event.block} is not in this room`;
  return event.distance > body.reach ? `block ${event.block} is out of reach` : undefined;
}

const robot = setup({
  types: {} as { input: RobotInput; context: RobotContext; events: RobotMessage; emitted: RobotFact },
  guards: {
    isFlat: ({ context }) => context.charge === 0,
    needsNoLeave: ({ event }) => event.type === 'boundary' && !event.ground.guarded,
    isFromAskedDoor: ({ context, event }) => 'place' in event && context.pending?.ground.name === event.place,
    canPickUp: ({ context, event }) => whyNotPickUp(context, event) === undefined,
    holdsNothing: ({ context }) => context.holding.length === 0,
  },
  actions: {
    reject: emit((_, reason: string) => ({ type: 'rejected' as const, reason })),
    /** Takes the event's position after standing still, so no charge is spent. */
    stand: assign(({ context, event }) => ('fix' in event ? { fix: event.fix } : context)),
    move: assign(({ context, event }) => ('fix' in event ? movedTo(context, event.fix) : context)),
    stopOutside: assign(({ context }) => movedTo(context, pendingStep(context).before)),
    forgetDoor: assign({ pending: null }),
    depart: emit(({ context, event }) => {
      assertEvent(event, 'go');
      return { type: 'departed' as const, ...status(context), ...event.course };
    }),
    knock: emit(({ context }) => ({
      type: 'knocked' as const,
      to: `door:${pendingStep(context).ground.name}`,
      robot: context.body.name,
      size: context.body.size,
    })),
    withdraw: emit(({ context }) => tell(pendingStep(context).ground.name, 'withdrew', context.body.name)),
    cross: enqueueActions(({ context, event, enqueue }) => {
      const { fix, ground } = event.type === 'boundary' ? event : pendingStep(context);
      const { name } = context.body;
      const from = context.ground;
      const charge = chargeAt(context, fix.tick, ground);
      enqueue.assign({ fix, ground, charge, pending: null });
      enqueue.emit({
        type: 'crossed',
        robot: name,
        x: fix.x,
        y: fix.y,
        charge,
        from: from.name,
        place: ground.name,
      });
      if (from.guarded) enqueue.emit(tell(from.name, 'exited', name));
      if (ground.guarded) enqueue.emit(tell(ground.name, 'entered', name));
    }),
    collide: emit(({ context, event }) => {
      assertEvent(event, ['obstructed', 'refused']);
      const [by, obstacle] =
        event.type === 'refused' ? (['door', event.place] as const) : [event.by, event.obstacle];
      return { type: 'collided' as const, ...status(context), by, obstacle };
    }),
    grip: enqueueActions(({ context, event, enqueue }) => {
      assertEvent(event, 'pickUp');
      const cargo = { block: event.block, color: event.color };
      enqueue.assign({ holding: [cargo, ...context.holding] });
      enqueue.emit({ type: 'pickedUp', robot: context.body.name, ...cargo });
    }),
    release: enqueueActions(({ context, event, enqueue }) => {
      assertEvent(event, 'putDown');
      const [top, ...holding] = context.holding;
      if (!top) return;
      const drop = { robot: context.body.name, ...top };
      const { onto } = event;
      const place = context.ground.name;
      enqueue.assign({ holding });
      if (onto === 'dropZone') enqueue.emit({ type: 'dropped', to: onto, ...drop });
      else if (onto === 'hall') enqueue.emit({ type: 'discarded', ...drop, place });
      else enqueue.emit({ type: 'placed', ...drop, room: place, x: onto.x, y: onto.y });
    }),
    leave: enqueueActions(({ context, enqueue }) => {
      enqueue.assign({ holding: [], pending: null });
      enqueue.emit({ type: 'retired', ...status(context) });
      if (context.ground.guarded) enqueue.emit(tell(context.ground.name, 'exited', context.body.name));
    }),
  },
});

/** A robot: its travel state, its dealings with doors, its gripper and its battery. */
export const robotMachine = robot.createMachine({
  id: 'robot',
  context: ({ input }) => ({
    body: input,
    fix: input.fix,
    ground: input.ground,
    charge: input.capacity ?? undefined,
    holding: [],
    pending: null,
  }),
  initial: 'arrived',
  on: {
    go: [
      { guard: 'isFlat', actions: { type: 'reject', params: 'the battery is empty' } },
      { target: '.traveling', actions: ['stand', 'depart'] },
    ],
    pickUp: [
      { guard: 'canPickUp', actions: 'grip' },
      { actions: { type: 'reject', params: ({ context, event }) => whyNotPickUp(context, event) ?? '' } },
    ],
    putDown: [
      { guard: 'holdsNothing', actions: { type: 'reject', params: 'the gripper is empty' } },
      { actions: 'release' },
    ],
    retire: { target: '.gone', actions: 'stand' },
    // An admission that the robot no longer wants must be handed back, or the door stays reserved.
    admitted: {
      guard: ({ context, event }) =>
        event.place !== context.ground.name && event.place !== context.pending?.ground.name,
      actions: emit(({ context, event }) => tell(event.place, 'withdrew', context.body.name)),
    },
  },
  states: {
    arrived: {},
    collided: {},
    traveling: {
      on: {
        go: { actions: ['move', 'depart'] },
        retire: { target: 'gone', actions: 'move' },
        boundary: [
          { guard: 'needsNoLeave', actions: 'cross' },
          { target: 'knocking', actions: [assign(({ event }) => ({ pending: event })), 'knock'] },
        ],
        destination: {
          target: 'arrived',
          actions: ['move', emit(({ context }) => ({ type: 'arrived', ...status(context) }))],
        },
        obstructed: { target: 'collided', actions: ['move', 'collide'] },
      },
    },
    knocking: {
      on: {
        admitted: { guard: 'isFromAskedDoor', target: 'traveling', actions: 'cross' },
        refused: {
          guard: 'isFromAskedDoor',
          target: 'collided',
          actions: ['stopOutside', 'forgetDoor', 'collide'],
        },
        queued: {
          guard: 'isFromAskedDoor',
          target: 'queuing',
          actions: [
            'stopOutside',
            emit(({ context, event }) => ({ type: 'halted', ...status(context), place: event.place })),
          ],
        },
        go: { target: 'traveling', actions: ['stopOutside', 'withdraw', 'forgetDoor', 'stand', 'depart'] },
        retire: { target: 'gone', actions: ['stopOutside', 'withdraw'] },
      },
    },
    queuing: {
      on: {
        admitted: {
          guard: 'isFromAskedDoor',
          target: 'cleared',
          actions: emit(({ context, event }) => ({
            type: 'proceeded',
            robot: context.body.name,
            place: event.place,
          })),
        },
        refused: { guard: 'isFromAskedDoor', target: 'collided', actions: ['forgetDoor', 'collide'] },
        go: { target: 'traveling', actions: ['withdraw', 'forgetDoor', 'stand', 'depart'] },
        retire: { target: 'gone', actions: 'withdraw' },
      },
    },
    /** Admitted after a wait: the step through the door comes at the next tick. */
    cleared: {
      on: {
        boundary: {
          target: 'traveling',
          actions: [assign(({ event }) => ({ fix: event.before })), 'cross'],
        },
        obstructed: { target: 'collided', actions: ['withdraw', 'forgetDoor', 'stand', 'collide'] },
        go: { target: 'traveling', actions: ['withdraw', 'forgetDoor', 'stand', 'depart'] },
        retire: { target: 'gone', actions: 'withdraw' },
      },
    },
    // Not final: a late admission must still be handed back.
    gone: { entry: 'leave', on: { go: {}, pickUp: {}, putDown: {}, retire: {} } },
  },
});
