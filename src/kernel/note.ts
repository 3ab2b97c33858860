import { z } from 'zod';
import type { Argument } from './term.js';

export const NOTE_TYPES = [
  'intend',
  'start',
  'stop',
  'defer',
  'resume',
  'finish',
  'fail',
  'abort',
  'believe',
  'disbelieve',
  'warn',
  'remark',
] as const;

/** What the log keeps of a note. */
export interface Decision {
  readonly type: (typeof NOTE_TYPES)[number];
  /** The number of the intention, among this player's. */
  readonly intention?: number;
  readonly act?: string;
  /** True where the decision is about the whole intention and not one step of it. */
  readonly whole?: boolean;
  /** True where a reaction raised the intention while the agent had others. */
  readonly interrupt?: boolean;
  /** The act in words that follow "I am": "going to Z1". */
  readonly says?: string;
  /** The act that won. */
  readonly by?: string;
  /** The priority facts that decided it, as a chain from the highest act down. */
  readonly priority?: readonly string[];
  readonly reason?: string;
  /** The percept that led to it. The kernel fills in the one that woke the agent. */
  readonly percept?: Argument;
}

/** An agent's account of a decision. Notes are numbered from 0 over the run, for each player. */
export interface Note extends Decision {
  /** The number of the earlier note that caused this one. Without it, the percept is the cause. */
  readonly after?: number;
}

const text = z.string().max(4096).optional();

export const noteSchema = z.object({
  type: z.enum(NOTE_TYPES),
  intention: z.int().optional(),
  act: text,
  whole: z.boolean().optional(),
  interrupt: z.boolean().optional(),
  says: text,
  by: text,
  priority: z.array(z.string()).optional(),
  reason: text,
  percept: z.unknown().optional(),
  after: z.int().nonnegative().optional(),
});
