import { InputError } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import type { Act } from './acts.js';
import type { AgentDefinition } from './define-agent.js';
import type { Mind } from './mind.js';
import { NO_PERCEPT, type Priority, type Reaction } from './reactions.js';

export interface Extension<B> {
  /** One with the name of a reaction that the agent has takes its place; any other is added. */
  readonly reactions?: readonly Reaction<B>[];
  /** The names of reactions to leave out. */
  readonly without?: readonly string[];
  /** They hold even where the agent's own say the opposite. */
  readonly priorities?: readonly Priority<B>[];
  /** The percepts that its tests and acts read. By default all, which makes the agent more alert than it was. */
  readonly wakeOn?: readonly string[];
}

/** Gives the response of one of the agent's reactions, to use with another trigger. */
export type Responses<B> = (reaction: string) => (beliefs: B) => Act<B> | undefined;

export type Extending<B> = Extension<B> | ((responseOf: Responses<B>) => Extension<B>);

const PARTS = ['reactions', 'without', 'priorities', 'wakeOn'];

const alsoWokenBy = <B extends Mind>(
  { wakeOn, ignore }: AgentDefinition<B>,
  percepts: readonly string[],
): Pick<AgentDefinition<B>, 'wakeOn' | 'ignore'> => ({
  wakeOn: wakeOn && ((beliefs) => [...wakeOn(beliefs), ...percepts]),
  ignore: ignore?.filter((percept) => !percepts.includes(percept)),
});

export function extend<B extends Mind>(
  base: AgentDefinition<B>,
  extending: Extending<B>,
): AgentDefinition<B> {
  const own = base.reactions ?? [];
  const named = (wanted: string): Reaction<B> => {
    const found = own.find(({ name }) => name === wanted);
    if (found) return found;
    const names = own.flatMap(({ name }) => name ?? []);
    throw new InputError(`extendTeam: ${unknownName('reaction', wanted, names)}`);
  };
  const responseOf: Responses<B> = (name) => {
    const { respond } = named(name);
    return (beliefs) => respond(beliefs, NO_PERCEPT);
  };
  const extension = typeof extending === 'function' ? extending(responseOf) : extending;
  const stray = Object.keys(extension).find((part) => !PARTS.includes(part));
  if (stray !== undefined) throw new InputError(`extendTeam: ${unknownName('member', stray, PARTS)}`);

  const { reactions = [], without = [], priorities = [], wakeOn } = extension;
  const dropped = new Set(without.map(named));
  const kept = own
    .filter((reaction) => !dropped.has(reaction))
    .map(
      (reaction) => reactions.find(({ name }) => name !== undefined && name === reaction.name) ?? reaction,
    );
  // The agent sleeps through what its own tests do not read, and a user's tests may read anything.
  const readsMore = reactions.length > 0 || priorities.some(({ when }) => when);
  return {
    ...base,
    reactions: [...new Set([...kept, ...reactions])],
    overriding: priorities,
    ...(wakeOn ? alsoWokenBy(base, wakeOn) : readsMore && { wakeOn: undefined, ignore: undefined }),
  };
}
