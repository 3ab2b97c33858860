// A door that checks first and locks later, which fails: bw4t check --rules examples/late-lock-door.ts
// It locks only once a robot is inside, so two that knock in one tick are both admitted.
import type { DoorAnswer, DoorInput, DoorMessage } from 'bw4t-kernel/testing';
import { assign, emit, setup } from 'xstate';

type Context = DoorInput & { readonly admitted: readonly string[] };

const without = (robots: readonly string[], robot: string) => robots.filter((other) => other !== robot);

export const door = setup({
  types: {} as { input: DoorInput; context: Context; events: DoorMessage; emitted: DoorAnswer },
}).createMachine({
  id: 'door',
  context: ({ input }) => ({ ...input, admitted: [] }),
  on: {
    knocked: [
      {
        // The fault: it looks at who is inside, and not at whom it has admitted.
        guard: ({ context, event }) =>
          context.inside.length === 0 && event.size < (context.width ?? Infinity),
        actions: [
          assign(({ context, event }) => ({
            admitted: [...without(context.admitted, event.robot), event.robot],
          })),
          emit(({ context: { place }, event }) => ({ type: 'admitted', to: `robot:${event.robot}`, place })),
        ],
      },
      {
        actions: emit(({ context: { place }, event }) => ({
          type: 'refused',
          to: `robot:${event.robot}`,
          place,
          reason: 'occupied',
        })),
      },
    ],
    entered: {
      guard: ({ context, event }) => context.admitted.includes(event.robot),
      actions: assign(({ context, event }) => ({
        admitted: without(context.admitted, event.robot),
        inside: [...context.inside, event.robot],
      })),
    },
    withdrew: {
      actions: assign(({ context, event }) => ({ admitted: without(context.admitted, event.robot) })),
    },
    exited: { actions: assign(({ context, event }) => ({ inside: without(context.inside, event.robot) })) },
  },
});
