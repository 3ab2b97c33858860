import type { LoggedDecision } from '../../intentions/history.js';
import type { Entry } from '../../intentions/ledger.js';

/** A stretch in which an act waited while one that it outranks had its effector. */
export interface Inversion {
  readonly player: string;
  readonly act: string;
  readonly behind: string;
  readonly from: number;
  readonly to: number;
  /** The facts that put it above the other, as a chain. */
  readonly priority: readonly string[];
  readonly seq: number;
}

/** An intention that had long been waiting when the run ended. */
export interface Starvation {
  readonly player: string;
  readonly act: string;
  readonly since: number;
  readonly seq: number;
}

interface Wait {
  /** The decision with which it began. */
  readonly first: LoggedDecision;
  /** The tick at which it was let go. It goes on if the act is held up again before time passes. */
  until?: number;
}

/** A wait of so many ticks, or of this share of the run, is starvation if the run ends in it. */
const STARVED_TICKS = 1000;
const STARVED_SHARE = 1 / 4;

/** Follows the intentions that cannot act. */
export class Waits {
  private readonly waits = new Map<Entry, Wait>();
  private readonly inverted = new Map<Entry, Wait>();
  private readonly handedOver = new Map<string, Entry>();
  private readonly inversions: Inversion[] = [];

  take(decision: LoggedDecision, entry: Entry): void {
    const { type, tick, inversion, by } = decision;
    if (decision.whole) return this.drop(entry, tick);
    if (type === 'intend' && decision.takenUp) this.takeUp(entry);
    if (type === 'remark' || type === 'believe' || type === 'disbelieve') return;
    const isHeldUp = type === 'stop' || type === 'defer';
    const [wait, inverted] = [this.waits.get(entry), this.inverted.get(entry)];
    if (isHeldUp)
      this.waits.set(entry, { first: wait && (wait.until ?? tick) === tick ? wait.first : decision });
    else if (type === 'finish') this.waits.delete(entry);
    else if (wait) wait.until ??= tick;

    const goesOn = inverted && inversion && inverted.first.by === by && (inverted.until ?? tick) === tick;
    if (inverted) inverted.until = goesOn ? undefined : (inverted.until ?? tick);
    if (goesOn || !inversion) return;
    this.closeInversion(entry, tick);
    this.inverted.set(entry, { first: decision });
  }

  drop(entry: Entry, tick: number): void {
    this.waits.delete(entry);
    this.closeInversion(entry, tick);
  }

  /** Its agent has gone. One that takes over may carry the wait on. */
  handOver(entry: Entry, tick: number): void {
    for (const wait of [this.waits.get(entry), this.inverted.get(entry)]) if (wait) wait.until ??= tick;
    this.handedOver.set(entry.key, entry);
  }

  /** Call once. In a run that has stalled, every wait is for ever. */
  close(end: number, hasStalled: boolean): { inversions: Inversion[]; starved: Starvation[] } {
    for (const entry of [...this.inverted.keys()]) this.closeInversion(entry, end);
    const least = hasStalled ? 0 : Math.max(1, Math.min(STARVED_TICKS, end * STARVED_SHARE));
    const starved = new Map<Entry, Starvation>();
    for (const [{ root }, { first, until }] of [...this.waits].sort(
      ([, a], [, b]) => a.first.seq - b.first.seq,
    ))
      if (until === undefined && end - first.tick >= least && !starved.has(root))
        starved.set(root, { player: root.player, act: root.act, since: first.tick, seq: first.seq });
    return { inversions: this.inversions.sort((a, b) => a.seq - b.seq), starved: [...starved.values()] };
  }

  private takeUp(entry: Entry): void {
    const earlier = this.handedOver.get(entry.key);
    if (!earlier) return;
    for (const waits of [this.waits, this.inverted]) {
      const wait = waits.get(earlier);
      if (wait) waits.set(entry, wait).delete(earlier);
    }
  }

  private closeInversion(entry: Entry, tick: number): void {
    const { first, until: to = tick } = this.inverted.get(entry) ?? {};
    this.inverted.delete(entry);
    if (!first || to === first.tick) return;
    const { by: behind = '', tick: from, inversion: priority = [], seq } = first;
    this.inversions.push({ player: entry.player, act: entry.act, behind, from, to, priority, seq });
  }
}
