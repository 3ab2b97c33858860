import { writeSync } from 'node:fs';
import { causeOf, codeOf } from '../host/file-errors.js';
import { printable } from '../input/escape.js';

/** The exit status, also for a write that failed. */
export const BAD_INPUT = 2;

const pause = new Int32Array(new SharedArrayBuffer(4));
let isUnread = false;

/** Ends a command that has nothing left to do but print what nobody reads. */
export class OutputLost extends Error {}

export function stopIfUnread(): void {
  if (isUnread) throw new OutputLost();
}

/** Node would queue without bound what a slow reader has not taken, and overlook a write that only half fits. */
function writeAll(bytes: Buffer): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(1, bytes, done);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(pause, 0, 0, 1);
    }
  }
}

/** A reader such as `head` may close the pipe; that is no fault. */
const isFault = (error: unknown): boolean => !['EPIPE', 'ECONNRESET'].includes(codeOf(error) ?? '');

/** Lets the work go on when its output cannot be written, so that a log or a sweep is still whole. */
export function guardOutput(): void {
  const { stdout, stderr } = process;
  let hasFailed = false;
  const lose = (error: unknown): void => {
    if (!isUnread && isFault(error)) {
      hasFailed = true;
      stderr.write(`error: standard output: ${printable(causeOf(error))}\n`);
    }
    isUnread = true;
  };
  stdout.on('error', lose);
  stderr.on('error', (error) => (hasFailed ||= isFault(error)));
  process.on('exit', () => hasFailed && (process.exitCode = BAD_INPUT));
  if (stdout.isTTY) return;
  stdout._write = (chunk: Buffer | string, encoding, done) => {
    try {
      if (!isUnread) writeAll(typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk);
    } catch (error) {
      lose(error);
    }
    done();
  };
}
