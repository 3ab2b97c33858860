import type { AnyActorRef, AnyMachineSnapshot } from 'xstate';
import { doorMachine, type DoorInput } from '../../../../machines/door.js';
import { dropZoneMachine } from '../../../../machines/drop-zone.js';
import { ePartnerMachine, type EPartnerMessage } from '../../../../machines/epartner.js';
import type { RobotFact, RobotMessage } from '../../../../machines/robot-protocol.js';
import { robotMachine } from '../../../../machines/robot.js';
import { lookUp } from '../../../kernel/look-up.js';
import type { Term } from '../../../kernel/term.js';
import type { Simulation, Stage } from '../../../kernel/world.js';
import { isInput, type LogEvent } from '../../../log/event.js';
import {
  asBw4t,
  doorAddress,
  DROP_ZONE_ADDRESS,
  ePartnerAddress,
  robotAddress,
  type WiringFact,
} from '../events.js';
import { drainOf, isGuarded, reachOf, type Setup } from '../setup/setup.js';
import { FloorPlan } from '../space/floor-plan.js';
import { freeSpotNear } from '../space/spots.js';
import { DOOR_WIDTH, isRoom } from '../space/zone.js';
import { blocksIn, type RobotView, type View } from '../view.js';
import { Actions } from './actions.js';
import { fixOf, groundOf, Motion } from './motion.js';
import { Navigator } from './navigator.js';
import { Stillness } from './stillness.js';
import { Strays } from './strays.js';

/** Starts the actors and wires them to the physics and to the players' actions. */
export class Bw4tSimulation implements Simulation {
  readonly seqOfLastChange?: () => number;
  private readonly stillness = new Stillness();
  private readonly motion: Motion;
  private readonly navigator: Navigator;
  private readonly actions: Actions;
  private readonly strays: Strays | undefined;
  private readonly plan: FloorPlan;
  private readonly dropZone: AnyActorRef;

  constructor(private readonly stage: Stage<Setup, View>) {
    const { bus, setup, view } = stage;
    const machines = { door: doorMachine, robot: robotMachine, dropZone: dropZoneMachine, ...stage.machines };
    this.plan = FloorPlan.of(setup.zones);
    this.motion = new Motion(stage);
    this.navigator = new Navigator(stage);
    this.actions = new Actions(stage, this.navigator);
    this.strays = setup.strays ? new Strays(stage) : undefined;
    this.seqOfLastChange = stage.rules >= 2 ? () => this.stillness.seqOfLastChange : undefined;

    this.dropZone = bus.spawn(DROP_ZONE_ADDRESS, machines.dropZone, { sequence: setup.sequence });
    for (const zone of setup.zones.filter((each) => isGuarded(each, setup))) {
      const inside = [...(view.present.get(zone.name) ?? [])].map(({ spec }) => spec.name);
      const input: DoorInput = { place: zone.name, width: isRoom(zone) ? DOOR_WIDTH : null, inside };
      bus.spawn(doorAddress(zone.name), machines.door, input);
    }
    for (const spec of setup.robots) {
      bus.spawn(robotAddress(spec.name), machines.robot, {
        name: spec.name,
        size: spec.size,
        reach: reachOf(spec),
        grippers: spec.grippers,
        capacity: spec.battery,
        drainPerTick: drainOf(spec),
        fix: { x: spec.x, y: spec.y, tick: 0 },
        ground: groundOf(this.plan.zone(spec.place), setup),
      });
    }
    for (const { name } of setup.epartners) bus.spawn(ePartnerAddress(name), ePartnerMachine, { name });
  }

  isComplete(): boolean {
    return (this.dropZone.getSnapshot() as AnyMachineSnapshot).status === 'done';
  }

  act(player: string, action: Term, cause: number): string | undefined {
    const robot = this.stage.view.robots.get(player);
    if (action[0] === 'stray' && this.strays && robot) return this.strays.send(robot, action.slice(1), cause);
    return this.actions.carryOut(player, action, cause);
  }

  resolve(): void {
    this.motion.resolve();
  }

  observe(logged: LogEvent): void {
    if (isInput(logged)) return;
    const event = asBw4t(logged);
    this.stillness.observe(event);
    this.motion.observe(event);
    this.navigator.observe(event);
    this.strays?.observe(event);
    if (event.type !== 'crossed') return;
    for (const { spec, place, holder } of this.stage.view.epartners.values()) {
      if (holder !== null || place !== event.from) continue;
      const message: EPartnerMessage = { type: 'passed', robot: event.robot, from: event.from };
      this.stage.bus.post(ePartnerAddress(spec.name), message, event.seq);
    }
  }

  remove(player: string, cause: number): void {
    const { bus, clock, view } = this.stage;
    const robot = view.robots.get(player);
    if (robot) {
      this.actions.dropEPartner(robot, cause);
      this.returnBlocks(robot, cause);
      bus.post<RobotMessage>(robotAddress(player), { type: 'retire', fix: fixOf(robot, clock.now) }, cause);
      return;
    }
    const { holder } = lookUp(view.epartners, player);
    if (holder !== null) this.actions.dropEPartner(lookUp(view.robots, holder), cause);
    bus.settle();
    bus.publish<WiringFact>(ePartnerAddress(player), { type: 'switchedOff', epartner: player }, cause);
  }

  /** Blocks go back to where they came from, so that the others can still win. */
  private returnBlocks(robot: RobotView, cause: number): void {
    const { bus, view } = this.stage;
    const { name } = robot.spec;
    for (const id of robot.holding) {
      const block = lookUp(view.blocks, id);
      const { room, color } = block;
      const spot = freeSpotNear(this.plan.zone(room), block, blocksIn(view, room));
      const fact: WiringFact | RobotFact = spot
        ? { type: 'returned', robot: name, block: id, room, ...spot }
        : { type: 'discarded', robot: name, block: id, color, place: robot.place };
      bus.publish(robotAddress(name), fact, cause);
    }
  }
}
