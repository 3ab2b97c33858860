import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { clip } from '../input/problem.js';
import { MAX_LINE_BYTES } from '../players/reply.js';
import type { Stop } from './breakpoint.js';
import { within } from './deadline.js';
import { endOf, killGroup, setAwaited, spawnGroup } from './process-group.js';

/** How long a program has to finish by itself once its input is closed. */
const GRACE_SECONDS = 1;
const NEWLINE = 0x0a;

/** A running `--agent-command`: lines in, lines out, and its end. */
export class CommandChild {
  /** Takes what it writes to standard error. */
  onPrint: ((text: string) => void) | undefined;
  readonly exited: Promise<string>;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly stderrEnded: Promise<unknown>;
  private lastWords = '';
  private unread: Buffer = Buffer.alloc(0);
  private hasEnded = false;
  private onNews: (() => void) | undefined;

  constructor(
    private readonly command: string,
    variables: Readonly<Record<string, string>>,
  ) {
    const env = { ...process.env, ...variables };
    const child = (this.child = (
      process.platform === 'win32'
        ? spawn(command, { shell: true, env })
        : spawnGroup(['/bin/sh', '-c', command], { env, stdio: ['pipe', 'pipe', 'pipe', 'pipe'] })
    ) as ChildProcessWithoutNullStreams);
    this.exited = endOf(child);
    // A broken pipe means that the program is gone, which its exit tells better.
    for (const stream of child.stdio) stream?.on('error', () => undefined);
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.onPrint?.(text);
      this.lastWords = (this.lastWords + text).slice(-2000);
    });
    this.stderrEnded = new Promise((resolve) => child.stderr.on('close', resolve));
    child.stdout.on('data', (chunk: Buffer) => {
      this.unread = this.unread.length > 0 ? Buffer.concat([this.unread, chunk]) : chunk;
      // A program that floods its output just blocks.
      if (this.unread.length > MAX_LINE_BYTES) child.stdout.pause();
      this.onNews?.();
    });
    child.stdout.on('close', () => {
      this.hasEnded = true;
      this.onNews?.();
    });
  }

  /** Its exit status or signal. Null while it runs. */
  get status(): number | string | null {
    return this.child.exitCode ?? this.child.signalCode;
  }

  /** Whether it runs, and has said nothing unasked. */
  get isQuiet(): boolean {
    return this.status === null && !this.hasEnded && this.unread.toString().trim() === '';
  }

  /** The shell may have started several. Where `ps` cannot tell, the shell's own number has to do. */
  get processes(): Stop | undefined {
    const { pid } = this.child;
    if (pid === undefined) return undefined;
    const listing =
      spawnSync('ps', ['-A', '-ww', '-o', 'pgid=,pid=,args='], { encoding: 'utf8' }).stdout ?? '';
    const found = [...listing.matchAll(/^ *(\d+) +(\d+) +(.*)$/gm)]
      .filter(([, group, , args]) => Number(group) === pid && !args?.startsWith('/bin/sh -c '))
      .map(([, , own, args = '']) => ({ pid: Number(own), command: args }));
    return { processes: found.length > 0 ? found : [{ pid, command: this.command }] };
  }

  /** One that rests between games does not keep this process alive, and dies with it. */
  setResting(isResting: boolean): void {
    this.lastWords = '';
    setAwaited(this.child, !isResting);
  }

  tell(value: object): void {
    this.child.stdin.write(`${JSON.stringify(value)}\n`);
  }

  closeInput(): void {
    this.child.stdin.end();
  }

  /** The next line that is not blank. Undefined once its output has ended. */
  async nextLine(): Promise<string | undefined> {
    for (;;) {
      const found = this.unread.indexOf(NEWLINE);
      const end = found < 0 ? this.unread.length : found;
      if (end > MAX_LINE_BYTES)
        throw new Error(`it printed a line past the limit of ${MAX_LINE_BYTES / 2 ** 20} MB`);
      if (found >= 0 || this.hasEnded) {
        const line = this.unread.toString('utf8', 0, end).trim();
        this.unread = this.unread.subarray(end + 1);
        if (line !== '' || found < 0) return line || undefined;
      } else {
        this.child.stdout.resume();
        await new Promise<void>((resolve) => (this.onNews = resolve));
      }
    }
  }

  /** Why its output has ended. */
  async failure(): Promise<Error> {
    const fate = await within(GRACE_SECONDS, this.exited, () => 'it closed its standard output');
    await within(GRACE_SECONDS, this.stderrEnded, () => undefined);
    const lastLine = this.lastWords.trim().split('\n').at(-1);
    const mend = this.status === 0 ? '; to leave on purpose, reply {"leave": true} first' : '';
    return new Error((lastLine ? `${fate}: ${clip(lastLine, 300)}` : fate) + mend);
  }

  /** Ends it, with all that it has started. True where it had crashed by itself. */
  async end(): Promise<boolean> {
    this.closeInput();
    await within(GRACE_SECONDS, this.exited, () => '');
    const hasCrashed = Boolean(this.status);
    killGroup(this.child);
    await within(GRACE_SECONDS, Promise.all([this.exited, this.stderrEnded]), () => undefined);
    for (const stream of this.child.stdio) stream?.destroy();
    return hasCrashed;
  }
}
