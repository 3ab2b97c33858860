import type { Decision } from '../kernel/note.js';

/** The intentions of whoever drove the robot before, as far as the log has told them. They go by their acts' names. */
export class Forerunner {
  private readonly open = new Map<number | undefined, string>();
  private readonly ended = new Set<string>();

  /** Takes in the next decision. Gives the intention that it is about. */
  read({ type, intention, act = '', whole }: Decision): string | undefined {
    // An agent that took over in an earlier fork counts from 0 again.
    if (type === 'intend' && intention === 0) this.open.clear();
    if (type === 'intend') this.open.set(intention, act);
    const name = this.open.get(intention);
    if (whole && name !== undefined) {
      this.open.delete(intention);
      this.ended.add(name);
    }
    return name;
  }

  intends(name: string): boolean {
    return [...this.open.values()].includes(name);
  }

  /** Those that finished, failed or were aborted since the last call, and have not been intended again. */
  takeEnded(): string[] {
    const names = [...this.ended].filter((name) => !this.intends(name));
    this.ended.clear();
    return names;
  }
}
