import type { Term } from '../kernel/term.js';
import type { Act, Test } from './acts.js';

type Response<B> = Act<B> | ((beliefs: B) => Act<B> | undefined);

export interface Trigger<B> {
  /** What the agent notices, in words: "the battery is low". */
  readonly that: string | ((beliefs: B) => string);
  readonly holds: Test<B>;
  /** The percept to name as the cause. By default, the one that woke the agent. */
  readonly percept?: string;
}

export type Reaction<B> = { readonly respond: (beliefs: B, percept: Term) => Act<B> | undefined } & (
  | { readonly on: 'condition'; readonly trigger: Trigger<B>; readonly isOnce: boolean }
  | { readonly on: 'percept'; readonly name: string }
  | { readonly on: 'failure'; readonly name: string }
  | { readonly on: 'free'; readonly name: string }
);

const responder = <B>(response: Response<B>): ((beliefs: B) => Act<B> | undefined) =>
  typeof response === 'function' ? (beliefs) => response(beliefs) : () => response;

/** Intends an act each time that something comes to hold. */
export const wheneverDo = <B>(trigger: Trigger<B>, response: Response<B>): Reaction<B> => ({
  on: 'condition',
  trigger,
  isOnce: false,
  respond: responder(response),
});

/** Intends an act the first time that something holds. */
export const whenDo = <B>(trigger: Trigger<B>, response: Response<B>): Reaction<B> => ({
  on: 'condition',
  trigger,
  isOnce: true,
  respond: responder(response),
});

/** Asks for an act for each percept of this name, such as each message. */
export const onPercept = <B>(
  name: string,
  respond: (beliefs: B, percept: Term) => Act<B> | undefined,
): Reaction<B> => ({
  on: 'percept',
  name,
  respond,
});

/** Makes a failure in this act, or kind of act, an interrupt: the response is carried out, then the act resumes. */
export const onFailure = <B>(act: string, response: Response<B>): Reaction<B> => ({
  on: 'failure',
  name: act,
  respond: responder(response),
});

/** Asks for an act whenever no intention wants this effector. */
export const whenFree = <B>(effector: string, response: Response<B>): Reaction<B> => ({
  on: 'free',
  name: effector,
  respond: responder(response),
});

export interface Priority<B> {
  readonly higher: string;
  readonly lower: string;
  readonly when: Test<B> | undefined;
}

export type Priorities<B> = readonly Priority<B>[] | ((beliefs: B) => readonly Priority<B>[]);

/** A `p-higher` fact between two acts, or kinds of act, which may hold only in some situations. */
export const higher = <B>(winner: string | Act<B>, loser: string | Act<B>, when?: Test<B>): Priority<B> => ({
  higher: typeof winner === 'string' ? winner : winner.name,
  lower: typeof loser === 'string' ? loser : loser.name,
  when,
});
