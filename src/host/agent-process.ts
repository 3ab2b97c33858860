import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Readable } from 'node:stream';
import { clip } from '../input/problem.js';
import type { Agent, Reply, Turn } from '../kernel/agent.js';
import { MAX_LINE_BYTES, parseReplyLine } from '../players/reply.js';
import { hangs, within } from './deadline.js';

/** How long a program has to finish by itself once its input is closed. */
const GRACE_SECONDS = 1;
const NEWLINE = 0x0a;

/** Runs the command beside a watchdog, which kills the whole group when descriptor 3 closes, even if we were killed. */
const GUARDED = '(read _ <&3; kill -s KILL 0) </dev/null >/dev/null 2>&1 & exec /bin/sh -c "$0" 3<&-';

function launch(command: string, env: NodeJS.ProcessEnv): ChildProcessWithoutNullStreams {
  if (process.platform === 'win32') return spawn(command, { shell: true, env });
  const stdio = ['pipe', 'pipe', 'pipe', 'pipe'] as const;
  return spawn('/bin/sh', ['-c', GUARDED, command], { detached: true, env, stdio: [...stdio] });
}

/** Lines are read only as they are asked for, so a program that floods its output just blocks. */
async function* linesOf(stream: Readable): AsyncGenerator<string, undefined> {
  let pending = Buffer.alloc(0);
  for await (const chunk of stream) {
    pending = Buffer.concat([pending, chunk as Buffer]);
    for (
      let end = pending.indexOf(NEWLINE);
      end >= 0 && end <= MAX_LINE_BYTES;
      end = pending.indexOf(NEWLINE)
    ) {
      const line = pending.toString('utf8', 0, end).trim();
      pending = pending.subarray(end + 1);
      if (line !== '') yield line;
    }
    if (pending.length > MAX_LINE_BYTES)
      throw new Error(`it printed a line past the limit of ${MAX_LINE_BYTES / 2 ** 20} MB`);
  }
  if (pending.toString().trim() !== '') yield pending.toString().trim();
}

/** An agent in any language: one JSON line to its standard input for each turn, and one line back. */
export class AgentProcess implements Agent {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncGenerator<string, undefined>;
  private readonly exited: Promise<string>;
  private readonly stderrEnded: Promise<unknown>;
  private lastWords = '';

  constructor(
    command: string,
    player: string,
    seed: number,
    private readonly turnSeconds: number,
  ) {
    const child = (this.child = launch(command, {
      ...process.env,
      BW4T_PLAYER: player,
      BW4T_SEED: String(seed),
    }));
    this.exited = new Promise((resolve) => {
      child.on('error', (error) => resolve(`it could not be started (${error.message})`));
      child.on('exit', (status, signal) =>
        resolve(signal ? `it was killed by ${signal}` : `it exited with status ${status}`),
      );
    });
    // A broken pipe means that the program is gone, which its exit tells better.
    for (const stream of child.stdio) stream?.on('error', () => undefined);
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      process.stderr.write(text);
      this.lastWords = (this.lastWords + text).slice(-2000);
    });
    this.stderrEnded = new Promise((resolve) => child.stderr.on('close', resolve));
    // Without a listener, Node throws away the unread output of a program that has exited.
    child.stdout.on('readable', () => undefined);
    this.lines = linesOf(child.stdout);
  }

  turn(turn: Turn): Promise<Reply> {
    this.child.stdin.write(`${JSON.stringify(turn)}\n`);
    return within(this.turnSeconds, this.answer(), hangs(this.turnSeconds));
  }

  async close(): Promise<void> {
    const { child } = this;
    child.stdin.end();
    await within(GRACE_SECONDS, this.exited, () => '');
    try {
      if (child.pid === undefined) return;
      if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
      else process.kill(-child.pid, 'SIGKILL');
      await within(GRACE_SECONDS, Promise.all([this.exited, this.stderrEnded]), () => undefined);
    } finally {
      for (const stream of child.stdio) stream?.destroy();
    }
  }

  private async answer(): Promise<Reply> {
    const { value: line } = await this.lines.next();
    if (line !== undefined) return parseReplyLine(line);
    const fate = await within(GRACE_SECONDS, this.exited, () => 'it closed its standard output');
    await within(GRACE_SECONDS, this.stderrEnded, () => undefined);
    const lastLine = this.lastWords.trim().split('\n').at(-1);
    throw new Error(lastLine ? `${fate}: ${clip(lastLine, 300)}` : fate);
  }
}
