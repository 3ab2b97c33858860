import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, join } from 'node:path';
import { unescape } from 'node:querystring';
import { compileFunction } from 'node:vm';
import type { Problem } from '../input/problem.js';
import type { Bundle } from './bundle.js';
import { library } from './libraries.js';
import { expectUserCode } from './pulse.js';
import { keepAnEyeOn } from './surroundings.js';

type Body = (module: object, exports: object, require: typeof library, console: Console) => unknown;

const BODIES_KEPT = 256;
/** By their code, since a thread is sent a new copy of a bundle for each run. */
const bodies = new Map<string, Body>();

const nameInStacks = ({ sha256 }: Bundle): string => `bundle-${sha256.slice(0, 12)}`;

/** Compiled once, so that every copy gains from what the engine has learnt of the others. */
function bodyOf(bundled: Bundle): Body {
  const { code, isAsync } = bundled;
  const text = isAsync ? `return (async () => {${code}\n})();` : code;
  const body =
    bodies.get(code) ??
    (compileFunction(text, ['module', 'exports', 'require', 'console'], {
      filename: nameInStacks(bundled),
    }) as Body);
  if (bodies.size === BODIES_KEPT) bodies.clear();
  bodies.set(code, body);
  return body;
}

/** Runs a bundle afresh, so that no two copies share a variable. One that awaits gives a promise. */
export function evaluate(bundled: Bundle, itsConsole: Console): unknown {
  expectUserCode();
  const module = { exports: {} };
  const body = bodyOf(bundled);
  // XState finds a mistake in a statechart many calls below the user's line.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Math.max(stackTraceLimit, 50);
  try {
    const awaited = body(module, module.exports, (name) => keepAnEyeOn(library(name)), itsConsole);
    return bundled.isAsync ? awaited : module.exports;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The lines of a bundle's files in an error's stack, innermost first. Paths are from the bundle's folder. */
export function framesIn(bundled: Bundle, error: unknown): { path: string; line: number }[] {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const frames = [...stack.matchAll(new RegExp(`${nameInStacks(bundled)}:(\\d+):(\\d+)`, 'g'))];
  if (frames.length === 0) return [];
  const map = new SourceMap(JSON.parse(bundled.map) as SourceMapPayload);
  return frames.flatMap(([, line, column]) => {
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    return 'originalSource' in entry
      ? { path: unescape(entry.originalSource), line: entry.originalLine + 1 }
      : [];
  });
}

/** The user's file and line at which an error was thrown, as far as its stack tells. */
export function placeIn(bundled: Bundle, error: unknown): Pick<Problem, 'file' | 'line'> {
  const { file } = bundled;
  const [frame] = framesIn(bundled, error);
  return frame ? { file: join(dirname(file), frame.path), line: frame.line } : { file };
}
