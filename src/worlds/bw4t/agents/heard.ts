import type { Term } from '../../../kernel/term.js';
import type { Message } from '../messages/catalogue.js';
import { knownReading } from '../messages/known-names.js';
import { readingsOf } from '../messages/readings.js';
import type { Zone } from '../space/zone.js';
import { placeNames } from './known-map.js';
import { CROWD } from './roll-call.js';

export interface Heard {
  readonly sender: string;
  readonly text: string;
  /** Undefined for text that is no message of the specification, or names an unknown player or place. */
  readonly message: Message | undefined;
}

interface Listener {
  readonly name: string;
  readonly players: readonly string[];
  readonly zones: readonly Zone[];
}

// The receivers of a broadcast in one process are sent the very same term, so they can share what it says.
const shared = new WeakMap<Term, { readonly zones: readonly Zone[]; readonly heard: Heard }>();

/** What a `message` percept says to a listener, who knows of `others` besides its present mates. */
export function heardIn(percept: Term, listener: Listener, others: Iterable<string> = []): Heard {
  const { players, zones } = listener;
  const isInCrowd = players.length > CROWD;
  const known = isInCrowd ? shared.get(percept) : undefined;
  if (known?.zones === zones) return known.heard;

  const [sender, text] = [String(percept[1]), String(percept[2])];
  const readings = readingsOf(text);
  // Few sentences name a player, and only those cost a list and depend on who listens.
  const namesPlayer = readings.some(({ message }) => 'player' in message);
  const message = knownReading(readings, {
    places: placeNames(zones),
    players: namesPlayer ? [listener.name, sender].concat(players, [...others]) : players,
  });
  const heard = { sender, text, message };
  if (isInCrowd && !namesPlayer && Object.isFrozen(percept))
    shared.set(percept, { zones, heard: Object.freeze(heard) });
  return heard;
}
