import {
  BELIEFS,
  type AgentFactory,
  type Believer,
  type Reply,
  type Seat,
  type Turn,
} from '../../../kernel/agent.js';
import type { Action, Percept } from '../percepts/vocabulary.js';
import { Beliefs } from './beliefs.js';

type Decision = Reply<Action> | readonly Action[] | undefined | void;

const asReply = (decision: Decision): Reply | undefined =>
  Array.isArray(decision) ? { actions: decision as Action[] } : (decision as Reply | undefined);

/** An agent from one function of up-to-date beliefs. It returns its actions, a whole reply, or nothing. */
export function withBeliefs(
  decide: (beliefs: Beliefs, turn: Turn<Percept>, seat: Seat) => Decision | Promise<Decision>,
): AgentFactory {
  return (seat): Believer<Percept> => {
    const beliefs = new Beliefs();
    function play<Answer>(
      turn: Turn<Percept>,
      answer: (decision: Decision) => Answer,
    ): Answer | Promise<Answer> {
      beliefs.update(turn);
      const decision = decide(beliefs, turn, seat);
      return decision instanceof Promise ? decision.then(answer) : answer(decision);
    }
    return {
      [BELIEFS]: () => ({ ...beliefs, needed: beliefs.needed }),
      // It decides while it listens too, since `decide` may keep a memory of its own.
      observe: (turn) => play(turn, (decision) => ({ rehearsed: asReply(decision) })),
      turn: (turn) => play(turn, asReply),
    };
  };
}
