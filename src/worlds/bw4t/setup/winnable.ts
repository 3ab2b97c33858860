import type { Color } from '../colors.js';
import { FloorPlan } from '../space/floor-plan.js';
import { Routes } from '../space/routes.js';
import { DOOR_WIDTH, DROP_ZONE, isRoom } from '../space/zone.js';
import { whyOutOfReach } from './battery-reach.js';
import type { RobotSpec, Setup } from './setup.js';

/** The first colour of which there are fewer blocks than the sequence asks for. */
function firstShortage(
  sequence: readonly Color[],
  blocks: readonly { readonly color: Color }[],
): { color: Color; needed: number; found: number } | undefined {
  const stock = new Map<Color, number>();
  for (const { color } of blocks) stock.set(color, (stock.get(color) ?? 0) + 1);
  const used = new Map<Color, number>();
  for (const color of sequence) {
    const found = stock.get(color) ?? 0;
    if (used.set(color, (used.get(color) ?? 0) + 1).get(color) === found + 1) {
      return { color, found, needed: sequence.filter((other) => other === color).length };
    }
  }
  return undefined;
}

const canCarry = ({ grippers, size }: RobotSpec): boolean => grippers > 0 && size < DOOR_WIDTH;

/** What rules out a win whatever the players do, given who is left and which blocks are. */
export function whyUnwinnable(
  setup: Setup,
  sequence: readonly Color[],
  robots: readonly RobotSpec[],
  blocks: readonly { readonly color: Color; readonly room: string | null }[],
): string | undefined {
  const routes = Routes.of(setup.zones);
  const isLinked = (place: string): boolean =>
    routes.length(routes.plan.zone(DROP_ZONE), routes.plan.zone(place)) < Infinity;
  const missing = firstShortage(sequence, blocks);
  if (missing) {
    const { color, needed, found } = missing;
    return found === 0
      ? `no ${color} block exists, and the sequence needs ${needed}`
      : `the sequence needs ${needed} ${color} blocks and only ${found} exist${found === 1 ? 's' : ''}`;
  }
  if (robots.length === 0) return 'every player has left';
  const carriers = robots.filter(canCarry);
  if (carriers.length === 0) return 'no robot both has a gripper and fits through a door';
  if (!carriers.some(({ place }) => isLinked(place)))
    return 'no robot that can carry has a route to the drop zone';
  const cutOff = firstShortage(
    sequence,
    blocks.filter(({ room }) => room === null || isLinked(room)),
  );
  return cutOff && `the sequence needs ${cutOff.color} from a room with no route to the drop zone`;
}

/** The same before the first tick, when the batteries are full. */
export const whyLostFromTheStart = (setup: Setup): string | undefined =>
  whyUnwinnable(setup, setup.sequence, setup.robots, setup.blocks) ??
  whyOutOfReach(setup, setup.robots.filter(canCarry));

/** Why nobody can learn a block's colour, which leaves only guessing. */
export function whyBlind({ zones }: Setup, robots: readonly RobotSpec[]): string | undefined {
  const seers = robots.filter(({ colorBlind }) => !colorBlind);
  if (seers.length === 0) return 'nobody can tell colours, since every robot is colour-blind';
  const plan = FloorPlan.of(zones);
  return seers.some(({ size, place }) => size < DOOR_WIDTH || isRoom(plan.zone(place)))
    ? undefined
    : 'nobody can tell colours, since no robot that sees them fits through a door';
}
