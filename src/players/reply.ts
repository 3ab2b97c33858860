import { z } from 'zod';
import { describeIssue } from '../input/json.js';
import { PLAIN_WORDING } from '../input/plain-wording.js';
import { MAX_DEPTH, quote } from '../input/problem.js';
import type { Reply } from '../kernel/agent.js';
import { MAX_NOTE_TEXT, readNote, type Note } from '../kernel/note.js';
import type { Argument } from '../kernel/term.js';
import type { Departure } from '../log/event.js';

export const MAX_ACTIONS = 100;
export const MAX_LINE_BYTES = 1024 * 1024;

const makeSchema = () =>
  z.object({
    actions: z
      .array(z.unknown())
      .max(MAX_ACTIONS, `more than the limit of ${MAX_ACTIONS} in one turn`)
      .nullish(),
    wakeIn: z.number().nonnegative().nullish(),
    wakeOn: z
      .array(z.union([z.string(), z.tuple([z.string(), z.union([z.string(), z.number()])])]))
      .nullish(),
    ignore: z.array(z.string()).optional(),
    watch: z.unknown().optional(),
    leave: z.union([z.boolean(), z.string().max(MAX_NOTE_TEXT)]).nullish(),
    notes: z.array(z.unknown()).optional(),
    doubts: z.array(z.tuple([z.string(), z.string().nullable()])).optional(),
    because: z.array(z.int().nonnegative().nullable()).optional(),
  });

type Unread = z.infer<ReturnType<typeof makeSchema>>;

let schema: ReturnType<typeof makeSchema> | undefined;

/** Made when it is first needed, which in most processes is never. */
export const replySchema = (): ReturnType<typeof makeSchema> => (schema ??= makeSchema());

const FIELDS: ReadonlySet<string> = new Set<keyof Unread>([
  'actions',
  'wakeIn',
  'wakeOn',
  'ignore',
  'watch',
  'leave',
  'notes',
  'doubts',
  'because',
]);

const isAbsent = (value: unknown): boolean => value === undefined || value === null;
const isText = (value: unknown): boolean => typeof value === 'string';
const isNoteNumber = (value: unknown): boolean =>
  value === null || (Number.isSafeInteger(value) && (value as number) >= 0);
const isPair = (value: unknown): value is [string, unknown] =>
  Array.isArray(value) && value.length === 2 && isText(value[0]);
const isPattern = (value: unknown): boolean =>
  isText(value) || (isPair(value) && (isText(value[1]) || Number.isFinite(value[1])));
const isDoubt = (value: unknown): boolean => isPair(value) && (isText(value[1]) || value[1] === null);

function isListOf(value: unknown, fits: (item: unknown) => boolean): boolean {
  if (!Array.isArray(value)) return false;
  for (let index = 0; index < value.length; index++) if (!fits(value[index])) return false;
  return true;
}

/** Whether the schema is sure to pass it. This is asked in every turn, and the schema costs far more. */
export function isUsualReply(answer: unknown): answer is Unread {
  if (typeof answer !== 'object' || answer === null || Array.isArray(answer)) return false;
  const { actions, wakeIn, wakeOn, ignore, leave, notes, doubts, because } = answer as Record<
    string,
    unknown
  >;
  return (
    (isAbsent(actions) || (Array.isArray(actions) && actions.length <= MAX_ACTIONS)) &&
    (isAbsent(wakeIn) || (Number.isFinite(wakeIn) && (wakeIn as number) >= 0)) &&
    (isAbsent(wakeOn) || isListOf(wakeOn, isPattern)) &&
    (ignore === undefined || isListOf(ignore, isText)) &&
    (isAbsent(leave) || typeof leave === 'boolean') &&
    (notes === undefined || Array.isArray(notes)) &&
    (doubts === undefined || isListOf(doubts, isDoubt)) &&
    (because === undefined || isListOf(because, isNoteNumber))
  );
}

function parsed(answer: unknown): Unread {
  const { success, data, error } = replySchema().safeParse(answer, PLAIN_WORDING);
  if (success) return data;
  const faults = error.issues.slice(0, 3).map(describeIssue).join('; ');
  throw new Error(`its reply is not of the form {"actions": [...]}: ${faults}`);
}

/** A copy as JSON would carry it, so that an action means the same now as when it is read back from the log. */
export function asLogged(value: unknown, depth = 0): Argument {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (depth > MAX_DEPTH) throw new Error(`its reply is nested past the limit of ${MAX_DEPTH}`);
  return Array.isArray(value) ? allAsLogged(value, depth + 1) : null;
}

function allAsLogged(items: readonly unknown[], depth: number): Argument[] {
  const copies: Argument[] = [];
  for (let index = 0; index < items.length; index++) copies.push(asLogged(items[index], depth));
  return copies;
}

function readNotes(given: readonly unknown[], doubt: (problem: string) => void): Note[] {
  const notes: Note[] = [];
  for (let index = 0; index < given.length; index++) {
    const note = readNote(given[index], doubt);
    if (typeof note === 'string') throw new Error(`its reply has a bad note: notes[${index}].${note}`);
    notes.push(note.percept === undefined ? note : Object.assign(note, { percept: asLogged(note.percept) }));
  }
  return notes;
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
  const given = isUsualReply(answer) ? answer : parsed(answer);
  if (!given.actions) {
    for (const field of Object.keys(answer as object))
      if (!FIELDS.has(field)) throw new Error(`its reply has ${quote(field)} and no "actions"`);
  }
  let doubts = given.doubts?.map(([subject, text]): [string, string | null] => [subject, text]);
  const actions = given.actions ? allAsLogged(given.actions, 0) : undefined;
  const notes =
    given.notes &&
    readNotes(given.notes, (problem) =>
      (doubts ??= []).push([problem, `a note was logged without one of its fields: ${problem}`]),
    );
  // The lists are copied, since the agent may go on to change its own before the reply is carried out.
  return {
    actions,
    wakeIn: given.wakeIn,
    wakeOn:
      given.wakeOn && given.wakeOn.map((each) => (typeof each === 'string' ? each : [each[0], each[1]])),
    ignore: given.ignore?.slice(),
    watch: given.watch,
    leave: given.leave,
    notes,
    doubts,
    because: given.because?.slice(),
  } as Reply;
}
