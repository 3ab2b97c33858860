import { accessSync, constants, lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { InputError } from '../input/problem.js';
import { codeOf, onFile } from './file-errors.js';

export interface Listed {
  readonly file: string;
  /** Why it cannot be read, where that shows without opening it. */
  readonly error?: InputError;
}

/** `log.2` before `log.10`, and the same on every machine. */
function naturalOrder(): (a: string, b: string) => number {
  const collator = new Intl.Collator('en', { numeric: true });
  return (a, b) => collator.compare(a, b) || Number(a > b) - Number(a < b);
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** The usual advice, to check the path or choose another, is no use for a file that was found. */
function requireReadable(file: string): void {
  try {
    accessSync(file, constants.R_OK);
  } catch (error) {
    if (codeOf(error) === 'EACCES')
      throw new InputError([{ file, message: 'permission to read it is denied' }]);
    if (codeOf(error) === 'ENOENT' && file.includes('\ufffd'))
      throw new InputError([{ file, message: 'its name is not in UTF-8; rename it' }]);
    throw error;
  }
}

/**
 * The files that these paths name or hold, each once and in natural order. Each path must exist. Inside a folder,
 * hidden names are passed over, and so is what `skips` picks.
 */
export function listFiles(paths: readonly string[], skips: (path: string) => boolean): Listed[] {
  for (const path of paths) onFile(path, () => lstatSync(path));
  const order = naturalOrder();
  const seen = new Set<string>();

  function visit(file: string, within?: string): Listed[] {
    const real = realPathOf(file);
    // A link upward would bring in all that lies beside the folder.
    if (seen.has(real) || within?.startsWith(join(real, sep))) return [];
    seen.add(real);
    try {
      onFile(file, () => requireReadable(file));
      const stats = onFile(file, () => statSync(file));
      if (stats.isFile()) return [{ file }];
      // Opening a pipe may wait for ever.
      if (!stats.isDirectory())
        throw new InputError([{ file, message: 'this is a pipe, a socket or a device; save it as a file' }]);
      return onFile(file, () => readdirSync(file))
        .filter((name) => !name.startsWith('.'))
        .sort(order)
        .map((name) => join(file, name))
        .flatMap((path) => (skips(path) ? [] : visit(path, real)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [{ file, error }];
    }
  }
  // A shell's glob has put them in the order of the alphabet.
  return [...paths].sort(order).flatMap((path) => visit(path));
}

/** The same for all names of one file or folder, links included. What cannot be reached has none. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network disks number no file.
    return ino === 0n ? realPathOf(path) : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}
