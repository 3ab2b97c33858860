import { assign, emit, setup } from 'xstate';

interface ContainerInput {
  readonly place: string;
  /** A counter top, or the floor, never closes. */
  readonly state: 'open' | 'closed' | 'surface';
  readonly items: readonly string[];
}

export type ContainerRequest = { readonly robot: string } & (
  | { readonly type: 'approached' | 'looked' }
  | { readonly type: 'pulled'; readonly arm: string; readonly state: 'open' | 'closed' }
  | { readonly type: 'reached' | 'offered'; readonly arm: string; readonly item: string }
);

export type ContainerAnswer = { readonly to: string; readonly robot: string; readonly place: string } & (
  | { readonly type: 'admitted' }
  | { readonly type: 'denied'; readonly reason: string }
  | { readonly type: 'swung'; readonly state: 'open' | 'closed' }
  | { readonly type: 'showed'; readonly items: readonly string[] }
  | { readonly type: 'gave' | 'received'; readonly arm: string; readonly item: string }
);

type Details = ContainerAnswer extends infer Answer
  ? Answer extends unknown
    ? Omit<Answer, 'to' | 'robot' | 'place'>
    : never
  : never;

const container = setup({
  types: {} as {
    input: ContainerInput;
    context: ContainerInput;
    events: ContainerRequest;
    emitted: ContainerAnswer;
  },
  actions: {
    answer: emit(({ context: { place }, event: { robot } }, details: Details) => ({
      ...details,
      to: `robot:${robot}`,
      robot,
      place,
    })),
  },
});

const deny = (reason: string): { type: 'answer'; params: Details } => ({
  type: 'answer',
  params: { type: 'denied', reason },
});

const accessible = container.createStateConfig({
  on: {
    approached: { actions: { type: 'answer', params: { type: 'admitted' } } },
    looked: {
      actions: { type: 'answer', params: ({ context }) => ({ type: 'showed', items: context.items }) },
    },
    reached: [
      {
        guard: ({ context, event }) => context.items.includes(event.item),
        actions: [
          assign(({ context, event }) => ({ items: context.items.filter((item) => item !== event.item) })),
          { type: 'answer', params: ({ event: { arm, item } }) => ({ type: 'gave', arm, item }) },
        ],
      },
      { actions: deny('the item is not there') },
    ],
    offered: {
      actions: [
        assign(({ context, event }) => ({ items: [...context.items, event.item] })),
        { type: 'answer', params: ({ event: { arm, item } }) => ({ type: 'received', arm, item }) },
      ],
    },
  },
});

const swing = container.createStateConfig({
  on: {
    pulled: [
      {
        guard: ({ event }) => event.state === 'open',
        target: 'open',
        actions: { type: 'answer', params: { type: 'swung', state: 'open' } },
      },
      { target: 'closed', actions: { type: 'answer', params: { type: 'swung', state: 'closed' } } },
    ],
  },
});

/** A place in the kitchen and what lies there. Nothing is taken from, put into or seen in a closed one. */
export const containerMachine = container.createMachine({
  id: 'container',
  context: ({ input }) => input,
  initial: 'starting',
  states: {
    starting: {
      always: [
        { guard: ({ context }) => context.state === 'surface', target: 'surface' },
        { guard: ({ context }) => context.state === 'open', target: 'open' },
        { target: 'closed' },
      ],
    },
    surface: { on: { ...accessible.on, pulled: { actions: deny('it never closes') } } },
    open: { on: { ...accessible.on, ...swing.on } },
    closed: { on: { ...swing.on, '*': { actions: deny('it is closed') } } },
  },
});
