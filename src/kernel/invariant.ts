import type { LogEvent } from '../log/event.js';

/** What is wrong, in a sentence; with `seq` where an earlier event than the present one is to blame. */
export type Finding = string | { readonly reason: string; readonly seq: number } | undefined | void;

/** Watches one run. It sees the log and the view that the log gives, and never an actor. */
export interface Watch<View> {
  /** After each event has been folded in. */
  event?(event: LogEvent, view: View): Finding;
  /** After each tick's events, and for the ticks between events too. */
  tick?(tick: number, view: View): Finding;
}

/** What a rules file says of the places behind doors. */
export interface Bounds {
  readonly capacity: (place: string) => number;
  /** The ticks for which a door may keep a robot waiting while there is space. */
  readonly maxWait: number;
}

export const STOCK_BOUNDS: Bounds = { capacity: () => 1, maxWait: 200 };

/** What `explore` calls a wait without end. A rules file may disable it like an invariant. */
export const NO_DEADLOCK = 'freedom-from-deadlock';

/** Something that must hold throughout every run. */
export interface Invariant<Setup = unknown, View = unknown> {
  readonly name: string;
  /** `stateOf` gives what `replay` would. */
  watch(setup: Setup, stateOf: (view: View, tick: number) => object, bounds?: Bounds): Watch<View>;
}
