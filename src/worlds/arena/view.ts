import type { BinFact } from '../../../machines/arena/bin.js';
import type { FlagFact } from '../../../machines/arena/flag.js';
import type { ForagerFact } from '../../../machines/arena/forager.js';
import { lookUp } from '../../kernel/look-up.js';
import { distance, type Point } from '../../kernel/plane.js';
import type { LogEvent, Stamp } from '../../log/event.js';
import type { Setup, Side } from './setup.js';
import { crosses } from './walls.js';

/** One step of all robots: for each, x and y in millimetres and the heading in milliradians. Whole numbers are cheap to write. */
export type Stepped = { readonly type: 'stepped'; readonly poses: readonly number[] };

export type ArenaFact =
  | Stepped
  | { readonly type: 'whistled' }
  /** A robot has come to the waypoint of its path with this number, or into a region. */
  | { readonly type: 'passed'; readonly robot: string; readonly waypoint: number }
  | { readonly type: 'came'; readonly robot: string; readonly region: number | null }
  | { readonly type: 'sighted'; readonly robot: string; readonly flags: readonly number[] }
  | { readonly type: 'message'; readonly sender: string; readonly receiver: string; readonly text: string };

export type ArenaEvent = Stamp & (ArenaFact | ForagerFact | FlagFact | BinFact);

export const asArena = (event: LogEvent): ArenaEvent => event as unknown as ArenaEvent;

export interface RobotView {
  readonly name: string;
  readonly side: Side;
  x: number;
  y: number;
  heading: number;
  state: 'idle' | 'steering' | 'stalled';
  path: readonly Point[];
  /** How many waypoints of the path it has passed. */
  passed: number;
  stops: number;
  stalls: number;
  region: number | null;
  flag: number | null;
  inSight: readonly number[];
  /** For each flag that it has seen and not taken itself, where and when. */
  readonly seen: Map<number, Point & { readonly tick: number }>;
}

export interface FlagView {
  x: number;
  y: number;
  state: 'lying' | 'held' | 'binned';
}

export interface View {
  readonly robots: Map<string, RobotView>;
  readonly flags: FlagView[];
  readonly score: Record<Side, number>;
  /** The addresses of the bins that hold a flag. */
  readonly filled: Set<string>;
  isOver: boolean;
}

export const initialView = ({ robots, flags }: Setup): View => ({
  robots: new Map(
    robots.map(({ name, side, x, y, heading }) => [
      name,
      {
        name,
        side,
        x,
        y,
        heading,
        state: 'idle',
        path: [],
        passed: 0,
        stops: 0,
        stalls: 0,
        region: null,
        flag: null,
        inSight: [],
        seen: new Map(),
      },
    ]),
  ),
  flags: flags.map(({ x, y }) => ({ x, y, state: 'lying' })),
  score: { left: 0, right: 0 },
  filled: new Set(),
  isOver: false,
});

export function flagOf({ flags }: View, flag: number): FlagView {
  const found = flags[flag];
  if (!found) throw new Error(`there is no flag ${flag}`);
  return found;
}

/** In the cone, within range and not behind a wall. */
export function canSee(robot: RobotView, flag: Point, { vision, walls }: Setup): boolean {
  if (Math.abs(flag.x - robot.x) > vision.range) return false;
  const away = distance(robot, flag);
  if (away > vision.range) return false;
  const ahead = (flag.x - robot.x) * Math.cos(robot.heading) + (flag.y - robot.y) * Math.sin(robot.heading);
  return (
    ahead >= away * Math.cos((vision.degrees * Math.PI) / 360) &&
    !walls.some((wall) => crosses(wall, robot, flag))
  );
}

function evolveRobot(robot: RobotView, view: View, event: ArenaEvent): void {
  switch (event.type) {
    case 'steered':
      return void Object.assign(robot, { state: 'steering', path: event.path, passed: 0 });
    case 'passed':
      return void (robot.passed = event.waypoint + 1);
    case 'arrived':
    case 'halted':
      return void Object.assign(robot, { state: 'idle', stops: robot.stops + 1 });
    case 'stalled':
      return void Object.assign(robot, {
        state: 'stalled',
        stops: robot.stops + 1,
        stalls: robot.stalls + 1,
      });
    case 'came':
      return void (robot.region = event.region);
    case 'sighted':
      for (const flag of event.flags)
        robot.seen.set(flag, { x: flagOf(view, flag).x, y: flagOf(view, flag).y, tick: event.tick });
      return void (robot.inSight = event.flags);
    case 'taken':
      robot.seen.delete(event.flag);
      flagOf(view, event.flag).state = 'held';
      return void (robot.flag = event.flag);
    case 'released':
      Object.assign(flagOf(view, event.flag), { x: event.x, y: event.y, state: 'lying' });
      return void (robot.flag = null);
    case 'scored':
      flagOf(view, event.flag).state = 'binned';
      view.filled.add(event.actor);
      return void view.score[event.side as Side]++;
  }
}

export function evolve(view: View, logged: LogEvent): void {
  const event = asArena(logged);
  if (event.type === 'stepped') {
    let at = 0;
    for (const robot of view.robots.values()) {
      robot.x = (event.poses[at++] ?? 0) / 1000;
      robot.y = (event.poses[at++] ?? 0) / 1000;
      robot.heading = (event.poses[at++] ?? 0) / 1000;
    }
  } else if (event.type === 'whistled') view.isOver = true;
  else if ('robot' in event) evolveRobot(lookUp(view.robots, event.robot), view, event);
}
