import { emit, setup } from 'xstate';

export const BLAST_RADIUS = 30;

export type ChargeMessage =
  { readonly type: 'ignite'; readonly robotDistance: number } | { readonly type: 'subside' };

export type ChargeFact =
  | { readonly type: 'detonated' | 'subsided'; readonly object: number }
  | { readonly type: 'blast'; readonly to: string };

/** A charge on a UXO: a process of its own, which goes on whatever the robot does. */
export const chargeMachine = setup({
  types: {} as {
    input: { object: number; robot: string };
    context: { object: number; robot: string };
    events: ChargeMessage;
    emitted: ChargeFact;
  },
  actions: {
    report: emit(({ context }, type: 'detonated' | 'subsided') => ({ type, object: context.object })),
  },
}).createMachine({
  id: 'charge',
  context: ({ input }) => input,
  initial: 'ticking',
  states: {
    ticking: {
      on: {
        ignite: [
          {
            guard: ({ event }) => event.robotDistance < BLAST_RADIUS,
            target: 'exploding',
            actions: [
              { type: 'report', params: 'detonated' },
              emit(({ context }) => ({ type: 'blast', to: context.robot })),
            ],
          },
          { target: 'exploding', actions: { type: 'report', params: 'detonated' } },
        ],
      },
    },
    exploding: { on: { subside: { target: 'spent', actions: { type: 'report', params: 'subsided' } } } },
    spent: { type: 'final' },
  },
});
