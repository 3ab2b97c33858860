import type { Term } from '../../../kernel/term.js';
import type { Message } from '../messages/catalogue.js';
import { messageFromSentence } from '../messages/convert.js';
import { CROWD } from './roll-call.js';

export interface Heard {
  readonly sender: string;
  readonly text: string;
  /** Undefined for text that is no message of the specification. */
  readonly message: Message | undefined;
}

// The receivers of a broadcast in one process are sent the very same term, so they can share what it says.
const shared = new WeakMap<Term, Heard>();

/** What a `message` percept says, to a player with so many mates. */
export function heardIn(percept: Term, mates: number): Heard {
  const known = mates > CROWD ? shared.get(percept) : undefined;
  if (known) return known;
  const text = String(percept[2]);
  const heard = { sender: String(percept[1]), text, message: messageFromSentence(text) };
  if (mates > CROWD && Object.isFrozen(percept)) shared.set(percept, Object.freeze(heard));
  return heard;
}
