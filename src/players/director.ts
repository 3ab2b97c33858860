import type { Reply } from '../kernel/agent.js';
import type { Engine } from '../kernel/engine.js';
import type { Term } from '../kernel/term.js';
import type { Departure, LogEvent } from '../log/event.js';
import type { Board } from './board.js';

/** What a director may do with a player. */
export interface Directed {
  readonly hasLeft: boolean;
  /** Whether it could take in a reply now. */
  readonly isFree: boolean;
  /** Asks for a turn, whatever has changed. */
  summon(): void;
  accept(reply: Reply): void;
  /** Tells it of a recorded input that was replayed in its name, and why the world refused it, if it did. */
  overhear(input: LogEvent, refusal?: string): void;
  /** Its agent has listened up to now, and is in charge from here. */
  takeOver(): void;
  /** Does an action that its agent did not ask for, ahead of those that it did. */
  force(action: Term): void;
  leave(departure: Departure, cause?: number): void;
}

export type Players = ReadonlyMap<string, Directed>;

/** What a player asks of a director. */
export interface Directions {
  /** Whether the player's agent only takes its percepts in. */
  isListening?(player: string, tick: number): boolean;
  /** Whether the player's own actions are dropped. */
  overrules?(player: string, tick: number): boolean;
}

/** Steps into the turns from outside: to replay a past, or to bring in what people do in real time. */
export interface Director<On extends Board = Engine> extends Directions {
  /** The next tick, after the present one, in which it has something to do. */
  next(board: On): number;
  /** Before the players look. */
  open?(players: Players, board: On): void;
  /** Before each player acts, and after the last. `replying` is the one whose reply is taken next, if any. */
  cue?(players: Players, board: On, replying?: string): void;
  /** At the end of the tick. */
  close?(players: Players, board: On): void;
  /** Whether the run goes on after this tick, however long its players have acted in vain. */
  isPatient(tick: number): boolean;
}
