import { chargeMachine, type ChargeMessage } from '../../../machines/uxo/charge.js';
import {
  uxoRobotMachine,
  type Chore,
  type Find,
  type UxoRobotMessage,
} from '../../../machines/uxo/uxo-robot.js';
import { unknownName } from '../../input/suggest.js';
import type { Timer } from '../../kernel/clock.js';
import { distance, legTicks, type Point } from '../../kernel/plane.js';
import type { Term } from '../../kernel/term.js';
import type { Simulation, Stage } from '../../kernel/world.js';
import type { LogEvent } from '../../log/event.js';
import { ROBOT_ADDRESS, type Setup } from './field.js';
import { nearestIn, SHELTER, shelterFrom, SPEED, zoneAt, ZONES } from './ground.js';
import { asUxo, nextObject, positionOf, uxosLeft, type FieldFact, type View } from './view.js';

const CHORE_TICKS = new Map<string, number>(
  Object.entries({
    examine: 10,
    pickUp: 10,
    drop: 10,
    placeCharge: 15,
    recharge: 60,
    service: 80,
  } satisfies Record<Chore, number>),
);
export const ACTIONS = ['go', 'approach', 'hide', 'halt', 'report', ...CHORE_TICKS.keys()];
const FIELD = 'field';

export class UxoSimulation implements Simulation {
  private timer: Timer | undefined;

  constructor(private readonly stage: Stage<Setup, View>) {
    const { bus, clock, setup, view } = stage;
    bus.spawn(ROBOT_ADDRESS, uxoRobotMachine, {
      range: setup.range,
      reserve: setup.reserve,
      zone: view.zone,
    });
    this.announce({ type: 'commanded', command: setup.command }, 0);
    for (const incident of setup.incidents) {
      clock.at(incident.tick, () => {
        if (incident.type === 'motorFault') this.tell({ type: 'breakDown' }, 0);
        else if (incident.type === 'command')
          this.announce({ type: 'commanded', command: incident.command }, 0);
        else {
          const came = this.announce({ type: 'intruderCame' }, 0);
          clock.at(clock.now + incident.ticks, () => this.announce({ type: 'intruderWent' }, came));
        }
      });
    }
  }

  isComplete(): boolean {
    return this.stage.view.isReported;
  }

  remove(_: string, cause: number): void {
    this.interrupt(cause);
  }

  act(_: string, [name, ...args]: Term, cause: number): string | undefined {
    const { setup, view, clock } = this.stage;
    if (!ACTIONS.includes(name)) return unknownName('action', name, ACTIONS);
    if (args.length !== (name === 'go' ? 1 : 0))
      return `wrong arguments; write ${name === 'go' ? 'go(Zone)' : name}`;
    if (view.isDestroyed) return 'the robot is destroyed';
    const here = positionOf(view, clock.now);
    if (name === 'go') {
      const zone = String(args[0]);
      return ZONES.has(zone)
        ? this.move(zone, nearestIn(zone, here), cause)
        : unknownName('zone', zone, ZONES.keys());
    }
    if (name === 'report') {
      if (uxosLeft(view, setup) > 0) return 'the field is not clear';
      this.announce({ type: 'reported' }, cause);
    } else if (name === 'halt') this.interrupt(cause);
    else if (CHORE_TICKS.has(name)) {
      this.interrupt(cause);
      this.tell({ type: 'begin', chore: name as Chore }, cause);
    } else if (zoneAt(here) !== 'Z1') return 'the robot is not in Z1';
    else return name === 'hide' ? this.move(SHELTER, shelterFrom(here), cause) : this.approach(cause);
    return undefined;
  }

  observe(logged: LogEvent): void {
    const event = asUxo(logged);
    const { clock } = this.stage;
    if (event.type === 'departed') {
      const [needed, possible] = [legTicks(event.from, event.target, SPEED), Math.ceil(event.range / SPEED)];
      this.timer = clock.at(clock.now + Math.min(needed, possible), () =>
        this.stop(needed <= possible ? 'reach' : 'halt', event.seq),
      );
    } else if (event.type === 'began') {
      this.timer = clock.at(clock.now + (CHORE_TICKS.get(event.chore) ?? 0), () =>
        this.tell({ type: 'choreDone' }, event.seq),
      );
    } else if (event.type === 'charged') this.light(event.object, event.seq);
    else if (event.type === 'destroyed') this.timer?.cancel();
  }

  private approach(cause: number): undefined {
    const { setup, view } = this.stage;
    const id = nextObject(view);
    const object = setup.objects[id];
    if (object) return this.move('an object', { x: object.x, y: object.y }, cause, { id, isUxo: object.uxo });
    this.interrupt(cause);
    this.announce({ type: 'foundNothing' }, cause);
    return undefined;
  }

  private light(object: number, cause: number): void {
    const { bus, clock, setup, view } = this.stage;
    const address = `charge:${object}`;
    bus.spawn(address, chargeMachine, { object, robot: ROBOT_ADDRESS });
    clock.at(clock.now + setup.fuseTicks, () => {
      const robotDistance = distance(positionOf(view, clock.now), setup.objects[object] as Point);
      bus.post<ChargeMessage>(address, { type: 'ignite', robotDistance }, cause);
      clock.at(clock.now + setup.blastTicks, () =>
        bus.post<ChargeMessage>(address, { type: 'subside' }, cause),
      );
    });
  }

  private move(goal: string, target: Point, cause: number, find?: Find): undefined {
    this.interrupt(cause);
    this.tell({ type: 'move', goal, from: this.stage.view.position, target, find }, cause);
    return undefined;
  }

  /** A new action takes the place of the one under way. */
  private interrupt(cause: number): void {
    const { bus, view } = this.stage;
    this.timer?.cancel();
    if (view.move) this.stop('halt', cause);
    else if (view.chore) this.tell({ type: 'cancel' }, cause);
    bus.settle();
  }

  private stop(type: 'reach' | 'halt', cause: number): void {
    const { clock, view } = this.stage;
    const position = positionOf(view, clock.now);
    this.tell(
      { type, ...position, zone: zoneAt(position), length: distance(view.position, position) },
      cause,
    );
  }

  private tell(message: UxoRobotMessage, cause: number): void {
    this.stage.bus.post(ROBOT_ADDRESS, message, cause);
  }

  private announce(fact: FieldFact, cause: number): number {
    return this.stage.bus.publish(FIELD, fact, cause);
  }
}
