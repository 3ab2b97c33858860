import Flatbush from 'flatbush';
import type { Waypoint } from '../../../../machines/robot-protocol.js';
import { along, contains, distance, legTicks, type Box, type Point } from '../../../kernel/plane.js';
import { clipToBox, legsOf } from './geometry.js';
import { DOOR_WIDTH, isHall, isRoom, type Door, type Zone } from './zone.js';

/** The step of a leg at which a robot's centre comes into another zone, or would but for a wall. */
export interface Crossing {
  readonly ticks: number;
  readonly zone: Zone;
  /** The zone whose wall is in the way. */
  readonly wall: Zone | undefined;
}

interface TracedLeg {
  readonly from: Point;
  readonly to: Point;
  readonly step: number;
  readonly crossings: readonly Crossing[];
}

const LEGS_REMEMBERED = 50_000;
/** Users draw doors a little off the wall. */
const DOOR_DEPTH = 1;
/** Where boxes overlap, walls count before floors. */
const PRECEDENCE = { room: 0, blockade: 1, charger: 2, hall: 2 } as const;

export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ (value * 1000), 0x9e3779b1);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

/** A number that few legs share. Writing five numbers out as a key would cost more than all else in a trip. */
const keyOf = (from: Point, to: Point, step: number): number =>
  mix(mix(mix(mix(mix(0, from.x), from.y), to.x), to.y), step);

const isAt = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;

function indexOf(boxes: readonly Box[]): Flatbush {
  const index = new Flatbush(boxes.length);
  for (const { x, y, width, height } of boxes)
    index.add(x - width / 2, y - height / 2, x + width / 2, y + height / 2);
  index.finish();
  return index;
}

function isInDoorway(door: Door, { x, y }: Point): boolean {
  const [sideways, through] =
    door.orientation === 'horizontal' ? [x - door.x, y - door.y] : [y - door.y, x - door.x];
  return Math.abs(sideways) <= DOOR_WIDTH / 2 && Math.abs(through) <= DOOR_DEPTH;
}

/** The zone whose wall stops a step from `before` to `after`, which lie in different zones. */
function wallBetween(from: Zone, before: Point, to: Zone, after: Point): Zone | undefined {
  if (to.type === 'blockade') return to;
  if (!isRoom(from) && !isRoom(to)) return undefined;
  // Judged inside the room, so that the way in is always a way out.
  const opens = (zone: Zone, point: Point): boolean => zone.doors.some((door) => isInDoorway(door, point));
  if (opens(to, after) || opens(from, before)) return undefined;
  return isRoom(to) ? to : from;
}

function best(zones: readonly Zone[], point: Point, mustContain: boolean): Zone | undefined {
  let winner: Zone | undefined;
  for (const zone of zones) {
    if (mustContain && !contains(zone, point)) continue;
    const order = winner
      ? PRECEDENCE[zone.type] - PRECEDENCE[winner.type] ||
        distance(zone, point) - distance(winner, point) ||
        zone.id - winner.id
      : -1;
    if (order < 0) winner = zone;
  }
  return winner;
}

const plans = new WeakMap<readonly Zone[], FloorPlan>();

/** Which zone a point belongs to, and what a straight line meets. It needs at least one hall. */
export class FloorPlan {
  private readonly byName: ReadonlyMap<string, Zone>;
  private readonly halls: readonly Zone[];
  private readonly boxIndex: Flatbush;
  private readonly hallIndex: Flatbush;
  private readonly legs = new Map<number, TracedLeg>();

  private constructor(readonly zones: readonly Zone[]) {
    this.byName = new Map(zones.map((zone) => [zone.name, zone]));
    this.halls = zones.filter(isHall);
    this.boxIndex = indexOf(zones);
    this.hallIndex = indexOf(this.halls.map(({ x, y }) => ({ x, y, width: 0, height: 0 })));
  }

  /** Runs on one map share its plan. */
  static of(zones: readonly Zone[]): FloorPlan {
    let plan = plans.get(zones);
    if (!plan) plans.set(zones, (plan = new FloorPlan(zones)));
    return plan;
  }

  find(name: string): Zone | undefined {
    return this.byName.get(name);
  }

  zone(name: string): Zone {
    const zone = this.byName.get(name);
    if (!zone) throw new Error(`${name} is no zone`);
    return zone;
  }

  /** The zone that holds the point or, in a gap, the hall with the nearest centre. */
  zoneAt(point: Point): Zone {
    return this.zoneAmong(this.zonesNear(point, point), point);
  }

  /** The zones whose boxes touch the rectangle with these corners. */
  zonesNear(a: Point, b: Point): Zone[] {
    return this.boxIndex
      .search(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y))
      .flatMap((index) => this.zones[index] ?? []);
  }

  nearestHall(point: Point): Zone {
    // Several, so that a tie falls to the lower id and not to the index's inner order.
    const near = this.hallIndex.neighbors(point.x, point.y, 4).flatMap((index) => this.halls[index] ?? []);
    return best(near, point, false) as Zone;
  }

  /** Each change of zone along a leg, up to and including the first wall. */
  crossings(from: Point, to: Point, step: number): readonly Crossing[] {
    const key = keyOf(from, to, step);
    const known = this.legs.get(key);
    if (known?.step === step && isAt(known.from, from) && isAt(known.to, to)) return known.crossings;
    if (this.legs.size >= LEGS_REMEMBERED) this.legs.clear();
    const crossings = this.trace(from, to, step);
    this.legs.set(key, { from: { x: from.x, y: from.y }, to: { x: to.x, y: to.y }, step, crossings });
    return crossings;
  }

  /** The same for a whole route, with `ticks` counted as the route's are. */
  crossingsOn(route: readonly Waypoint[], step: number): Crossing[] {
    const found: Crossing[] = [];
    for (const { from, to, startTick } of legsOf(route))
      for (const { ticks, zone, wall } of this.crossings(from, to, step))
        found.push({ ticks: startTick + ticks, zone, wall });
    return found;
  }

  private zoneAmong(near: readonly Zone[], point: Point): Zone {
    return best(near, point, true) ?? this.nearestHall(point);
  }

  /**
   * Between two box edges the same boxes cover the line, and each zone's share of it is one stretch. So
   * bisection finds every change there, at a cost that does not grow with the number of ticks.
   */
  private trace(from: Point, to: Point, step: number): Crossing[] {
    const near = this.zonesNear(from, to);
    const last = legTicks(from, to, step);
    const steps = distance(from, to) / step;
    const probes = new Set([last]);
    for (const share of near.flatMap((zone) => clipToBox(from, to, zone) ?? [])) {
      const edge = Math.floor(share * steps);
      for (const ticks of [edge - 1, edge, edge + 1, edge + 2])
        if (ticks > 0 && ticks < last) probes.add(ticks);
    }

    const at = (ticks: number): Point => along(from, to, step, ticks);
    const zoneAfter = (ticks: number): Zone => this.zoneAmong(near, at(ticks));
    const found: Crossing[] = [];
    let [ticks, zone] = [0, zoneAfter(0)];
    for (const probe of [...probes].sort((a, b) => a - b)) {
      while (zoneAfter(probe) !== zone) {
        let beyond = probe;
        while (beyond - ticks > 1) {
          const middle = Math.floor((ticks + beyond) / 2);
          if (zoneAfter(middle) === zone) ticks = middle;
          else beyond = middle;
        }
        const next = zoneAfter(beyond);
        const wall = wallBetween(zone, at(ticks), next, at(beyond));
        found.push({ ticks: beyond, zone: next, wall });
        if (wall) return found;
        [ticks, zone] = [beyond, next];
      }
      ticks = probe;
    }
    return found;
  }
}
