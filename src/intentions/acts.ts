import type { ResumeRule } from '../../machines/intention.js';
import { isTerm, type Term } from '../kernel/term.js';
import { HashChain } from '../log/hash-chain.js';

export type { ResumeRule };

export type Test<B> = (beliefs: B) => boolean;

/** A state of affairs, and the act that brings it about. */
export interface Condition<B> {
  readonly name: string;
  readonly holds: Test<B>;
  readonly by?: Act<B>;
}

/** What any named act may have. */
export interface Traits<B> {
  /** The act in words that follow "I am": "going to Z1". */
  readonly says?: string;
  /** Preconditions. One that is unmet is achieved first, and again after an interrupt. */
  readonly needs?: readonly Condition<B>[];
  /** What to do once outranked. The default is to continue. */
  readonly resume?: ResumeRule | ((beliefs: B) => ResumeRule);
  /** The acts, or kinds of act, whose intentions are given up when this one is intended, under any policy. */
  readonly replaces?: readonly string[];
}

type Actions<B> = Term | readonly Term[] | ((beliefs: B) => Term | readonly Term[] | undefined);

export interface Performance<B> extends Traits<B> {
  /** Its effectors, each of which serves one act at a time. */
  readonly uses?: string | readonly string[];
  /** The actions that start it, and that resume it. */
  readonly do?: Actions<B>;
  /** When it is over. With neither this nor `ticks`, at the turn after its actions, or at once if it has none. */
  readonly until?: Test<B>;
  /** The most ticks that it runs for, pauses not counted. */
  readonly ticks?: number;
  /** The reason, once it has failed. A refused action fails it too. */
  readonly fails?: (beliefs: B) => string | false | undefined;
  /** The actions that stop it when it is outranked. */
  readonly stop?: Actions<B>;
  /** Where it is stopped and started again in one turn, it goes on: neither `stop` nor `do` is sent. */
  readonly seamless?: boolean;
}

type Form<B> =
  | { readonly form: 'primitive'; readonly uses: readonly string[]; readonly performance: Performance<B> }
  | {
      readonly form: 'plan';
      readonly body: (beliefs: B) => Act<B> | undefined;
      /** All that its body can be. Undefined where a user's function works that out. */
      readonly members: readonly Act<B>[] | undefined;
    }
  | { readonly form: 'cascade' | 'doAll' | 'pDoAll' | 'doOne'; readonly members: readonly Act<B>[] }
  | { readonly form: 'loop'; readonly test: Test<B>; readonly body: Act<B> }
  | { readonly form: 'believe' | 'disbelieve'; readonly proposition: string };

/** Something an agent can intend. Make one with `act`, `plan` or a control act. */
export type Act<B> = Form<B> & {
  readonly name: string;
  /** False where the name does not tell it from another act, as with a loop and its hidden test. */
  readonly isNameExact: boolean;
  readonly traits: Traits<B>;
};

export type Primitive<B> = Act<B> & { form: 'primitive' };

const NO_TRAITS = {};
const MAX_NAME_LENGTH = 500;

/** A control act is named after its members, of which there may be thousands. */
function nameOf<B>(form: string, members: readonly Act<B>[]): string {
  const name = `${form}(${members.map((member) => member.name).join(', ')})`;
  return name.length <= MAX_NAME_LENGTH
    ? name
    : `${name.slice(0, MAX_NAME_LENGTH / 2)}… ${new HashChain().add(name).digest})`;
}

/** A primitive act. A name such as `go(RoomA1)` also matches priorities that name `go`. */
export function act<B>(name: string, performance: Performance<B> = {}): Act<B> {
  const { uses = [] } = performance;
  return {
    form: 'primitive',
    name,
    isNameExact: true,
    traits: performance,
    uses: typeof uses === 'string' ? [uses] : uses,
    performance,
  };
}

/**
 * A named act that is done by doing another, whose steps inherit its priority. A function is asked again for
 * as long as the plan waits to begin, so it should only read the beliefs.
 */
export function plan<B>(
  name: string,
  body: Act<B> | ((beliefs: B) => Act<B> | undefined),
  traits: Traits<B> = NO_TRAITS,
): Act<B> {
  return {
    form: 'plan',
    name,
    isNameExact: true,
    traits,
    body: typeof body === 'function' ? body : () => body,
    members: typeof body === 'function' ? undefined : [body].filter(Boolean),
  };
}

const combination =
  (form: 'cascade' | 'doAll' | 'pDoAll' | 'doOne') =>
  <B>(...members: Act<B>[]): Act<B> =>
    (members.length === 1 && form !== 'doOne' && members[0]) || {
      form,
      name: nameOf(form, members),
      isNameExact: members.every(({ isNameExact }) => isNameExact),
      traits: NO_TRAITS,
      members,
    };

/** One after the other. Like a `doAll` or `pDoAll`, a cascade of one act is that act. */
export const cascade = combination('cascade');
/** All of them, together where their effectors allow. Priorities between them are not consulted. */
export const doAll = combination('doAll');
/** All of them, in the order of their priorities. */
export const pDoAll = combination('pDoAll');
/** One of them, chosen by the agent's seeded chance. */
export const doOne = combination('doOne');

export const ifThen = <B>(test: Test<B>, then: Act<B>, otherwise?: Act<B>): Act<B> => ({
  form: 'plan',
  name: nameOf('ifThen', [then]),
  isNameExact: false,
  traits: NO_TRAITS,
  body: (beliefs) => (test(beliefs) ? then : otherwise),
  members: otherwise ? [then, otherwise] : [then],
});

export const whileDo = <B>(test: Test<B>, body: Act<B>): Act<B> => ({
  form: 'loop',
  name: nameOf('whileDo', [body]),
  isNameExact: false,
  traits: NO_TRAITS,
  test,
  body,
});

export const condition = <B>(name: string, holds: Test<B>, by?: Act<B>): Condition<B> => ({
  name,
  holds,
  by,
});

export const achieve = <B>(goal: Condition<B>): Act<B> => ({
  form: 'plan',
  name: `achieve(${goal.name})`,
  isNameExact: true,
  traits: { needs: [goal] },
  body: () => undefined,
  members: [],
});

const mental =
  (form: 'believe' | 'disbelieve') =>
  <B>(proposition: string): Act<B> => ({
    form,
    name: `${form}(${proposition})`,
    isNameExact: true,
    traits: NO_TRAITS,
    proposition,
  });

/** Mental acts. They take no time, go before all others and are never ranked. */
export const believe = mental('believe');
export const disbelieve = mental('disbelieve');

export function actionsOf<B>(actions: Actions<B> | undefined, beliefs: B): readonly Term[] {
  const value = typeof actions === 'function' ? actions(beliefs) : actions;
  return isTerm(value) ? [value] : (value ?? []);
}
