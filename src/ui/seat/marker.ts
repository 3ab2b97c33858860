import { contains, type Box, type Point } from '../../kernel/plane.js';
import type { Zone } from '../../worlds/bw4t/space/zone.js';

/** Where the keyboard points on the map: at a place, or at a bare point. */
export interface Marker extends Point {
  readonly place?: string;
}

/** How much worse it is to lie off to the side than to lie further ahead. */
const SIDEWAYS_COST = 3;

export const placesIn = (zones: readonly Zone[]): Zone[] => zones.filter(({ type }) => type !== 'blockade');

export function nextPoint(bounds: Box, { x, y }: Point, direction: Point): Marker {
  const next = { x: x + direction.x, y: y + direction.y };
  return contains(bounds, next) ? next : { x, y };
}

/** The marker on the next place in a direction. It stays where there is none. */
export function nextPlace(zones: readonly Zone[], from: Marker, direction: Point): Marker {
  let [best, least] = [from, Infinity];
  for (const { x, y, name } of placesIn(zones)) {
    const ahead = (x - from.x) * direction.x + (y - from.y) * direction.y;
    const aside = Math.abs((x - from.x) * direction.y + (y - from.y) * direction.x);
    const cost = ahead + SIDEWAYS_COST * aside;
    if (ahead > 0 && cost < least) [best, least] = [{ x, y, place: name }, cost];
  }
  return best;
}
