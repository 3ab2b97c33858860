import { messageOf } from '../input/problem.js';
import type { Finding, Invariant, Watch } from './invariant.js';
import { WorldFault } from './world-fault.js';
import type { World } from './world.js';
import type { LogEvent } from '../log/event.js';

export interface Violation {
  readonly invariant: string;
  readonly reason: string;
  /** The offending event. */
  readonly seq: number;
  readonly tick: number;
}

/** Holds one run to a list of invariants, with a view of its own. Each is reported once, where it first fails. */
export class Judge {
  readonly violations: Violation[] = [];
  private readonly watches: Map<Invariant, Watch<unknown>>;
  private readonly view: unknown;
  private last: LogEvent | undefined;

  constructor(
    private readonly world: World,
    private readonly setup: unknown,
    invariants: readonly Invariant[],
  ) {
    this.view = world.initialView(setup);
    const stateOf = (view: unknown, tick: number): object => world.state(view, setup, tick);
    this.watches = new Map(invariants.map((invariant) => [invariant, invariant.watch(setup, stateOf)]));
  }

  take(event: LogEvent): void {
    this.closeTicks(event.tick - 1);
    this.last = event;
    this.world.evolve(this.view, event, this.setup);
    this.ask(event.tick, (watch) => watch.event?.(event, this.view));
  }

  /** Call after the last event. */
  verdict(): Violation[] {
    this.closeTicks(this.last?.tick ?? -1);
    return this.violations;
  }

  private closeTicks(through: number): void {
    for (let tick = this.last?.tick ?? Infinity; tick <= through; tick++)
      this.ask(tick, (watch) => watch.tick?.(tick, this.view));
  }

  private ask(tick: number, question: (watch: Watch<unknown>) => Finding): void {
    for (const [invariant, watch] of this.watches) {
      let finding: Finding;
      try {
        finding = question(watch);
      } catch (error) {
        if (error instanceof WorldFault) throw error;
        finding = `the invariant threw: ${messageOf(error)}`;
      }
      if (!finding) continue;
      this.watches.delete(invariant);
      this.violations.push({
        invariant: invariant.name,
        tick,
        ...(typeof finding === 'string' ? { reason: finding, seq: this.last?.seq ?? 0 } : finding),
      });
    }
  }
}
