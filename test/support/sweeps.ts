import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { rowsIn } from '../../src/experiments/rows-file.js';
import { play } from './play.js';

/** A folder's rows, by episode. */
export const readRows = (folder) =>
  new Map(
    [...rowsIn(join(folder, 'rows.jsonl'))]
      .sort((a, b) => a.episode - b.episode)
      .map((row) => [row.episode, row]),
  );

export function writeAll(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc') || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

const COUNTER = 'let count = 0; export const next = () => ++count;';
const COMMON_COUNTER = 'let count = 0; exports.next = () => ++count;';
const from = (name) => `export { next } from './${name}';`;

/** Ways to keep a count. Each gives files, of which `keeper.js` exports `next`. */
export const KEEPERS = {
  js: { 'keeper.js': COUNTER },
  'js in a module package': { 'keeper.js': COUNTER, 'package.json': '{ "type": "module" }' },
  ts: { 'keeper.js': from('count.ts'), 'count.ts': COUNTER },
  mjs: { 'keeper.js': from('count.mjs'), 'count.mjs': COUNTER },
  cjs: { 'keeper.js': from('count.cjs'), 'count.cjs': COMMON_COUNTER },
  json: {
    'keeper.js': "import data from './count.json'; export const next = () => ++data.count;",
    'count.json': '{ "count": 0 }',
  },
  'a package': {
    'keeper.js': "export { next } from 'counter';",
    'node_modules/counter/index.js': COMMON_COUNTER,
  },
  'an awaited import': {
    'keeper.js': "export const { next } = await import('./count.mjs');",
    'count.mjs': COUNTER,
  },
  'a file that reaches Node': {
    'keeper.js': `import { existsSync } from 'node:fs'; existsSync(import.meta.dirname); ${COUNTER}`,
  },
  'a promise that no turn awaits': {
    'keeper.js': 'let count = 1; export const next = () => (Promise.resolve().then(() => count++), count);',
  },
  globalThis: { 'keeper.js': 'export const next = () => (globalThis.count = (globalThis.count ?? 0) + 1);' },
  'an undeclared variable': {
    'keeper.js': from('count.cjs'),
    'count.cjs': "exports.next = () => (count = typeof count === 'number' ? count + 1 : 1);",
  },
  'a prototype': {
    'keeper.js':
      "import { Beliefs } from 'bw4t-kernel'; export const next = () => (Beliefs.prototype.count = (Beliefs.prototype.count ?? 0) + 1);",
  },
  Math: { 'keeper.js': 'export const next = () => (Math.count = (Math.count ?? 0) + 1);' },
  'the environment': {
    'keeper.js': 'export const next = () => (process.env.COUNT = Number(process.env.COUNT ?? 0) + 1);',
  },
  'a computed require': {
    'keeper.js':
      "import { createRequire } from 'node:module'; export const { next } = createRequire(import.meta.url)('./count.cjs');",
    'count.cjs': COMMON_COUNTER,
  },
};

/** It says each count, and sorts its percepts in place, as an agent may. */
const counting =
  (next, turns) =>
  ({ chance }) => ({
    turn({ percepts, outcome }) {
      percepts.sort();
      if (outcome) return undefined;
      const count = next();
      return count > turns ? {} : { actions: [['sendMessage', 'all', `${count} ${chance.int(0, 99)}`]] };
    },
  });

const COMMAND = `import json, os, sys
offer = {"playsAgain": True} if sys.argv[2] == "again" else {}
name, count = os.environ["BW4T_PLAYER"] + os.environ["BW4T_SEED"], 0
for line in sys.stdin:
    turn = json.loads(line)
    if "seed" in turn:
        name, count = turn["player"] + str(turn["seed"]), 0
    count += 1
    said = [["sendMessage", "all", f"{name} {count}"]] if count <= int(sys.argv[1]) else []
    print(json.dumps({"actions": said, **offer}), flush=True)
`;

/**
 * Writes an agent that counts its turns, and gives the option that seats it, with the hash of a fresh run.
 * For a module that comes from a function with a count of its own, which shares no code with the loaders.
 */
export function statefulAgent(folder, { keeper, extension = 'ts', depth = 0, turns = 3 }) {
  const hashWith = (driver) => async (options) => (await play({ ...options, ...driver })).result.hash;
  if (!Object.hasOwn(KEEPERS, keeper)) {
    writeAll(folder, { 'agent.py': COMMAND });
    const driver = { agentCommand: `python3 ${join(folder, 'agent.py')} ${turns} ${keeper}` };
    return { driver, freshHash: hashWith(driver) };
  }
  const links = Array.from({ length: depth + 1 }, (_, index) => [
    `link${index}.js`,
    from(index < depth ? `link${index + 1}.js` : 'keeper.js'),
  ]);
  writeAll(folder, {
    ...KEEPERS[keeper],
    ...Object.fromEntries(links),
    [`agent.${extension}`]: `import { next } from './link0.js';\nexport default (${counting})(next, ${turns});`,
  });
  const agent = (seat) => {
    let count = 0;
    return counting(() => ++count, turns)(seat);
  };
  return { driver: { agent: join(folder, `agent.${extension}`) }, freshHash: hashWith({ agent }) };
}
