import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Readable } from 'node:stream';
import { setImmediate as afterPendingInput } from 'node:timers/promises';
import { clip } from '../input/problem.js';
import type { Reply, Turn } from '../kernel/agent.js';
import { MAX_LINE_BYTES, parseReplyLine } from '../players/reply.js';
import type { OnStop, Stop, Stoppable } from './breakpoint.js';
import { hangs, within } from './deadline.js';
import type { Prints } from './prints.js';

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

/** The shell may have started several. Where `ps` cannot tell, the shell's own number has to do. */
function processesOf(pid: number, command: string): Stop {
  const listing = spawnSync('ps', ['-A', '-ww', '-o', 'pgid=,pid=,args='], { encoding: 'utf8' }).stdout ?? '';
  const found = [...listing.matchAll(/^ *(\d+) +(\d+) +(.*)$/gm)]
    .filter(([, group, , args]) => Number(group) === pid && !args?.startsWith('/bin/sh -c '))
    .map(([, , own, args = '']) => ({ pid: Number(own), command: args }));
  return { processes: found.length > 0 ? found : [{ pid, command }] };
}

const UNFLUSHED =
  '. It has never answered: a reply is one line, and must be flushed, as by print(…, flush=True) in Python';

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
export class AgentProcess implements Stoppable {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncGenerator<string, undefined>;
  private readonly exited: Promise<string>;
  private readonly stderrEnded: Promise<unknown>;
  private lastWords = '';
  private hasAnswered = false;
  private owesLastReply = false;
  private onStop: OnStop | undefined;

  constructor(
    private readonly command: string,
    player: string,
    seed: number,
    private readonly turnSeconds: number,
    private readonly prints: Prints,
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
      prints.write(text);
      this.lastWords = (this.lastWords + text).slice(-2000);
    });
    this.stderrEnded = new Promise((resolve) => child.stderr.on('close', resolve));
    // Without a listener, Node throws away the unread output of a program that has exited.
    child.stdout.on('readable', () => undefined);
    this.lines = linesOf(child.stdout);
  }

  stopBeforeTurn(onStop: OnStop): void {
    this.onStop = onStop;
  }

  async turn(turn: Turn): Promise<Reply | undefined> {
    const { child, onStop, prints } = this;
    this.onStop = undefined;
    if (onStop && child.pid !== undefined) await onStop(processesOf(child.pid, this.command));
    if (turn.outcome) return this.lastTurn(turn);
    const seconds = onStop ? Infinity : this.turnSeconds;
    return prints.during(turn, () => {
      child.stdin.write(`${JSON.stringify(turn)}\n`);
      return within(seconds, this.answer(), hangs(seconds, this.hasAnswered ? '' : UNFLUSHED));
    });
  }

  async close(): Promise<void> {
    const { child } = this;
    child.stdin.end();
    await within(GRACE_SECONDS, this.exited, () => '');
    const hasCrashed = Boolean(child.exitCode ?? child.signalCode);
    try {
      if (child.pid === undefined) return;
      if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
      else process.kill(-child.pid, 'SIGKILL');
      await within(GRACE_SECONDS, Promise.all([this.exited, this.stderrEnded]), () => undefined);
    } finally {
      for (const stream of child.stdio) stream?.destroy();
      this.prints.end(hasCrashed && this.owesLastReply);
    }
  }

  /** No reply is needed, so the input ends at once. Only the exit tells whether the turn went well. */
  private async lastTurn(turn: Turn): Promise<Reply | undefined> {
    this.prints.begin(turn);
    this.owesLastReply = true;
    this.child.stdin.end(`${JSON.stringify(turn)}\n`);
    const { value: line } = await this.lines.next();
    if (line === undefined) {
      await this.exited;
      if (this.child.exitCode === 0) return undefined;
      throw await this.failure();
    }
    const reply = parseReplyLine(line);
    this.owesLastReply = false;
    return reply;
  }

  private async answer(): Promise<Reply> {
    const { value: line } = await this.lines.next();
    if (line !== undefined) {
      this.hasAnswered = true;
      // What it printed before it answered has come by another pipe, which may be read after this one.
      await afterPendingInput();
      return parseReplyLine(line);
    }
    throw await this.failure();
  }

  /** Why its output has ended. */
  private async failure(): Promise<Error> {
    const fate = await within(GRACE_SECONDS, this.exited, () => 'it closed its standard output');
    await within(GRACE_SECONDS, this.stderrEnded, () => undefined);
    const lastLine = this.lastWords.trim().split('\n').at(-1);
    const mend = this.child.exitCode === 0 ? '; to leave on purpose, reply {"leave": true} first' : '';
    return new Error((lastLine ? `${fate}: ${clip(lastLine, 300)}` : fate) + mend);
  }
}
