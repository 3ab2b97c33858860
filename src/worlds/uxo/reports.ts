import { formatPoint } from '../../kernel/plane.js';
import type { BatteryLevel } from '../../../machines/uxo/uxo-robot.js';
import type { LogEvent } from '../../log/event.js';
import type { Setup } from './field.js';
import { asUxo, positionOf, uxosLeft, type Fate, type UxoEvent, type View } from './view.js';

export interface UxoState {
  readonly tick: number;
  readonly robot: {
    readonly x: number;
    readonly y: number;
    readonly zone: string;
    readonly doing: string;
    readonly battery: BatteryLevel;
  };
  readonly objects: readonly {
    readonly id: number;
    readonly x: number;
    readonly y: number;
    readonly uxo: boolean;
    readonly fate: Fate;
  }[];
}

export interface UxoSummary {
  readonly uxos: number;
  readonly uxosLeft: number;
  readonly recharges: number;
}

export const stateOf = (view: View, { objects }: Setup, tick: number): UxoState => ({
  tick,
  robot: {
    ...positionOf(view, tick),
    zone: view.zone,
    doing: view.isDestroyed
      ? 'destroyed'
      : view.move
        ? `going to ${view.move.goal}`
        : (view.chore ?? 'nothing'),
    battery: view.battery,
  },
  objects: objects.map((object, id) => ({ id, ...object, fate: view.fates[id] ?? 'unknown' })),
});

export const summaryOf = (view: View, setup: Setup): UxoSummary => ({
  uxos: setup.objects.filter(({ uxo }) => uxo).length,
  uxosLeft: uxosLeft(view, setup),
  recharges: view.recharges,
});

export function explain(view: View, setup: Setup): string {
  const left = `UXOs left: ${uxosLeft(view, setup)}`;
  if (view.isDestroyed) return `an explosion destroyed the robot; ${left}`;
  if (view.battery === 'empty') return `the robot's battery is empty; ${left}`;
  return `the robot is in ${view.zone} and has not reported the field clear; ${left}`;
}

const FIXED: Partial<Record<UxoEvent['type'], string>> = {
  recharged: 'The battery is full',
  serviced: 'The motor has been serviced',
  brokeDown: 'A motor needs service',
  blast: 'The blast reached the robot',
  destroyed: 'The robot was destroyed',
  intruderCame: 'Somebody walked onto the field',
  intruderWent: 'The intruder left the field',
  foundNothing: 'No object is left to examine',
  reported: 'The robot reported the field clear',
};

export function describe(logged: LogEvent): string | undefined {
  const event = asUxo(logged);
  switch (event.type) {
    case 'commanded':
      return `The operator said: "${event.command}"`;
    case 'departed':
      return `The robot set off for ${event.goal}`;
    case 'arrived':
    case 'halted':
      return `The robot ${event.type} at ${formatPoint(event)} in ${event.zone}, and its battery is ${event.battery}`;
    case 'began':
    case 'cancelled':
      return `The robot ${event.type} ${event.chore}`;
    case 'examined':
      return `Object ${event.object} is ${event.isUxo ? 'a UXO' : 'not a UXO'}`;
    case 'pickedUp':
    case 'dropped':
      return `The robot ${event.type === 'dropped' ? 'dropped' : 'picked up'} object ${event.object}`;
    case 'charged':
      return `A charge is on object ${event.object}`;
    case 'detonated':
    case 'subsided':
      return `The explosion of object ${event.object} ${event.type === 'detonated' ? 'began' : 'is over'}`;
    default:
      return FIXED[event.type];
  }
}
