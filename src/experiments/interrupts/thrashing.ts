import type { LoggedDecision } from '../../intentions/history.js';
import type { Entry } from '../../intentions/ledger.js';
import { kindOf } from '../../intentions/priority-order.js';

/** Two kinds of act that stopped each other in turn, while neither finished. */
export interface Thrashing {
  readonly player: string;
  readonly acts: readonly [string, string];
  readonly stops: number;
  readonly from: number;
  readonly to: number;
  /** The first of those stops. */
  readonly seq: number;
}

/** Each has stopped the other twice. */
const LEAST_STOPS = 4;

type Bout = Thrashing & { readonly loser: string };

export class Bouts {
  private readonly open = new Map<string, Bout>();
  private readonly over: Bout[] = [];

  stop({ tick, seq }: LoggedDecision, stopped: Entry, by: Entry): void {
    // Parts of one plan are told apart by their own acts.
    const [loser, winner] = [stopped, by].map((each) =>
      kindOf((stopped.root === by.root ? each : each.root).act),
    ) as [string, string];
    const { player } = stopped;
    const key = [player, ...[loser, winner].sort()].join('\n');
    const side = loser === winner ? stopped.root.act : loser;
    const bout = this.open.get(key) ?? {
      player,
      acts: [loser, winner],
      stops: 0,
      from: tick,
      seq,
      loser: '',
    };
    if (bout.loser !== side) this.open.set(key, { ...bout, stops: bout.stops + 1, to: tick, loser: side });
  }

  finish({ player, act }: Entry): void {
    for (const [key, bout] of this.open) {
      if (bout.player !== player || !bout.acts.includes(kindOf(act))) continue;
      this.open.delete(key);
      if (bout.stops >= LEAST_STOPS) this.over.push(bout);
    }
  }

  close(): Thrashing[] {
    return [...this.over, ...this.open.values()]
      .filter(({ stops }) => stops >= LEAST_STOPS)
      .map(({ player, acts, stops, from, to, seq }) => ({ player, acts, stops, from, to, seq }))
      .sort((a, b) => a.seq - b.seq);
  }
}
