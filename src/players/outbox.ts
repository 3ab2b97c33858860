import type { Term } from '../kernel/term.js';
import type { Departure } from '../log/event.js';

export type Order =
  | { readonly action: Term; readonly cause: number }
  /** A fork's `--act`. */
  | { readonly action: Term; readonly forcedAt: number }
  | { readonly departure: Departure; readonly cause: number };

interface Entry {
  readonly order: Order;
  due: number;
  /** Whether it has waited behind an action that takes time. */
  isHeld: boolean;
}

/** What a player has yet to do, and when. */
export class Outbox {
  private entries: Entry[] = [];
  private heldUntil = 0;

  post(order: Order, tick: number): void {
    this.entries.push({ order, due: Math.max(tick, this.heldUntil), isHeld: false });
  }

  /** A fork's action that has to wait goes ahead of all but that fork's earlier ones. */
  postAhead(order: Order & { forcedAt: number }): void {
    const behind = this.entries.findLastIndex(
      (each) => 'forcedAt' in each.order && each.order.forcedAt === order.forcedAt,
    );
    this.entries.splice(behind + 1, 0, { order, due: this.heldUntil, isHeld: true });
  }

  takeDue(now: number): Order | undefined {
    const first = this.entries[0];
    if (!first || first.due <= now) return this.entries.shift()?.order;
    const index = this.entries.findIndex(({ due }) => due <= now);
    return index < 0 ? undefined : this.entries.splice(index, 1)[0]?.order;
  }

  /** An action keeps the player busy until this tick. */
  hold(until: number): void {
    this.heldUntil = Math.max(this.heldUntil, until);
    for (const entry of this.entries)
      if (entry.due <= until) [entry.due, entry.isHeld] = [Math.max(entry.due, until), true];
  }

  /** Drops what would be done in this tick. A reply that only begins now goes whole; the rest of one under way keeps its time. */
  overrule(now: number, costOf: (action: Term) => number): void {
    this.entries = this.entries.filter(({ due, isHeld }) => due > now || isHeld);
    for (let order = this.takeDue(now); order; order = this.takeDue(now)) {
      const ticks = 'action' in order ? costOf(order.action) : 0;
      if (ticks > 0 && this.entries.length > 0) this.hold(now + ticks);
    }
  }

  /** When to look again. Undefined once the player is free. */
  next(now: number): number | undefined {
    if (this.entries.length === 0) return this.heldUntil > now ? this.heldUntil : undefined;
    return this.entries.reduce((first, { due }) => Math.min(first, due), Infinity);
  }

  clear(): void {
    [this.entries, this.heldUntil] = [[], 0];
  }
}
