import type { RobotMessage } from '../../../../machines/robot-protocol.js';
import { lookUp } from '../../../kernel/look-up.js';
import type { Stage } from '../../../kernel/world.js';
import type { Point } from '../../../kernel/plane.js';
import { robotAddress, type Bw4tEvent, type WiringFact } from '../events.js';
import { areaBox, stepOf, type Setup } from '../setup/setup.js';
import { planDetour } from '../space/detour.js';
import { timed } from '../space/geometry.js';
import { Routes } from '../space/routes.js';
import { isHall, type Zone } from '../space/zone.js';
import { positionOf, type RobotView, type View } from '../view.js';
import { fixOf } from './motion.js';

/** The last `goTo`, and what has been in its way. */
interface Errand {
  readonly label: string;
  readonly point: Point;
  readonly robotsMet: Set<string>;
  readonly hallsShut: Set<string>;
  /** Whether the last route that was handed over leads round all of these. */
  isAvoiding?: boolean;
}

/** Plans the robots' routes and hands them over. */
export class Navigator {
  private readonly routes: Routes;
  private readonly errands = new Map<string, Errand>();

  constructor(private readonly stage: Stage<Setup, View>) {
    this.routes = Routes.of(stage.setup.zones);
  }

  observe(event: Bw4tEvent): void {
    if (event.type !== 'collided') return;
    const errand = this.errands.get(event.robot);
    if (event.by === 'robot') {
      errand?.robotsMet.add(event.obstacle);
      const other = this.errands.get(event.obstacle);
      if (other && !other.robotsMet.has(event.robot)) other.isAvoiding = false;
      other?.robotsMet.add(event.robot);
    } else if (event.by === 'door' && isHall(this.routes.plan.zone(event.obstacle))) {
      errand?.hallsShut.add(event.obstacle);
    }
  }

  goTo(robot: RobotView, zone: Zone, { x, y }: Point, label: string, cause: number): string | undefined {
    if (zone.type === 'blockade') return `${zone.name} is a blockade`;
    const point = { x, y };
    if (this.goesOnTo(robot, point)) return undefined;
    const path = this.routes.path(this.routes.plan.zone(robot.place), zone, point);
    if (!path) return `no route leads from ${robot.place} to ${zone.name}`;
    this.errands.set(robot.spec.name, { label, point, robotsMet: new Set(), hallsShut: new Set() });
    this.send(robot, path, label, cause);
    return undefined;
  }

  navigateObstacles(robot: RobotView, cause: number): string | undefined {
    const { bus, clock, setup, view } = this.stage;
    const { name, size } = robot.spec;
    const errand = this.errands.get(name);
    if (!errand) return 'there is no target yet; use goTo first';
    if (errand.isAvoiding && this.goesOnTo(robot, errand.point)) return undefined;
    const bodies = [...errand.robotsMet]
      .map((met) => lookUp(view.robots, met))
      .filter((other) => !other.hasLeft)
      .map((other) => ({
        ...positionOf(other, clock.now),
        width: size + other.spec.size,
        height: size + other.spec.size,
      }));
    const path = planDetour(this.routes, {
      start: positionOf(robot, clock.now),
      target: errand.point,
      step: stepOf(robot.spec),
      bodies,
      shut: errand.hallsShut,
      area: areaBox(setup),
    });
    errand.isAvoiding = path !== undefined;
    if (path) this.send(robot, path, errand.label, cause);
    else
      bus.publish<WiringFact>(
        robotAddress(name),
        { type: 'unreachable', robot: name, target: errand.label },
        cause,
      );
    return undefined;
  }

  /** A new route would first lead back to the zone's centre, so a robot that is told the same again goes on. */
  private goesOnTo({ trip }: RobotView, { x, y }: Point): boolean {
    const end = trip?.route.at(-1);
    return this.stage.rules >= 2 && end?.[0] === x && end[1] === y;
  }

  private send(robot: RobotView, path: readonly Point[], target: string, cause: number): void {
    const { bus, clock } = this.stage;
    const fix = fixOf(robot, clock.now);
    const step = stepOf(robot.spec);
    const course = { target, route: timed(fix, path, step, clock.now), step };
    bus.post<RobotMessage>(robotAddress(robot.spec.name), { type: 'go', fix, course }, cause);
  }
}
