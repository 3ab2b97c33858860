import { createHash } from 'node:crypto';
import { Console } from 'node:console';
import { createRequire, SourceMap, type SourceMapPayload } from 'node:module';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import type { BuildFailure, BuildOptions, BuildResult, Loader } from 'esbuild';
import * as xstate from 'xstate';
import * as zod from 'zod';
import { InputError, messageOf, type Problem } from '../input/problem.js';
import { ownEntry } from '../kernel/look-up.js';
import { readSource } from './files.js';
import { requireFile } from './load-module.js';
import { ENTRY_POINTS } from './package-root.js';

/** A user's module with all that it imports, as plain data that a thread can be sent. */
export interface Bundle {
  /** As the user named it. */
  readonly file: string;
  readonly code: string;
  readonly map: string;
  /** Of the text of all its files, wherever they lie. */
  readonly sha256: string;
}

const require = createRequire(import.meta.url);

/** A user's file finds these by name wherever it lies, as it does this package, and gets the kernel's very copies. */
const LIBRARIES: Readonly<Record<string, object>> = { xstate, zod };

function problemOf(file: string, failure: unknown): Problem {
  const [first] = (failure as Partial<BuildFailure>).errors ?? [];
  const place = first?.location;
  const cause = first?.text.startsWith('Top-level await')
    ? 'it uses await outside a function, and a world must load at once'
    : (first?.text ?? messageOf(failure));
  return {
    file: place ? join(dirname(file), place.file) : file,
    line: place?.line,
    message: `it cannot be loaded: ${cause}`,
  };
}

function build(file: string, options: BuildOptions): BuildResult<{ write: false; metafile: true }> {
  requireFile(file);
  const loader = /^\.[cm]?([jt]sx?)$/i.exec(extname(file) || '.ts')?.[1]?.toLowerCase() as Loader | undefined;
  if (!loader) throw new InputError([{ file, message: 'a world is a TypeScript or JavaScript file' }]);
  const [contents, folder] = [readSource(file).text, dirname(resolve(file))];
  try {
    return (require('esbuild') as typeof import('esbuild')).buildSync({
      ...options,
      stdin: { contents, loader, resolveDir: folder, sourcefile: basename(file) },
      absWorkingDir: folder,
      outfile: 'bundle.js',
      bundle: true,
      format: 'cjs',
      // The same code wherever the file lies, whatever tsconfig.json is above it.
      tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
      target: 'es2023',
      write: false,
      metafile: true,
      logLevel: 'silent',
    });
  } catch (error) {
    throw new InputError([problemOf(file, error)]);
  }
}

export function bundle(file: string): Bundle {
  const path = resolve(file);
  const { outputFiles, metafile } = build(file, {
    platform: 'node',
    external: ['bw4t-kernel', ...Object.keys(LIBRARIES)],
    define: {
      'import.meta.url': JSON.stringify(pathToFileURL(path).href),
      'import.meta.dirname': JSON.stringify(dirname(path)),
      'import.meta.filename': JSON.stringify(path),
    },
    sourcemap: 'external',
    sourcesContent: false,
  });
  const hash = createHash('sha256');
  for (const input of Object.keys(metafile.inputs))
    hash.update(`${readSource(resolve(dirname(path), input)).text}\0`);
  const output = (extension: string): string =>
    outputFiles.find((each) => each.path.endsWith(extension))?.text ?? '';
  return { file, code: output('.js'), map: output('.map'), sha256: hash.digest('hex') };
}

/** The body of a function that fills `module.exports`. It throws where the file needs what only Node has. */
export function bundleForBrowser(file: string): string {
  const world = ENTRY_POINTS['bw4t-kernel/world'];
  const libraries = Object.keys(LIBRARIES).map(
    (name) => [name, dirname(require.resolve(`${name}/package.json`))] as const,
  );
  const { outputFiles } = build(file, {
    platform: 'browser',
    alias: { 'bw4t-kernel': world, 'bw4t-kernel/world': world, ...Object.fromEntries(libraries) },
    minify: true,
  });
  return outputFiles[0]?.text ?? '';
}

const nameInStacks = ({ sha256 }: Bundle): string => `bundle-${sha256.slice(0, 12)}`;

/** Runs a bundle afresh, so that no two runs share its variables. Standard output belongs to the result. */
export function evaluate(bundled: Bundle): unknown {
  const module = { exports: {} };
  const find = (name: string): unknown =>
    ownEntry(LIBRARIES, name) ?? require(ownEntry(ENTRY_POINTS, name) ?? name);
  const run = compileFunction(bundled.code, ['module', 'exports', 'require', 'console'], {
    filename: nameInStacks(bundled),
  }) as (...given: unknown[]) => void;
  // XState finds a mistake in a statechart many calls below the user's line.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Math.max(stackTraceLimit, 50);
  try {
    run(module, module.exports, find, new Console(process.stderr));
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
  return module.exports;
}

/** The user's file and line at which an error was thrown, as far as its stack tells. */
export function placeIn(bundled: Bundle, error: unknown): Pick<Problem, 'file' | 'line'> {
  const { file } = bundled;
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const [, line, column] = new RegExp(`${nameInStacks(bundled)}:(\\d+):(\\d+)`).exec(stack) ?? [];
  if (line === undefined) return { file };
  const entry = new SourceMap(JSON.parse(bundled.map) as SourceMapPayload).findEntry(
    Number(line) - 1,
    Number(column) - 1,
  );
  if (!('originalSource' in entry)) return { file };
  return { file: join(dirname(file), entry.originalSource), line: entry.originalLine + 1 };
}
