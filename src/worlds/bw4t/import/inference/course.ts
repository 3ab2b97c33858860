import type { Waypoint } from '../../../../../machines/robot-protocol.js';
import { rounded, type Point } from '../../../../kernel/plane.js';
import type { Term } from '../../../../kernel/term.js';
import { isGuarded, isOnMap, stepOf, STOCK_ROBOT, type Setup } from '../../setup/setup.js';
import { FloorPlan } from '../../space/floor-plan.js';
import { positionOn, timed } from '../../space/geometry.js';
import { Routes, type Link } from '../../space/routes.js';
import { isRoom, type Zone } from '../../space/zone.js';

export const STEP = stepOf(STOCK_ROBOT);

/** A step into or out of a place that has a door. */
export interface Doorway {
  /** Counted as the route's ticks are. */
  readonly ticks: number;
  readonly from: Zone;
  readonly to: Zone;
}

/** The way that a `goTo` takes if no door is shut, with its ticks counted from 0. */
export interface Course {
  readonly origin: Zone;
  readonly route: readonly Waypoint[];
  readonly doorways: readonly Doorway[];
  /** When it comes into each further zone, with a door or without. */
  readonly borders: readonly number[];
  /** When it ends, at its target or at a wall. */
  readonly ticks: number;
  /** The `goTo` that sets it. A robot that stands has none. */
  readonly goal: Term | undefined;
}

export function doorwaysOn(
  route: readonly Waypoint[],
  origin: Zone,
  setup: Setup,
): Pick<Course, 'doorways' | 'borders' | 'ticks'> {
  const doorways: Doorway[] = [];
  const borders: number[] = [];
  let from = origin;
  for (const { ticks, zone: to, wall } of FloorPlan.of(setup.zones).crossingsOn(route, STEP)) {
    if (wall) return { doorways, borders, ticks: ticks - 1 };
    borders.push(ticks);
    if (isGuarded(from, setup) || isGuarded(to, setup)) doorways.push({ ticks, from, to });
    from = to;
  }
  return { doorways, borders, ticks: route.at(-1)?.[2] ?? 0 };
}

/** Where a `goTo` leads. Undefined for another action, or a target that the map lacks. */
export function targetOf([name, x, y, ...more]: Term, setup: Setup): Point | undefined {
  if (name !== 'goTo' || more.length > 0) return undefined;
  if (typeof x === 'string' && y === undefined) return FloorPlan.of(setup.zones).find(x);
  const point = typeof x === 'number' && typeof y === 'number' && { x: rounded(x), y: rounded(y) };
  return point && Number.isFinite(point.x + point.y) && isOnMap(setup, point) ? point : undefined;
}

/** The room that a course ends in, if it comes into one. */
export function roomAtEnd({ doorways }: Course): Zone | undefined {
  const last = doorways.at(-1)?.to;
  return last && isRoom(last) ? last : undefined;
}

export const pointOn = ({ route }: Course, ticks: number): Point =>
  positionOn(route, STEP, Math.floor(ticks));

export const standingAt = ({ x, y }: Point, origin: Zone): Course => ({
  origin,
  route: [[x, y, 0]],
  doorways: [],
  borders: [],
  ticks: 0,
  goal: undefined,
});

const COURSES_REMEMBERED = 20_000;

/** Plans as the robots' navigator does. Many stories ask for the same course. */
export class Courses {
  private readonly routes: Routes;
  private readonly twins = new WeakMap<Course, readonly Course[]>();
  private readonly known = new Map<string, Course | undefined>();

  constructor(private readonly setup: Setup) {
    this.routes = Routes.of(setup.zones);
  }

  /** Undefined where the `goTo` would be refused. */
  from(start: Point, goal: Term): Course | undefined {
    const key = `${start.x} ${start.y} ${JSON.stringify(goal)}`;
    if (this.known.size > COURSES_REMEMBERED) this.known.clear();
    if (!this.known.has(key)) this.known.set(key, this.plan(start, goal));
    return this.known.get(key);
  }

  /** Other courses of the same length through the same doors: those that keep furthest to either side. */
  twinsOf(course: Course): readonly Course[] {
    let twins = this.twins.get(course);
    if (!twins) {
      const doors = ({ doorways }: Course): string =>
        doorways.map(({ from, to }) => `${from.id} ${to.id}`).join();
      const [start, { goal }] = [pointOn(course, 0), course];
      const all = goal ? [0, -1].flatMap((side) => this.plan(start, goal, side) ?? []) : [];
      this.twins.set(course, (twins = all.filter((twin) => doors(twin) === doors(course))));
    }
    return twins;
  }

  /** A shortest way that takes, at each fork, the link with this index. */
  private sideways(from: Zone, to: Zone, side: number): Zone[] | undefined {
    const { routes } = this;
    const zones = [from];
    for (let zone: Zone | undefined = from; zone !== to; zones.push(zone)) {
      const left = routes.length(to, zone);
      const leadsOn = (link: Link): boolean =>
        link.length > 0 && Math.abs(link.length + routes.length(to, link.to) - left) < 1e-6;
      zone = routes.linksOf(zone).filter(leadsOn).at(side)?.to;
      if (!zone) return undefined;
    }
    return zones;
  }

  private plan(start: Point, goal: Term, side?: number): Course | undefined {
    const { routes, setup } = this;
    const [origin, target] = [routes.plan.zoneAt(start), targetOf(goal, setup)];
    const zone = target && (routes.plan.find(String(goal[1])) ?? routes.plan.zoneAt(target));
    if (!target || !zone) return undefined;
    const isUsual = side === undefined || origin === zone;
    const path = isUsual ? routes.path(origin, zone, target) : this.sideways(origin, zone, side);
    if (!path) return undefined;
    const route = timed(start, [...path, target], STEP, 0);
    return { origin, route, goal, ...doorwaysOn(route, origin, setup) };
  }
}
