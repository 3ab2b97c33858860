import type { Reply } from '../kernel/agent.js';
import type { Engine } from '../kernel/engine.js';
import type { LogEvent } from '../log/event.js';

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
  leave(reason: string, cause?: number): void;
}

export type Players = ReadonlyMap<string, Directed>;

/** Steps into the turns from outside: to replay a fork's past, or to bring in what people do in real time. */
export interface Director {
  /** The next tick, after the present one, in which it has something to do. */
  next(engine: Engine): number;
  /** Before the players look. */
  open?(players: Players, engine: Engine): void;
  /** Before each player acts, and after the last. */
  cue?(players: Players, engine: Engine): void;
  /** At the end of the tick. */
  close?(players: Players, engine: Engine): void;
  /** Whether the player's agent only takes its percepts in. */
  isListening?(player: string, tick: number): boolean;
  /** Whether the run goes on after this tick, however long its players have acted in vain. */
  isPatient(tick: number): boolean;
  /** Whether the player's own actions are dropped. */
  overrules?(player: string, tick: number): boolean;
}
