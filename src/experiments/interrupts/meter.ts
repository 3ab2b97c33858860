import type { LoggedDecision } from '../../intentions/history.js';
import { Ledger } from '../../intentions/ledger.js';
import { isEnding, isInput, type LogEvent } from '../../log/event.js';
import { Responses, type InterruptKind } from './responses.js';
import { Bouts, type Thrashing } from './thrashing.js';
import { Waits, type Inversion, type Starvation } from './waits.js';

export interface InterruptReport {
  readonly kinds: readonly InterruptKind[];
  readonly inversions: readonly Inversion[];
  readonly starved: readonly Starvation[];
  readonly thrashing: readonly Thrashing[];
  readonly warnings: readonly string[];
}

/** Reads a run's interrupts off its events, one at a time. */
export class InterruptMeter {
  private readonly responses = new Responses();
  private readonly waits = new Waits();
  private readonly bouts = new Bouts();
  private readonly ledger = new Ledger((entry, tick) => {
    this.responses.drop(entry, tick);
    this.waits.handOver(entry, tick);
  });
  private last: LogEvent | undefined;
  private preemptions = 0;
  private readonly seen = { intention: false, wait: false, detail: false };

  take(event: LogEvent): void {
    this.last = event;
    if (event.type === 'action' || !isInput(event)) return;
    const { ledger, seen } = this;
    const decision = event as LoggedDecision;
    const { type, cause, tick } = decision;
    const entry = ledger.take(event);
    this.responses.take(decision, entry);
    if (type === 'stop') this.preemptions++;
    if (!entry) return;
    seen.intention = true;
    seen.wait ||= type === 'stop' || type === 'defer';
    seen.detail ||= (decision.uses ?? decision.reaction) !== undefined;
    this.waits.take(decision, entry);
    const origin = ledger.intendedAt(cause);
    // A whole that has split waits no more; its parts do.
    if (type === 'intend' && origin && entry.root !== entry) this.waits.drop(origin, tick);
    if (type === 'stop' && origin && origin !== entry) this.bouts.stop(decision, entry, origin);
    if (type === 'finish' && decision.whole) this.bouts.finish(entry);
  }

  /** Call once, after the last event. `columns` are those of an experiment. */
  close(): InterruptReport & { columns: Record<string, number | string> } {
    const { last, seen, preemptions } = this;
    const end = last?.tick ?? 0;
    const { kinds, intruders } = this.responses.close(end);
    const hasStalled = last !== undefined && isEnding(last) && last.outcome === 'stalled';
    const { inversions, starved } = this.waits.close(end, hasStalled);
    const warnings = [
      !seen.intention && 'no agent told its intentions, as those made with defineAgent do',
      seen.wait &&
        !seen.detail &&
        'its decisions name no effectors or reactions, so inversions and lost work cannot be seen; to see them, play it again with bw4t fork --at 0',
    ].filter((warning) => warning !== false);
    const raised = kinds.filter((kind) => kind.raised > 0);
    const columns = {
      interrupts: intruders.count,
      preemptions,
      interruptDelay: intruders.count === 0 ? '' : intruders.meanDelay,
      maxInterruptDelay:
        raised.length === 0 ? '' : raised.reduce((most, kind) => Math.max(most, kind.maxDelay), 0),
      inversions: inversions.length,
    };
    return { kinds, inversions, starved, thrashing: this.bouts.close(), warnings, columns };
  }
}
