import { Readable } from 'node:stream';
import { linesOf } from './log-file.js';

/** A log as UTF-8 text, however its file is encoded. */
export function logStream(path: string): Readable {
  function* batches(): Generator<string> {
    let batch = '';
    for (const line of linesOf(path)) {
      if ((batch += `${line}\n`).length < 1 << 16) continue;
      yield batch;
      batch = '';
    }
    yield batch;
  }
  return Readable.from(batches());
}
