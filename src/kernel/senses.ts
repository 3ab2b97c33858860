import type { LogEvent } from '../log/event.js';
import type { Term } from './term.js';

/**
 * When a percept is sent. `change` sends all its terms when any changes. `negation` sends the terms that
 * begin to hold, and `not(term)` for those that cease to.
 */
export type Delivery = 'once' | 'change' | 'negation' | 'always';

/** One kind of percept, for one player. */
export interface Sense {
  readonly name: string;
  readonly delivery: Delivery;
  /** It changes with every step, so a change is no reason for a turn. */
  readonly quiet?: boolean;
  /** The terms that hold at this tick. Returning the same array again means that nothing changed. */
  read(tick: number): readonly Term[];
  /** Counts changes that may undo themselves between two turns and should be sent all the same. */
  revision?(): number;
  /** The next tick at which it calls for a turn with no event to say so. */
  nextAlarm?(tick: number): number | undefined;
}

/** How a world tells the kernel whose percepts an event may have changed. */
export interface Nerves {
  touch(player: string, percept: string, argument?: string | number): void;
  touchAll(percept: string, argument?: string | number): void;
  /** False where no player would be woken by it, so that a costly round of touches can be left out. */
  isWatched(percept: string): boolean;
  /** Hands over a percept that happens once, such as a message. */
  deliver(player: string, percept: Term): void;
  /** The same to every player but these, at far less cost for each. */
  deliverToAll(percept: Term, except: readonly string[]): void;
}

export interface Senses {
  of(player: string): readonly Sense[];
  /** Hears each event, after the view has. */
  observe(event: LogEvent): void;
}

export const NOTHING: readonly Term[] = Object.freeze([]);
