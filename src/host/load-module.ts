import { createRequire } from 'node:module';
import { dirname, extname } from 'node:path';
import type { Jiti } from 'jiti';
import { InputError, messageOf } from '../input/problem.js';
import { evaluate } from './evaluate.js';
import { ENTRY_POINTS } from './package-root.js';
import { readProgram, type Program } from './program.js';
import { expectUserCode } from './pulse.js';
import { readText } from './read-source.js';
import { spoilSurroundings } from './surroundings.js';

let jiti: Jiti | undefined;

/** Node keeps the JavaScript files that such a module imports for as long as the thread lives. */
async function loadFromFiles(path: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  const alias = {
    ...ENTRY_POINTS,
    xstate: createRequire(import.meta.url).resolve('xstate'),
    zod: dirname(createRequire(import.meta.url).resolve('zod')),
  };
  expectUserCode();
  spoilSurroundings();
  jiti ??= createJiti(import.meta.url, { alias, interopDefault: false, moduleCache: false });
  const ext = extname(path).toLowerCase() || '.ts';
  return jiti.evalModule(readText(path).text, {
    filename: path,
    ext,
    async: true,
    forceTranspile: ext !== '.cjs',
  });
}

/** Runs a fresh copy of a user's module. It finds this package, XState and zod by name, wherever it lies. */
export async function loadModule(
  given: string | Program,
  itsConsole = console,
): Promise<Record<string, unknown>> {
  const { file, path, reach, bundled, problem } = typeof given === 'string' ? readProgram(given) : given;
  if (problem) throw new InputError([problem]);
  try {
    const loading = bundled && reach !== 'loose' ? evaluate(bundled, itsConsole) : loadFromFiles(path);
    return ((await loading) ?? {}) as Record<string, unknown>;
  } catch (error) {
    throw new InputError([
      { file, message: `it cannot be loaded: ${messageOf(error).replace(/\s+/g, ' ').trim()}` },
    ]);
  }
}

/** The function that a user's file exports by default. `what` says what it should be. */
export async function loadFunction<Exported>(
  program: Program,
  what: string,
  itsConsole?: Console,
): Promise<Exported> {
  const loaded: unknown = await loadModule(program, itsConsole);
  const exported = typeof loaded === 'function' ? loaded : (loaded as { default?: unknown }).default;
  if (typeof exported !== 'function')
    throw new InputError([{ file: program.file, message: `its default export must be ${what}` }]);
  return exported as Exported;
}
