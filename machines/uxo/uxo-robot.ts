import { assertEvent, assign, emit, enqueueActions, setup } from 'xstate';
import type { Point } from '../robot-protocol.js';

export type Chore = 'examine' | 'pickUp' | 'drop' | 'placeCharge' | 'recharge' | 'service';
export type BatteryLevel = 'full' | 'ok' | 'low' | 'empty';

export interface Find {
  readonly id: number;
  readonly isUxo: boolean;
}

export interface UxoRobotInput {
  /** How far a full battery goes, and how much of that is the reserve that counts as low. */
  readonly range: number;
  readonly reserve: number;
  readonly zone: string;
}

/** Where a move has got to. */
export interface Progress extends Point {
  readonly zone: string;
  readonly length: number;
}

export type UxoRobotMessage =
  | {
      readonly type: 'move';
      readonly goal: string;
      readonly from: Point;
      readonly target: Point;
      readonly find?: Find;
    }
  | { readonly type: 'begin'; readonly chore: Chore }
  | ({ readonly type: 'reach' | 'halt' } & Progress)
  | { readonly type: 'choreDone' | 'cancel' | 'breakDown' | 'blast' };

export type UxoRobotFact =
  | {
      readonly type: 'departed';
      readonly goal: string;
      readonly from: Point;
      readonly target: Point;
      readonly range: number;
    }
  | ({
      readonly type: 'arrived' | 'halted';
      readonly range: number;
      readonly battery: BatteryLevel;
      readonly object?: number;
    } & Point & { readonly zone: string })
  | { readonly type: 'began' | 'cancelled'; readonly chore: Chore }
  | { readonly type: 'examined'; readonly object: number; readonly isUxo: boolean }
  | { readonly type: 'pickedUp' | 'dropped' | 'charged'; readonly object: number }
  | { readonly type: 'recharged'; readonly range: number }
  | { readonly type: 'serviced' | 'brokeDown' | 'destroyed' }
  | { readonly type: 'rejected'; readonly reason: string };

interface Context extends UxoRobotInput {
  readonly left: number;
  readonly bound: Find | undefined;
  readonly near: Find | undefined;
  readonly isExamined: boolean;
  readonly holding: number | undefined;
  readonly chore: Chore;
}

function whyNot({ near, isExamined, holding, zone }: Context, chore: Chore): string | undefined {
  if (chore === 'recharge' || chore === 'service')
    return zone === 'Z3' ? undefined : 'the robot is not in Z3';
  if (chore === 'drop')
    return holding === undefined
      ? 'the robot holds nothing'
      : zone === 'Z4'
        ? undefined
        : 'the robot is not in Z4';
  if (chore === 'examine') return near ? undefined : 'no object is near';
  if (holding !== undefined) return 'the robot holds a UXO already';
  return near?.isUxo && isExamined ? undefined : 'the robot is not near a UXO that it has examined';
}

function result({ chore, near, holding, range }: Context): [Partial<Context>, UxoRobotFact] {
  const object = near?.id ?? -1;
  switch (chore) {
    case 'examine':
      return [{ isExamined: true }, { type: 'examined', object, isUxo: near?.isUxo ?? false }];
    case 'pickUp':
      return [
        { holding: object, near: undefined },
        { type: 'pickedUp', object },
      ];
    case 'placeCharge':
      return [{ near: undefined }, { type: 'charged', object }];
    case 'drop':
      return [{ holding: undefined }, { type: 'dropped', object: holding ?? -1 }];
    case 'recharge':
      return [{ left: range }, { type: 'recharged', range }];
    case 'service':
      return [{}, { type: 'serviced' }];
  }
}

/** The disposal robot: what it may do where, and its battery, which it reads only when a move ends. */
export const uxoRobotMachine = setup({
  types: {} as { input: UxoRobotInput; context: Context; events: UxoRobotMessage; emitted: UxoRobotFact },
  actions: {
    reject: emit((_, reason: string) => ({ type: 'rejected' as const, reason })),
    stop: enqueueActions(({ context, event, enqueue }) => {
      assertEvent(event, ['reach', 'halt']);
      const { x, y, zone } = event;
      const left = Math.max(0, Math.round((context.left - event.length) * 1e6) / 1e6);
      const near = event.type === 'reach' ? context.bound : undefined;
      const battery =
        left === 0 ? 'empty' : left <= context.reserve ? 'low' : left === context.range ? 'full' : 'ok';
      enqueue.assign({ left, zone, near });
      enqueue.emit({
        type: event.type === 'reach' ? 'arrived' : 'halted',
        x,
        y,
        zone,
        range: left,
        battery,
        object: near?.id,
      });
    }),
  },
}).createMachine({
  id: 'uxoRobot',
  context: ({ input }) => ({
    ...input,
    left: input.range,
    bound: undefined,
    near: undefined,
    isExamined: false,
    holding: undefined,
    chore: 'examine',
  }),
  initial: 'idle',
  on: {
    breakDown: { actions: emit({ type: 'brokeDown' }) },
    blast: { target: '.destroyed', actions: emit({ type: 'destroyed' }) },
  },
  states: {
    idle: {
      on: {
        move: [
          {
            guard: ({ context }) => context.left === 0,
            actions: { type: 'reject', params: 'the battery is empty' },
          },
          {
            target: 'moving',
            actions: [
              assign(({ event }) => ({ bound: event.find, near: undefined, isExamined: false })),
              emit(({ context, event: { goal, from, target } }) => ({
                type: 'departed',
                goal,
                from,
                target,
                range: context.left,
              })),
            ],
          },
        ],
        begin: [
          {
            guard: ({ context, event }) => whyNot(context, event.chore) === undefined,
            target: 'working',
            actions: [
              assign(({ event }) => ({ chore: event.chore })),
              emit(({ event }) => ({ type: 'began', chore: event.chore })),
            ],
          },
          { actions: { type: 'reject', params: ({ context, event }) => whyNot(context, event.chore) ?? '' } },
        ],
      },
    },
    moving: { on: { reach: { target: 'idle', actions: 'stop' }, halt: { target: 'idle', actions: 'stop' } } },
    working: {
      on: {
        choreDone: {
          target: 'idle',
          actions: enqueueActions(({ context, enqueue }) => {
            const [change, fact] = result(context);
            enqueue.assign(change);
            enqueue.emit(fact);
          }),
        },
        cancel: {
          target: 'idle',
          actions: emit(({ context }) => ({ type: 'cancelled', chore: context.chore })),
        },
      },
    },
    destroyed: { type: 'final' },
  },
});
