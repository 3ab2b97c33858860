import type { Point } from '../../../kernel/plane.js';
import type { Setup } from '../setup/setup.js';
import { FloorPlan } from '../space/floor-plan.js';
import type { Zone } from '../space/zone.js';
import { positionOf, type RobotView, type View } from '../view.js';

export interface Sighting extends Point {
  readonly robot: RobotView;
  readonly name: string;
  readonly zone: Zone;
}

const last = new WeakMap<RobotView, Sighting>();

/** Where each robot is, from its coordinates: not from what it, or a door, says. */
export function sightings(setup: Setup, view: View, tick: number): Sighting[] {
  const plan = FloorPlan.of(setup.zones);
  const found: Sighting[] = [];
  for (const robot of view.robots.values()) {
    if (robot.hasLeft) continue;
    const { x, y } = positionOf(robot, tick);
    let sighting = last.get(robot);
    if (sighting?.x !== x || sighting.y !== y)
      last.set(robot, (sighting = { robot, name: robot.spec.name, x, y, zone: plan.zoneAt({ x, y }) }));
    found.push(sighting);
  }
  return found;
}
