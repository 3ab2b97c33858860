import type { Waypoint } from '../../../../machines/robot-protocol.js';
import { along, EPSILON, legTicks, type Box, type Point } from '../../../kernel/plane.js';

/** The free space between two squares whose sizes average `span`. Below 0, they overlap. */
export const gapBetween = (a: Point, b: Point, span: number): number =>
  Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) - span + EPSILON;

/** The stretch of a segment inside a box, as shares of its length. Undefined where it misses. */
export function clipToBox(from: Point, to: Point, box: Box): [enter: number, leave: number] | undefined {
  let [enter, leave] = [0, 1];
  for (const [start, change, half] of [
    [from.x - box.x, to.x - from.x, box.width / 2],
    [from.y - box.y, to.y - from.y, box.height / 2],
  ] as const) {
    if (change === 0) {
      if (Math.abs(start) > half) return undefined;
      continue;
    }
    const [a, b] = [(-half - start) / change, (half - start) / change];
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave ? [enter, leave] : undefined;
}

export const pointOf = (waypoint: Waypoint): Point => ({ x: waypoint[0], y: waypoint[1] });

/** Gives each point of a path the tick at which a robot that sets off at `tick` is there. */
export function timed(start: Point, path: readonly Point[], step: number, tick: number): Waypoint[] {
  const route: Waypoint[] = [[start.x, start.y, tick]];
  let from = start;
  let due = tick;
  for (const to of path) {
    const ticks = legTicks(from, to, step);
    if (ticks === 0) continue;
    route.push([to.x, to.y, (due += ticks)]);
    from = to;
  }
  return route;
}

export interface Leg {
  readonly from: Point;
  readonly to: Point;
  readonly startTick: number;
  readonly endTick: number;
}

export function legsOf(route: readonly Waypoint[]): Leg[] {
  const legs: Leg[] = [];
  let previous: Waypoint | undefined;
  for (const next of route) {
    if (previous)
      legs.push({ from: pointOf(previous), to: pointOf(next), startTick: previous[2], endTick: next[2] });
    previous = next;
  }
  return legs;
}

/** A position as a function of the tick. */
export function positionOn(route: readonly Waypoint[], step: number, tick: number): Point {
  let previous: Waypoint | undefined;
  for (const next of route) {
    if (tick < next[2]) {
      return previous ? along(pointOf(previous), pointOf(next), step, tick - previous[2]) : pointOf(next);
    }
    previous = next;
  }
  if (!previous) throw new RangeError('a route has no start');
  return pointOf(previous);
}
