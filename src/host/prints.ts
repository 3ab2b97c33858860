import { linesIn, printable } from '../input/escape.js';
import type { Turn } from '../kernel/agent.js';
import { isPromised } from '../players/hire.js';

/** Takes what an agent printed: whole lines, or what was left of one when its turn ended. */
export type Printer = (player: string, tick: number, text: string) => void;

export const labelled = (player: string, tick: number, text: string): string =>
  linesIn(text)
    .map((line) => `${printable(`[${player} tick ${tick}] ${line}`)}\n`)
    .join('');

/** Standard output belongs to the result. */
export const toTerminal: Printer = (...printed) => void process.stderr.write(labelled(...printed));

/** No more than this is kept back, of an unfinished line or of the last turn. */
const MAX_WAITING = 1024 * 1024;

/** What one agent prints, filed under the turn that it was last given. */
export class Prints {
  private tick = 0;
  private waiting = '';
  private isLastTurn = false;

  constructor(
    private readonly player: string,
    private readonly printer: Printer,
  ) {}

  begin({ tick, outcome }: Turn): void {
    this.flush();
    [this.tick, this.isLastTurn] = [tick, outcome !== undefined];
  }

  write(text: string): void {
    if (this.isLastTurn) {
      this.waiting += text.slice(0, MAX_WAITING - this.waiting.length);
      return;
    }
    const whole = this.waiting.length > MAX_WAITING ? text.length : text.lastIndexOf('\n') + 1;
    this.waiting += text.slice(0, whole);
    if (whole > 0) this.flush();
    this.waiting += text.slice(whole);
  }

  /** An agent that knows nothing of the last turn may crash on it, and that is no news. */
  end(hasFailed = false): void {
    if (hasFailed && this.isLastTurn) this.waiting = '';
    this.isLastTurn = false;
    this.flush();
  }

  /** Does one turn. It gives a promise only where the work does. */
  around<Answer>(turn: Turn, work: () => Answer | PromiseLike<Answer>): Answer | Promise<Answer> {
    const succeed = (answer: Answer): Answer => (this.end(), answer);
    const fail = (error: unknown): never => {
      this.end(true);
      throw error;
    };
    this.begin(turn);
    try {
      const answer = work();
      return isPromised(answer) ? Promise.resolve(answer).then(succeed, fail) : succeed(answer);
    } catch (error) {
      return fail(error);
    }
  }

  private flush(): void {
    const text = this.waiting;
    this.waiting = '';
    if (text !== '') this.printer(this.player, this.tick, text);
  }
}
