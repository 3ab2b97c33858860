import { messageOf } from '../input/problem.js';
import type { ActionError } from '../kernel/agent.js';
import { sameArgument, type Term } from '../kernel/term.js';
import type { Primitive } from './act-stack.js';
import { actionsOf } from './acts.js';
import type { Intention } from './intention.js';
import type { Mind } from './mind.js';
import type { Notebook } from './notebook.js';

/** A primitive act under way. Intentions whose next steps are equal share it. */
export interface Running<B> {
  readonly act: Primitive<B>;
  readonly owners: Set<Intention<B>>;
  readonly actions: readonly Term[];
  /** The note that its actions follow from. */
  note: number;
  readonly endTick: number;
}

export type Progress = 'running' | 'done' | { readonly failure: string };

/** The acts under way. */
export class Effectors<B extends Mind> {
  readonly running = new Map<string, Running<B>>();

  constructor(
    private readonly beliefs: B,
    private readonly notebook: Notebook,
  ) {}

  /** The first tick at which an act's time is up. */
  get nextEnd(): number {
    let first = Infinity;
    for (const { endTick } of this.running.values()) first = Math.min(first, endTick);
    return first;
  }

  /** Starts the act for an intention that was just chosen, or lets it share one that runs. */
  start(owner: Intention<B>, act: Primitive<B>): Progress {
    const shared = this.running.get(act.name);
    if (shared) {
      shared.owners.add(owner);
      return 'running';
    }
    return this.guarded(() => {
      const actions = actionsOf(act.performance.do, this.beliefs);
      const endTick = this.beliefs.tick + (owner.stack.top?.ticksLeft ?? act.performance.ticks ?? Infinity);
      const running = { act, owners: new Set([owner]), actions, note: this.notebook.last, endTick };
      this.running.set(act.name, running);
      this.notebook.send(actions);
      // The beliefs cannot show the effect of an action before the next turn.
      return actions.length > 0 ? 'running' : this.progressOf(running, []);
    });
  }

  progressOf({ act, actions, endTick }: Running<B>, errors: readonly ActionError[]): Progress {
    const refusal = errors.find((error) => actions.some((action) => sameArgument(action, error.action)));
    if (refusal) return { failure: refusal.reason };
    const { until, fails } = act.performance;
    return this.guarded(() => {
      if (this.beliefs.tick >= endTick || until?.(this.beliefs)) return 'done';
      const failure = fails?.(this.beliefs);
      if (failure) return { failure };
      return until || endTick < Infinity ? 'running' : 'done';
    });
  }

  /** Lets go of the act that an intention was running. With `isCutShort`, the last owner's going stops it. */
  release(owner: Intention<B>, isCutShort: boolean, frame = owner.stack.top): void {
    const running = frame && this.running.get(frame.name);
    if (!running?.owners.delete(owner)) return;
    const left = running.endTick - this.beliefs.tick;
    if (frame && isCutShort && left < Infinity) frame.ticksLeft = left;
    if (running.owners.size > 0) return;
    this.running.delete(running.act.name);
    if (isCutShort && !this.notebook.retract(running.note)) {
      this.notebook.send(actionsOf(running.act.performance.stop, this.beliefs));
    }
  }

  private guarded(work: () => Progress): Progress {
    try {
      return work();
    } catch (error) {
      return { failure: `it threw: ${messageOf(error)}` };
    }
  }
}
