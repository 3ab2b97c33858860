import { signal } from '@preact/signals';
import { countWhile } from '../../../input/count-while.js';
import type { Recording } from '../../../time-travel/recording.js';
import { actedTurns } from '../../../time-travel/turns/acted-turns.js';
import type { KnownTurns } from '../../../time-travel/turns/packed-turns.js';
import { Playback } from '../../../time-travel/turns/playback.js';
import type { TurnRecord } from '../../../time-travel/turns/turn-record.js';
import type { Work } from '../../../time-travel/inspect/work.js';
import { inSlices } from '../slices.js';

/** The turns of one log's players: those that came with the page, and the others as far as they are asked for. */
export class TurnShelf {
  private readonly derived = new Map<
    string,
    { turns: TurnRecord[]; rest: Iterator<TurnRecord>; isDone?: boolean }
  >();
  /** Goes up when turns that took long are there. */
  private readonly arrivals = signal(0);
  private giveUp: (() => void) | undefined;

  constructor(
    private readonly log: Recording,
    private readonly given: ReadonlyMap<string, KnownTurns>,
    /** False where the page has only a portrait of the world. */
    private readonly canDerive: boolean,
  ) {}

  /** The turns up to the first after this tick, and the place of the last at or before it. Undefined until they are known. */
  at(player: string, tick: number): (KnownTurns & { readonly place: number }) | undefined {
    const turns = this.given.get(player)?.turns ?? (this.canDerive ? this.derive(player, tick) : []);
    const everyTurn = this.given.get(player)?.everyTurn ?? false;
    return turns && { turns, everyTurn, place: countWhile(turns, (turn) => turn.tick <= tick) - 1 };
  }

  private derive(player: string, tick: number): TurnRecord[] | undefined {
    const { world, header, events } = this.log;
    const found = this.derived.get(player) ?? {
      turns: [],
      rest: actedTurns(new Playback(world, header, events, 'the log'), player),
    };
    this.derived.set(player, found);
    const isKnown = (): boolean => found.isDone === true || (found.turns.at(-1)?.tick ?? -1) > tick;
    function* work(): Work {
      for (; !isKnown(); yield) {
        const next = found.rest.next();
        if (next.done) found.isDone = true;
        else found.turns.push(next.value);
      }
    }
    let isLate = false;
    this.giveUp?.();
    this.giveUp = isKnown() ? undefined : inSlices(work(), () => isLate && this.arrivals.value++);
    isLate = true;
    void this.arrivals.value;
    return isKnown() ? found.turns : undefined;
  }
}
