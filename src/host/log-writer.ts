import { closeSync, lstatSync, rmSync, writeFileSync } from 'node:fs';
import { onFile } from './file-errors.js';
import { createFile } from './files.js';

const FLUSH_AT_CHARACTERS = 1 << 16;

const open = new Set<LogFile>();

/** For a process that may be ended before its run can close. */
export const flushLogFiles = (): void => open.forEach((file) => file.flush());

/** Streams a log to disk. Lines are held back only until the run next pauses, or a buffer's worth is there. */
export class LogFile {
  private file: number | undefined;
  private buffer = '';
  private flushing: NodeJS.Immediate | undefined;
  private failure: { error: unknown } | undefined;
  private isFirstLine = true;

  constructor(
    private readonly path: string,
    force: boolean,
  ) {
    this.file = createFile(path, force);
    open.add(this);
  }

  readonly write = (line: string): void => {
    this.buffer += `${line}\n`;
    if (this.isFirstLine || this.buffer.length >= FLUSH_AT_CHARACTERS) this.flush();
    else this.flushing ??= setImmediate(() => this.flush());
    this.isFirstLine = false;
  };

  /** Throws if a write has failed. The log on disk is then whole up to its last full line. */
  check(): void {
    if (this.failure) throw this.failure.error;
  }

  close(): void {
    this.flush();
    open.delete(this);
    const { file } = this;
    this.file = undefined;
    if (file !== undefined) onFile(this.path, () => closeSync(file));
    this.check();
  }

  flush(): void {
    const { file, buffer } = this;
    clearImmediate(this.flushing);
    this.flushing = undefined;
    this.buffer = '';
    if (file === undefined || this.failure) return;
    try {
      onFile(this.path, () => writeFileSync(file, buffer));
    } catch (error) {
      this.failure = { error };
      // Without its first line it is no log, and each try would leave one more.
      if (this.isFirstLine && lstatSync(this.path, { throwIfNoEntry: false })?.isFile()) rmSync(this.path);
    }
  }
}
