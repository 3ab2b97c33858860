import { emit, setup } from 'xstate';

interface BinInput {
  readonly side: string;
  /** The flags of its colour. */
  readonly flags: readonly number[];
}

export type BinFact = {
  readonly type: 'scored' | 'spurned';
  readonly to: string;
  readonly robot: string;
  readonly flag: number;
  readonly side: string;
};

/** A bin takes flags of its own colour, for its own side, whoever brings them. Any other is left lying. */
export const binMachine = setup({
  types: {} as {
    input: BinInput;
    context: BinInput;
    events: { type: 'released'; robot: string; flag: number };
    emitted: BinFact;
  },
  actions: {
    answer: emit(({ context: { side }, event: { robot, flag } }, type: BinFact['type']) => ({
      type,
      to: `flag:${flag}`,
      robot,
      flag,
      side,
    })),
  },
}).createMachine({
  id: 'bin',
  context: ({ input }) => input,
  initial: 'empty',
  on: {
    released: [
      {
        guard: ({ context, event }) => context.flags.includes(event.flag),
        target: '.holding',
        actions: { type: 'answer', params: 'scored' },
      },
      { actions: { type: 'answer', params: 'spurned' } },
    ],
  },
  states: { empty: {}, holding: {} },
});
