import { BLAST_RADIUS } from '../../../machines/uxo/charge.js';
import { along, distance, formatPoint, type Point } from '../../kernel/plane.js';
import { COMMANDS, type Setup } from './field.js';
import { shelterFrom, SPEED } from './ground.js';
import { CHARGER, MARGIN, roundTrip } from './trips.js';

/** Whether a robot that runs at once from a charge here is still within reach when it explodes. */
export const isFuseTooShort = ({ fuseTicks }: Setup, object: Point): boolean =>
  distance(object, along(object, shelterFrom(object), SPEED, fuseTicks)) < BLAST_RADIUS;

export const shortFuse = ({ fuseTicks }: Setup): string =>
  `a fuse of ${fuseTicks} ${fuseTicks === 1 ? 'tick' : 'ticks'} is too short to get out of the blast, which takes ${BLAST_RADIUS / SPEED + 1}`;

const mayBlowUp = ({ command, incidents }: Setup): boolean =>
  command === COMMANDS[1] ||
  incidents.some((each) => each.type === 'command' && each.command === COMMANDS[1]);

/** Says so if a full battery does not last from the charger to every object and back. */
export function shortRange(setup: Setup): string | undefined {
  const isBlown = mayBlowUp(setup);
  const trips = setup.objects.map((object) => roundTrip(CHARGER, object, isBlown && object.uxo));
  const longest = Math.max(0, ...trips);
  const id = trips.indexOf(longest);
  const object = setup.objects[id];
  if (!object || longest + MARGIN <= setup.range) return undefined;
  return `a full battery goes ${setup.range}, and the trip from the charger to object ${id} at ${formatPoint(object)} and back takes ${Math.ceil(longest + MARGIN)}`;
}

/** Why a field may not be survived or finished, whatever the priorities. */
export function doubtsAbout(setup: Setup): string[] {
  const isDoomed = mayBlowUp(setup) && setup.objects.some((each) => each.uxo && isFuseTooShort(setup, each));
  const range = shortRange(setup);
  return [
    ...(isDoomed
      ? [`${shortFuse(setup)}: the robot will be destroyed by its own charge; raise fuseTicks`]
      : []),
    ...(range ? [`${range}: the robot may be stranded; raise range or --battery`] : []),
  ];
}
