import { Mind } from '../intentions/mind.js';
import type { Turn } from '../kernel/agent.js';

/** Beliefs for any world: the last value of each percept, by its name. */
export class Observer<Seen extends object = Record<string, unknown>> extends Mind {
  /** The first turn brings every percept, so this is whole before anything asks. */
  readonly seen = {} as Readonly<Seen>;

  override update(turn: Turn): void {
    super.update(turn);
    for (const [name, value] of turn.percepts) Object.assign(this.seen, { [name]: value });
  }
}
