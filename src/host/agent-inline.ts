import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { setImmediate as afterPendingWork } from 'node:timers/promises';
import type { Agent, Reply, Turn } from '../kernel/agent.js';
import type { Argument, Term } from '../kernel/term.js';
import { isPromised } from '../players/hire.js';
import { within } from './deadline.js';
import { answerTo, programsOf, reasonOf, seatModule, type Brief } from './module-seat.js';
import type { Prints } from './prints.js';
import { agentsAtWork } from './pulse.js';

/** A turn that takes longer gains nothing from being played inline. */
export const INLINE_SECONDS = 1;
const PLAIN_DEPTH = 8;
/** In a booth, what a turn leaves to a promise is done before the next turn, though the turn does not wait for it. */
const DEFERS_WORK = /\b(async|await|Promise|then|catch|queueMicrotask|setImmediate)\b/;

const copyOf = (value: Argument): Argument => (Array.isArray(value) ? value.map(copyOf) : value);

/** The kernel's own terms are shared and frozen, and an agent may sort or shift what it is given. */
const ownCopy = (turn: Turn): Turn => ({
  ...turn,
  percepts: turn.percepts.map(copyOf) as Term[],
  errors: turn.errors.map((error) => structuredClone(error)),
});

/** Whether a value would cross to another thread unchanged. */
function isPlain(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null)
    return typeof value !== 'function' && typeof value !== 'symbol';
  const parts = Array.isArray(value)
    ? value
    : Object.getPrototypeOf(value) === Object.prototype && Object.values(value);
  return parts && depth < PLAIN_DEPTH && parts.every((part) => isPlain(part, depth + 1));
}

/** Made on first use, since most agents print nothing. */
function consoleFor(prints: Prints): Console {
  let made: Console | undefined;
  const own = (): Console =>
    (made ??= new Console(
      new Writable({ write: (chunk: Buffer, _, done) => (prints.write(chunk.toString()), done()) }),
    ));
  return new Proxy(console, {
    get: (_, name): unknown => Reflect.get(own(), name),
    set: (_, name, value) => Reflect.set(own(), name, value),
  });
}

/**
 * A sealed module in the game's own thread, which behaves as it would in a booth and spares the trips there.
 * Nothing here can stop it: whoever seats it watches this thread's pulse, and plays the game again with booths
 * where the pulse stops or `onDoubt` is called.
 */
export class AgentInline implements Agent {
  private readonly hired: Promise<unknown>;
  private readonly defersWork: boolean;
  private agent: Agent | undefined;

  constructor(
    private readonly brief: Brief,
    private readonly prints: Prints,
    private readonly onDoubt: () => void,
  ) {
    this.defersWork = programsOf(brief).some(({ bundled }) => DEFERS_WORK.test(bundled?.code ?? ''));
    this.hired = Promise.resolve(this.watched(() => seatModule(brief, consoleFor(prints)))).then(
      (agent) => (this.agent = agent),
    );
  }

  turn(turn: Turn): Reply | Promise<Reply> {
    const { agent, prints, brief } = this;
    if (!agent) return Promise.resolve(prints.around(turn, () => this.hired)).then(() => this.turn(turn));
    const crossed = (answer: unknown): Reply => {
      const reply = answerTo('turn', answer, brief);
      return (isPlain(reply) ? reply : structuredClone(reply)) as Reply;
    };
    return prints.around(turn, () =>
      this.watched(() => {
        const answer = agent.turn(ownCopy(turn));
        if (!this.defersWork && !isPromised(answer)) return crossed(answer);
        return Promise.resolve(answer).then(crossed).then(afterPendingWork);
      }),
    );
  }

  async close(): Promise<void> {
    try {
      await this.watched(() => this.agent?.close?.());
    } finally {
      this.prints.end();
    }
  }

  private watched<T>(work: () => T | PromiseLike<T>): T | Promise<T> {
    const seconds = Math.min(INLINE_SECONDS, this.brief.turnSeconds);
    const deadline = performance.now() + seconds * 1000;
    const finish = (): void => {
      agentsAtWork(-1);
      if (performance.now() > deadline) this.onDoubt();
    };
    const fail = (error: unknown): never => {
      finish();
      throw new Error(reasonOf(error, this.brief));
    };
    const giveUp = (): never => {
      this.onDoubt();
      throw new Error('it is too slow to be played inline');
    };
    agentsAtWork(1);
    try {
      const result = work();
      if (!isPromised(result)) return (finish(), result);
      return within(seconds, Promise.resolve(result), giveUp).then((value) => (finish(), value), fail);
    } catch (error) {
      return fail(error);
    }
  }
}
