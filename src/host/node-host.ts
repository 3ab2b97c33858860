import { setImmediate as nextTurnOfTheLoop } from 'node:timers/promises';
import type { Host } from '../players/run.js';
import type { LineSink } from '../log/journal.js';
import { briefly } from './deadline.js';
import { LogFile } from './log-writer.js';

/** How long a run may keep signals and other work waiting. */
const SLICE_MILLISECONDS = 40;

export interface Output {
  /** The file to stream the log to. Without it, nothing is written. */
  readonly out?: string;
  /** Overwrites `out` if it exists. */
  readonly force?: boolean;
  /** Receives each line of the log as it is written. */
  readonly onLine?: LineSink;
}

export function nodeHost({ out, force = false, onLine }: Output): Host {
  const file = out === undefined ? undefined : new LogFile(out, force);
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  return {
    write:
      file && onLine ? (line) => [file.write, onLine].forEach((sink) => sink(line)) : (file?.write ?? onLine),
    breathe() {
      file?.check();
      if (performance.now() < sliceEnd) return undefined;
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
      return nextTurnOfTheLoop();
    },
    briefly,
    close: () => file?.close(),
  };
}
