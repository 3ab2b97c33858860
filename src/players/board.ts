import type { World } from '../kernel/world.js';
import type { Departure, Ending, Fact, LogEvent } from '../log/event.js';
import type { Header } from '../log/header.js';

/** What players play on: the engine of a run, or a log that is played back. */
export interface Board {
  readonly world: World;
  readonly header: Header;
  readonly view: unknown;
  readonly clock: { readonly now: number };
  readonly journal: { readonly events: number };
  readonly ending: Ending | undefined;
  listen(listener: (event: LogEvent) => void): void;
  /** Gives the reason if the action was refused. */
  act(player: string, action: unknown, cause: number): string | undefined;
  note(player: string, note: Fact, cause: number): number;
  remove(player: string, departure: Departure, cause: number): void;
}
