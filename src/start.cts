import fs = require('node:fs');
import path = require('node:path');
import url = require('node:url');
import vm = require('node:vm');

// Runs the packed build with V8's code cache, which spares compiling it in every process and thread.

type Parts = Readonly<Record<string, () => Promise<unknown>>>;

const CODE = path.join(__dirname, 'kernel.cjs');
/** The cache holds the code's path, by which our own frames in a stack are known, so a moved folder needs a new one. */
const PLACE = [...CODE].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) >>> 0, 0);
const CACHE = path.join(__dirname, `kernel-${process.arch}-${process.version}-${PLACE}.cache`);

function readCache(): Buffer | undefined {
  try {
    return fs.readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

/** At the end of a command, when the functions that it needed have been compiled. */
function writeCache(script: vm.Script): void {
  try {
    fs.writeFileSync(`${CACHE}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${CACHE}.${process.pid}`, CACHE);
  } catch {
    // An installation that cannot be written to only starts more slowly.
  }
}

/** These take milliseconds to load, and most commands never call them. */
const SELDOM_USED = /^node:(child_process|crypto|zlib)$/;

const requireWhenUsed = (name: string): unknown =>
  SELDOM_USED.test(name)
    ? new Proxy({}, { get: (_, key): unknown => Reflect.get(require(name), key) })
    : require(name);

function start(part: string): Promise<unknown> | undefined {
  const cachedData = readCache();
  const script = new vm.Script(fs.readFileSync(CODE, 'latin1'), { filename: CODE, cachedData });
  if (!cachedData && part === 'command' && process.argv[2] === 'run')
    process.on('exit', () => writeCache(script));
  const packed = script.runInThisContext() as (...given: unknown[]) => Parts;
  return packed(requireWhenUsed, (name: string) => import(name), url.pathToFileURL(CODE).href)[part]?.();
}

if (require.main === module) void start(process.argv[2] ?? '');

export = { start };
