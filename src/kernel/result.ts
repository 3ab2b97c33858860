import type { Ending, Outcome } from '../log/event.js';
import type { AgentFault } from './turns.js';

/** What every world's result has. */
export interface RunResult {
  readonly world: string;
  readonly seed: number;
  readonly outcome: Outcome;
  /** Why the game was not completed. */
  readonly reason?: Ending['reason'];
  readonly ticks: number;
  readonly events: number;
  /** The hash of the whole log. */
  readonly hash: string;
  readonly faults: readonly AgentFault[];
}
