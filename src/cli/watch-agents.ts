import { clip } from '../input/problem.js';
import { DEFAULT_POLICY } from '../intentions/policy.js';
import { formatTerm, sameArgument, type Argument } from '../kernel/term.js';
import { isInput, isInputOf, nameIn } from '../log/event.js';
import { isUsers } from '../log/header.js';
import { Refusals, STUCK_AFTER } from '../players/refusals.js';
import type { LiveRun } from '../players/run.js';
import { counted, warn } from './terminal.js';

const REFUSALS_NAMED = 3;
const WARNINGS_NAMED = 5;
const REPEATS_DOUBTED = 12_000;

/** An agent that only ever repeats itself, as at a shut door, fills the log until time runs out. */
function watchRepeats(engine: LiveRun['engine']): void {
  const last = new Map<string, { action: Argument; times: number }>();
  let hasWarned = false;
  engine.listen((event) => {
    if (hasWarned || !isInputOf('action', event)) return;
    const [action, before] = [event.action as Argument, last.get(event.actor)];
    const times = before && sameArgument(before.action, action) ? before.times + 1 : 1;
    last.set(event.actor, { action, times });
    hasWarned = times === REPEATS_DOUBTED;
    if (hasWarned)
      warn(
        `${nameIn(event.actor)} has sent ${clip(formatTerm(action), 80)} ${counted(times, 'time')} in a row. If it is stuck, Ctrl-C ends the run, and --max-ticks bounds the next`,
      );
  });
}

/** Warns, as the run goes, of what users' agents get wrong. Call the function that it gives when the run is over. */
export function watchAgents({ header, engine, world }: LiveRun): () => void {
  const refusals = new Refusals(header, world);
  const named = new Set<string>();
  const stuck = new Set<string>();
  const doubted = new Set<string>();
  let isScheduled = false;
  if (header.players.some(({ agent }) => isUsers(agent))) watchRepeats(engine);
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
