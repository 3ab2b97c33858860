import { StringDecoder } from 'node:string_decoder';
import { unicodeEncoding } from '../input/decode.js';
import { LineSplitter } from '../log/line-splitter.js';
import { LogReader } from '../log/log-reader.js';
import { chunksOf } from './files.js';

function decoderFor(firstChunk: Buffer): (chunk: Buffer) => string {
  const encoding = unicodeEncoding(firstChunk);
  if (encoding === 'utf-8') {
    const decoder = new StringDecoder('utf8');
    return (chunk) => decoder.write(chunk);
  }
  const decoder = new TextDecoder(encoding);
  return (chunk) => decoder.decode(chunk, { stream: true });
}

/** The lines of a file of any size. */
export function* linesOf(path: string): Generator<string> {
  let decode: ((chunk: Buffer) => string) | undefined;
  const splitter = new LineSplitter(path);
  for (const chunk of chunksOf(path)) yield* splitter.linesEndingIn((decode ??= decoderFor(chunk))(chunk));
  yield splitter.unfinished;
}

export const readLogFile = (path: string): LogReader => new LogReader(linesOf(path), path);
