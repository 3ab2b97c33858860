import { clip } from '../input/problem.js';
import { formatTerm } from './term.js';

/** For so long the players may act in vain. */
export const PATIENCE_TICKS = 10_000;

export interface Attempt {
  readonly seq: number;
  readonly tick: number;
  readonly player: string;
  readonly action: unknown;
  readonly refusal: string | undefined;
}

/** Notices a game that goes on only because an agent keeps trying what has no effect. */
export class Futility {
  private first: Attempt | undefined;
  private last: Attempt | undefined;

  /** `seqOfLastChange` is the world's own: see `Simulation`. */
  constructor(private readonly seqOfLastChange: () => number) {}

  take(attempt: Attempt): void {
    if (!this.first || this.first.seq < this.seqOfLastChange()) this.first = attempt;
    this.last = attempt;
  }

  /** The action of this tick that has used the patience up. */
  at(tick: number): Attempt | undefined {
    const { first, last } = this;
    const isSpent = first && last?.tick === tick && tick - first.tick >= PATIENCE_TICKS;
    return isSpent && this.seqOfLastChange() < first.seq ? last : undefined;
  }
}

export const describeFutility = ({ player, action, refusal }: Attempt): string =>
  `for ${PATIENCE_TICKS.toLocaleString('en')} ticks nothing has moved and no action has had an effect. ` +
  `${player} keeps trying ${clip(formatTerm(action), 80)}, ` +
  (refusal === undefined ? 'which changes nothing' : `which is refused: ${refusal}`);
