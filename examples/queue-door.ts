// A door with a first-come queue, which passes: bw4t check --rules examples/queue-door.ts
import type { DoorAnswer, DoorInput, DoorMessage } from 'bw4t-kernel/testing';
import { enqueueActions, setup } from 'xstate';

interface Context extends DoorInput {
  /** Admitted, and not yet through. */
  readonly guests: readonly string[];
  readonly queue: readonly string[];
}

function after(context: Context, { type, robot }: DoorMessage): Context {
  const { guests, queue, inside } = context;
  const without = (robots: readonly string[]) => robots.filter((other) => other !== robot);
  if (type === 'knocked')
    return [...guests, ...queue, ...inside].includes(robot)
      ? context
      : { ...context, queue: [...queue, robot] };
  if (type === 'entered')
    return guests.includes(robot)
      ? { ...context, guests: without(guests), inside: [...inside, robot] }
      : context;
  if (type === 'exited') return { ...context, inside: without(inside) };
  return { ...context, guests: without(guests), queue: without(queue) };
}

export const door = setup({
  types: {} as { input: DoorInput; context: Context; events: DoorMessage; emitted: DoorAnswer },
  guards: { hasSpace: (_, { taken }: { taken: number }) => taken === 0 },
}).createMachine({
  id: 'door',
  context: ({ input }) => ({ ...input, guests: [], queue: [] }),
  on: {
    '*': {
      actions: enqueueActions(({ context, event, enqueue, check }) => {
        const to = (robot: string) => ({ to: `robot:${robot}`, place: context.place });
        if (event.type === 'knocked' && event.size >= (context.width ?? Infinity)) {
          return enqueue.emit({ type: 'refused', ...to(event.robot), reason: 'too wide' });
        }
        const next = after(context, event);
        const [first, ...rest] = next.queue;
        const taken = next.guests.length + next.inside.length;
        const admits = first !== undefined && check({ type: 'hasSpace', params: { taken } });
        enqueue.assign(admits ? { ...next, guests: [...next.guests, first], queue: rest } : next);
        if (admits) enqueue.emit({ type: 'admitted', ...to(first) });
        else if (next.queue.length > context.queue.length)
          enqueue.emit({ type: 'queued', ...to(event.robot) });
      }),
    },
  },
});
