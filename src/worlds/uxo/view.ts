import type { ChargeFact } from '../../../machines/uxo/charge.js';
import type { BatteryLevel, Chore, UxoRobotFact } from '../../../machines/uxo/uxo-robot.js';
import { along, type Point } from '../../kernel/plane.js';
import { nameIn, type LogEvent, type Stamp } from '../../log/event.js';
import { MISSIONS, type Setup } from './field.js';
import { SPEED, START, zoneAt } from './ground.js';

export type FieldFact =
  | { readonly type: 'commanded'; readonly command: string }
  | { readonly type: 'intruderCame' | 'intruderWent' | 'foundNothing' | 'reported' };

export type UxoEvent = Stamp & (UxoRobotFact | ChargeFact | FieldFact);

export const asUxo = (event: LogEvent): UxoEvent => event as unknown as UxoEvent;

export type Fate =
  'unknown' | 'harmless' | 'identified' | 'held' | 'removed' | 'charged' | 'exploding' | 'destroyed';

export interface View {
  position: Point;
  zone: string;
  move: { readonly goal: string; readonly target: Point; readonly since: number } | null;
  chore: Chore | null;
  /** How many moves and chores have ended. */
  ended: number;
  range: number;
  battery: BatteryLevel;
  near: number | null;
  isNearExamined: boolean;
  /** By object. */
  readonly fates: Fate[];
  intruders: number;
  isMotorFaulty: boolean;
  /** The tick at which the robot said that it gave up, with a faulty motor, if no command has come since. */
  gaveUpAt: number | null;
  isCleared: boolean;
  isReported: boolean;
  isDestroyed: boolean;
  /** The object whose charge destroyed the robot, and where that was bound then. */
  blast: { readonly object: number; readonly goal: string | undefined } | null;
  recharges: number;
}

export const initialView = ({ objects, range }: Setup): View => ({
  position: START,
  zone: zoneAt(START),
  move: null,
  chore: null,
  ended: 0,
  range,
  battery: 'full',
  near: null,
  isNearExamined: false,
  fates: objects.map(() => 'unknown'),
  intruders: 0,
  isMotorFaulty: false,
  gaveUpAt: null,
  isCleared: false,
  isReported: false,
  isDestroyed: false,
  blast: null,
  recharges: 0,
});

export const positionOf = ({ position, move }: View, tick: number): Point =>
  move ? along(position, move.target, SPEED, tick - move.since) : position;

export const uxosLeft = ({ fates }: View, { objects }: Setup): number =>
  objects.filter(({ uxo }, id) => uxo && fates[id] !== 'removed' && fates[id] !== 'destroyed').length;

/** The object that `approach` leads to, or -1. */
export const nextObject = ({ fates }: View): number =>
  fates.findIndex((fate) => fate === 'unknown' || fate === 'identified');

export const isLit = (fate: Fate | undefined): boolean => fate === 'charged' || fate === 'exploding';

const FATES = {
  pickedUp: 'held',
  dropped: 'removed',
  charged: 'charged',
  detonated: 'exploding',
  subsided: 'destroyed',
} as const;
const ENDS_CHORE = new Set([
  'examined',
  'pickedUp',
  'dropped',
  'charged',
  'recharged',
  'serviced',
  'cancelled',
]);

function changeOf(view: View, event: UxoEvent): Partial<View> | undefined {
  switch (event.type) {
    case 'departed':
      return {
        move: { goal: event.goal, target: event.target, since: event.tick },
        near: null,
        isNearExamined: false,
      };
    case 'arrived':
    case 'halted': {
      const { x, y, zone, range, battery, object = null } = event;
      return { position: { x, y }, zone, range, battery, near: object, move: null, ended: view.ended + 1 };
    }
    case 'began':
      return { chore: event.chore };
    case 'examined':
      return { isNearExamined: true };
    case 'pickedUp':
    case 'charged':
      return { near: null };
    case 'recharged':
      return { range: event.range, battery: 'full', recharges: view.recharges + 1 };
    case 'brokeDown':
    case 'serviced':
      return { isMotorFaulty: event.type === 'brokeDown' };
    case 'intruderCame':
    case 'intruderWent':
      return { intruders: view.intruders + (event.type === 'intruderCame' ? 1 : -1) };
    case 'commanded':
      return { gaveUpAt: null };
    case 'foundNothing':
      return { isCleared: true, near: null };
    case 'reported':
      return { isReported: true };
    case 'blast':
      return { blast: view.blast ?? { object: Number(nameIn(event.actor)), goal: view.move?.goal } };
    case 'destroyed':
      return { isDestroyed: true, position: positionOf(view, event.tick), move: null, chore: null };
    default:
      return undefined;
  }
}

export function evolve(view: View, logged: LogEvent): void {
  const event = asUxo(logged);
  Object.assign(view, changeOf(view, event));
  if (logged.type === 'abort' && view.isMotorFaulty && !MISSIONS.some((name) => name === logged.by))
    view.gaveUpAt = event.tick;
  if (ENDS_CHORE.has(event.type)) Object.assign(view, { chore: null, ended: view.ended + 1 });
  if (event.type === 'examined') view.fates[event.object] = event.isUxo ? 'identified' : 'harmless';
  else if (Object.hasOwn(FATES, event.type))
    view.fates[Number(logged.object)] = FATES[event.type as keyof typeof FATES];
}
