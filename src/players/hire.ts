import type { Agent, AgentFactory, Seat } from '../kernel/agent.js';
import { Chance } from '../kernel/chance.js';

/** The agent is made at its first turn, so that one that cannot start fails like any other. */
export function hire(factory: AgentFactory, name: string, seed: number, policy: Seat['policy']): Agent {
  let agent: Agent | undefined;
  const made = (): Agent => {
    agent ??= factory({ name, policy, chance: new Chance(seed, `agent ${name}`) });
    if (typeof agent?.turn !== 'function')
      throw new Error('its function must return an object with a turn method');
    return agent;
  };
  return {
    turn: (turn) => made().turn(turn),
    observe: (turn) => (made().observe ? made().observe?.(turn) : made().turn(turn)),
    close: () => agent?.close?.(),
  };
}
