import { distance, type Point } from '../../kernel/plane.js';
import { ROBOT_RADIUS, TOP_STEP, TOP_TURN } from './setup.js';

/** What range sensing gives: the direction to an obstacle, as a unit vector, and how far its surface is from the robot's centre. */
export interface Reading extends Point {
  readonly range: number;
}

export interface Pose extends Point {
  readonly heading: number;
}

export const SENSING_RANGE = 2;
const GAINS = { attraction: 1, avoid: 0.8, swirl: 0.7, noise: 0.2 };
const ATTRACTION_RAMP = 0.4;
const SWIRL_RANGE = 1.5;
/** Inside the safety margin, avoiding outweighs all else. */
const OVERRIDE = 1000;

const ramp = (range: number, from: number, to: number): number =>
  Math.max(0, Math.min(1, (from - range) / (from - to)));

/** The pose after one step along the weighted sum of the four schemas. */
export function stepTowards(pose: Pose, goal: Point, readings: readonly Reading[], noise: Point): Pose {
  const away = distance(pose, goal) || 1;
  const towardsX = (goal.x - pose.x) / away;
  const towardsY = (goal.y - pose.y) / away;
  const pull = GAINS.attraction * Math.min(1, away / ATTRACTION_RAMP);
  let x = pull * towardsX + GAINS.noise * noise.x;
  let y = pull * towardsY + GAINS.noise * noise.y;
  for (const reading of readings) {
    const margin = ROBOT_RADIUS + 0.2;
    const push = reading.range < margin ? OVERRIDE : GAINS.avoid * ramp(reading.range, SENSING_RANGE, margin);
    const isAhead = reading.x * towardsX + reading.y * towardsY > 0;
    const goalSide = reading.x * towardsY - reading.y * towardsX >= 0 ? 1 : -1;
    const swirl = isAhead
      ? goalSide * GAINS.swirl * ramp(reading.range, SWIRL_RANGE, ROBOT_RADIUS + 0.18)
      : 0;
    x -= push * reading.x + swirl * reading.y;
    y -= push * reading.y - swirl * reading.x;
  }

  const wanted = Math.atan2(y, x) - pose.heading;
  const error = wanted - 2 * Math.PI * Math.round(wanted / (2 * Math.PI));
  const turned = Math.max(-TOP_TURN, Math.min(TOP_TURN, error));
  const heading = pose.heading + turned;
  // It rolls only as far as it already faces the right way.
  const length = TOP_STEP * Math.min(1, Math.sqrt(x * x + y * y)) * Math.max(0, Math.cos(error - turned));
  return {
    x: pose.x + length * Math.cos(heading),
    y: pose.y + length * Math.sin(heading),
    heading: heading - 2 * Math.PI * Math.round(heading / (2 * Math.PI)),
  };
}
