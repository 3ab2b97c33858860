import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { InputError, messageOf } from '../input/problem.js';
import { inPackage } from './package-root.js';

export const IS_TAKEN = 'it exists already; choose another name, or overwrite it with --force';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder; check the path',
  ENOTDIR: 'a part of the path is not a folder; check the path',
  EISDIR: 'this is a folder; name a file',
  EACCES: 'permission is denied; choose another place',
  EROFS: 'the disk is read-only; choose another place',
  EEXIST: IS_TAKEN,
  ENOSPC: 'the disk is full; free some space and run again',
  EDQUOT: 'the disk quota is used up; free some space and run again',
  EFBIG: 'the file has reached the largest size allowed; choose another place',
};

export const codeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

export const causeOf = (error: unknown): string => CAUSES[codeOf(error) ?? ''] ?? messageOf(error);

/** The help and the docs name `examples/…`, which in a user's project lies inside the package. */
export function whereShipped(file: string): string | undefined {
  const shipped = inPackage(file);
  if (!file.startsWith('examples/') || !existsSync(shipped)) return undefined;
  return `there is no such file here; the package's is ${relative('.', shipped)}`;
}

/** Runs a file operation, and puts the system's complaint into a user's words. */
export function onFile<T>(file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    throw new InputError([
      {
        file,
        message: (code === 'ENOENT' ? whereShipped(file) : undefined) ?? causeOf(error),
      },
    ]);
  }
}

/** Whether a new file could not be made because its name is taken. */
export const isTaken = (error: unknown): boolean =>
  error instanceof InputError && error.problems[0]?.message === CAUSES.EEXIST;
