import { isInput, nameIn, type LogEvent } from '../log/event.js';
import type { LoggedDecision } from './history.js';

/** An intention as a log shows it. */
export interface Entry {
  readonly player: string;
  readonly act: string;
  /** The same for the intention that carries it on, after another agent has taken over. */
  readonly key: string;
  readonly intend: LoggedDecision;
  /** The intention that it is a part of, by way of a `doAll`; or itself. */
  readonly root: Entry;
}

/** Follows the standing intentions through a log of any size. */
export class Ledger {
  private readonly byPlayer = new Map<string, Map<number, Entry>>();
  private readonly bySeq = new Map<number | null, Entry>();

  /** `onDrop` is told of each that ends without a word, as its player leaves or another agent takes over. */
  constructor(private readonly onDrop: (entry: Entry, tick: number) => void) {}

  /** The standing intention that this event intended. */
  intendedAt(seq: number | null): Entry | undefined {
    return this.bySeq.get(seq);
  }

  /** Gives the intention that the event is about, if that stands. */
  take(event: LogEvent): Entry | undefined {
    if ((event.intention === undefined && event.type !== 'left') || !isInput(event)) return undefined;
    const decision = event as LoggedDecision;
    const { actor, type, intention = -1 } = decision;
    // An agent that takes a robot over counts from 0 again.
    if (event.type === 'left' || (type === 'intend' && intention === 0)) this.dropAll(actor, event.tick);
    const standing = this.byPlayer.get(actor) ?? new Map<number, Entry>();
    if (type === 'intend') this.byPlayer.set(actor, standing.set(intention, this.open(decision)));
    const entry = standing.get(intention);
    if (entry && decision.whole) {
      standing.delete(intention);
      this.bySeq.delete(entry.intend.seq);
    }
    return entry;
  }

  private open(intend: LoggedDecision): Entry {
    const player = nameIn(intend.actor);
    const whole = (intend.reason ?? intend.reaction) === undefined ? this.bySeq.get(intend.cause) : undefined;
    const entry = {
      player,
      act: intend.act ?? '',
      key: `${player}\n${intend.act}`,
      intend,
      get root(): Entry {
        return whole?.player === player ? whole.root : entry;
      },
    };
    this.bySeq.set(intend.seq, entry);
    return entry;
  }

  private dropAll(actor: string, tick: number): void {
    for (const entry of this.byPlayer.get(actor)?.values() ?? []) {
      this.bySeq.delete(entry.intend.seq);
      this.onDrop(entry, tick);
    }
    this.byPlayer.delete(actor);
  }
}
