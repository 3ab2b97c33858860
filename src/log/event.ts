/** What happened, without the log's own fields. A fact with `to` is also delivered to that address. */
export interface Fact {
  readonly type: string;
  readonly to?: string;
}

/** The fields that every event has. */
export interface Stamp {
  /** Its place in the log, from 0. */
  readonly seq: number;
  readonly tick: number;
  /** The address of whoever did it, such as `robot:Bot1`, `door:RoomA1` or `player:Bot1`. */
  readonly actor: string;
  /** The `seq` of the event that caused it. Only the first event has none. */
  readonly cause: number | null;
}

export type LogEvent = Stamp & Fact & { readonly [field: string]: unknown };

export type Outcome = 'completed' | 'timeout' | 'stalled' | 'interrupted';

/** The last event of a whole log. */
export interface Ending {
  readonly type: 'ended';
  readonly outcome: Outcome;
  /** Why the game was not completed. */
  readonly reason?: string;
  /** The action that was last tried, where the run stalled on actions without effect. */
  readonly action?: unknown;
}

/** Why a player is out of the game. */
export interface Departure {
  readonly reason: string;
  /** Its agent chose to leave, and did not fail. */
  readonly voluntary?: true;
}

/** The departure that a `left` event tells of. */
export const departureIn = ({ reason, voluntary }: LogEvent): Departure =>
  voluntary === true ? { reason: String(reason), voluntary } : { reason: String(reason) };

export const KERNEL = 'kernel';
const PLAYER = 'player:';

export const playerAddress = (name: string): string => PLAYER + name;

/** The name in an address: `Bot1` for `robot:Bot1`. */
export const nameIn = (address: string): string => address.slice(address.indexOf(':') + 1);

/** A player's events are a run's inputs. Everything else follows from them. */
export const isInput = (event: Stamp): boolean => event.actor.startsWith(PLAYER);

/** By its actor too, since a world may give its own events any type, such as `left` or `stop`. */
export const isInputOf = (type: string, event: Stamp & Fact): boolean =>
  event.type === type && isInput(event);

export const isEnding = (event: LogEvent): event is LogEvent & Ending =>
  event.type === 'ended' && event.actor === KERNEL;
