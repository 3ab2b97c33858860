import { distance, formatPoint } from '../../kernel/plane.js';
import { BLAST_RADIUS } from '../../../machines/uxo/charge.js';
import type { BatteryLevel } from '../../../machines/uxo/uxo-robot.js';
import type { LogEvent } from '../../log/event.js';
import { isFuseTooShort, shortFuse, shortRange } from './doubts.js';
import type { Setup } from './field.js';
import { SHELTER } from './ground.js';
import { MARGIN } from './trips.js';
import { asUxo, isLit, positionOf, uxosLeft, type Fate, type UxoEvent, type View } from './view.js';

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

function whyDestroyed({ position, blast, battery }: View, setup: Setup): string {
  const object = blast && setup.objects[blast.object];
  if (!object) return 'an explosion destroyed the robot';
  const doing = blast.goal === undefined ? 'as it stood' : `on its way to ${blast.goal},`;
  const gap = Math.floor(distance(object, position));
  const what = `an explosion destroyed the robot ${doing} ${gap} from the charge on object ${blast.object}, whose blast reaches ${BLAST_RADIUS}`;
  if (isFuseTooShort(setup, object)) return `${what}: ${shortFuse(setup)}`;
  if (blast.goal === SHELTER)
    return `${what}: it had set off too late for a fuse of ${setup.fuseTicks} ticks`;
  return battery === 'empty' ? `${what}: its battery was empty` : what;
}

function whyUnfinished(view: View, setup: Setup): string {
  if (view.isDestroyed) return whyDestroyed(view, setup);
  if (view.battery === 'empty')
    return ["the robot's battery is empty", shortRange(setup) ?? []].flat().join(': ');
  if (view.gaveUpAt !== null)
    return `the robot gave its mission up at tick ${view.gaveUpAt} for a motor fault, and no command came after that`;
  if (view.near !== null && view.range < BLAST_RADIUS + MARGIN)
    return `the robot's battery is nearly empty at object ${view.near}, too low to get away from a charge`;
  const waits =
    view.intruders > 0
      ? ', with an intruder on the field'
      : view.fates.some(isLit)
        ? ', with an explosion not yet over'
        : '';
  return `the robot is in ${view.zone} and has not reported the field clear${waits}`;
}

export const explain = (view: View, setup: Setup): string =>
  `${whyUnfinished(view, setup)}; UXOs left: ${uxosLeft(view, setup)}`;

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
    case 'halted': {
      const object = event.object === undefined ? '' : `object ${event.object}, at `;
      return `The robot ${event.type} at ${object}${formatPoint(event)} in ${event.zone}, and its battery is ${event.battery}`;
    }
    case 'began':
    case 'cancelled':
      return `The robot ${event.type} ${event.chore}`;
    case 'examined':
      return `Object ${event.object} is ${event.isUxo ? 'a UXO' : 'not a UXO'}`;
    case 'pickedUp':
      return `The robot picked up object ${event.object}, and is holding that UXO`;
    case 'dropped':
      return `The robot dropped object ${event.object}, and is holding nothing`;
    case 'charged':
      return `A charge is on object ${event.object}`;
    case 'detonated':
    case 'subsided':
      return `The explosion of object ${event.object} ${event.type === 'detonated' ? 'began' : 'is over'}`;
    default:
      return FIXED[event.type];
  }
}
