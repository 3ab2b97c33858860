import { distance, EPSILON, type Point } from '../../../kernel/plane.js';
import { reachOf, type Setup } from '../setup/setup.js';
import { legsOf } from '../space/geometry.js';
import {
  batteryOf,
  blocksIn,
  currentDrain,
  isMoving,
  positionOf,
  type RobotView,
  type View,
} from '../view.js';

export const isInReach = (robot: RobotView, position: Point, block: Point): boolean =>
  distance(position, block) <= reachOf(robot.spec);

/** The next tick at which a block of the robot's room comes into reach or goes out of it. */
export function nextReachChange(robot: RobotView, view: View, tick: number): number | undefined {
  const { trip } = robot;
  const blocks = blocksIn(view, robot.place);
  if (!trip || !isMoving(robot) || blocks.length === 0) return undefined;
  const reach = reachOf(robot.spec);
  const flipsAt = (when: number, block: Point): boolean =>
    isInReach(robot, positionOf(robot, when), block) !== isInReach(robot, positionOf(robot, when - 1), block);

  for (const { from, to, startTick, endTick } of legsOf(trip.route)) {
    if (endTick + trip.delay <= tick) continue;
    const length = distance(from, to);
    let first = Infinity;
    for (const block of blocks) {
      // Where the line meets the circle of reach tells which few ticks are worth a look.
      const abeam = ((block.x - from.x) * (to.x - from.x) + (block.y - from.y) * (to.y - from.y)) / length;
      const away = distance(from, block);
      const chord = reach * reach - (away * away - abeam * abeam);
      if (chord < -1e-3) continue;
      for (const side of [-1, 1]) {
        const near =
          startTick + trip.delay + Math.floor((abeam + side * Math.sqrt(Math.max(0, chord))) / trip.step);
        for (
          let when = Math.max(near - 1, tick + 1);
          when <= Math.min(near + 2, endTick + trip.delay);
          when++
        ) {
          if (when < first && flipsAt(when, block)) first = when;
        }
      }
    }
    if (first < Infinity) return first;
  }
  return undefined;
}

/** The tick at which the battery falls to the next multiple of ten per cent. */
export function nextBatteryMark(robot: RobotView, setup: Setup, tick: number): number | undefined {
  const drain = currentDrain(robot, setup);
  const percent = batteryOf(robot, setup, tick);
  if (drain === 0 || percent <= 0) return undefined;
  const mark = 10 * (Math.ceil(percent / 10) - 1);
  const spare = (robot.charge ?? 0) - (mark / 100) * (robot.spec.battery ?? 0);
  return Math.max(tick + 1, robot.fixTick + Math.ceil(spare / drain - EPSILON));
}
