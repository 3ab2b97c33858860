// Packs what tsc has built into one file, which starts several times faster; see docs/architecture.md.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

/** What nearly every command needs. The other libraries are loaded from node_modules, when they are needed. */
const PACKED = [
  'xstate',
  'rxjs',
  'zod',
  'fp-ts',
  'commander',
  'pure-rand',
  'tinyqueue',
  'flatbush',
  'fastest-levenshtein',
  'jsonc-parser',
  'fflate',
  '@rgrove/parse-xml',
];

/** A getter for each export, so that an agent's thread loads only what the agent imports. */
function gettersOf(entry) {
  const text = readFileSync(`dist/src/${entry}`, 'utf8');
  return [...text.matchAll(/^export (?:\*|\{([^}]*)\}) from '(.+)';$/gm)].flatMap(([, names, from]) =>
    names === undefined
      ? gettersOf(from)
      : names
          .match(/\w+/g)
          .map((name) => `get ${name}() { return keepAnEyeOn(require('${from}').${name}); }`),
  );
}

const entry = `
import { provide } from './host/libraries.js';
import { keepAnEyeOn } from './host/surroundings.js';
export { parts } from './packed.js';
const asModule = (exports) => Object.defineProperty(exports, '__esModule', { value: true });
const world = asModule({ ${gettersOf('world.js')} });
const index = asModule({ ${gettersOf('index.js')} });
let testing, xstate, zod;
provide({
  'bw4t-kernel': () => index,
  'bw4t-kernel/world': () => world,
  'bw4t-kernel/testing': () => (testing ??= require('./testing.js')),
  xstate: () => (xstate ??= require('xstate')),
  zod: () => (zod ??= require('zod')),
});`;

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const { outputFiles } = buildSync({
  stdin: { contents: entry, resolveDir: 'dist/src' },
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  // One copy of each library, whether it is imported or required.
  alias: {
    xstate: './node_modules/xstate/dist/xstate.esm.js',
    zod: './node_modules/zod/index.js',
    rxjs: './node_modules/rxjs/dist/esm/index.js',
  },
  preserveSymlinks: true,
  mainFields: ['module', 'main'],
  external: Object.keys(dependencies).filter((name) => !PACKED.includes(name)),
  define: { 'import.meta.url': 'ownUrl' },
  banner: { js: '(function (require, importNatively, ownUrl) { "use strict"; const module = {};' },
  footer: { js: 'return module.exports.parts; })' },
  write: false,
});

// Only ASCII, which is the quickest to read.
const code = outputFiles[0].text
  .replaceAll(/\bimport\("/g, 'importNatively("')
  .replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

const licenses = [...PACKED, 'flatqueue'].map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
  return `## ${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`;
});

const files = Object.entries({
  'dist/packed/kernel.cjs': code,
  'dist/packed/start.cjs': readFileSync('dist/src/start.cjs', 'utf8'),
  'dist/packed/licenses.md': licenses.join('\n'),
});
// A build that changes nothing leaves the files alone, since a command may be running.
if (!files.every(([file, text]) => existsSync(file) && readFileSync(file, 'utf8') === text)) {
  rmSync('dist/packed', { recursive: true, force: true });
  mkdirSync('dist/packed');
  for (const [file, text] of files) writeFileSync(file, text);
  // A first run leaves the code cache.
  execFileSync(process.execPath, ['dist/src/cli/main.js', 'run', '--no-log']);
}
