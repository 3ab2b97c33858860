import { expect, it } from 'vitest';
import { loadModule } from '../../src/host/load-module.js';
import { readProgram } from '../../src/host/program.js';
import { scratch } from '../support/play.js';

const file = scratch();

it.each([
  ['rules.TS', 'export const capacity: number = 2;'],
  ['rules.Mts', 'export const capacity: number = 2;'],
  ['rules', 'export const capacity: number = 2;'],
  ['rules.MJS', 'export const capacity = 2;'],
  ['rules.CJS', 'exports.capacity = 2;'],
])('loads %s', async (name, text) => expect((await loadModule(file(name, text))).capacity).toBe(2));

file('two.cjs', 'module.exports = 2;');
file('two.json', '2');
file('compiled.cjs', 'exports.__esModule = true; exports.default = 2;');
file('named.js', 'export function ab() {}');
file('circle.js', "import { made } from './reach.ts'; export const add = () => made.push(0);");

it.each([
  ['sealed', "import assert from 'node:assert'; const process = () => 2; export const capacity = process();"],
  ['sealed', 'export const capacity = Number(process.env.NO_SUCH_VARIABLE ?? 2);'],
  ['sealed', "export const capacity = require('./two.cjs') * Number(__dirname.length > 0);"],
  [
    'sealed',
    "import path, { join as glue } from 'node:path'; import * as os from 'node:os'; import 'node:util';\nconst two = await Promise.resolve(path.join === glue && os.EOL ? require('./two.cjs') : 0); export { two as capacity }; export default 1;",
  ],
  ['sealed', "import two from './two.json' with { type: 'json' }; export const capacity = two;"],
  [
    'sealed',
    "import { add } from './circle.js'; export const made = [0]; add(); export const capacity = made.length;",
  ],
  ['sealed', '#!/usr/bin/env node\nexport const capacity = 2;'],
  ['sealed', "import all from './compiled.cjs'; export const capacity = all.default;"],
  [
    'sealed',
    "import { ab as other } from './named.js'; function ab() {} export const capacity = Math.max(ab.name.length, other.name.length);",
  ],
  ['node', 'export const capacity = process.pid > 0 ? 2 : 0;'],
  [
    'node',
    "const { existsSync } = await import('node:fs'); export const capacity = existsSync(new URL(import.meta.url)) ? 2 : 0;",
  ],
  ['loose', "const name = ['.', 'two.cjs'].join('/'); export const capacity = require(name);"],
  ['loose', "export const capacity = 2; export const never = () => import('./missing.js');"],
  [
    'loose',
    'const twice = (_, __, property) => ({ ...property, value: () => 2 }); class A { @twice one() { return 1; } } export const capacity = new A().one();',
  ],
])('loads a %s module, case %#', async (reach, text) => {
  const program = readProgram(file('reach.ts', text));
  expect([program.reach, (await loadModule(program)).capacity]).toEqual([reach, 2]);
});
