import type { AnyStateMachine } from 'xstate';
import { COLORS } from '../colors.js';
import { DROP_ZONE_ADDRESS } from '../events.js';
import type { Setup } from '../setup/setup.js';
import { Automaton, type Reaction } from './automaton.js';
import { Unsearchable } from './limits.js';

export const SCREENED_STATES = 100;

/** The search has no blocks, so it can leave a user's drop zone out only if that keeps to itself. */
export function screenDropZone(machine: AnyStateMachine, { sequence, robots }: Setup): void {
  const automaton = new Automaton({
    address: DROP_ZONE_ADDRESS,
    machine,
    input: { sequence },
    countedTimers: 1,
  });
  const drops = COLORS.map((color) => ({
    type: 'dropped',
    to: DROP_ZONE_ADDRESS,
    robot: robots[0]?.name,
    block: 0,
    color,
  }));
  const states = new Set<number>();
  const take = ({ state, facts }: Reaction): void => {
    const message = facts.find(({ to }) => /^(door|robot):/.test(to ?? ''));
    if (message)
      throw new Unsearchable(
        DROP_ZONE_ADDRESS,
        `sends "${message.type}" to ${message.to}, and the search has no blocks to make it do so`,
      );
    if (states.size < SCREENED_STATES) states.add(state);
  };
  take(automaton.initial);
  for (const state of states)
    for (const input of [...drops, ...automaton.state(state).firings]) take(automaton.react(state, input));
}
