import type { AgentFactory, Reply, Seat, Turn } from '../../../kernel/agent.js';
import type { Action, Percept } from '../percepts/vocabulary.js';
import { Beliefs } from './beliefs.js';

type Decision = Reply<Action> | readonly Action[] | undefined | void;

const asReply = (decision: Decision): Reply | undefined =>
  Array.isArray(decision) ? { actions: decision as Action[] } : (decision as Reply | undefined);

/** An agent from one function of up-to-date beliefs. It returns its actions, a whole reply, or nothing. */
export function withBeliefs(
  decide: (beliefs: Beliefs, turn: Turn<Percept>, seat: Seat) => Decision | Promise<Decision>,
): AgentFactory {
  return (seat) => {
    const beliefs = new Beliefs();
    return {
      observe: (turn) => beliefs.update(turn),
      turn(turn: Turn<Percept>) {
        beliefs.update(turn);
        const decision = decide(beliefs, turn, seat);
        return decision instanceof Promise ? decision.then(asReply) : asReply(decision);
      },
    };
  };
}
