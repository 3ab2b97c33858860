import { assign, emit, setup } from 'xstate';
import type { Point } from './robot-protocol.js';

const EPARTNER_REACH = 1;

export type EPartnerMessage =
  | { readonly type: 'grab'; readonly robot: string; readonly distance: number }
  | ({ readonly type: 'letGo'; readonly robot: string; readonly place: string } & Point)
  /** A robot went from one place to another. */
  | { readonly type: 'passed'; readonly robot: string; readonly from: string };

export type EPartnerFact =
  | { readonly type: 'taken' | 'leftBehind'; readonly epartner: string; readonly robot: string }
  | ({
      readonly type: 'setDown';
      readonly epartner: string;
      readonly robot: string;
      readonly place: string;
    } & Point)
  | { readonly type: 'rejected'; readonly reason: string };

interface EPartnerContext {
  readonly name: string;
  /** Who holds it, or held it last. */
  readonly robot: string;
  /** Where it was set down. */
  readonly place: string;
}

/** An e-Partner: who may take it, and when it counts as left behind. */
export const ePartnerMachine = setup({
  types: {} as {
    input: { name: string };
    context: EPartnerContext;
    events: EPartnerMessage;
    emitted: EPartnerFact;
  },
  guards: { isHolder: ({ context, event }) => event.robot === context.robot },
  actions: { reject: emit((_, reason: string) => ({ type: 'rejected' as const, reason })) },
}).createMachine({
  id: 'epartner',
  context: ({ input }) => ({ name: input.name, robot: '', place: '' }),
  initial: 'lying',
  on: {
    grab: [
      {
        guard: ({ event }) => event.distance <= EPARTNER_REACH,
        target: '.held',
        actions: [
          assign(({ event }) => ({ robot: event.robot })),
          emit(({ context }) => ({ type: 'taken', epartner: context.name, robot: context.robot })),
        ],
      },
      { actions: { type: 'reject', params: `no e-Partner lies within ${EPARTNER_REACH} unit` } },
    ],
  },
  states: {
    lying: {},
    held: {
      on: {
        grab: { actions: { type: 'reject', params: 'another robot holds that e-Partner' } },
        letGo: {
          guard: 'isHolder',
          target: 'besideHolder',
          actions: [
            assign(({ event }) => ({ place: event.place })),
            emit(({ context, event: { robot, place, x, y } }) => ({
              type: 'setDown',
              epartner: context.name,
              robot,
              place,
              x,
              y,
            })),
          ],
        },
      },
    },
    besideHolder: {
      on: {
        passed: {
          guard: ({ context, event }) => event.robot === context.robot && event.from === context.place,
          target: 'forgotten',
          actions: emit(({ context }) => ({
            type: 'leftBehind',
            epartner: context.name,
            robot: context.robot,
          })),
        },
      },
    },
    forgotten: {},
  },
});
