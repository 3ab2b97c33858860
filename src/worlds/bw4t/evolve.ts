import type { Status } from '../../../machines/robot-protocol.js';
import { lookUp } from '../../kernel/look-up.js';
import { nameIn, type LogEvent } from '../../log/event.js';
import { endVisit, knock, moveOff } from './door-waits.js';
import { asBw4t, type Bw4tEvent } from './events.js';
import type { Setup } from './setup/setup.js';
import { FloorPlan } from './space/floor-plan.js';
import { isRoom, isStore } from './space/zone.js';
import { blocksIn, enter, lay, ticksSinceFix, type RobotView, type View } from './view.js';

/** Takes the position that an event states. A robot that was stopped short did not move in that tick. */
function fix(view: View, status: Status, tick: number, isStoppedShort = false): RobotView {
  const robot = lookUp(view.robots, status.robot);
  robot.movingTicks += Math.max(0, ticksSinceFix(robot, tick) - (isStoppedShort ? 1 : 0));
  robot.x = status.x;
  robot.y = status.y;
  robot.charge = status.charge;
  robot.fixTick = tick;
  if (!('type' in status) || status.type !== 'halted') robot.atDoor = null;
  return robot;
}

/** A bump is felt until the robot that feels it, or the one that caused it, moves on. */
function endContact(view: View, robot: RobotView): void {
  if (robot.collision?.by === 'robot') {
    const other = lookUp(view.robots, robot.collision.obstacle);
    other.bumpedBy = other.bumpedBy.filter((name) => name !== robot.spec.name);
  }
  robot.collision = null;
  if (robot.bumpedBy.length > 0) robot.bumpedBy = [];
}

function evolveTravel(view: View, event: Bw4tEvent, setup: Setup): void {
  switch (event.type) {
    case 'departed': {
      if (!(event.route.length > 0 && event.route.every(Array.isArray)))
        throw new Error('its route is no list of points');
      const robot = fix(view, event, event.tick);
      robot.trip = { target: event.target, route: event.route, step: event.step, delay: 0, haltedAt: null };
      robot.state = 'traveling';
      robot.isTargetUnreachable = false;
      robot.waits = moveOff(robot.waits, event.tick);
      return endContact(view, robot);
    }
    case 'crossed': {
      const robot = fix(view, event, event.tick);
      const plan = FloorPlan.of(setup.zones);
      if (isStore(plan.zone(robot.place))) {
        const { place: room, lastVisit: earlier } = robot;
        robot.lastVisit = { room, tick: event.tick, blocks: blocksIn(view, room), earlier };
      }
      view.present.get(robot.place)?.delete(robot);
      robot.place = event.place;
      robot.waits = endVisit(robot.waits, event.tick);
      if (isRoom(plan.zone(event.place))) robot.tally.roomsEntered++;
      return enter(view, robot);
    }
    case 'arrived': {
      const robot = fix(view, event, event.tick);
      robot.trip = null;
      robot.state = 'arrived';
      return;
    }
    case 'collided': {
      const robot = fix(view, event, event.tick, event.by !== 'battery');
      robot.trip = null;
      robot.state = 'collided';
      robot.collision = { by: event.by, obstacle: event.obstacle };
      if (event.by === 'door') robot.tally.doorCollisions++;
      if (event.by !== 'robot') return;
      const other = lookUp(view.robots, event.obstacle);
      other.bumpedBy = [...other.bumpedBy, event.robot];
      return;
    }
    case 'halted': {
      const { trip } = fix(view, event, event.tick, true);
      if (trip) trip.haltedAt = event.tick;
      return;
    }
    case 'proceeded': {
      const robot = lookUp(view.robots, event.robot);
      if (!robot.trip) return;
      robot.trip.delay += event.tick + 1 - (robot.trip.haltedAt ?? event.tick + 1);
      robot.trip.haltedAt = null;
      robot.fixTick = event.tick;
      return;
    }
    case 'knocked': {
      if ('stray' in event) return;
      const robot = lookUp(view.robots, event.robot);
      robot.atDoor = { place: nameIn(event.to), isAdmitted: false };
      robot.waits = knock(robot.waits, event.to, event.tick);
      return;
    }
    case 'admitted': {
      const robot = view.robots.get(nameIn(event.to));
      if (robot?.atDoor?.place === event.place) robot.atDoor = { place: event.place, isAdmitted: true };
      return;
    }
    case 'unreachable':
      lookUp(view.robots, event.robot).isTargetUnreachable = true;
      return;
    case 'retired': {
      const robot = fix(view, event, event.tick);
      robot.trip = null;
      robot.hasLeft = true;
      robot.waits = endVisit(robot.waits, event.tick);
      view.present.get(robot.place)?.delete(robot);
      return endContact(view, robot);
    }
  }
}

function letGo(view: View, { robot, block }: { robot: string; block: number }): void {
  const holder = lookUp(view.robots, robot);
  holder.holding = holder.holding.filter((held) => held !== block);
}

function evolveBlocks(view: View, event: Bw4tEvent): void {
  switch (event.type) {
    case 'pickedUp': {
      const [block, robot] = [lookUp(view.blocks, event.block), lookUp(view.robots, event.robot)];
      view.lying.set(
        block.room,
        blocksIn(view, block.room).filter((other) => other !== block),
      );
      view.blocks.set(block.id, { ...block, holder: event.robot });
      robot.holding = [block.id, ...robot.holding];
      return;
    }
    case 'placed':
    case 'returned': {
      const { room, x, y } = event;
      letGo(view, event);
      return lay(view, { ...lookUp(view.blocks, event.block), room, x, y, holder: null });
    }
    case 'discarded':
    case 'dropped':
      view.blocks.delete(event.block);
      return letGo(view, event);
    case 'delivered':
      view.sequenceIndex = event.sequenceIndex;
      lookUp(view.robots, event.robot).tally.goodDrops++;
      return;
    case 'misdelivered':
      lookUp(view.robots, event.robot).tally.wrongDrops++;
      return;
  }
}

function evolveCompany(view: View, event: Bw4tEvent): void {
  switch (event.type) {
    case 'message': {
      const sender = view.robots.get(event.sender);
      if (sender) sender.tally.messages++;
      return;
    }
    case 'taken':
      Object.assign(lookUp(view.epartners, event.epartner), {
        holder: event.robot,
        wasHeld: true,
        isLeftBehind: false,
      });
      lookUp(view.robots, event.robot).epartner = event.epartner;
      return;
    case 'setDown': {
      const { place, x, y } = event;
      Object.assign(lookUp(view.epartners, event.epartner), { holder: null, place, x, y });
      lookUp(view.robots, event.robot).epartner = null;
      return;
    }
    case 'leftBehind':
      lookUp(view.epartners, event.epartner).isLeftBehind = true;
      return;
    case 'switchedOff':
      lookUp(view.epartners, event.epartner).hasLeft = true;
      return;
  }
}

/** One step of the fold. It copies what events state and applies no rule, so old logs keep their meaning. */
export function evolve(view: View, logged: LogEvent, setup: Setup): void {
  const event = asBw4t(logged);
  evolveTravel(view, event, setup);
  evolveBlocks(view, event);
  evolveCompany(view, event);
}
