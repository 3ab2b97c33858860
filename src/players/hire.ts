import {
  BELIEFS,
  beliefsOf,
  type Agent,
  type AgentFactory,
  type Believer,
  type ReactionOutline,
  type Rehearsal,
  type Reply,
  type Seat,
  type Turn,
} from '../kernel/agent.js';
import { Chance } from '../kernel/chance.js';
import { readReply } from './reply.js';

export const isPromised = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';

const withoutReplay = ({ tick, percepts, errors }: Turn): Turn => ({ tick, percepts, errors });

/** Makes an agent only to learn its reactions. Undefined for one that is not on the scheduler. */
export async function outlineOf(
  factory: AgentFactory,
  name: string,
  policy: Seat['policy'],
): Promise<readonly ReactionOutline[] | undefined> {
  let outline: ReactionOutline[] | undefined;
  const declare = (reactions: readonly ReactionOutline[]): void => void (outline ??= []).push(...reactions);
  const study = { priorities: [], interrupts: [], declare };
  await factory({ name, policy, chance: new Chance(0, `agent ${name}`), study })?.close?.();
  return outline;
}

/** The agent is made at its first turn, so that one that cannot start fails like any other. */
export function hire(factory: AgentFactory, name: string, seed: number, policy: Seat['policy']): Believer {
  let agent: Agent | undefined;
  const made = (): Agent => {
    agent ??= factory({ name, policy, chance: new Chance(seed, `agent ${name}`) });
    if (typeof agent?.turn !== 'function')
      throw new Error('its function must return an object with a turn method');
    return agent;
  };
  const play: Agent['turn'] = (turn) =>
    made().turn(turn.replay && !made().observe ? withoutReplay(turn) : turn);
  // The past has no room for its leaving, so an agent that fails or leaves as it listens does so when it takes over.
  let farewell: (() => Reply) | undefined;
  const postpone = (error: unknown): undefined => {
    farewell = () => {
      throw error;
    };
  };
  const rehearse = (answer: unknown): Rehearsal => {
    const given = made().observe ? (answer as Partial<Rehearsal> | null | undefined)?.rehearsed : answer;
    const { leave, ...rehearsed } = readReply(given);
    if (leave) farewell = () => ({ leave });
    return { rehearsed };
  };
  return {
    turn: (turn) => (farewell ? farewell() : play(turn)),
    observe(turn) {
      if (farewell) return undefined;
      try {
        const answer = made().observe ? made().observe?.(turn) : play(turn);
        return isPromised(answer) ? Promise.resolve(answer).then(rehearse).catch(postpone) : rehearse(answer);
      } catch (error) {
        return postpone(error);
      }
    },
    close: () => agent?.close?.(),
    [BELIEFS]: () => beliefsOf(agent),
  };
}
