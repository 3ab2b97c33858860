import { assign, emit, setup } from 'xstate';

export interface Drop {
  readonly robot: string;
  readonly block: number;
  readonly color: string;
}

export type DropZoneFact =
  | ({ readonly type: 'delivered'; readonly sequenceIndex: number } & Drop)
  | ({ readonly type: 'misdelivered'; readonly wanted: string } & Drop);

interface DropZoneContext {
  readonly sequence: readonly string[];
  readonly index: number;
}

const dropOf = ({ robot, block, color }: Drop): Drop => ({ robot, block, color });

/** Keeps the colour sequence. Its door is an ordinary door actor. */
export const dropZoneMachine = setup({
  types: {} as {
    input: { sequence: readonly string[] };
    context: DropZoneContext;
    events: { type: 'dropped' } & Drop;
    emitted: DropZoneFact;
  },
  guards: {
    isWanted: ({ context, event }) => context.sequence[context.index] === event.color,
    isComplete: ({ context }) => context.index >= context.sequence.length,
  },
}).createMachine({
  id: 'dropZone',
  context: ({ input }) => ({ sequence: input.sequence, index: 0 }),
  initial: 'collecting',
  states: {
    collecting: {
      always: { guard: 'isComplete', target: 'complete' },
      on: {
        dropped: [
          {
            guard: 'isWanted',
            actions: [
              assign(({ context }) => ({ index: context.index + 1 })),
              emit(({ context, event }) => ({
                type: 'delivered',
                ...dropOf(event),
                sequenceIndex: context.index,
              })),
            ],
          },
          {
            actions: emit(({ context, event }) => ({
              type: 'misdelivered',
              ...dropOf(event),
              wanted: context.sequence[context.index] ?? '',
            })),
          },
        ],
      },
    },
    complete: { type: 'final' },
  },
});
