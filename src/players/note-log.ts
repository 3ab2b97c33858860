import type { Decision, Note } from '../kernel/note.js';
import { sameArgument, type Argument } from '../kernel/term.js';
import type { Overheard } from './overheard.js';
import { perceptName, type News } from './perception.js';

/** What the notes of one turn may go back to. */
export interface Occasion {
  /** The cause of a note that cites nothing. */
  readonly cause: number;
  readonly news: readonly News[];
  readonly overheard: Overheard | undefined;
}

type Draft = { -readonly [Field in keyof Note]: Note[Field] };

/** The very percept among the news, or else the first of one of these names. Without names, any will do. */
function newsOf(
  news: readonly News[],
  percept: Argument | undefined,
  names: readonly string[] | undefined,
): News | undefined {
  if (names?.length === 0) return undefined;
  let first: News | undefined;
  for (const item of news) {
    if (names && !names.includes(perceptName(item.percept) ?? '')) continue;
    if (typeof percept !== 'object' || sameArgument(item.percept, percept)) return item;
    first ??= item;
  }
  return first;
}

/** Logs one player's notes, each with its cause and the percept that led to it. */
export class NoteLog {
  /** By the note's number. A rehearsed note has none. */
  private readonly seqs: (number | undefined)[] = [];

  constructor(private readonly write: (decision: Decision, cause: number) => number) {}

  seqOf(note: number | null | undefined): number | undefined {
    return note === undefined || note === null ? undefined : this.seqs[note];
  }

  skip(notes: readonly Note[]): void {
    this.seqs.length += notes.length;
  }

  /** The notes are `readReply`'s copies, each of which is turned into its decision. */
  log(notes: readonly Note[], occasion: Occasion): void {
    const first = this.seqs.length;
    for (const note of notes) {
      const { after = -1 } = note;
      this.logOne(note, occasion, after < first ? undefined : notes[after - first]);
    }
  }

  /** `source` is the note of this turn that it follows from. */
  private logOne(note: Draft, occasion: Occasion, source: Note | undefined): void {
    const { after, percepts, percept } = note;
    if (after !== undefined) note.after = undefined;
    if (percepts !== undefined) note.percepts = undefined;
    const origin = note.takenUp ? occasion.overheard?.originOf(note) : undefined;
    const earlier = this.seqOf(after);
    const name = perceptName(percept);
    const names = percept === null ? [] : name === undefined ? percepts : [name];
    const news = origin?.news
      ? newsOf(origin.news, percept, undefined)
      : newsOf(occasion.news, percept, names);
    // What follows from another note owes nothing to a percept that merely came at the same time.
    if (earlier !== undefined && !names && !origin) note.percept = source?.percept;
    else if (typeof percept !== 'object' || percept === null) note.percept = news?.percept;
    const cause = earlier ?? origin?.seq ?? news?.seq ?? (percept === null ? 0 : occasion.cause);
    this.seqs.push(this.write(note, cause));
  }
}
