import { Worker } from 'node:worker_threads';
import { messageOf } from '../input/problem.js';
import type { Agent, Reply, Turn } from '../kernel/agent.js';
import { hangs, within } from './deadline.js';
import { inPackage } from './package-root.js';

export interface WorkerBrief {
  readonly file: string;
  readonly name: string;
  readonly seed: number;
  /** A policy's name, or its file. */
  readonly policy: string;
}

export type WorkerAnswer = { readonly reply?: Reply } | { readonly error: string };

/** Compiling the file is not the agent's time. */
const LOADING_SECONDS = 120;
const CLOSING_SECONDS = 1;

/**
 * A user's module, in a thread of its own for each player. There it can be stopped when it loops, cannot end
 * the run with `process.exit`, and shares no variables with the other players.
 */
export class AgentWorker implements Agent {
  private readonly worker: Worker;
  private readonly loaded: Promise<unknown>;
  private settle: ((answer: WorkerAnswer) => void) | undefined;
  private fate: string | undefined;

  constructor(
    brief: WorkerBrief,
    private readonly turnSeconds: number,
  ) {
    this.worker = new Worker(inPackage('dist/src/node/agent-thread.js'), {
      workerData: brief,
      stdout: true,
      execArgv: [],
    });
    // Standard output belongs to the result, which may be JSON.
    this.worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
    const end = (error: string): void => this.settle?.({ error: (this.fate ??= error) });
    this.worker.on('message', (answer: WorkerAnswer) => this.settle?.(answer));
    this.worker.on('error', (error) => end(messageOf(error)));
    this.worker.on('exit', (status) => end(`it exited with status ${status}`));
    this.loaded = this.answer(LOADING_SECONDS);
  }

  async turn(turn: Turn): Promise<Reply | undefined> {
    await this.loaded;
    this.worker.postMessage(turn);
    return this.answer(this.turnSeconds);
  }

  async close(): Promise<void> {
    this.worker.postMessage(null);
    await this.answer(CLOSING_SECONDS).catch(() => undefined);
    await this.worker.terminate();
  }

  private async answer(seconds: number): Promise<Reply | undefined> {
    if (this.fate !== undefined) throw new Error(this.fate);
    const earlier = this.settle;
    const answered = new Promise<WorkerAnswer>((resolve) => (this.settle = resolve));
    // A turn that is overtaken by the end of the run must not keep its timer running.
    earlier?.({});
    const answer = await within(seconds, answered, hangs(seconds));
    if ('error' in answer) throw new Error(answer.error);
    return answer.reply;
  }
}
