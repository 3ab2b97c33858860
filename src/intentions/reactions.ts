import type { Term } from '../kernel/term.js';
import type { Act, Test } from './acts.js';

type Response<B> = Act<B> | ((beliefs: B) => Act<B> | undefined);

export interface Trigger<B> {
  /** What the agent notices, in words: "the battery is low". */
  readonly that: string | ((beliefs: B) => string);
  readonly holds: Test<B>;
  /** The percept to name as the cause. By default, the one that changed the beliefs which `holds` reads. */
  readonly percept?: string;
}

/** A tick; a tick and every so many after it; or a function that gives the tick, if there is one. */
export type Due<B> =
  number | { readonly at?: number; readonly every: number } | ((beliefs: B) => number | undefined);

interface Answer<B> {
  /** What `--interrupt` and the log call it. By default, its act's name. */
  readonly name: string | undefined;
  /** Its act, unless a function works that out. */
  readonly act: Act<B> | undefined;
  readonly respond: (beliefs: B, percept: Term) => Act<B> | undefined;
}

export type Reaction<B> = Answer<B> &
  (
    | { readonly on: 'condition'; readonly trigger: Trigger<B>; readonly isOnce: boolean }
    | { readonly on: 'time'; readonly due: Due<B> }
    | { readonly on: 'percept' | 'failure' | 'free'; readonly subject: string }
  );

/** What a response is given where no percept called for it. */
export const NO_PERCEPT: Term = [''];

const answer = <B>(response: Response<B>, name: string | undefined): Answer<B> =>
  typeof response === 'function'
    ? { name, act: undefined, respond: (beliefs) => response(beliefs) }
    : { name: name ?? response?.name, act: response, respond: () => response };

const nameOf = <B>(act: string | Act<B>): string => (typeof act === 'string' ? act : act.name);

/** Intends an act each time that something comes to hold. */
export const wheneverDo = <B>(trigger: Trigger<B>, response: Response<B>, name?: string): Reaction<B> => ({
  on: 'condition',
  trigger,
  isOnce: false,
  ...answer(response, name),
});

/** Intends an act the first time that something holds. */
export const whenDo = <B>(trigger: Trigger<B>, response: Response<B>, name?: string): Reaction<B> => ({
  on: 'condition',
  trigger,
  isOnce: true,
  ...answer(response, name),
});

/** Intends an act in the very tick in which it is due, for which the agent wakes by itself. */
export function whenDue<B>(due: Due<B>, response: Response<B>, name?: string): Reaction<B> {
  const { at = 0, every = 1 } = typeof due === 'object' ? due : typeof due === 'number' ? { at: due } : {};
  if (!Number.isSafeInteger(at) || at < 0)
    throw new RangeError(`whenDue: a tick is a whole number from 0, not ${at}`);
  if (!Number.isSafeInteger(every) || every < 1)
    throw new RangeError(`whenDue: "every" is a whole number of ticks from 1, not ${every}`);
  return { on: 'time', due, ...answer(response, name) };
}

/** Asks for an act for each percept of this name, such as each message. */
export const onPercept = <B>(
  percept: string,
  respond: (beliefs: B, percept: Term) => Act<B> | undefined,
  name?: string,
): Reaction<B> => ({ on: 'percept', subject: percept, name, act: undefined, respond });

/** Makes a failure in this act, or kind of act, an interrupt: the response is carried out, then the act resumes. */
export const onFailure = <B>(act: string | Act<B>, response: Response<B>, name?: string): Reaction<B> => ({
  on: 'failure',
  subject: nameOf(act),
  ...answer(response, name),
});

/** Asks for an act whenever no intention wants this effector, and the last one that it gave is over. */
export const whenFree = <B>(effector: string, response: Response<B>, name?: string): Reaction<B> => ({
  on: 'free',
  subject: effector,
  ...answer(response, name),
});

/** Its own name or else, where a function answers a trigger or a time, that of the act which it would give now. */
export function nameOfReaction<B>({ name, on, respond }: Reaction<B>, beliefs: B): string | undefined {
  try {
    return name ?? (on === 'condition' || on === 'time' ? respond(beliefs, NO_PERCEPT)?.name : undefined);
  } catch {
    // It counts on its trigger.
    return undefined;
  }
}

export interface Priority<B> {
  readonly higher: string;
  readonly lower: string;
  readonly when: Test<B> | undefined;
}

export type Priorities<B> = readonly Priority<B>[] | ((beliefs: B) => readonly Priority<B>[]);

/** A `p-higher` fact between two acts, or kinds of act, which may hold only in some situations. */
export const higher = <B>(winner: string | Act<B>, loser: string | Act<B>, when?: Test<B>): Priority<B> => ({
  higher: nameOf(winner),
  lower: nameOf(loser),
  when,
});
