import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { BuildFailure, BuildOptions, BuildResult, Loader, Metafile } from 'esbuild';
import { InputError, messageOf, type Problem } from '../input/problem.js';
import { isFile, requireFile } from './files.js';
import { LIBRARIES } from './libraries.js';
import { ENTRY_POINTS } from './package-root.js';
import { announce, readSource, readText } from './read-source.js';

/** A user's module with all that it imports, as plain data that a thread can be sent. */
export interface Bundle {
  /** As the user named it. */
  readonly file: string;
  /** The body of a function that fills `module.exports`. */
  readonly code: string;
  readonly map: string;
  /** Of the text of all its files, wherever they lie. */
  readonly sha256: string;
  /** Its files by their paths from its folder, with what each imports. */
  readonly inputs: Metafile['inputs'];
  /** Whether it has `await` outside a function. */
  readonly isAsync?: boolean;
}

const require = createRequire(import.meta.url);
let loaded: typeof import('esbuild') | undefined;

/** Without the thread that esbuild would start, which takes longer than a build. */
function esbuild(): typeof import('esbuild') {
  if (loaded) return loaded;
  const isUnset = process.env.ESBUILD_WORKER_THREADS === undefined;
  if (isUnset) process.env.ESBUILD_WORKER_THREADS = '0';
  loaded = require('esbuild') as typeof import('esbuild');
  if (isUnset) delete process.env.ESBUILD_WORKER_THREADS;
  return loaded;
}

/** The bundler reads an imported file itself. */
const ONLY_UTF_8 =
  'this is not UTF-8, as an imported file must be, so its letters are garbled; save it as UTF-8';
const AWAITS = 'it uses await outside a function, and a world must load at once';

function problemOf(file: string, failure: unknown): Problem {
  const [first] = (failure as Partial<BuildFailure>).errors ?? [];
  const place = first?.location;
  const cause = first?.text.startsWith('Top-level await') ? AWAITS : (first?.text ?? messageOf(failure));
  return {
    file: place ? join(dirname(file), place.file) : file,
    line: place?.line,
    message: `it cannot be loaded: ${cause}`,
  };
}

export const isForAwaiting = (error: unknown): boolean => messageOf(error).endsWith(AWAITS);

/** Undefined for a file that is no TypeScript or JavaScript. */
export const loaderOf = (file: string): Loader | undefined =>
  /^\.[cm]?([jt]sx?)$/i.exec(extname(file) || '.ts')?.[1]?.toLowerCase() as Loader | undefined;

/** Whether a file by itself is sound, whatever it imports. */
export function parses(file: string): boolean {
  try {
    esbuild().transformSync(readText(file).text, { loader: loaderOf(file) ?? 'json', logLevel: 'silent' });
    return true;
  } catch {
    return false;
  }
}

function build(file: string, options: BuildOptions): BuildResult<{ write: false; metafile: true }> {
  requireFile(file);
  const loader = loaderOf(file);
  if (!loader) throw new InputError([{ file, message: 'a world is a TypeScript or JavaScript file' }]);
  const [contents, folder] = [readSource(file).text, dirname(resolve(file))];
  try {
    return esbuild().buildSync({
      format: 'cjs',
      // The same code wherever the file lies, whatever tsconfig.json is above it.
      tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
      ...options,
      stdin: { contents, loader, resolveDir: folder, sourcefile: basename(file) },
      absWorkingDir: folder,
      outfile: 'bundle.js',
      bundle: true,
      target: 'es2023',
      write: false,
      metafile: true,
      logLevel: 'silent',
    });
  } catch (error) {
    throw new InputError([problemOf(file, error)]);
  }
}

export function bundle(file: string, options: BuildOptions = {}): Bundle {
  const path = resolve(file);
  const { outputFiles, metafile } = build(file, {
    ...options,
    platform: 'node',
    external: ['bw4t-kernel', ...LIBRARIES],
    define: {
      'import.meta.url': JSON.stringify(pathToFileURL(path).href),
      'import.meta.dirname': JSON.stringify(dirname(path)),
      'import.meta.filename': JSON.stringify(path),
      ...options.define,
    },
    sourcemap: 'external',
    sourcesContent: false,
  });
  // A name may go on with the import's query or attributes.
  const fileIn = (input: string): string =>
    isFile(resolve(dirname(path), input)) ? input : input.replace(/( with \{|[?#])[^/]*$/, '');
  const inputs = Object.fromEntries(
    Object.entries(metafile.inputs).map(([input, facts]) => [fileIn(input), facts]),
  );
  const hash = createHash('sha256');
  for (const input of Object.keys(inputs)) {
    const { text, guess } = readText(resolve(dirname(path), input));
    hash.update(`${text}\0`);
    if (guess && input !== basename(path))
      announce({ file: join(dirname(file), input), line: guess.line, message: ONLY_UTF_8 });
  }
  const output = (extension: string): string =>
    outputFiles.find((each) => each.path.endsWith(extension))?.text ?? '';
  const code = output('.js').replace(/^#!/, '//');
  return { file, code, map: output('.map'), sha256: hash.digest('hex'), inputs };
}

/** The body of a function that fills `module.exports`. It throws where the file needs what only Node has. */
export function bundleForBrowser(file: string): string {
  const world = ENTRY_POINTS['bw4t-kernel/world'];
  const libraries = LIBRARIES.map(
    (name) => [name, dirname(require.resolve(`${name}/package.json`))] as const,
  );
  const { outputFiles } = build(file, {
    platform: 'browser',
    alias: { 'bw4t-kernel': world, 'bw4t-kernel/world': world, ...Object.fromEntries(libraries) },
    minify: true,
  });
  return outputFiles[0]?.text ?? '';
}
