import type { Fix, Ground, Obstruction, RobotMessage } from '../../../../machines/robot-protocol.js';
import { lookUp } from '../../../kernel/look-up.js';
import { Chance } from '../../../kernel/chance.js';
import type { Timer } from '../../../kernel/clock.js';
import type { Stage } from '../../../kernel/world.js';
import { EPSILON } from '../../../kernel/plane.js';
import { robotAddress, type Bw4tEvent } from '../events.js';
import { isGuarded, type Setup } from '../setup/setup.js';
import { FloorPlan, type Crossing } from '../space/floor-plan.js';
import { isRoom, type Zone } from '../space/zone.js';
import { currentDrain, positionOf, type RobotView, type TripView, type View } from '../view.js';
import { clearanceOf } from './collisions.js';

interface Trip {
  readonly robot: RobotView;
  readonly course: TripView;
  readonly cause: number;
  /** What lies ahead, nearest last, with `ticks` counted as the route's are. */
  readonly ahead: Crossing[];
  /** When to look for other robots again. */
  lookOutAt: number;
  timer: Timer | undefined;
}

export const groundOf = (zone: Zone, setup: Setup): Ground => ({
  name: zone.name,
  guarded: isGuarded(zone, setup),
  charging: zone.type === 'charger',
});

export function fixOf(robot: RobotView, tick: number): Fix {
  const { x, y } = positionOf(robot, tick);
  return { x, y, tick };
}

/** The physics: it tells each robot what its body meets, and when. What to do about it is the robot's affair. */
export class Motion {
  private readonly trips = new Map<string, Trip>();
  private due: Trip[] = [];
  private readonly plan: FloorPlan;
  private readonly ties: Chance;

  constructor(private readonly stage: Stage<Setup, View>) {
    this.plan = FloorPlan.of(stage.setup.zones);
    this.ties = new Chance(stage.seed, 'ties');
  }

  observe(event: Bw4tEvent): void {
    switch (event.type) {
      case 'departed':
        return this.begin(lookUp(this.stage.view.robots, event.robot), event.seq);
      case 'crossed':
      case 'proceeded': {
        const trip = lookUp(this.trips, event.robot);
        if (event.type === 'crossed') trip.ahead.pop();
        return this.arm(trip);
      }
      case 'arrived':
      case 'collided':
      case 'retired':
        return this.end(event.robot);
    }
  }

  /** Moves the robots that meet something in this tick. The seed orders them, so no name or seat is favoured. */
  resolve(): void {
    if (this.due.length === 0) return;
    const { bus, clock, setup } = this.stage;
    const due = this.due.length > 1 ? this.ties.shuffled(this.due) : this.due;
    this.due = [];
    const moving = setup.collisions ? due.filter((trip) => this.findsWayClear(trip)) : due;

    for (const wave of moving.length > 1 ? this.inWaves(moving) : [moving]) {
      for (const trip of wave) this.advance(trip);
      bus.settle();
    }
    for (const trip of moving) {
      // A door that gives no answer leaves the robot waiting outside.
      const unanswered = this.isUnderWay(trip) && this.crossingDue(trip);
      if (unanswered && trip.course.haltedAt === null && trip.robot.fixTick < clock.now) {
        this.tell(trip, {
          type: 'queued',
          to: robotAddress(trip.robot.spec.name),
          place: unanswered.zone.name,
        });
      }
    }
  }

  /** Exits come before entries, so that a room is free in the very tick its holder crosses out. */
  private inWaves(trips: readonly Trip[]): Trip[][] {
    const waves: Trip[][] = [[], [], []];
    for (const trip of trips) {
      const crossing = this.crossingDue(trip);
      const asksLeave = crossing && !crossing.wall && isGuarded(crossing.zone, this.stage.setup);
      waves[!asksLeave ? 0 : isRoom(this.plan.zone(trip.robot.place)) ? 1 : 2]?.push(trip);
    }
    return waves;
  }

  private begin(robot: RobotView, cause: number): void {
    const { clock, setup } = this.stage;
    const course = robot.trip as TripView;
    const trip = {
      robot,
      course,
      cause,
      ahead: this.plan.crossingsOn(course.route, course.step).reverse(),
      lookOutAt: setup.collisions ? clock.now + 1 : Infinity,
      timer: undefined,
    };
    this.end(robot.spec.name);
    this.trips.set(robot.spec.name, trip);
    this.arm(trip);
  }

  private end(robot: string): void {
    this.trips.get(robot)?.timer?.cancel();
    this.trips.delete(robot);
  }

  private isUnderWay(trip: Trip): boolean {
    return this.trips.get(trip.robot.spec.name) === trip;
  }

  private arrivalTick({ course }: Trip): number {
    return (course.route.at(-1)?.[2] ?? 0) + course.delay;
  }

  private flatTick({ robot }: Trip): number {
    const drain = currentDrain(robot, this.stage.setup);
    return drain === 0 ? Infinity : robot.fixTick + Math.ceil((robot.charge ?? 0) / drain - EPSILON);
  }

  private crossingDue({ ahead, course }: Trip): Crossing | undefined {
    const next = ahead.at(-1);
    return next && next.ticks + course.delay <= this.stage.clock.now ? next : undefined;
  }

  private arm(trip: Trip): void {
    const { clock } = this.stage;
    const crossingTick = (trip.ahead.at(-1)?.ticks ?? Infinity) + trip.course.delay;
    const lookOutTick = Math.max(trip.lookOutAt, clock.now + 1);
    const tick = Math.min(crossingTick, this.arrivalTick(trip), this.flatTick(trip), lookOutTick);
    trip.timer?.cancel();
    trip.timer = clock.at(Math.max(tick, clock.now), () => this.due.push(trip));
  }

  private findsWayClear(trip: Trip): boolean {
    const { bus, clock, view } = this.stage;
    if (trip.lookOutAt > clock.now) return true;
    const clearance = clearanceOf(trip.robot, view, clock.now);
    if ('freeTicks' in clearance) {
      trip.lookOutAt = clock.now + 1 + clearance.freeTicks;
      return true;
    }
    this.obstruct(trip, clock.now - 1, 'robot', clearance.blocker.spec.name);
    bus.settle();
    return false;
  }

  private advance(trip: Trip): void {
    const { clock, setup } = this.stage;
    const { robot } = trip;
    const { now } = clock;
    const crossing = this.crossingDue(trip);
    if (crossing?.wall) this.obstruct(trip, now - 1, 'wall', crossing.wall.name);
    else if (crossing) {
      const ground = groundOf(crossing.zone, setup);
      this.tell(trip, { type: 'boundary', fix: fixOf(robot, now), before: fixOf(robot, now - 1), ground });
    } else if (this.arrivalTick(trip) <= now)
      this.tell(trip, { type: 'destination', fix: fixOf(robot, now) });
    else if (this.flatTick(trip) <= now) this.obstruct(trip, now, 'battery', robot.spec.name);
    else this.arm(trip);
  }

  private obstruct(trip: Trip, lastTick: number, by: Obstruction, obstacle: string): void {
    this.tell(trip, { type: 'obstructed', fix: fixOf(trip.robot, lastTick), by, obstacle });
  }

  private tell({ robot, cause }: Trip, message: RobotMessage): void {
    this.stage.bus.post(robotAddress(robot.spec.name), message, cause);
  }
}
