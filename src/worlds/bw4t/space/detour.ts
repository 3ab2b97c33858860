import TinyQueue from 'tinyqueue';
import { contains, distance, rounded, type Box, type Point } from '../../../kernel/plane.js';
import { clipToBox, gapBetween } from './geometry.js';
import type { Routes } from './routes.js';
import { DOOR_WIDTH, isRoom, type Zone } from './zone.js';

export interface DetourRequest {
  readonly start: Point;
  readonly target: Point;
  readonly step: number;
  /** The robots in the way, each grown by the traveller's size so that the traveller counts as a point. */
  readonly bodies: readonly Box[];
  /** Exclusive halls that refused the traveller. */
  readonly shut: ReadonlySet<string>;
  readonly area: Box;
}

interface Step {
  readonly point: Point;
  readonly previous: Step | undefined;
  readonly cost: number;
  readonly estimate: number;
}

const CLEARANCE = 0.2;
/** Robots that meet head-on both keep right, or they would dodge into each other. */
const LEFT_PENALTY = 1;
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
] as const;

const cornersOf = (box: Box): Point[] =>
  CORNERS.map(([right, down]) => ({
    x: rounded(box.x + right * (box.width / 2 + CLEARANCE)),
    y: rounded(box.y + down * (box.height / 2 + CLEARANCE)),
  }));

/** Points on both sides of each door, at its middle and near its posts. */
const approachesOf = (zone: Zone): Point[] =>
  zone.doors.flatMap(({ x, y, orientation }) =>
    [0, -1, 1].flatMap((side) => {
      const sideways = side * (DOOR_WIDTH / 2 - CLEARANCE);
      return [-1, 1].map((through) =>
        orientation === 'horizontal'
          ? { x: rounded(x + sideways), y: rounded(y + through) }
          : { x: rounded(x + through), y: rounded(y + sideways) },
      );
    }),
  );

/** The shortest way round the obstacles: A* over zone centres, the obstacles' corners and nearby doorways. */
export function planDetour(routes: Routes, request: DetourRequest): Point[] | undefined {
  const { plan } = routes;
  const { start, target, step, shut, area } = request;
  const bodies = request.bodies.filter((body) => gapBetween(start, body, body.width / 2) >= 0);
  const ends = [plan.zoneAt(start), plan.zoneAt(target)];
  const centres = new Set<Point>(plan.zones);
  const nearby = new Set(
    [start, ...bodies]
      .map((point) => plan.zoneAt(point))
      .flatMap((zone) => [zone, ...routes.linksOf(zone).map(({ to }) => to)]),
  );
  const corners = new Map(bodies.flatMap((body) => cornersOf(body).map((corner) => [corner, body] as const)));
  const loose = [...corners.keys(), ...[...nearby].flatMap(approachesOf)].filter(
    (point) => contains(area, point) || contains(plan.zoneAt(point), point),
  );
  const local = new Set([start, ...loose, ...nearby]);

  const successors = (point: Point): Point[] => [
    ...(local.has(point) ? local : []),
    ...(centres.has(point) ? routes.linksOf(point as Zone).map(({ to }) => to) : []),
    ...(plan.zoneAt(point) === ends[1] || (local.has(point) && nearby.has(ends[1] as Zone)) ? [target] : []),
  ];
  const isClear = (from: Point, to: Point): boolean =>
    bodies.every(
      (body) => !clipToBox(from, to, { ...body, width: body.width - 1e-6, height: body.height - 1e-6 }),
    ) &&
    plan.crossings(from, to, step).every(({ zone, wall }) => {
      const isStrangeRoom = isRoom(zone) && !ends.includes(zone) && zone !== to;
      return !wall && !isStrangeRoom && !shut.has(zone.name);
    });
  const penalty = (corner: Point): number => {
    const body = corners.get(corner);
    if (!body) return 0;
    const turn = (body.x - start.x) * (corner.y - start.y) - (body.y - start.y) * (corner.x - start.x);
    return turn < 0 ? LEFT_PENALTY : 0;
  };

  const settled = new Set<Point>();
  const frontier = new TinyQueue<Step>(
    [{ point: start, previous: undefined, cost: 0, estimate: 0 }],
    (a, b) => a.estimate - b.estimate,
  );
  for (let here = frontier.pop(); here; here = frontier.pop()) {
    // A leg is traced only once it is the best on offer: most never are.
    if (settled.has(here.point) || (here.previous && !isClear(here.previous.point, here.point))) continue;
    if (here.point === target) return pathTo(here);
    settled.add(here.point);
    for (const point of successors(here.point)) {
      const cost = here.cost + distance(here.point, point) + penalty(point);
      if (!settled.has(point))
        frontier.push({ point, previous: here, cost, estimate: cost + distance(point, target) });
    }
  }
  return undefined;
}

function pathTo(last: Step): Point[] {
  const path: Point[] = [];
  for (let step = last; step.previous; step = step.previous) path.push(step.point);
  return path.reverse();
}
