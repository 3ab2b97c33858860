import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { InputError } from '../input/problem.js';
import { IS_TAKEN, onFile, whereShipped } from './file-errors.js';

const CHUNK_BYTES = 1 << 16;

/** A file's bytes, a chunk at a time. The file is closed when the caller stops. */
export function* chunksOf(path: string): Generator<Buffer> {
  const file = onFile(path, () => openSync(path, 'r'));
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = onFile(path, () => readSync(file, chunk));
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(file);
  }
}

function makeFolderOf(path: string): void {
  if (!existsSync(dirname(path))) onFile(path, () => mkdirSync(dirname(path), { recursive: true }));
}

/** Opens a new file for writing. One that exists is overwritten only with `force`. */
export function createFile(path: string, force = false): number {
  makeFolderOf(path);
  return onFile(path, () => openSync(path, force ? 'w' : 'wx'));
}

/** For a file that is written only after long work. */
export function refuseTaken(path: string, force = false): void {
  if (!force && existsSync(path)) throw new InputError([{ file: path, message: IS_TAKEN }]);
}

function fill(file: number, text: string | Iterable<string>): void {
  try {
    for (const piece of typeof text === 'string' ? [text] : text) writeFileSync(file, piece);
  } finally {
    closeSync(file);
  }
}

/** A device or a pipe must be written in place, and so must a file in a folder that takes no other. */
function isReplaceable(path: string): boolean {
  try {
    for (const each of [path, dirname(realpathSync(path))]) accessSync(each, constants.W_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Afterwards the file is whole, or as it was before: the text gets its name only when all of it is written. */
export function writeFile(path: string, text: string | Iterable<string>, force = false): void {
  refuseTaken(path, force);
  const exists = existsSync(path);
  if (exists && !isReplaceable(path)) return onFile(path, () => fill(openSync(path, 'w'), text));
  makeFolderOf(path);
  const [target, mode] = exists ? [realpathSync(path), statSync(path).mode] : [path];
  const part = join(dirname(target), `.bw4t-${process.pid}-${threadId}.part`);
  const file = onFile(path, () => openSync(part, 'w', mode));
  try {
    onFile(path, () => fill(file, text));
    refuseTaken(path, force);
    onFile(path, () => renameSync(part, target));
  } finally {
    rmSync(part, { force: true });
  }
}

export function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export const isFolder = (path: string): boolean => existsSync(path) && !isFile(path);

export function requireFile(path: string): void {
  if (!isFile(path))
    throw new InputError([
      { file: path, message: whereShipped(path) ?? 'there is no such file; check the path' },
    ]);
}

/** The disk's clock is coarse, so a second edit this soon may leave a file's times as they were. */
const SETTLING_MILLISECONDS = 50;

/** A text that changes whenever one of these files does, and is cheaper than reading them. */
export const stampOf = (paths: readonly string[]): string =>
  paths
    .map((path) => {
      const { size, ino, ctimeMs = 0 } = statSync(path, { throwIfNoEntry: false }) ?? {};
      const isFresh = Math.abs(Date.now() - ctimeMs) < SETTLING_MILLISECONDS;
      return `${size} ${ino} ${isFresh ? performance.now() : ctimeMs}`;
    })
    .join();
