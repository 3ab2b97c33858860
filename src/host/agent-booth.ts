import { Worker } from 'node:worker_threads';
import { messageOf } from '../input/problem.js';
import type { Turn } from '../kernel/agent.js';
import { hangs, within } from './deadline.js';
import type { Brief } from './module-seat.js';
import { PACKED } from './package-root.js';
import type { Prints } from './prints.js';
import { endOf, killGroup, setAwaited, spawnGroup } from './process-group.js';

export type Call =
  | readonly ['hire' | 'outline', Brief]
  | readonly ['turn' | 'observe', Turn]
  /** The reply to `close` says whether the booth is as good as new. */
  | readonly ['close' | 'stop'];

export type Answer = (
  { readonly reply?: unknown } | { readonly error: string } | { readonly fate: string }
) & {
  readonly beliefs?: unknown;
};

interface Line {
  post(call: Call): void;
  cut(): Promise<unknown>;
}

type Hear = (answer: Answer | string) => void;

const ENDING_SECONDS = 1;

function toThread(hear: Hear): Line {
  const worker = new Worker(PACKED, { execArgv: [], argv: ['booth'] });
  worker.on('message', hear);
  worker.on('error', (error) => hear({ fate: messageOf(error) }));
  worker.on('exit', (status) => hear({ fate: `it exited with status ${status}` }));
  // While a call is out, its deadline keeps the process alive.
  worker.unref();
  return { post: (call) => worker.postMessage(call), cut: () => worker.terminate() };
}

function toProcess(hear: Hear, isDebugged: boolean): Line {
  const child = spawnGroup([process.execPath, PACKED, 'booth'], {
    // The inspector writes its address to standard error.
    stdio: ['inherit', 'pipe', isDebugged ? 'inherit' : 'pipe', 'pipe', 'ipc'],
    serialization: 'advanced',
    // Source maps let a debugger show the file as it was written.
    env: isDebugged ? { ...process.env, JITI_SOURCE_MAPS: '1' } : process.env,
  });
  const ended = endOf(child);
  // What it said last may be read after the news of its end.
  void ended.then((fate) => setImmediate(hear, { fate }));
  child.on('message', hear);
  // Only its own children write there.
  for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('utf8').on('data', hear);
  setAwaited(child, isDebugged);
  return {
    post: (call) => void child.send(call, () => undefined),
    async cut() {
      killGroup(child);
      await ended;
      for (const stream of child.stdio) stream?.destroy();
    },
  };
}

/**
 * Where a user's module runs apart from the game. A thread is quick to start and to talk to. Only a process can
 * be stopped in a blocking call, and with all that it has started.
 */
export class Booth {
  /** Why it can serve no more. */
  fate: string | undefined;
  isBusy = false;
  /** As they were after the last call. */
  beliefs: unknown;
  prints: Prints | undefined;
  private readonly line: Line;
  private settle: ((answer: Answer) => void) | undefined;

  constructor(kind: 'thread' | 'process' | 'debugged') {
    const hear: Hear = (answer) => {
      if (typeof answer === 'string') return this.prints?.write(answer);
      if ('fate' in answer) this.fate ??= answer.fate;
      this.settle?.(answer);
    };
    this.line = kind === 'thread' ? toThread(hear) : toProcess(hear, kind === 'debugged');
  }

  async call<Reply>(call: Call, seconds: number): Promise<Reply | undefined> {
    if (this.fate !== undefined) throw new Error(this.fate);
    this.isBusy = true;
    this.line.post(call);
    const answer = await within(
      seconds,
      new Promise<Answer>((resolve) => (this.settle = resolve)),
      hangs(seconds),
    );
    this.isBusy = false;
    this.beliefs = answer.beliefs;
    if ('fate' in answer) throw new Error(answer.fate);
    if ('error' in answer) throw new Error(answer.error);
    return answer.reply as Reply | undefined;
  }

  end(): Promise<unknown> {
    return within(ENDING_SECONDS, this.line.cut(), () => undefined);
  }
}
