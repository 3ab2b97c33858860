import type { Decision, Note } from '../kernel/note.js';
import { sameArgument, type Argument } from '../kernel/term.js';
import type { Overheard } from './overheard.js';
import { perceptName, type News } from './perception.js';

/** What the notes of one turn may go back to. */
export interface Occasion {
  /** The cause of a note that cites nothing. */
  readonly cause: number;
  readonly news: readonly Required<News>[];
  readonly overheard: Overheard | undefined;
}

/** Logs one player's notes, each with its cause and the percept that led to it. */
export class NoteLog {
  /** By the note's number. A rehearsed note has none. */
  private readonly seqs: (number | undefined)[] = [];

  constructor(private readonly write: (decision: Decision, cause: number) => number) {}

  seqOf(note: number | null | undefined): number | undefined {
    return this.seqs[note ?? -1];
  }

  skip(notes: readonly Note[]): void {
    this.seqs.length += notes.length;
  }

  log(notes: readonly Note[], occasion: Occasion): void {
    const cited = new Map<number, Argument | undefined>();
    for (const note of notes) this.logOne(note, occasion, cited);
  }

  /** `cited` has the percept of each note of this turn so far. */
  private logOne(
    { after, percepts, ...decision }: Note,
    occasion: Occasion,
    cited: Map<number, Argument | undefined>,
  ): void {
    const origin = decision.takenUp ? occasion.overheard?.originOf(decision) : undefined;
    const { percept } = decision;
    const earlier = this.seqOf(after);
    const name = perceptName(percept);
    const names = percept === null ? [] : name === undefined ? percepts : [name];
    const named =
      origin?.news ??
      occasion.news.filter((item) => names?.includes(perceptName(item.percept) ?? '') ?? true);
    const news = named.find((item) => sameArgument(item.percept, percept)) ?? named[0];
    // What follows from another note owes nothing to a percept that merely came at the same time.
    if (earlier !== undefined && !names && !origin) decision.percept = cited.get(after ?? -1);
    else if (typeof percept !== 'object' || percept === null) decision.percept = news?.percept;
    cited.set(this.seqs.length, decision.percept);
    const cause = earlier ?? origin?.seq ?? news?.seq ?? (percept === null ? 0 : occasion.cause);
    this.seqs.push(this.write(decision, cause));
  }
}
