import { Worker } from 'node:worker_threads';
import { messageOf } from '../input/problem.js';
import {
  BELIEFS,
  type Believer,
  type ReactionOutline,
  type Reply,
  type Study,
  type Turn,
} from '../kernel/agent.js';
import type { OnStop, Stoppable } from './breakpoint.js';
import { hangs, within } from './deadline.js';
import { inPackage } from './package-root.js';
import type { Prints } from './prints.js';
import type { PolicyTerm } from './user-code.js';

export interface WorkerBrief {
  readonly file: string;
  readonly name: string;
  readonly seed: number;
  /** Each policy by its name or its file. */
  readonly policies: readonly PolicyTerm<string>[];
  readonly study?: Study;
  /** Whether its `watch` and its beliefs are wanted. */
  readonly isInspected?: boolean;
  /** Whether a debugger will attach. */
  readonly isDebugged?: boolean;
}

export type WorkerCall =
  | readonly ['hire' | 'outline', WorkerBrief]
  | readonly ['turn' | 'observe', Turn]
  | readonly ['close' | 'stop'];
export type WorkerAnswer = ({ readonly reply?: unknown } | { readonly error: string }) & {
  readonly beliefs?: unknown;
};

/** Compiling the file is not the agent's time. */
const LOADING_SECONDS = 120;
const CLOSING_SECONDS = 1;
const IDLE_THREADS_KEPT = 16;

class Thread {
  /** Why it can serve no more. */
  fate: string | undefined;
  isBusy = false;
  /** As they were after the last call. */
  beliefs: unknown;
  prints: Prints | undefined;
  readonly worker: Worker;
  private settle: ((answer: WorkerAnswer) => void) | undefined;

  constructor(env?: NodeJS.ProcessEnv) {
    this.worker = new Worker(inPackage('dist/src/host/agent-thread.js'), { execArgv: [], env });
    const end = (error: string): void => {
      this.fate ??= error;
      this.settle?.({ error: this.fate });
    };
    this.worker.on('message', (answer: WorkerAnswer | string) =>
      typeof answer === 'string' ? this.prints?.write(answer) : this.settle?.(answer),
    );
    this.worker.on('error', (error) => end(messageOf(error)));
    this.worker.on('exit', (status) => end(`it exited with status ${status}`));
    // While a call is out, its deadline keeps the process alive.
    this.worker.unref();
  }

  async call<Answer = Reply>(call: WorkerCall, seconds: number): Promise<Answer | undefined> {
    if (this.fate !== undefined) throw new Error(this.fate);
    this.isBusy = true;
    this.worker.postMessage(call);
    const answer = await within(
      seconds,
      new Promise<WorkerAnswer>((resolve) => (this.settle = resolve)),
      hangs(seconds),
    );
    this.isBusy = false;
    this.beliefs = answer.beliefs;
    if ('error' in answer) throw new Error(answer.error);
    return answer.reply as Answer | undefined;
  }
}

/** Starting a thread costs more than a whole episode, so a series of runs uses the same ones again. */
const idle: Thread[] = [];

function takeThread(): Thread {
  const rested = idle.pop();
  return rested && rested.fate === undefined ? rested : new Thread();
}

async function giveBack(thread: Thread, isFit = true): Promise<void> {
  thread.prints = undefined;
  if (isFit && !thread.isBusy && thread.fate === undefined && idle.length < IDLE_THREADS_KEPT)
    idle.push(thread);
  else await thread.worker.terminate();
}

/** The reactions of a module's agent. Undefined for one that is not on the scheduler. */
export function outlineInThread(brief: WorkerBrief): Promise<readonly ReactionOutline[] | undefined> {
  const thread = takeThread();
  return thread.call<ReactionOutline[]>(['outline', brief], LOADING_SECONDS).finally(() => giveBack(thread));
}

/**
 * A user's module, in a thread of its own for each player. There it can be stopped when it loops, cannot end
 * the run with `process.exit`, and shares no variables with the other players.
 */
export class AgentWorker implements Stoppable, Believer {
  private readonly thread: Thread;
  private readonly hired: Promise<unknown>;
  private onStop: OnStop | undefined;

  constructor(
    private readonly brief: WorkerBrief,
    private readonly turnSeconds: number,
    private readonly prints: Prints,
  ) {
    // Source maps let a debugger show the file as it was written.
    this.thread = brief.isDebugged ? new Thread({ ...process.env, JITI_SOURCE_MAPS: '1' }) : takeThread();
    this.thread.prints = prints;
    this.hired = this.thread.call(['hire', brief], LOADING_SECONDS);
  }

  [BELIEFS](): unknown {
    return this.thread.beliefs;
  }

  stopBeforeTurn(onStop: OnStop): void {
    this.onStop = onStop;
  }

  turn(turn: Turn): Promise<Reply | undefined> {
    return this.ask('turn', turn);
  }

  observe(turn: Turn): Promise<unknown> {
    return this.ask('observe', turn);
  }

  async close(): Promise<void> {
    const { thread, prints } = this;
    prints.end(thread.isBusy);
    if (!thread.isBusy) await thread.call(['close'], CLOSING_SECONDS).catch(() => undefined);
    prints.end();
    await giveBack(thread, !this.brief.isDebugged);
  }

  private ask(kind: 'turn' | 'observe', turn: Turn): Promise<Reply | undefined> {
    const { thread, onStop } = this;
    this.onStop = undefined;
    return this.prints.during(turn, async () => {
      await this.hired;
      if (!onStop) return thread.call([kind, turn], this.turnSeconds);
      thread.worker.ref();
      await onStop({ inspector: (await thread.call<string>(['stop'], LOADING_SECONDS)) ?? '' });
      return thread.call([kind, turn], Infinity);
    });
  }
}
