import { z } from 'zod';
import { describeIssue } from '../input/json.js';
import { MAX_DEPTH, quote } from '../input/problem.js';
import type { Reply } from '../kernel/agent.js';
import { MAX_NOTE_TEXT, readNote } from '../kernel/note.js';
import type { Argument } from '../kernel/term.js';
import type { Departure } from '../log/event.js';

const MAX_ACTIONS = 100;
export const MAX_LINE_BYTES = 1024 * 1024;

const replySchema = z.object({
  actions: z
    .array(z.unknown())
    .max(MAX_ACTIONS, `more than the limit of ${MAX_ACTIONS} in one turn`)
    .nullish(),
  wakeIn: z.number().nonnegative().nullish(),
  wakeOn: z.array(z.union([z.string(), z.tuple([z.string(), z.union([z.string(), z.number()])])])).nullish(),
  ignore: z.array(z.string()).optional(),
  watch: z.unknown().optional(),
  leave: z.union([z.boolean(), z.string().max(MAX_NOTE_TEXT)]).nullish(),
  notes: z.array(z.unknown()).optional(),
  doubts: z.array(z.tuple([z.string(), z.string().nullable()])).optional(),
  because: z.array(z.int().nonnegative().nullable()).optional(),
});

/** A copy as JSON would carry it, so that an action means the same now as when it is read back from the log. */
export function asLogged(value: unknown, depth = 0): Argument {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (depth > MAX_DEPTH) throw new Error(`its reply is nested past the limit of ${MAX_DEPTH}`);
  if (Array.isArray(value)) return Array.from(value, (item) => asLogged(item, depth + 1));
  return null;
}

export const departureOf = ({ leave }: Reply): Departure | undefined =>
  leave ? { reason: leave === true ? 'it chose to' : leave, voluntary: true } : undefined;

/** Throws where a line of the agent protocol is no JSON object. `readReply` judges the rest. */
export function parseReplyLine(line: string): Reply {
  let problem = 'not JSON';
  try {
    const value: unknown = JSON.parse(line);
    if (line.trimStart().startsWith('{')) return value as Reply;
    problem = 'not of the form {"actions": [...]}';
  } catch {
    // Told below.
  }
  throw new Error(`it printed ${quote(line)}, which is ${problem}; other output belongs on standard error`);
}

/** Throws where an agent's answer is no reply. A bad action in a good reply is the world's to refuse. */
export function readReply(answer: unknown): Reply {
  if (answer === undefined) return {};
  const parsed = replySchema.safeParse(answer);
  if (!parsed.success) {
    const faults = parsed.error.issues.slice(0, 3).map(describeIssue).join('; ');
    throw new Error(`its reply is not of the form {"actions": [...]}: ${faults}`);
  }
  const reply = parsed.data;
  if (!reply.actions) {
    const stray = Object.keys(answer as object).find((field) => !Object.hasOwn(replySchema.shape, field));
    if (stray !== undefined) throw new Error(`its reply has ${quote(stray)} and no "actions"`);
  }
  reply.actions = reply.actions?.map((action) => asLogged(action));
  reply.notes = reply.notes?.map((given, index) => {
    const note = readNote(given, (problem) =>
      (reply.doubts ??= []).push([problem, `a note was logged without one of its fields: ${problem}`]),
    );
    if (typeof note === 'string') throw new Error(`its reply has a bad note: notes[${index}].${note}`);
    return note.percept === undefined ? note : { ...note, percept: asLogged(note.percept) };
  });
  return reply as Reply;
}
