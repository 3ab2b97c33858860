import { createRequire } from 'node:module';
import { dirname, extname, resolve } from 'node:path';
import type { Jiti } from 'jiti';
import { InputError, messageOf } from '../input/problem.js';
import { whereShipped } from './file-errors.js';
import { isFile, readSource } from './files.js';
import { ENTRY_POINTS } from './package-root.js';

let jiti: Jiti | undefined;

export function requireFile(path: string): void {
  if (!isFile(path))
    throw new InputError([
      { file: path, message: whereShipped(path) ?? 'there is no such file; check the path' },
    ]);
}

/** Runs a user's TypeScript or JavaScript file. It finds this package, XState and zod by name, wherever it lies. */
export async function loadModule(path: string): Promise<Record<string, unknown>> {
  requireFile(path);
  const { createJiti } = await import('jiti');
  const alias = {
    ...ENTRY_POINTS,
    xstate: createRequire(import.meta.url).resolve('xstate'),
    zod: dirname(createRequire(import.meta.url).resolve('zod')),
  };
  try {
    // Evaluated afresh each time, so that two players, or two runs, never share the file's variables.
    jiti ??= createJiti(import.meta.url, { alias, interopDefault: false, moduleCache: false });
    const ext = extname(path).toLowerCase() || '.ts';
    const options = { filename: resolve(path), ext, async: true, forceTranspile: ext !== '.cjs' };
    return (await jiti.evalModule(readSource(path).text, options)) as Record<string, unknown>;
  } catch (error) {
    throw new InputError([
      { file: path, message: `it cannot be loaded: ${messageOf(error).replace(/\s+/g, ' ').trim()}` },
    ]);
  }
}

/** The function that a user's file exports by default. `what` says what it should be. */
export async function loadFunction<Exported>(path: string, what: string): Promise<Exported> {
  const loaded: unknown = await loadModule(path);
  const exported = typeof loaded === 'function' ? loaded : (loaded as { default?: unknown }).default;
  if (typeof exported !== 'function')
    throw new InputError([{ file: path, message: `its default export must be ${what}` }]);
  return exported as Exported;
}
