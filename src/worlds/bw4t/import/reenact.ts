import type { Engine } from '../../../kernel/engine.js';
import { lookUp } from '../../../kernel/look-up.js';
import type { Term } from '../../../kernel/term.js';
import { isInReach } from '../percepts/alarms.js';
import type { Setup } from '../setup/setup.js';
import { Routes } from '../space/routes.js';
import { isHall, isRoom } from '../space/zone.js';
import { blocksIn, positionOf, type RobotView, type View } from '../view.js';
import { isTravel, type Evidence, type RecordedAction } from './evidence.js';

/** A pause in the record, such as a person's coffee break, is cut to this. */
const MAX_PAUSE_TICKS = 3000;
const MAX_TRIES = 10;

/** Drives the kernel with a record's actions in their order. Whatever it adds is put down to a remark in the log. */
export class Reenactment {
  /** By robot, the trip that it must finish before its next action. */
  private readonly owed = new Map<string, Term>();
  private readonly routes: Routes;

  constructor(
    private readonly engine: Engine<View>,
    setup: Setup,
    private readonly evidence: Evidence,
  ) {
    this.routes = Routes.of(setup.zones);
  }

  /** Gives the actions that our rules refused, and why. */
  play(actions: readonly RecordedAction[]): (RecordedAction & { readonly reason: string })[] {
    const { engine, evidence } = this;
    let seconds = 0;
    engine.start();
    const refused = actions.flatMap((recorded) => {
      const robot = lookUp(engine.view.robots, recorded.robot);
      const { action } = recorded;
      engine.advanceTo(
        engine.clock.now +
          Math.min(MAX_PAUSE_TICKS, Math.round((recorded.seconds - seconds) * evidence.ticksPerSecond)),
      );
      seconds = recorded.seconds;
      if (action[0] !== 'sendMessage') this.finishTrip(robot);
      if (engine.ending) return [];
      if (evidence.failed.has(recorded)) {
        this.remark(robot, `my pickUp of block ${String(action[1])} must have failed, as the game went on`);
        return [];
      }
      if (action[0] === 'pickUp') this.comeWithinReach(robot, action[1]);
      if (isTravel(recorded) && evidence.finished.has(recorded)) this.owed.set(recorded.robot, action);
      const reason = engine.act(recorded.robot, action, 0);
      return reason === undefined ? [] : [{ ...recorded, reason }];
    });
    this.waitWhile(() => true);
    engine.finish('stalled');
    return refused;
  }

  private finishTrip(robot: RobotView): void {
    const trip = this.owed.get(robot.spec.name);
    if (!trip) return;
    this.owed.delete(robot.spec.name);
    const zone = trip[0] === 'goTo' ? this.routes.plan.find(String(trip[1])) : undefined;
    const room = zone && isRoom(zone) ? zone.name : undefined;
    for (let tries = 0; tries < MAX_TRIES && !this.engine.ending; tries++) {
      this.waitWhile(() => robot.state === 'traveling' && robot.place !== room);
      if (room === undefined || robot.place === room) return;
      this.clear(room);
      if (!this.add(robot, ['goTo', room], `the record shows that I got into ${room}`)) return;
    }
  }

  /** Our robot may have won a race for a door that the record's lost. */
  private clear(room: string): void {
    const [holder] = this.engine.view.present.get(room) ?? [];
    const hall = this.routes.linksOf(this.routes.plan.zone(room)).find(({ to, wall }) => isHall(to) && !wall)
      ?.to.name;
    if (!holder || hall === undefined) return;
    const isLeaving = (): boolean => holder.place === room && holder.state === 'traveling';
    this.waitWhile(isLeaving);
    if (holder.place === room) this.add(holder, ['goTo', hall], `the record shows another robot in ${room}`);
    this.waitWhile(isLeaving);
  }

  private comeWithinReach(robot: RobotView, id: Term[1] | undefined): void {
    const { view, clock } = this.engine;
    const block = blocksIn(view, robot.place).find((each) => id === undefined || each.id === id);
    if (!block || isInReach(robot, positionOf(robot, clock.now), block)) return;
    this.add(robot, ['goToBlock', block.id], 'the record does not say where the block lay');
    this.waitWhile(() => robot.state === 'traveling');
  }

  private waitWhile(holds: () => boolean): void {
    const { engine } = this;
    while (!engine.ending && engine.clock.next < Infinity && holds()) engine.advanceTo(engine.clock.next);
  }

  private add(robot: RobotView, action: Term, why: string): boolean {
    return (
      this.engine.act(robot.spec.name, action, this.remark(robot, `this step is added: ${why}`)) === undefined
    );
  }

  private remark(robot: RobotView, reason: string): number {
    const note = { type: 'remark', reason: `Reconstructed: ${reason}` };
    return this.engine.note(robot.spec.name, note, 0);
  }
}
