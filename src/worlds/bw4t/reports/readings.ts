import { lookUp } from '../../../kernel/look-up.js';
import type { Reading } from '../../../kernel/world.js';
import { nameIn } from '../../../log/event.js';
import { doorAddress, robotAddress } from '../events.js';
import { isGuarded, type Setup } from '../setup/setup.js';
import { FloorPlan } from '../space/floor-plan.js';
import { batteryOf, currentDrain, type RobotView, type View } from '../view.js';

function doingOf({ trip, collision, holding }: RobotView, view: View): string {
  if (collision) return collision.by === 'battery' ? 'flat' : `blocked(${collision.obstacle})`;
  if (!trip) return 'standing';
  if (trip.haltedAt !== null) return `waiting(${trip.target})`;
  const [top] = holding;
  return top === undefined ? `going(${trip.target})` : `carrying(${lookUp(view.blocks, top).color})`;
}

/** A robot is in a door's queue from its knock, for as long as it stands there or tries again. */
function awaitedBy({ waits: { open }, trip }: RobotView): string | undefined {
  const place = open ? nameIn(open.door) : undefined;
  return open?.until === null || trip?.target === place ? place : undefined;
}

export function readings(view: View, setup: Setup, tick: number): Reading[] {
  const plan = FloorPlan.of(setup.zones);
  const found: Reading[] = [{ name: 'delivered', value: view.sequenceIndex }];
  const rooms = { holder: new Map<string, string>(), queue: new Map<string, string>() };
  const join = (names: Map<string, string>, place: string, name: string): unknown =>
    names.set(place, names.has(place) ? `${names.get(place)}, ${name}` : name);
  for (const robot of view.robots.values()) {
    if (robot.hasLeft) continue;
    const { name, battery } = robot.spec;
    const of = robotAddress(name);
    found.push({ of, name: 'does', value: doingOf(robot, view) });
    if (battery !== null) {
      const slope = (-100 * currentDrain(robot, setup)) / battery;
      found.push({ of, name: 'battery', value: batteryOf(robot, setup, tick), slope });
    }
    if (isGuarded(plan.zone(robot.place), setup)) join(rooms.holder, robot.place, name);
    const awaited = awaitedBy(robot);
    if (awaited !== undefined) join(rooms.queue, awaited, name);
  }
  for (const [name, places] of Object.entries(rooms))
    for (const [place, value] of places) found.push({ of: doorAddress(place), name, value });
  return found;
}
