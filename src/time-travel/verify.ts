import { isSameEvent } from '../log/difference.js';
import { departureIn, isEnding, isInput, isInputOf, nameIn, type Fact, type LogEvent } from '../log/event.js';
import { DamagedLog, type LogReader } from '../log/log-reader.js';
import type { Engine } from '../kernel/engine.js';
import { NOTE_TYPES } from '../kernel/note.js';
import { isTableEvent } from '../kernel/table-event.js';
import type { Difference as AgentDifference } from './turns/turn-record.js';

export interface Verdict {
  readonly ok: boolean;
  /** The first event that differs, or null. */
  readonly seq: number | null;
  readonly reason?: string;
  /** How many events were found right. */
  readonly events: number;
  /** False for a log that was cut off before its run ended. */
  readonly complete: boolean;
  readonly hash?: string;
  /** With an agent: the players that it was held against, and where its code first parts from the log. */
  readonly players?: readonly string[];
  readonly difference?: AgentDifference & { readonly player: string };
  /** Doubts about the rules or the agents that were given. */
  readonly warnings?: readonly string[];
}

class Difference extends Error {}
class EndOfLog extends Error {}

const STAMP_FIELDS = new Set(['seq', 'tick', 'actor', 'cause']);

/** An event without the log's own fields. */
const factOf = (event: LogEvent): Fact =>
  Object.fromEntries(Object.entries(event).filter(([field]) => !STAMP_FIELDS.has(field))) as unknown as Fact;

/** Gives the engine one recorded input again, a player's or the table's. False for an event that is none. */
export function repeatInput(engine: Engine, event: LogEvent): boolean {
  const player = nameIn(event.actor);
  const { cause, type } = event;
  if (cause === null) return false;
  if (isTableEvent(event)) engine.bus.publish(event.actor, factOf(event), cause);
  else if (!isInput(event)) return false;
  else if (type === 'action') engine.act(player, event.action, cause);
  else if (type === 'left') engine.remove(player, departureIn(event), cause);
  else if (NOTE_TYPES.some((known) => known === type)) engine.note(player, factOf(event), cause);
  else return false;
  return true;
}

/** Ends the run as the log says, where the rules allow that ending now. */
function repeatEnding(engine: Engine, event: LogEvent): boolean {
  if (!isEnding(event)) return false;
  const isPossible =
    event.outcome === 'interrupted' ||
    (event.outcome === 'stalled' && (engine.clock.next === Infinity || engine.vainAttempt !== undefined)) ||
    (event.outcome === 'timeout' && engine.clock.now === engine.header.maxTicks);
  if (isPossible) engine.finish(event.outcome);
  return isPossible;
}

export const damageVerdict = ({ seq, message }: DamagedLog): Verdict => ({
  ok: false,
  seq: seq ?? 0,
  reason: message,
  events: seq ?? 0,
  complete: false,
});

/** Drives fresh actors with the log's inputs, and compares every event. No agent runs. */
export function verify(engine: Engine, reader: LogReader): Verdict {
  const players = new Set(engine.world.players(reader.header.setup));
  let matched = 0;
  let expected: LogEvent | undefined;
  engine.listen((actual) => {
    if (!expected) throw new EndOfLog();
    if (!isSameEvent(expected, actual)) {
      const [logged, derived] = [JSON.stringify(expected), JSON.stringify(actual)];
      throw new Difference(`the log has ${logged} where the rules give ${derived}`);
    }
    if (isInputOf('left', actual)) players.delete(nameIn(actual.actor));
    matched++;
    expected = reader.read();
  });

  try {
    expected = reader.read();
    engine.start();
    while (expected) {
      const event: LogEvent = expected;
      engine.advanceTo(Math.min(event.tick, reader.header.maxTicks));
      if (expected !== event) continue;
      const isRepeated =
        ((!isInput(event) || players.has(nameIn(event.actor))) && repeatInput(engine, event)) ||
        repeatEnding(engine, event);
      if (!isRepeated || expected === event) {
        throw new Difference(`the log has ${JSON.stringify(event)}, which the rules do not give`);
      }
    }
  } catch (error) {
    if (error instanceof DamagedLog) return damageVerdict(error);
    if (error instanceof Difference) {
      return { ok: false, seq: matched, reason: error.message, events: matched, complete: false };
    }
    if (!(error instanceof EndOfLog)) throw error;
  } finally {
    engine.bus.close();
    reader.close();
  }
  return { ok: true, seq: null, events: matched, complete: !reader.warning, hash: reader.hash };
}
