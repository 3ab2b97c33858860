import type { Outcome } from '../log/event.js';
import type { Engine } from '../kernel/engine.js';
import type { AgentFault } from './turns.js';

/** What every world's result has. */
export interface RunResult {
  readonly world: string;
  readonly seed: number;
  readonly outcome: Outcome;
  /** Why the game was not completed. */
  readonly reason?: string;
  readonly ticks: number;
  readonly events: number;
  /** The hash of the whole log. */
  readonly hash: string;
  readonly faults: readonly AgentFault[];
}

/** With the world's own fields too. */
export const resultOf = (
  { world, header, journal, ending, view, clock }: Engine,
  faults: readonly AgentFault[],
): RunResult => ({
  world: world.name,
  seed: header.seed,
  outcome: ending?.outcome ?? 'interrupted',
  ...(ending?.reason === undefined ? {} : { reason: ending.reason }),
  ticks: clock.now,
  events: journal.events,
  hash: journal.hash,
  ...world.summary(view, header.setup, clock.now),
  faults,
});
