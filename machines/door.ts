import { assign, emit, setup } from 'xstate';

export interface DoorInput {
  /** The room, or exclusive hall, that this door guards. */
  readonly place: string;
  /** A robot this wide or wider does not fit. Null for a hall, which any robot fits. */
  readonly width: number | null;
  /** The robots that start inside. */
  readonly inside: readonly string[];
}

/** What a robot tells a door. */
export type DoorMessage =
  | { readonly type: 'knocked'; readonly robot: string; readonly size: number }
  | { readonly type: 'entered'; readonly robot: string }
  | { readonly type: 'exited'; readonly robot: string }
  | { readonly type: 'withdrew'; readonly robot: string };

/** What a door tells a robot. The door below never says `queued`; a user's door may. */
export type DoorAnswer =
  | { readonly type: 'admitted' | 'queued'; readonly to: string; readonly place: string }
  | { readonly type: 'refused'; readonly to: string; readonly place: string; readonly reason: string };

interface DoorContext extends DoorInput {
  /** The robot that was admitted and has not crossed yet. */
  readonly guest: string | null;
}

/** The only judge of who may enter. It locks as it answers, so two knocks in one tick cannot both win. */
export const doorMachine = setup({
  types: {} as { input: DoorInput; context: DoorContext; events: DoorMessage; emitted: DoorAnswer },
  guards: {
    fits: ({ context, event }) =>
      event.type === 'knocked' && (context.width === null || event.size < context.width),
    isGuest: ({ context, event }) => context.guest === event.robot,
    isLastInside: ({ context, event }) => context.inside.every((robot) => robot === event.robot),
  },
  actions: {
    admit: emit(({ context, event }) => ({
      type: 'admitted' as const,
      to: `robot:${event.robot}`,
      place: context.place,
    })),
    refuse: emit(({ context, event }, reason: string) => ({
      type: 'refused' as const,
      to: `robot:${event.robot}`,
      place: context.place,
      reason,
    })),
    letOut: assign(({ context, event }) => ({
      inside: context.inside.filter((robot) => robot !== event.robot),
    })),
  },
}).createMachine({
  id: 'door',
  context: ({ input: { place, width, inside } }) => ({ place, width, inside, guest: null }),
  initial: 'starting',
  on: { knocked: { actions: { type: 'refuse', params: 'occupied' } } },
  states: {
    starting: {
      always: [{ guard: ({ context }) => context.inside.length > 0, target: 'held' }, { target: 'open' }],
    },
    open: {
      on: {
        knocked: [
          {
            guard: 'fits',
            target: 'reserved',
            actions: [assign(({ event }) => ({ guest: event.robot })), 'admit'],
          },
          { actions: { type: 'refuse', params: 'too wide' } },
        ],
      },
    },
    reserved: {
      on: {
        entered: {
          guard: 'isGuest',
          target: 'held',
          actions: assign(({ event }) => ({ guest: null, inside: [event.robot] })),
        },
        withdrew: { guard: 'isGuest', target: 'open', actions: assign({ guest: null }) },
      },
    },
    held: {
      on: {
        exited: [{ guard: 'isLastInside', target: 'open', actions: 'letOut' }, { actions: 'letOut' }],
      },
    },
  },
});
