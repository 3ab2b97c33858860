import type { Problem } from '../../../input/problem.js';
import type { Engine } from '../../../kernel/engine.js';
import { lookUp } from '../../../kernel/look-up.js';
import { distance } from '../../../kernel/plane.js';
import { formatTerm, type Term } from '../../../kernel/term.js';
import { isInReach } from '../percepts/alarms.js';
import { dropsFrom, type Setup } from '../setup/setup.js';
import { DROP_ZONE, isRoom } from '../space/zone.js';
import { blocksIn, positionOf, type RobotView, type View } from '../view.js';
import type { Inference } from './inference/infer.js';
import type { ActionBeat, Beat, DoorBeat } from './inference/story.js';
import { Turnstile } from './turnstile.js';

/** A pause in the record, such as a person's coffee break, is cut to this. */
const MAX_PAUSE_TICKS = 3000;
/** An action is brought forward by up to this much, if that saves holding a robot back. */
const HASTE_TICKS = 40;
/** A `goTo` is put off by up to this much, to the same end. */
const MAX_DELAY_TICKS = 60;
const REHEARSALS = 5;

/**
 * Drives the kernel through a story: the record's actions in their order, with each robot at each door in its
 * turn. Whatever it adds or assumes is put down to a remark in the log.
 */
export class Reenactment {
  /** The actions that were left out, that our rules refused, and the turns at a door that did not come about. */
  readonly missed: Problem[] = [];
  readonly refused: Problem[] = [];
  /** How often a robot was held back, and for each `goTo` the tick from which on that would not be needed. */
  holds = 0;
  readonly betterTicks: Map<Beat, number>;
  private readonly turnstile: Turnstile;
  /** The ticks that were cut out of pauses. */
  private cut = 0;
  private line = 0;
  /** By robot: its last recorded `goTo` and when that was given, and since when it has been held back. */
  private readonly trips = new Map<RobotView, { beat: Beat; tick: number; heldAt?: number }>();

  constructor(
    private readonly engine: Engine<View>,
    private readonly setup: Setup,
    private readonly inference: Inference,
    private readonly notBefore: ReadonlyMap<Beat, number> = new Map(),
  ) {
    this.betterTicks = new Map(notBefore);
    this.turnstile = new Turnstile(engine, setup, inference.beats);
  }

  /** `premises` are the assumptions that hold for the whole game. */
  play(premises: readonly string[]): void {
    const { engine, turnstile, inference } = this;
    engine.start();
    const robots = [...engine.view.robots.values()];
    for (const premise of premises) this.remark(robots[0] as RobotView, premise);
    for (const beat of inference.beats) {
      if (engine.ending) return;
      this.perform(lookUp(engine.view.robots, beat.robot), beat);
      turnstile.strikeOff(beat);
    }
    this.waitFor(inference.lastTick);
    for (const robot of robots) this.stop(robot, 'play stopped here');
    engine.finish('stalled');
  }

  private perform(robot: RobotView, beat: Beat): void {
    if (beat.type !== 'acts' && beat.type !== 'stops') return this.bringToDoor(robot, beat);
    this.waitFor(beat.tick);
    if (beat.type === 'stops') return this.stop(robot, beat.assumed);
    const { line, action } = beat.entry;
    const { clock } = this.engine;
    this.line = line;
    this.waitUntil(() => clock.now >= (this.notBefore.get(beat) ?? 0));
    if (action[0] !== 'sendMessage') this.release(robot);
    if (action[0] === 'goTo') this.trips.set(robot, { beat, tick: clock.now });
    if (beat.takes !== undefined) this.comeWithinReach(robot, beat.takes, action.length > 1);
    if (beat.isAtDoor !== undefined) this.placeForDrop(robot, beat.isAtDoor);
    const cause = beat.assumed === undefined ? 0 : this.remark(robot, beat.assumed);
    const what = `${beat.robot}'s ${formatTerm(action)}`;
    if (this.isLeftOut(robot, beat))
      return void this.missed.push({ line, message: `${what} must have failed, as the game went on` });
    const reason = this.engine.act(beat.robot, action, cause);
    if (reason !== undefined) this.refused.push({ line, message: `${what} was refused: ${reason}` });
  }

  /** A `pickUp` that failed on the server, and that our rules might let pass. */
  private isLeftOut({ holding, spec, place }: RobotView, { entry, takes, misses }: ActionBeat): boolean {
    if (entry.action[0] !== 'pickUp' || takes !== undefined || holding.length >= spec.grippers) return false;
    return misses ?? (entry.action.length === 1 && blocksIn(this.engine.view, place).length > 0);
  }

  private bringToDoor(robot: RobotView, beat: DoorBeat): void {
    const { turnstile } = this;
    const { from, to } = beat.doorway;
    this.release(robot);
    // A robot that was held back, or sent to a block, takes up its trip again.
    for (const goal of [beat.goal, ['goTo', to.name] as const]) {
      if (turnstile.isDone(beat) || turnstile.turnOf(robot) === beat) break;
      this.add(robot, goal, `the record has me go on from ${from.name} to ${to.name}`);
    }
    this.waitUntil(() => turnstile.isDone(beat) || turnstile.turnOf(robot) !== beat);
    if (!turnstile.isDone(beat))
      this.refused.push({
        line: this.line,
        message: `${beat.robot} found no way from ${from.name} to ${to.name}`,
      });
  }

  private release(robot: RobotView): void {
    const trip = this.trips.get(robot);
    if (trip?.heldAt === undefined) return;
    const wait = this.engine.clock.now - trip.heldAt;
    if (wait <= MAX_DELAY_TICKS) this.betterTicks.set(trip.beat, trip.tick + Math.max(1, wait));
    this.trips.delete(robot);
  }

  private comeWithinReach(robot: RobotView, id: number, isNamed: boolean): void {
    const { view, clock } = this.engine;
    const block = lookUp(view.blocks, id);
    const canTake = (): boolean => {
      const at = positionOf(robot, clock.now);
      const isNearest = (): boolean =>
        blocksIn(view, robot.place).every(
          (other) => other.id === id || distance(other, at) > distance(block, at),
        );
      return isInReach(robot, at, block) && (isNamed || isNearest());
    };
    if (canTake()) return;
    if (robot.trip?.target !== `block ${id}`)
      this.add(robot, ['goToBlock', id], 'the record does not say where the block lay');
    this.waitUntil(() => !robot.trip || canTake());
  }

  private placeForDrop(robot: RobotView, isAtDoor: boolean): void {
    const isRight = (): boolean =>
      dropsFrom(this.setup, robot.spec.size, positionOf(robot, this.engine.clock.now)) === isAtDoor;
    if (isRight()) return;
    if (!isAtDoor) this.add(robot, ['goTo', robot.place], 'my putDown is not at the drop zone');
    else if (this.turnstile.ahead(robot)?.to.name !== DROP_ZONE)
      this.add(robot, ['goTo', DROP_ZONE], 'my putDown is at the door of the drop zone');
    this.waitUntil(() => !robot.trip || isRight());
  }

  private stop(robot: RobotView, why: string): void {
    const { x, y } = positionOf(robot, this.engine.clock.now);
    if (robot.trip && !this.add(robot, ['goTo', x, y], why)) {
      this.add(robot, ['goTo', robot.place], why);
      this.waitUntil(() => !robot.trip);
    }
  }

  /** Lets the clock run to a tick of the story, or nearly. */
  private waitFor(tick: number): void {
    const { clock } = this.engine;
    this.cut = Math.max(this.cut, Math.round(tick) - clock.now - MAX_PAUSE_TICKS);
    const due = Math.round(tick) - this.cut;
    while (!this.engine.ending && clock.now < due) {
      if (due - clock.now <= HASTE_TICKS && this.outOfTurn().length > 0) return;
      this.step(due);
    }
  }

  private waitUntil(holds: () => boolean): void {
    while (!this.engine.ending && !holds()) this.step(this.engine.clock.now + 1, holds);
  }

  /** The robots that would reach a door in the next tick, and must not. */
  private outOfTurn(): RobotView[] {
    const { turnstile, engine } = this;
    return [...engine.view.robots.values()].filter(
      (robot) => turnstile.ahead(robot)?.ticks === engine.clock.now + 1 && !turnstile.turnOf(robot),
    );
  }

  /** Runs the clock up to `limit`, but only to just before the next door that a robot reaches, or through it. */
  private step(limit: number, isOver = (): boolean => false): void {
    const { turnstile, engine } = this;
    for (const robot of this.outOfTurn()) {
      const [door, trip] = [turnstile.ahead(robot), this.trips.get(robot)];
      if (trip) trip.heldAt ??= engine.clock.now;
      this.holds++;
      const step = door && isRoom(door.from) ? `leave ${door.from.name}` : `reach ${door?.to.name}`;
      this.add(robot, ['goTo', robot.place], `the record does not have me ${step} yet`);
    }
    if (isOver()) return;
    const next = engine.clock.now + 1;
    const due: DoorBeat[] = [];
    let until = limit;
    for (const robot of engine.view.robots.values()) {
      const ticks = turnstile.ahead(robot)?.ticks ?? Infinity;
      until = Math.min(until, Math.max(next, ticks - 1));
      const beat = ticks === next ? turnstile.turnOf(robot) : undefined;
      if (beat?.assumed !== undefined) this.remark(robot, beat.assumed);
      if (beat) due.push(beat);
    }
    engine.advanceTo(until);
    for (const beat of due) turnstile.strikeOff(beat);
  }

  private add(robot: RobotView, action: Term, why: string): boolean {
    if (this.engine.ending) return true;
    return (
      this.engine.act(robot.spec.name, action, this.remark(robot, `this step is added: ${why}`)) === undefined
    );
  }

  private remark(robot: RobotView, reason: string): number {
    const note = { type: 'remark', reason: `Reconstructed: ${reason}` };
    return this.engine.note(robot.spec.name, note, 0);
  }
}

/** Plays the story a few times off the record, to find ticks for its `goTo`s with which few robots must be held back. */
export function rehearse(
  open: () => Engine<View>,
  setup: Setup,
  inference: Inference,
): ReadonlyMap<Beat, number> {
  let ticks: ReadonlyMap<Beat, number> = new Map();
  let best = { ticks, holds: Infinity };
  for (let round = 0; round < REHEARSALS && best.holds > 0 && setup.robots.length > 1; round++) {
    const rehearsal = new Reenactment(open(), setup, inference, ticks);
    rehearsal.play([]);
    if (rehearsal.holds < best.holds) best = { ticks, holds: rehearsal.holds };
    ticks = rehearsal.betterTicks;
  }
  return best.ticks;
}
