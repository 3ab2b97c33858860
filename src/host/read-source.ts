import { resolve } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { decode, type Decoded } from '../input/decode.js';
import {
  formatProblems,
  fromFile,
  InputError,
  MAX_INPUT_BYTES,
  orThrow,
  type Problem,
  type Source,
} from '../input/problem.js';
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

/** Reads no further than the limit, since a pipe or a device does not tell its size. */
function decodeChunks(source: Iterable<Uint8Array>, name: string): Decoded {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (const chunk of source) {
    if ((size += chunk.length) > MAX_INPUT_BYTES) {
      throw new InputError([
        { file: name, message: `the file is past the limit of ${MAX_INPUT_BYTES / 2 ** 20} MB` },
      ]);
    }
    chunks.push(chunk);
  }
  return orThrow(fromFile(name, decode(Buffer.concat(chunks))));
}

/** For a file that is only hashed or searched, or that was read before. It warns of nothing. */
export const readText = (path: string): Decoded => decodeChunks(chunksOf(path), path);

/** A user's input. */
export function readSource(path: string, name = path, onGuess = announce): Source {
  const { text, guess } = decodeChunks(chunksOf(path), name);
  if (guess) onGuess({ file: name, ...guess });
  return { name, text };
}
