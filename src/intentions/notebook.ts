import { clip } from '../input/problem.js';
import type { Reply } from '../kernel/agent.js';
import { MAX_NOTE_TEXT, type Note } from '../kernel/note.js';
import type { Term } from '../kernel/term.js';

const fit = (text: string | undefined): string | undefined => text && clip(text, MAX_NOTE_TEXT - 1);

const isTooLong = (text: string | undefined): boolean => (text?.length ?? 0) > MAX_NOTE_TEXT;

/** A long name is no reason for an agent to be thrown out of the game. */
const fitted = (note: Note): Note =>
  isTooLong(note.act) ||
  isTooLong(note.says) ||
  isTooLong(note.by) ||
  isTooLong(note.reason) ||
  isTooLong(note.reaction)
    ? {
        ...note,
        act: fit(note.act),
        says: fit(note.says),
        by: fit(note.by),
        reason: fit(note.reason),
        reaction: fit(note.reaction),
      }
    : note;

/** Gathers a turn's decisions, and the actions that each explains. */
export class Notebook {
  private notes: Note[] = [];
  private actions: { action: Term; note: number }[] = [];
  private count = 0;
  private doubts: Map<string, string | null> | undefined;

  /** The number of the note written last. */
  get last(): number {
    return this.count - 1;
  }

  /** The same, if it was written in this turn. */
  get lastOfTurn(): number | undefined {
    return this.notes.length > 0 ? this.last : undefined;
  }

  /** Raises, rewords or, with null, settles a doubt. */
  doubt(subject: string, text: string | null): void {
    (this.doubts ??= new Map()).set(subject, text);
  }

  write(note: Note): number {
    this.notes.push(fitted(note));
    return this.count++;
  }

  /** Actions that follow from the note written last. */
  send(actions: readonly Term[]): void {
    for (const action of actions) this.actions.push({ action, note: this.last });
  }

  /** Takes back what a note sent. False if the actions have gone out already. */
  retract(note: number): boolean {
    const before = this.actions.length;
    this.actions = this.actions.filter((sent) => sent.note !== note);
    return this.actions.length < before;
  }

  /** Drops what is written, and numbers from 0 again: the log has none of a listener's notes. */
  clear(): void {
    this.discard();
    this.count = 0;
  }

  /** Drops the notes and actions so far, and goes on counting. */
  discard(): void {
    this.notes = [];
    this.actions = [];
  }

  close(): Pick<Reply, 'actions' | 'because' | 'notes' | 'doubts'> {
    const { notes, actions } = this;
    const doubts = this.doubts && [...this.doubts];
    this.doubts = undefined;
    if (notes.length === 0) return { doubts };
    this.discard();
    return {
      notes,
      doubts,
      actions: actions.map(({ action }) => action),
      because: actions.map(({ note }) => note),
    };
  }
}
