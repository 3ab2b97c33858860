import { countWhile } from '../../../input/count-while.js';
import type { Recording } from '../../../time-travel/recording.js';
import { actedTurns } from '../../../time-travel/turns/acted-turns.js';
import type { KnownTurns } from '../../../time-travel/turns/packed-turns.js';
import { Playback } from '../../../time-travel/turns/playback.js';
import type { TurnRecord } from '../../../time-travel/turns/turn-record.js';

/** The turns of one log's players: those that came with the page, and the others as far as they are asked for. */
export class TurnShelf {
  private readonly derived = new Map<string, { turns: TurnRecord[]; rest: Iterator<TurnRecord> }>();

  constructor(
    private readonly log: Recording,
    private readonly given: ReadonlyMap<string, KnownTurns>,
    /** False where the page has only a portrait of the world. */
    private readonly canDerive: boolean,
  ) {}

  /** The turns up to the first after this tick, and the place of the last at or before it. */
  at(player: string, tick: number): KnownTurns & { readonly place: number } {
    const known = this.given.get(player) ?? { everyTurn: false, turns: this.derive(player, tick) };
    return { ...known, place: countWhile(known.turns, (turn) => turn.tick <= tick) - 1 };
  }

  private derive(player: string, tick: number): TurnRecord[] {
    const { world, header, events } = this.log;
    if (!this.canDerive) return [];
    const found = this.derived.get(player) ?? {
      turns: [],
      rest: actedTurns(new Playback(world, header, events, 'the log'), player),
    };
    this.derived.set(player, found);
    while ((found.turns.at(-1)?.tick ?? -1) <= tick) {
      const next = found.rest.next();
      if (next.done) break;
      found.turns.push(next.value);
    }
    return found.turns;
  }
}
