import type { Agent, Reply, Turn } from '../kernel/agent.js';
import { isUsualReply } from '../players/reply.js';

/** An assistant shares its robot's turns with the seat, so it may narrow what it is sent, but not what the seat is. */
export function asAssistant(agent: Agent): Agent {
  let ignored: readonly string[] = [];
  return {
    async turn(turn: Turn) {
      const percepts = turn.percepts.filter(([name]) => !ignored.includes(name));
      const answer = await agent.turn({ ...turn, percepts });
      if (!isUsualReply(answer)) return answer;
      const reply = answer as Reply;
      ignored = reply.ignore ?? ignored;
      return { ...reply, wakeOn: undefined, ignore: undefined };
    },
    close: () => agent.close?.(),
  };
}
