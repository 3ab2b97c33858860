import type { Turn } from '../kernel/agent.js';

/** What a scheduled agent knows. A world's belief state extends this, and fills itself from the percepts. */
export class Mind {
  tick = 0;
  /** What `believe` and `disbelieve` have left standing. */
  readonly propositions = new Set<string>();

  update(turn: Turn): void {
    this.tick = turn.tick;
  }

  /** The percepts from which a field is filled, for the log to cite. Without this, the one of the field's name. */
  perceptsBehind?(field: string): readonly string[];

  believes(proposition: string): boolean {
    return this.propositions.has(proposition);
  }
}
