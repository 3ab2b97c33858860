import { assign, emit, setup } from 'xstate';
import type { ContainerAnswer, ContainerRequest } from './container.js';

export const FLOOR = 'floor';

export type Task =
  | { readonly operator: 'Go'; readonly place: string }
  | {
      readonly operator: 'ManipulateEnv';
      readonly place: string;
      readonly state: 'open' | 'closed';
      readonly arm: string;
    }
  | { readonly operator: 'PickUp'; readonly arm: string; readonly item: string }
  | { readonly operator: 'Place' | 'ExamineHand'; readonly arm: string }
  | { readonly operator: 'ExamineEnv' };

interface KitchenRobotInput {
  readonly name: string;
  readonly place: string;
  /** What each arm holds. One item may be in both. */
  readonly arms: Readonly<Record<string, string | null>>;
}

type Context = KitchenRobotInput & { readonly task: Task };

export type KitchenRobotMessage =
  | { readonly type: 'begin'; readonly task: Task }
  | { readonly type: 'finish'; readonly slips: boolean }
  | ContainerAnswer;

export type KitchenRobotFact =
  | { readonly type: 'began'; readonly robot: string; readonly task: Task }
  | { readonly type: 'slipped'; readonly robot: string; readonly reason: string }
  | { readonly type: 'felt'; readonly robot: string; readonly arm: string; readonly item: string | null }
  | (ContainerRequest & { readonly to: string });

/** What the robot asks of a place to carry its task out, or else the fact that ends the task. */
function attempt({ name: robot, place, arms, task }: Context): KitchenRobotFact {
  const slip = (reason: string): KitchenRobotFact => ({ type: 'slipped', robot, reason });
  const to = `container:${'place' in task ? task.place : place}`;
  if (task.operator === 'Go' || task.operator === 'ExamineEnv')
    return { type: task.operator === 'Go' ? 'approached' : 'looked', to, robot };
  const { arm } = task;
  const held = arms[arm] ?? null;
  if (task.operator === 'ExamineHand') return { type: 'felt', robot, arm, item: held };
  if (task.operator === 'Place')
    return held === null ? slip('the hand is empty') : { type: 'offered', to, robot, arm, item: held };
  if (held !== null) return slip('the hand is not free');
  if (task.operator === 'PickUp') return { type: 'reached', to, robot, arm, item: task.item };
  return place === FLOOR && 'state' in task
    ? { type: 'pulled', to, robot, arm, state: task.state }
    : slip('the robot is not on the floor');
}

/** A two-armed robot: where it truly is, what it truly holds, and one task at a time. */
export const kitchenRobotMachine = setup({
  types: {} as {
    input: KitchenRobotInput;
    context: Context;
    events: KitchenRobotMessage;
    emitted: KitchenRobotFact;
  },
}).createMachine({
  id: 'kitchenRobot',
  context: ({ input }) => ({ ...input, task: { operator: 'ExamineEnv' } }),
  initial: 'idle',
  on: {
    // A new task takes the place of the one under way, which then has no effect.
    begin: {
      target: '.working',
      actions: [
        assign(({ event }) => ({ task: event.task })),
        emit(({ context, event }) => ({ type: 'began', robot: context.name, task: event.task })),
      ],
    },
  },
  states: {
    idle: {},
    working: {
      on: {
        finish: [
          {
            guard: ({ event }) => event.slips,
            target: 'idle',
            actions: emit(({ context }) => ({ type: 'slipped', robot: context.name, reason: 'by chance' })),
          },
          {
            guard: ({ context }) => 'to' in attempt(context),
            target: 'asking',
            actions: emit(({ context }) => attempt(context)),
          },
          { target: 'idle', actions: emit(({ context }) => attempt(context)) },
        ],
      },
    },
    asking: {
      on: {
        admitted: { target: 'idle', actions: assign(({ event }) => ({ place: event.place })) },
        gave: {
          target: 'idle',
          actions: assign(({ context, event }) => ({ arms: { ...context.arms, [event.arm]: event.item } })),
        },
        received: {
          target: 'idle',
          actions: assign(({ context, event }) => ({
            arms: Object.fromEntries(
              Object.entries(context.arms).map(([arm, item]) => [arm, item === event.item ? null : item]),
            ),
          })),
        },
        showed: 'idle',
        swung: 'idle',
        denied: 'idle',
      },
    },
  },
});
