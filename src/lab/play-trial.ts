import type { AgentFactory } from '../kernel/agent.js';
import type { Move, Trial } from '../kernel/trial.js';
import type { CommonOptions } from '../node/start-run.js';

/** Plays its own player's moves at their ticks, or as soon after as latency lets it. */
export const scripted =
  (script: readonly Move[]): AgentFactory =>
  ({ name }) => {
    const moves = script.filter(({ player }) => player === name);
    return {
      turn({ tick }) {
        const actions = [];
        for (let move = moves[0]; move && move.tick <= tick; move = moves[0]) {
          if (move.action === 'leave' && actions.length === 0)
            throw new Error('it dropped out, as the script says');
          if (move.action === 'leave') break;
          actions.push(move.action);
          moves.shift();
        }
        return { actions, wakeOn: [], wakeIn: moves[0] && Math.max(1, moves[0].tick - tick) };
      },
    };
  };

/** A trial as the options of a run. */
export const optionsOf = ({
  settings,
  script,
  ...common
}: Trial): CommonOptions & { readonly world: string } => ({
  ...settings,
  ...common,
  agent: script && scripted(script),
});
