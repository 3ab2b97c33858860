import type { Reply } from '../kernel/agent.js';
import type { Note } from '../kernel/note.js';
import type { Term } from '../kernel/term.js';

/** Gathers a turn's decisions, and the actions that each explains. */
export class Notebook {
  private notes: Note[] = [];
  private actions: { action: Term; note: number }[] = [];
  private count = 0;

  /** The number of the note written last. */
  get last(): number {
    return this.count - 1;
  }

  write(note: Note): number {
    this.notes.push(note);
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
    this.notes = [];
    this.actions = [];
    this.count = 0;
  }

  close(): Pick<Reply, 'actions' | 'because' | 'notes'> {
    const { notes, actions } = this;
    if (notes.length === 0) return {};
    this.notes = [];
    this.actions = [];
    return { notes, actions: actions.map(({ action }) => action), because: actions.map(({ note }) => note) };
  }
}
