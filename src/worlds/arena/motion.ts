import type { ForagerMessage } from '../../../machines/arena/forager.js';
import { Chance } from '../../kernel/chance.js';
import { distance, type Point } from '../../kernel/plane.js';
import type { Stage } from '../../kernel/world.js';
import { stepTowards, type Pose } from './motor-schemas.js';
import { RangeSensor } from './range-sensor.js';
import { ROBOT_RADIUS, TOP_STEP, type Setup } from './setup.js';
import { canSee, type ArenaFact, type RobotView, type View } from './view.js';
import { isInside, Neighbourhoods } from './walls.js';

/** How near the last waypoint counts as there, and how near any other. */
const [ARRIVAL, PASSING] = [0.55, 0.9];
/** Ten seconds. */
const NOISE_TICKS = 33;
/** A robot has stalled when it has not come this much nearer to its waypoint in so many ticks. */
const [PROGRESS, STALL_TICKS] = [0.3, 45];

interface Drive {
  readonly robot: RobotView;
  readonly address: string;
  readonly chance: Chance;
  noise: Point;
  noiseUntil: number;
  nearest: number;
  nearestAt: number;
  cause: number;
}

const thousandths = (value: number): number => Math.round(value * 1000) + 0;

/** Moves the robots a step a tick, outside the statecharts, and tells each what it has come to. */
export class Motion {
  private readonly drives: readonly Drive[];
  private readonly sensor: RangeSensor;
  private readonly regions: Neighbourhoods<number>;
  private isTicking = false;

  constructor(private readonly stage: Stage<Setup, View>) {
    const { setup, view, seed } = stage;
    this.sensor = new RangeSensor(setup);
    const spans = (values: readonly number[], value: number): boolean =>
      Math.min(...values) <= value + 1 && Math.max(...values) >= value - 1;
    this.regions = new Neighbourhoods([...setup.regions.keys()], (index, { x, y }) => {
      const outline = setup.regions[index]?.outline ?? [];
      return (
        spans(
          outline.map((corner) => corner.x),
          x,
        ) &&
        spans(
          outline.map((corner) => corner.y),
          y,
        )
      );
    });
    this.drives = [...view.robots.values()].map((robot) => ({
      robot,
      address: `robot:${robot.name}`,
      chance: new Chance(seed, `noise ${robot.name}`),
      noise: { x: 0, y: 0 },
      noiseUntil: 0,
      nearest: Infinity,
      nearestAt: 0,
      cause: 0,
    }));
  }

  /** A robot has a new path. */
  begin(name: string, cause: number): void {
    const { clock } = this.stage;
    for (const drive of this.drives)
      if (drive.robot.name === name) Object.assign(drive, { cause, nearest: Infinity, nearestAt: clock.now });
    if (!this.isTicking) clock.at(clock.now + 1, this.step);
    this.isTicking = true;
  }

  /** Logs what each robot has newly in sight, and where it is. */
  lookAround(cause?: number): void {
    for (const drive of this.drives) this.look(drive, cause ?? drive.cause);
  }

  private readonly step = (): void => {
    const { bus, clock, view } = this.stage;
    const moving = this.drives.find(({ robot }) => robot.state === 'steering');
    this.isTicking = moving !== undefined && !view.isOver;
    if (!moving || view.isOver) return;
    const bodies: Pose[] = this.drives.map(({ robot }) => robot);
    const poses: number[] = [];
    this.drives.forEach((drive, index) => {
      const pose = (bodies[index] = this.next(drive, bodies, index));
      poses.push(thousandths(pose.x), thousandths(pose.y), thousandths(pose.heading));
    });
    bus.publish<ArenaFact>('arena', { type: 'stepped', poses }, moving.cause);
    for (const drive of this.drives) {
      if (drive.robot.state !== 'steering') continue;
      this.look(drive, drive.cause);
      this.judgeProgress(drive);
    }
    clock.at(clock.now + 1, this.step);
  };

  private next(drive: Drive, bodies: readonly Pose[], index: number): Pose {
    const { robot } = drive;
    const { now } = this.stage.clock;
    const goal = robot.state === 'steering' ? robot.path[robot.passed] : undefined;
    if (!goal) return robot;
    if (now >= drive.noiseUntil) {
      const angle = drive.chance.fraction() * 2 * Math.PI;
      [drive.noise, drive.noiseUntil] = [{ x: Math.cos(angle), y: Math.sin(angle) }, now + NOISE_TICKS];
    }
    const readings = this.sensor.read(robot, bodies, index);
    const pose = stepTowards(robot, goal, readings, drive.noise);
    // Two millimetres allow for the rounding of the pose.
    const touches =
      (within: number) =>
      ({ range }: { range: number }): boolean =>
        range < ROBOT_RADIUS + 0.002 + within;
    const isBlocked =
      readings.some(touches(TOP_STEP)) && this.sensor.read(pose, bodies, index).some(touches(0));
    return isBlocked ? { x: robot.x, y: robot.y, heading: pose.heading } : pose;
  }

  private look({ robot, address }: Drive, cause: number): void {
    const { bus, setup, view } = this.stage;
    const region =
      this.regions.at(robot).find((index) => isInside(setup.regions[index]?.outline ?? [], robot)) ?? null;
    if (region !== robot.region)
      bus.publish<ArenaFact>(address, { type: 'came', robot: robot.name, region }, cause);
    const flags: number[] = [];
    for (let index = 0; index < view.flags.length; index++) {
      const flag = view.flags[index];
      if (flag?.state === 'lying' && canSee(robot, flag, setup)) flags.push(index);
    }
    const isSame =
      flags.length === robot.inSight.length && flags.every((flag, index) => flag === robot.inSight[index]);
    if (!isSame) bus.publish<ArenaFact>(address, { type: 'sighted', robot: robot.name, flags }, cause);
  }

  private judgeProgress(drive: Drive): void {
    const { bus, clock } = this.stage;
    const { robot, address, cause } = drive;
    const away = distance(robot, robot.path[robot.passed] ?? robot);
    const isLast = robot.passed >= robot.path.length - 1;
    if (isLast && away <= ARRIVAL) bus.post<ForagerMessage>(address, { type: 'reach' }, cause);
    else if (!isLast && away <= PASSING) {
      bus.publish<ArenaFact>(address, { type: 'passed', robot: robot.name, waypoint: robot.passed }, cause);
      [drive.nearest, drive.nearestAt] = [Infinity, clock.now];
    } else if (away <= drive.nearest - PROGRESS) [drive.nearest, drive.nearestAt] = [away, clock.now];
    else if (clock.now - drive.nearestAt >= STALL_TICKS)
      bus.post<ForagerMessage>(address, { type: 'stall' }, cause);
  }
}
