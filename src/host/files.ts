import { closeSync, existsSync, mkdirSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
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

/** Opens a new file for writing. One that exists is overwritten only with `force`. */
export function createFile(path: string, force = false): number {
  if (!existsSync(dirname(path))) onFile(path, () => mkdirSync(dirname(path), { recursive: true }));
  return onFile(path, () => openSync(path, force ? 'w' : 'wx'));
}

/** For a file that is written only after long work. */
export function refuseTaken(path: string, force = false): void {
  if (!force && existsSync(path)) throw new InputError([{ file: path, message: IS_TAKEN }]);
}

export function writeFile(path: string, text: string, force = false): void {
  const file = createFile(path, force);
  try {
    onFile(path, () => writeFileSync(file, text));
  } finally {
    closeSync(file);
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
