import type { Arbitrary } from 'fast-check';
import type { Source } from '../input/problem.js';
import type { LogEvent } from '../log/event.js';
import type { Interrupt } from './agent.js';
import type { Bounds } from './invariant.js';
import type { Term } from './term.js';

/** One move of a script. A player with the action `leave` drops out of the game. */
export interface Move {
  readonly tick: number;
  readonly player: string;
  readonly action: Term | 'leave';
}

/** A world's own way of making trials, for one that knows where its races are. */
export interface Proving {
  /** On this input, or on inputs of its own making. `hasClient` where a `.mas2g` is to play them. */
  trials(input: Source | undefined, bounds?: Bounds, hasClient?: boolean): Arbitrary<Trial>;
  /** How often a run met what the trials are after. */
  coverage(events: readonly LogEvent[]): Record<string, number>;
}

/** A whole run as plain data, which a property test can generate, shrink and print. */
export interface Trial {
  readonly world: string;
  readonly input?: string | Source;
  readonly seed: number;
  readonly latency: number;
  readonly maxTicks: number;
  /** The world's own options. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** Without a script, the world's default team plays. */
  readonly script?: readonly Move[];
  /** For agents on the scheduler. */
  readonly interrupts?: readonly Interrupt[];
}
