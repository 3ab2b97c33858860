import type { Obstruction, Waypoint } from '../../../machines/robot-protocol.js';
import { rounded, type Point } from '../../kernel/plane.js';
import { lookUp } from '../../kernel/look-up.js';
import { NO_WAITS, type DoorWaits } from './door-waits.js';
import { drainOf, type BlockSpec, type EPartnerSpec, type RobotSpec, type Setup } from './setup/setup.js';
import { FloorPlan } from './space/floor-plan.js';
import { positionOn } from './space/geometry.js';

export interface TripView {
  readonly target: string;
  readonly route: readonly Waypoint[];
  readonly step: number;
  /** Ticks spent waiting at doors, by which the route's own ticks run late. */
  delay: number;
  /** The tick at which a door told the robot to wait, while it does. */
  haltedAt: number | null;
}

export interface Tally {
  goodDrops: number;
  wrongDrops: number;
  messages: number;
  roomsEntered: number;
  doorCollisions: number;
}

/** What lay in a room when a robot left it. A chain, so that copies of the view share the past. */
interface Visit {
  readonly room: string;
  readonly tick: number;
  readonly blocks: readonly BlockSpec[];
  readonly earlier: Visit | null;
}

export interface RobotView {
  readonly spec: RobotSpec;
  state: 'arrived' | 'traveling' | 'collided';
  /** The last position that the log states, with the tick and the battery's charge there. */
  x: number;
  y: number;
  fixTick: number;
  charge: number | undefined;
  place: string;
  trip: TripView | null;
  /** Block ids, top first. */
  holding: readonly number[];
  epartner: string | null;
  /** What ended the last trip, until the next begins. */
  collision: { readonly by: Obstruction; readonly obstacle: string } | null;
  bumpedBy: readonly string[];
  isTargetUnreachable: boolean;
  hasLeft: boolean;
  /** Ticks moved up to `fixTick`. */
  movingTicks: number;
  readonly tally: Tally;
  lastVisit: Visit | null;
  /** The door whose answer it awaits, or has and is yet to use. */
  atDoor: { readonly place: string; readonly isAdmitted: boolean } | null;
  waits: DoorWaits;
}

/** While it is held, its room and position are those where it lay. */
export interface BlockView extends BlockSpec {
  readonly holder: string | null;
}

export interface EPartnerView {
  readonly spec: EPartnerSpec;
  /** Where it lies. In a hand, it is where its holder is. */
  x: number;
  y: number;
  place: string;
  holder: string | null;
  wasHeld: boolean;
  isLeftBehind: boolean;
  hasLeft: boolean;
}

/** The world as the log tells it. */
export interface View {
  sequenceIndex: number;
  readonly robots: Map<string, RobotView>;
  readonly epartners: Map<string, EPartnerView>;
  /** The blocks that still exist. */
  readonly blocks: Map<number, BlockView>;
  /** By place: the blocks that lie there, and the robots that are there. */
  readonly lying: Map<string, readonly BlockView[]>;
  readonly present: Map<string, Set<RobotView>>;
}

export function initialView(setup: Setup): View {
  const view: View = {
    sequenceIndex: 0,
    robots: new Map(),
    epartners: new Map(),
    blocks: new Map(),
    lying: new Map(),
    present: new Map(),
  };
  for (const spec of setup.robots) {
    const robot: RobotView = {
      spec,
      state: 'arrived',
      x: spec.x,
      y: spec.y,
      fixTick: 0,
      charge: spec.battery ?? undefined,
      place: spec.place,
      trip: null,
      holding: [],
      epartner: null,
      collision: null,
      bumpedBy: [],
      isTargetUnreachable: false,
      hasLeft: false,
      movingTicks: 0,
      lastVisit: null,
      atDoor: null,
      waits: NO_WAITS,
      tally: { goodDrops: 0, wrongDrops: 0, messages: 0, roomsEntered: 0, doorCollisions: 0 },
    };
    view.robots.set(spec.name, robot);
    enter(view, robot);
  }
  for (const spec of setup.epartners) {
    const { x, y, place } = spec;
    view.epartners.set(spec.name, {
      spec,
      x,
      y,
      place,
      holder: null,
      wasHeld: false,
      isLeftBehind: false,
      hasLeft: false,
    });
  }
  for (const { id, color, room, x, y } of setup.blocks) lay(view, { id, color, room, x, y, holder: null });
  return view;
}

/** Blocks, routes and all lists are replaced when they change, so the copy shares them. */
export function copyView({ sequenceIndex, robots, epartners, blocks, lying, present }: View): View {
  const copy: View = {
    sequenceIndex,
    robots: new Map(),
    epartners: new Map(),
    blocks: new Map(blocks),
    lying: new Map(lying),
    present: new Map(),
  };
  for (const [name, robot] of robots)
    copy.robots.set(name, { ...robot, trip: robot.trip && { ...robot.trip }, tally: { ...robot.tally } });
  for (const [name, epartner] of epartners) copy.epartners.set(name, { ...epartner });
  for (const here of present.values())
    for (const { spec } of here) enter(copy, lookUp(copy.robots, spec.name));
  return copy;
}

/** For each room that the robot has left, its last visit. */
export function lastVisits({ lastVisit }: RobotView): Map<string, Visit> {
  const visits = new Map<string, Visit>();
  for (let visit = lastVisit; visit; visit = visit.earlier)
    if (!visits.has(visit.room)) visits.set(visit.room, visit);
  return visits;
}

export function enter(view: View, robot: RobotView): void {
  const present = view.present.get(robot.place) ?? new Set();
  view.present.set(robot.place, present.add(robot));
}

/** A room's list is replaced, never changed, so the same list means the same blocks. */
export function lay(view: View, block: BlockView): void {
  view.blocks.set(block.id, block);
  view.lying.set(
    block.room,
    [...blocksIn(view, block.room), block].sort((a, b) => a.id - b.id),
  );
}

const NO_BLOCKS: readonly BlockView[] = [];

export const blocksIn = (view: View, place: string): readonly BlockView[] =>
  view.lying.get(place) ?? NO_BLOCKS;

export const isMoving = ({ trip }: RobotView): boolean => trip !== null && trip.haltedAt === null;

export function positionOf(robot: RobotView, tick: number): Point {
  const { trip } = robot;
  return trip?.haltedAt === null
    ? positionOn(trip.route, trip.step, tick - trip.delay)
    : { x: robot.x, y: robot.y };
}

export const ticksSinceFix = (robot: RobotView, tick: number): number =>
  isMoving(robot) ? tick - robot.fixTick : 0;

/** What each further tick takes from the battery, as the robot is now. */
export function currentDrain(robot: RobotView, setup: Setup): number {
  if (robot.charge === undefined || !isMoving(robot)) return 0;
  return FloorPlan.of(setup.zones).zone(robot.place).type === 'charger' ? 0 : drainOf(robot.spec);
}

/** The percentage left. A robot without a battery always has 100. */
export function batteryOf(robot: RobotView, setup: Setup, tick: number): number {
  const { charge, spec } = robot;
  if (charge === undefined || spec.battery === null) return 100;
  return rounded(
    (100 * Math.max(0, charge - currentDrain(robot, setup) * ticksSinceFix(robot, tick))) / spec.battery,
  );
}

export function whereIs(
  epartner: EPartnerView,
  view: View,
  tick: number,
): Point & { readonly place: string } {
  if (epartner.holder === null) return epartner;
  const holder = lookUp(view.robots, epartner.holder);
  return { ...positionOf(holder, tick), place: holder.place };
}
