import { resolve } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { gunzipSync } from 'node:zlib';
import { DAMAGED_GZIP, decode, isGzip, type Decoded } from '../input/decode.js';
import {
  formatProblems,
  fromFile,
  MAX_INPUT_BYTES,
  orThrow,
  refusal,
  type Problem,
  type Source,
} from '../input/problem.js';
import { codeOf } from './file-errors.js';
import { chunksOf } from './files.js';

/** Takes the warning that a file's encoding was guessed. */
export type OnGuess = (guess: Problem) => void;

const announced = new Set<string>();
let tell = (warning: string): void => process.emitWarning(warning, 'Bw4tWarning');

/** For the command line, which words warnings its own way. */
export const tellGuessesTo = (listener: typeof tell): void => void (tell = listener);

/** For a caller whose result has no place for it. A series of runs reads a file often, and warns once. */
export const announce: OnGuess = (guess) => {
  const key = `${resolve(guess.file ?? '')}\n${guess.message}`;
  if (!isMainThread || announced.has(key)) return;
  announced.add(key);
  formatProblems([guess]).forEach((warning) => tell(warning));
};

const TOO_LARGE = `the file is past the limit of ${MAX_INPUT_BYTES / 2 ** 20} MB`;

/** Reads no further than the limit, since a pipe or a device does not tell its size. */
function readBytes(path: string, name: string): Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  for (const chunk of chunksOf(path)) {
    if ((size += chunk.length) > MAX_INPUT_BYTES) throw refusal(name, TOO_LARGE);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function unpacked(bytes: Buffer, name: string): Buffer {
  try {
    return isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: MAX_INPUT_BYTES }) : bytes;
  } catch (error) {
    throw refusal(name, codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? `unpacked, ${TOO_LARGE}` : DAMAGED_GZIP);
  }
}

/** For a file that is only hashed or searched, or that was read before. It warns of nothing. */
export const readText = (path: string): Decoded => orThrow(fromFile(path, decode(readBytes(path, path))));

/** A user's input, which may be gzipped, as a server's older logs often are. */
export function readSource(path: string, name = path, onGuess = announce): Source {
  const { text, guess } = orThrow(fromFile(name, decode(unpacked(readBytes(path, name), name))));
  if (guess) onGuess({ file: name, ...guess });
  return { name, text };
}
