import { stepOf } from '../setup/setup.js';
import { gapBetween } from '../space/geometry.js';
import { positionOf, type RobotView, type View } from '../view.js';

/** Either the robot in the way of this tick's step, or how many ticks are sure to be free. */
export type Clearance = { readonly blocker: RobotView } | { readonly freeTicks: number };

/**
 * A step is checked against where every other robot was and where it means to be. Each ends the tick at
 * one of the two, so no door's refusal later in the tick can bring about an overlap.
 */
export function clearanceOf(robot: RobotView, view: View, tick: number): Clearance {
  const [before, after] = [positionOf(robot, tick - 1), positionOf(robot, tick)];
  let freeTicks = Infinity;
  for (const other of view.robots.values()) {
    if (other === robot || other.hasLeft) continue;
    const span = (robot.spec.size + other.spec.size) / 2;
    const was = positionOf(other, tick - 1);
    const gap = Math.min(gapBetween(after, was, span), gapBetween(after, positionOf(other, tick), span));
    // Robots that started on top of each other pass until they are apart.
    if (gap < 0 && gapBetween(before, was, span) >= 0) return { blocker: other };
    freeTicks = Math.min(freeTicks, Math.floor(gap / (stepOf(robot.spec) + stepOf(other.spec))) - 1);
  }
  return { freeTicks: Math.max(0, freeTicks) };
}
