import { emit, setup } from 'xstate';

export type FlagMessage =
  { readonly type: 'grabbed'; readonly robot: string } | { readonly type: 'released' | 'spurned' | 'scored' };

export type FlagFact =
  | { readonly type: 'taken'; readonly to: string; readonly robot: string; readonly flag: number }
  | { readonly type: 'rejected'; readonly reason: string };

/** A flag is in one place at a time: it goes to the first robot that grabs it, and scores once. */
export const flagMachine = setup({
  types: {} as { input: { flag: number }; context: { flag: number }; events: FlagMessage; emitted: FlagFact },
}).createMachine({
  id: 'flag',
  context: ({ input }) => input,
  initial: 'lying',
  states: {
    lying: {
      on: {
        grabbed: {
          target: 'held',
          actions: emit(({ context, event: { robot } }) => ({
            type: 'taken',
            to: `robot:${robot}`,
            robot,
            flag: context.flag,
          })),
        },
      },
    },
    held: {
      on: {
        grabbed: { actions: emit({ type: 'rejected', reason: 'another robot holds that flag' }) },
        released: 'lying',
        spurned: 'lying',
        scored: 'binned',
      },
    },
    binned: { type: 'final' },
  },
});
