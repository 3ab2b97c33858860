import { DEFAULT_POLICY } from '../intentions/policy.js';
import { isInput, isInputOf, nameIn } from '../log/event.js';
import { Refusals, STUCK_AFTER } from '../players/refusals.js';
import type { LiveRun } from '../players/run.js';
import { counted, warn } from './terminal.js';

const REFUSALS_NAMED = 3;
const WARNINGS_NAMED = 5;

/** Warns, as the run goes, of what users' agents get wrong. Call the function that it gives when the run is over. */
export function watchAgents({ header, engine, world }: LiveRun): () => void {
  const refusals = new Refusals(header, world);
  const named = new Set<string>();
  const stuck = new Set<string>();
  const doubted = new Set<string>();
  let isScheduled = false;
  engine.listen((event) => {
    isScheduled ||= isInputOf('intend', event);
    // A wrong name is among the run's own warnings, and so is an interrupt that raised nothing.
    if (
      event.fault !== undefined &&
      event.fault !== 'name' &&
      isInput(event) &&
      doubted.size < WARNINGS_NAMED
    ) {
      const text =
        event.type === 'fail' ? `${String(event.act)} failed: ${String(event.reason)}` : String(event.reason);
      if (!doubted.has(text)) warn(`${nameIn(event.actor)} at tick ${event.tick}: ${text}`);
      doubted.add(text);
    }
    const refusal = refusals.take(event);
    if (!refusal) return;
    const { player, tick, text, streak } = refusal;
    if (named.size < REFUSALS_NAMED && !named.has(text)) {
      named.add(text);
      warn(`${player} at tick ${tick}: ${text}`);
    }
    if (streak === STUCK_AFTER && stuck.size < REFUSALS_NAMED && !stuck.has(player)) {
      stuck.add(player);
      warn(`${player}'s last ${streak} actions were all refused. If it is stuck, Ctrl-C ends the run`);
    }
  });
  return () => {
    if (refusals.total > named.size)
      warn(`${counted(refusals.total, 'action')} were refused in all; narrate tells each`);
    if (header.policy !== DEFAULT_POLICY && !isScheduled)
      warn('--policy had no effect: no agent used the scheduler, as those made with defineAgent do');
  };
}
