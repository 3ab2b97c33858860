import { InputError, type Problem } from '../../../input/problem.js';
import { unknownName } from '../../../input/suggest.js';
import { rounded, type Point } from '../../../kernel/plane.js';
import type { GameMap } from '../map/tidy-map.js';
import { gapBetween } from '../space/geometry.js';
import { Routes } from '../space/routes.js';
import { DROP_ZONE, isHall, isRoom, type Zone } from '../space/zone.js';
import { isOnMap } from './setup.js';

export interface Starter {
  readonly name: string;
  readonly size: number;
  /** A place or a point. Without one, the robot gets a free spot in a hall. */
  readonly wish: string | Point | undefined;
  readonly line?: number;
}

export interface Start extends Point {
  readonly place: string;
}

const SPOT_SPACING = 3;
const OFFSETS = [0, -1, 1, -2, 2, -3, 3, -4, 4].map((steps) => steps * SPOT_SPACING);

/** Spots in the halls, nearest to the drop zone first. Exclusive halls are each used once before any twice. */
function* hallSpots(map: GameMap, routes: Routes, isSpread: boolean): Generator<Point> {
  const { plan } = routes;
  const away = (hall: Zone): number => routes.length(plan.zone(DROP_ZONE), hall);
  const all = map.zones.filter(isHall);
  const linked = all.filter((hall) => away(hall) < Infinity).sort((a, b) => away(a) - away(b));
  const halls = linked.length > 0 ? linked : all;
  const fits = (hall: Zone, spot: Point): boolean => plan.zoneAt(spot) === hall && isOnMap(map, spot);
  if (isSpread) yield* halls.filter((hall) => fits(hall, hall));
  for (const hall of halls) {
    const within = (length: number): number[] =>
      OFFSETS.filter((offset) => Math.abs(offset) <= (length || 10) / 2 - 1 || offset === 0);
    for (const down of within(hall.height)) {
      for (const right of within(hall.width)) {
        const spot = { x: rounded(hall.x + right), y: rounded(hall.y + down) };
        if (fits(hall, spot)) yield spot;
      }
    }
  }
}

/** Where each robot starts. Throws an InputError for a start that names no place. */
export function placeRobots(
  map: GameMap,
  starters: readonly Starter[],
  exclusiveHalls: boolean,
  warnings: Problem[],
): Start[] {
  const routes = Routes.of(map.zones);
  const { plan } = routes;
  const holders = new Map<Zone, string>();

  const grant = ({ name, wish, line }: Starter): Point | undefined => {
    if (wish === undefined) return undefined;
    const point = typeof wish === 'string' ? plan.find(wish) : wish;
    if (!point)
      throw new InputError(
        `${name} starts in an ${unknownName(
          'place',
          wish as string,
          map.zones.map((zone) => zone.name),
        )}`,
      );
    const zone = plan.zoneAt(point);
    const holder = holders.get(zone);
    if (zone.type !== 'blockade' && holder === undefined) {
      if (isRoom(zone)) holders.set(zone, name);
      return point;
    }
    const hall =
      routes.linksOf(zone).find(({ to, wall }) => isHall(to) && !wall)?.to ?? plan.nearestHall(point);
    const where = holder === undefined ? `the blockade ${zone.name}` : `${zone.name}, which ${holder} holds`;
    const isInTheOpen = isHall(plan.zoneAt(hall));
    warnings.push({
      line,
      message: `${name} would start in ${where}; it starts in ${isInTheOpen ? hall.name : 'a hall'}`,
    });
    return isInTheOpen ? hall : undefined;
  };
  const points = starters.map(grant);

  const spots = hallSpots(map, routes, exclusiveHalls);
  const seen: Point[] = [];
  const isFree = (spot: Point, size: number): boolean =>
    points.every(
      (point, other) => !point || gapBetween(point, spot, (size + (starters[other]?.size ?? 0)) / 2) >= 0,
    );
  starters.forEach(({ size }, index) => {
    while (!points[index]) {
      const next = spots.next();
      if (!next.done) seen.push(next.value);
      else if (seen.length === 0)
        throw new InputError('the map has no spot in a hall for a robot to start on');
      // With every spot taken, robots share them.
      points[index] = next.done
        ? seen[index % seen.length]
        : isFree(next.value, size)
          ? next.value
          : undefined;
    }
  });
  return (points as Point[]).map(({ x, y }) => ({ place: plan.zoneAt({ x, y }).name, x, y }));
}
