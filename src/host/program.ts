import { isBuiltin } from 'node:module';
import { basename, dirname, resolve } from 'node:path';
import type { BuildOptions } from 'esbuild';
import { InputError, type Problem, type Source } from '../input/problem.js';
import { bundle, isForAwaiting, loaderOf, parses, type Bundle } from './bundle.js';
import { requireFile, stampOf } from './files.js';
import { isProvided } from './libraries.js';
import { isMasFile, readMasSources } from './mas-program.js';
import { readText } from './read-source.js';

/**
 * How far a module reaches. A `sealed` one only computes. One that reaches `node` may block, exit or start
 * programs. A `loose` one does not work as a bundle, so it is loaded from its files, and only a new thread or
 * process has a fresh copy of it.
 */
export type Reach = 'sealed' | 'node' | 'loose';

/** A user's agent, policy or rules, read and not yet run. It is plain data, which a thread can be sent. */
export interface Program {
  /** As the user named it. */
  readonly file: string;
  readonly path: string;
  readonly reach: Reach;
  readonly bundled?: Bundle;
  /** For a `.mas2g`, that file and those that it leads to, named from its folder. */
  readonly sources?: readonly Source[];
  /** Its syntax error, which is told when it is run. */
  readonly problem?: Problem;
}

export type ProgramReader = (file: string) => Program;

const HARMLESS = /^(node:)?(assert|buffer|crypto|events|os|path|perf_hooks|timers|url|util)(\/|$)/;
const SPAWNING = /^(node:)?(child_process|cluster|worker_threads)$/;
const USES_PROCESS = /\bglobal(This)?\.process\b(?!\.env\b)/;
/** A file found by a computed name, or a decorator, whose older form only the loader knows. */
const NEEDS_LOADER =
  /\b(__)?require(\((?!("[^"]*")?\))|\.)|\b(createRequire|import_meta|__glob|__decorate)|\bimport\.meta\b/;
/** A bundle has one place, which is that of its first file. */
const KNOWS_ITS_PLACE = /\b(import\.meta|__dirname|__filename)\b/;

export const isInPackage = (path: string): boolean => /(^|[\\/])node_modules[\\/]/.test(path);

const externalsOf = ({ imports }: Bundle['inputs'][string]): string[] =>
  imports.filter(({ external, path }) => external && !/^[.<]/.test(path)).map(({ path }) => path);

/** Its files as it names them, from its own folder. */
export const inputsOf = ({ path, bundled, sources }: Program): string[] =>
  sources?.map(({ name }) => name) ?? (bundled ? Object.keys(bundled.inputs) : [basename(path)]);

export const filesOf = (program: Program): string[] =>
  inputsOf(program).map((input) => resolve(dirname(program.path), input));

export const maySpawn = ({ bundled }: Program): boolean =>
  Object.values(bundled?.inputs ?? {}).some((input) =>
    externalsOf(input).some((name) => SPAWNING.test(name)),
  );

function reachOf({ code, inputs }: Bundle, folder: string): Reach {
  const required = [...code.matchAll(/\b(?:__)?require\("([^"]*)"\)/g)].map(([, name = '']) => name);
  const fromNode = required.filter((name) => !isProvided(name));
  const isMisplaced = ([path, input]: [string, Bundle['inputs'][string]]): boolean =>
    (isInPackage(path) && externalsOf(input).some((name) => !HARMLESS.test(name))) ||
    (dirname(path) !== '.' && KNOWS_ITS_PLACE.test(readText(resolve(folder, path)).text));
  if (NEEDS_LOADER.test(code) || !fromNode.every(isBuiltin) || Object.entries(inputs).some(isMisplaced))
    return 'loose';
  return USES_PROCESS.test(code) || !fromNode.every((name) => HARMLESS.test(name)) ? 'node' : 'sealed';
}

/** esbuild keeps a top-level `await` only in a module. This makes that a function's body, line for line. */
function asBody(module: string): string {
  const imported = (_: string, bindings: string, name: string): string =>
    [...bindings.matchAll(/\{[^}]*\}|(?:\* as )?([\w$]+)/g)]
      .map(([list, whole]) => `const ${whole ?? list.replaceAll(' as ', ': ')} = require(${name});`)
      .join(' ');
  return module
    .replace(/^import ([^;"]+) from ("[^"]+");$/gm, imported)
    .replace(/^import ("[^"]+");$/gm, 'require($1);')
    .replace(
      /^var __require = [^]*?^\}\);$/m,
      (shim) => `var __require = require;${shim.replace(/[^\n]/g, '')}`,
    )
    .replace(
      /export (\{[^}]*\});\s*$/,
      (_, list: string) => `return ${list.replace(/(\S+) as ([^\s,]+)/g, '$2: $1')};`,
    );
}

function bundleOf(file: string): Bundle {
  const path = resolve(file);
  const options: BuildOptions = {
    tsconfigRaw: {},
    keepNames: true,
    supported: { 'dynamic-import': false },
    // Only the global is replaced, which tells it from a user's own `process`.
    define: {
      process: 'globalThis.process',
      __dirname: JSON.stringify(dirname(path)),
      __filename: JSON.stringify(path),
    },
  };
  let bundled: Bundle;
  try {
    bundled = bundle(file, options);
  } catch (error) {
    if (!isForAwaiting(error)) throw error;
    const module = bundle(file, { ...options, format: 'esm' });
    bundled = { ...module, code: asBody(module.code), isAsync: true };
  }
  // CommonJS need not be strict, and modules are.
  const isStrict = Object.values(bundled.inputs).every(({ format }) => format !== 'cjs');
  // As in Node, the default import of CommonJS is all its exports.
  const code = bundled.code.replace(/\b(__toESM\(require_[\w$]+\(\))\)/g, '$1, 1)');
  return { ...bundled, code: isStrict ? `"use strict";${code}` : code };
}

export function asProgram(bundled: Bundle): Program {
  const path = resolve(bundled.file);
  return { file: bundled.file, path, reach: reachOf(bundled, dirname(path)), bundled };
}

function read(file: string): Program {
  const path = resolve(file);
  if (isMasFile(file)) return { file, path, reach: 'sealed', sources: readMasSources(file) };
  if (!loaderOf(file)) return { file, path, reach: 'loose' };
  try {
    return asProgram(bundleOf(file));
  } catch (error) {
    const [problem] = error instanceof InputError ? error.problems : [];
    if (problem?.file === undefined) throw error;
    // The loader forgives what a bundler does not, such as an import that is never reached.
    if (problem.line === undefined || parses(problem.file)) return { file, path, reach: 'loose' };
    const place = resolve(problem.file) === path ? 'line ' : `${basename(problem.file)}:`;
    return {
      file,
      path,
      reach: 'sealed',
      problem: { file, message: `${problem.message} (${place}${problem.line})` },
    };
  }
}

const PROGRAMS_KEPT = 256;
const known = new Map<string, { program: Program; stamp: string }>();

/** A series of runs reads a program again only where one of its files has changed. */
export function readProgram(file: string): Program {
  requireFile(file);
  const key = `${file}\0${resolve(file)}`;
  const last = known.get(key);
  if (last && last.stamp === stampOf(filesOf(last.program))) return last.program;
  const program = read(file);
  if (known.size === PROGRAMS_KEPT) known.clear();
  if (program.bundled ?? program.sources) known.set(key, { program, stamp: stampOf(filesOf(program)) });
  return program;
}
