import { resolve } from 'node:path';
import { InputError, messageOf } from '../input/problem.js';
import { isFile } from './files.js';
import { inPackage } from './package-root.js';

export function requireFile(path: string): void {
  if (!isFile(path)) throw new InputError([{ file: path, message: 'there is no such file; check the path' }]);
}

/** Runs a user's TypeScript or JavaScript file. It finds this package under its name, wherever it lies. */
export async function loadModule(path: string): Promise<Record<string, unknown>> {
  requireFile(path);
  const { createJiti } = await import('jiti');
  const alias = { 'bw4t-kernel': inPackage('dist/src/index.js') };
  try {
    return await createJiti(import.meta.url, { alias, interopDefault: false }).import(resolve(path));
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
