import { LogDecoder } from '../log/log-decoder.js';
import { LogReader } from '../log/log-reader.js';
import { chunksOf } from './files.js';

/** The lines of a file of any size. */
export function* linesOf(path: string): Generator<string> {
  const decoder = new LogDecoder(path);
  for (const chunk of chunksOf(path)) for (const lines of decoder.linesEndingIn(chunk)) yield* lines;
  yield decoder.unfinished;
}

export const readLogFile = (path: string): LogReader => new LogReader(linesOf(path), path);
