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

/** Something that must hold throughout every run. */
export interface Invariant<Setup = unknown, View = unknown> {
  readonly name: string;
  /** `stateOf` gives what `replay` would. */
  watch(setup: Setup, stateOf: (view: View, tick: number) => object): Watch<View>;
}
