// Knocks whether or not a room is taken, and again when refused: bw4t run --agent examples/knocking-agent.ts
import type { AgentFactory } from 'bw4t-kernel';
import agent from './agent.js';

/** The simple agent, which is never told that a room is occupied. */
const knockingAgent: AgentFactory = (seat) => {
  const simple = agent(seat);
  return {
    turn: (turn) => simple.turn({ ...turn, percepts: turn.percepts.filter(([name]) => name !== 'occupied') }),
  };
};

export default knockingAgent;
