import { assign, emit, setup } from 'xstate';
import type { Point } from '../robot-protocol.js';

/** From a robot's centre to a flag's, in metres. */
export const GRIPPER_REACH = 0.7;

export type ForagerMessage =
  | { readonly type: 'steer'; readonly path: readonly Point[] }
  | { readonly type: 'halt' | 'reach' | 'stall' }
  | { readonly type: 'grab'; readonly flag: number; readonly distance: number }
  | { readonly type: 'taken'; readonly flag: number }
  /** `bin` is the address of the bin within reach, if there is one. */
  | ({ readonly type: 'release'; readonly bin: string | undefined } & Point);

export type ForagerFact =
  | { readonly type: 'steered'; readonly robot: string; readonly path: readonly Point[] }
  | { readonly type: 'halted' | 'arrived' | 'stalled'; readonly robot: string }
  | { readonly type: 'grabbed'; readonly to: string; readonly robot: string }
  | ({
      readonly type: 'released';
      readonly to: string;
      readonly robot: string;
      readonly flag: number;
    } & Point)
  | { readonly type: 'rejected'; readonly reason: string };

/** An arena robot: whether it is under way, and its gripper. Its steps are no business of the statechart. */
export const foragerMachine = setup({
  types: {} as {
    input: { name: string };
    context: { name: string; flag: number | null };
    events: ForagerMessage;
    emitted: ForagerFact;
  },
  actions: {
    reject: emit((_, reason: string) => ({ type: 'rejected' as const, reason })),
    report: emit(({ context }, type: 'halted' | 'arrived' | 'stalled') => ({ type, robot: context.name })),
  },
}).createMachine({
  id: 'forager',
  context: ({ input }) => ({ name: input.name, flag: null }),
  initial: 'idle',
  on: {
    steer: {
      target: '.steering',
      actions: emit(({ context, event }) => ({ type: 'steered', robot: context.name, path: event.path })),
    },
    grab: [
      {
        guard: ({ context }) => context.flag !== null,
        actions: { type: 'reject', params: 'the gripper is full' },
      },
      {
        guard: ({ event }) => event.distance > GRIPPER_REACH,
        actions: { type: 'reject', params: 'no flag is within reach' },
      },
      {
        actions: emit(({ context, event }) => ({
          type: 'grabbed',
          to: `flag:${event.flag}`,
          robot: context.name,
        })),
      },
    ],
    taken: { actions: assign(({ event }) => ({ flag: event.flag })) },
    release: [
      {
        guard: ({ context }) => context.flag === null,
        actions: { type: 'reject', params: 'the gripper is empty' },
      },
      {
        actions: [
          emit(({ context: { name, flag }, event: { bin, x, y } }) => ({
            type: 'released',
            to: bin ?? `flag:${flag}`,
            robot: name,
            flag: flag ?? -1,
            x,
            y,
          })),
          assign({ flag: null }),
        ],
      },
    ],
  },
  states: {
    idle: {},
    steering: {
      on: {
        halt: { target: 'idle', actions: { type: 'report', params: 'halted' } },
        reach: { target: 'idle', actions: { type: 'report', params: 'arrived' } },
        stall: { target: 'stalled', actions: { type: 'report', params: 'stalled' } },
      },
    },
    stalled: { on: { halt: { target: 'idle', actions: { type: 'report', params: 'halted' } } } },
  },
});
