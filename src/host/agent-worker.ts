import { Worker } from 'node:worker_threads';
import { messageOf } from '../input/problem.js';
import type { Agent, ReactionOutline, Reply, Study, Turn } from '../kernel/agent.js';
import { hangs, within } from './deadline.js';
import { inPackage } from './package-root.js';
import type { PolicyTerm } from './user-code.js';

export interface WorkerBrief {
  readonly file: string;
  readonly name: string;
  readonly seed: number;
  /** Each policy by its name or its file. */
  readonly policies: readonly PolicyTerm<string>[];
  readonly study?: Study;
}

export type WorkerCall =
  readonly ['hire' | 'outline', WorkerBrief] | readonly ['turn' | 'observe', Turn] | readonly ['close'];
export type WorkerAnswer = { readonly reply?: unknown } | { readonly error: string };

/** Compiling the file is not the agent's time. */
const LOADING_SECONDS = 120;
const CLOSING_SECONDS = 1;
const IDLE_THREADS_KEPT = 16;

class Thread {
  /** Why it can serve no more. */
  fate: string | undefined;
  isBusy = false;
  readonly worker = new Worker(inPackage('dist/src/host/agent-thread.js'), { execArgv: [] });
  private settle: ((answer: WorkerAnswer) => void) | undefined;

  constructor() {
    const end = (error: string): void => {
      this.fate ??= error;
      this.settle?.({ error: this.fate });
    };
    this.worker.on('message', (answer: WorkerAnswer | string) =>
      typeof answer === 'string' ? process.stderr.write(answer) : this.settle?.(answer),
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

async function giveBack(thread: Thread): Promise<void> {
  if (!thread.isBusy && thread.fate === undefined && idle.length < IDLE_THREADS_KEPT) idle.push(thread);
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
export class AgentWorker implements Agent {
  private readonly thread = takeThread();
  private readonly hired: Promise<unknown>;

  constructor(
    brief: WorkerBrief,
    private readonly turnSeconds: number,
  ) {
    this.hired = this.thread.call(['hire', brief], LOADING_SECONDS);
  }

  turn(turn: Turn): Promise<Reply | undefined> {
    return this.hired.then(() => this.thread.call(['turn', turn], this.turnSeconds));
  }

  observe(turn: Turn): Promise<unknown> {
    return this.hired.then(() => this.thread.call(['observe', turn], this.turnSeconds));
  }

  async close(): Promise<void> {
    const { thread } = this;
    if (!thread.isBusy) await thread.call(['close'], CLOSING_SECONDS).catch(() => undefined);
    await giveBack(thread);
  }
}
