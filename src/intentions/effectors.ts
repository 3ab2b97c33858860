import { messageOf } from '../input/problem.js';
import type { ActionError } from '../kernel/agent.js';
import { sameArgument, type Term } from '../kernel/term.js';
import type { Failure } from './act-stack.js';
import { actionsOf, type Primitive } from './acts.js';
import { sameAct } from './anatomy.js';
import type { Intention } from './intention.js';
import type { Mind } from './mind.js';
import type { Notebook } from './notebook.js';

/** A primitive act under way. Intentions whose next steps are equal share it. */
export interface Running<B extends Mind> {
  readonly act: Primitive<B>;
  /** Each with the tick at which it joined. */
  readonly owners: Map<Intention<B>, number>;
  readonly actions: readonly Term[];
  /** The note that its actions follow from. */
  note: number;
  readonly endTick: number;
  /** It has sent actions in this turn, and the beliefs cannot show their effect before the next. */
  isAnswerDue: boolean;
}

/** `met` is an end by its `until`, and `done` any other. */
export type Progress = 'running' | 'met' | 'done' | Failure;

/** An intention, and how its step stands. */
export type Standing<B extends Mind> = readonly [Intention<B>, Progress];

const threw = (error: unknown): Failure => ({ reason: `it threw: ${messageOf(error)}`, fault: 'threw' });

/** The acts under way. */
export class Effectors<B extends Mind> {
  /** In the order in which they started. */
  running: readonly Running<B>[] = [];
  /** The seamless acts that were stopped in this turn, each with the note that its `stop` follows from. */
  private seams: { readonly act: Primitive<B>; readonly note: number }[] = [];

  constructor(
    private readonly beliefs: B,
    private readonly notebook: Notebook,
  ) {}

  /** The first tick at which an act's time is up. */
  get nextEnd(): number {
    let first = Infinity;
    for (const { endTick } of this.running) first = Math.min(first, endTick);
    return first;
  }

  runningFor(owner: Intention<B>): Running<B> | undefined {
    return this.running.find(({ owners }) => owners.has(owner));
  }

  /** Starts the act for an intention that was just chosen, or lets it share an equal one that runs. */
  start(owner: Intention<B>, act: Primitive<B>): Progress {
    const { tick } = this.beliefs;
    if (this.running.find((each) => sameAct(each.act, act))?.owners.set(owner, tick)) return 'running';
    try {
      const actions = this.closeSeam(act) ? [] : actionsOf(act.performance.do, this.beliefs);
      const endTick = tick + (owner.stack.top?.ticksLeft ?? act.performance.ticks ?? Infinity);
      const owners = new Map<Intention<B>, number>().set(owner, tick);
      const running = {
        act,
        owners,
        actions,
        note: this.notebook.last,
        endTick,
        isAnswerDue: actions.length > 0,
      };
      this.running = [...this.running, running];
      this.notebook.send(actions);
      return this.progressOf(running);
    } catch (error) {
      return threw(error);
    }
  }

  /** How each act under way stands at the start of a turn. */
  survey(errors: readonly ActionError[]): Standing<B>[] {
    if (this.seams.length > 0) this.seams = [];
    for (const running of this.running) running.isAnswerDue = false;
    return this.review(this.refusalsAmong(errors));
  }

  /** The same after a mental act, which may be just what one of them was waiting for. */
  review(refusals?: ReadonlyMap<Running<B>, Failure>): Standing<B>[] {
    const steps: Standing<B>[] = [];
    for (const running of this.running) {
      const progress = refusals?.get(running) ?? this.progressOf(running);
      for (const owner of running.owners.keys()) steps.push([owner, progress]);
    }
    return steps;
  }

  /** Lets go of the act that an intention was running. With `isCutShort`, the last owner's going stops it. */
  release(owner: Intention<B>, isCutShort: boolean, frame = owner.stack.top): void {
    const running = this.runningFor(owner);
    if (!running) return;
    const { tick } = this.beliefs;
    frame?.addWork(tick - (running.owners.get(owner) ?? tick));
    if (frame) frame.ticksLeft = isCutShort ? running.endTick - tick : undefined;
    running.owners.delete(owner);
    if (running.owners.size > 0) return;
    this.running = this.running.filter((other) => other !== running);
    if (!isCutShort || this.notebook.retract(running.note)) return;
    const { act } = running;
    this.notebook.send(actionsOf(act.performance.stop, this.beliefs));
    if (act.performance.seamless) this.seams.push({ act, note: this.notebook.last });
  }

  /** Takes back the stop of a seamless act. False where there is none, so that the act must be sent. */
  private closeSeam(act: Primitive<B>): boolean {
    const seam = this.seams.findLast((each) => sameAct(each.act, act));
    if (seam) this.notebook.retract(seam.note);
    return seam !== undefined;
  }

  /** One refusal fails one act. Of several that sent the same action, it is the last. */
  private refusalsAmong(errors: readonly ActionError[]): Map<Running<B>, Failure> | undefined {
    if (errors.length === 0) return undefined;
    const sent = this.running.flatMap((running) => running.actions.map((action) => ({ running, action })));
    const refusals = new Map<Running<B>, Failure>();
    for (const { action, reason } of errors.toReversed()) {
      const index = sent.findLastIndex((each) => sameArgument(each.action, action));
      for (const { running } of index < 0 ? [] : sent.splice(index, 1)) refusals.set(running, { reason });
    }
    return refusals;
  }

  private progressOf({ act, endTick, isAnswerDue }: Running<B>): Progress {
    if (isAnswerDue) return 'running';
    const { until, fails } = act.performance;
    try {
      if (this.beliefs.tick >= endTick) return 'done';
      if (until?.(this.beliefs)) return 'met';
      const reason = fails?.(this.beliefs);
      if (reason) return { reason };
      return until || endTick < Infinity ? 'running' : 'done';
    } catch (error) {
      return threw(error);
    }
  }
}
