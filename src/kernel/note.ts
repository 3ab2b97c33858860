import { clip } from '../input/problem.js';
import { nearestName } from '../input/suggest.js';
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

/** What may be wrong with an agent's own definition. */
export const FAULTS = ['cycle', 'circles', 'threw', 'restart', 'name'] as const;
export type Fault = (typeof FAULTS)[number];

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
  /** The reaction that called for it, and the tick at which that was due, if it had one. */
  readonly reaction?: string;
  readonly due?: number;
  /** True where it carries on what began before the agent took over in a fork. */
  readonly takenUp?: boolean;
  /** The act in words that follow "I am": "going to Z1". */
  readonly says?: string;
  /** The effectors that a step takes. */
  readonly uses?: readonly string[];
  /** The act that won. */
  readonly by?: string;
  /** The priority facts that decided it, as a chain from the highest act down. */
  readonly priority?: readonly string[];
  /** The facts by which the act that waits is above the one that has its effector. */
  readonly inversion?: readonly string[];
  /** The work that a restart throws away. */
  readonly lostTicks?: number;
  /** The file and line of the rule that it is about. `why` ends there. */
  readonly rule?: string;
  /** True where the reason says why the agent's rules do nothing more. */
  readonly idle?: boolean;
  readonly fault?: Fault;
  readonly reason?: string;
  /** The percept that led to it, or its name; null where time alone did. By default, the one that woke the agent. */
  readonly percept?: Argument;
}

/** An agent's account of a decision. Notes are numbered from 0 over the run, for each player. */
export interface Note extends Decision {
  /** The number of the earlier note that caused this one. Without it, the percept is the cause. */
  readonly after?: number;
  /** In place of `percept`: the names of those that may have led to it. The first that changed is cited, or none. */
  readonly percepts?: readonly string[];
}

export const MAX_NOTE_TEXT = 4096;

/** Why an agent of rules rests, unless it notes another reason. */
export const NO_RULE = 'no rule applies';

type Rule = readonly [fits: (value: unknown) => boolean, wanted: string];

const isText = (value: unknown): boolean => typeof value === 'string' && value.length <= MAX_NOTE_TEXT;
const text: Rule = [isText, `text of at most ${MAX_NOTE_TEXT} characters`];
const flag: Rule = [(value) => typeof value === 'boolean', 'true or false'];
const number: Rule = [(value) => Number.isSafeInteger(value) && Number(value) >= 0, 'a whole number from 0'];
const names: Rule = [(value) => Array.isArray(value) && value.every(isText), 'a list of names'];
const oneOf = (known: readonly unknown[]): Rule => [
  (value) => known.includes(value),
  `one of ${known.join(', ')}`,
];
const type = oneOf(NOTE_TYPES);

const RULES = new Map<string, Rule>(
  Object.entries({
    type,
    intention: number,
    act: text,
    whole: flag,
    interrupt: flag,
    takenUp: flag,
    says: text,
    by: text,
    priority: names,
    reaction: text,
    due: number,
    uses: names,
    inversion: names,
    lostTicks: number,
    rule: text,
    idle: flag,
    fault: oneOf(FAULTS),
    percepts: names,
    reason: text,
    percept: [() => true, 'a term'],
    after: number,
  } satisfies Record<keyof Note, Rule>),
);

/** An agent from before these fields may have its own use for them, which must not fail it. */
const LATER_FIELDS = ['rule', 'idle'];

function unknownField(field: string): string {
  if (RULES.has(field)) return `${field} must be ${RULES.get(field)?.[1]}`;
  const { name, isNear } = nearestName(field, RULES.keys());
  const mend = isNear ? `did you mean ${name}?` : 'put its text in "reason" or "act"';
  return `${clip(field, 60)} is no field of a note; ${mend}`;
}

/**
 * A copy with the fields of a note alone, or what is wrong. `doubt` hears of other fields in a note that says
 * something without them. Plain code, since half of all events are notes.
 */
export function readNote(given: unknown, doubt: (problem: string) => void): Note | string {
  const fields = Object(given) as Record<string, unknown>;
  const note: Record<string, unknown> = {};
  let stray: string | undefined;
  for (const name in fields) {
    const value = fields[name];
    if (value === undefined) continue;
    const rule = RULES.get(name);
    if (rule?.[0](value)) note[name] = value;
    else if (!rule || LATER_FIELDS.includes(name)) stray ??= name;
    else return `${name} must be ${rule[1]}`;
  }
  if (note.type === undefined) return `type must be ${type[1]}`;
  if (stray !== undefined) {
    const problem = unknownField(stray);
    if (note.reason === undefined && note.act === undefined && note.says === undefined) return problem;
    doubt(problem);
  }
  return note as unknown as Note;
}
