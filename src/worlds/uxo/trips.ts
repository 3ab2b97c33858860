import { BLAST_RADIUS } from '../../../machines/uxo/charge.js';
import { along, distance, type Point } from '../../kernel/plane.js';
import { nearestIn, shelterFrom, zoneAt } from './ground.js';

/** Positions are rounded, so no way is planned to the last unit. */
export const MARGIN = 1;

/** Where a robot that comes from the field recharges. */
export const CHARGER = nearestIn('Z3', { x: 40, y: 0 });

export const wayTo = (zone: string, from: Point): number => distance(from, nearestIn(zone, from));

export const entryFrom = (from: Point): Point => (zoneAt(from) === 'Z1' ? from : nearestIn('Z1', from));

/** Into Z1, and on to an object if there is one. */
export function wayOut(from: Point, object?: Point): number {
  const entry = entryFrom(from);
  return distance(from, entry) + distance(entry, object ?? entry);
}

/** To the charger, by way of a stop. */
export const wayBack = (from: Point, stop: Point): number => distance(from, stop) + wayTo('Z3', stop);

/** To an object and on to the charger, with a run for cover if the object may get a charge. */
export const roundTrip = (from: Point, object: Point, isBlown: boolean): number =>
  wayOut(from, object) + wayBack(object, isBlown ? shelterFrom(object) : object);

/** Whether the straight way between two points comes within reach of a charge. */
export function passes(charge: Point, from: Point, to: Point): boolean {
  const ahead = (charge.x - from.x) * (to.x - from.x) + (charge.y - from.y) * (to.y - from.y);
  const nearest = ahead > 0 ? along(from, to, 1, ahead / distance(from, to)) : from;
  return distance(nearest, charge) < BLAST_RADIUS + MARGIN;
}
