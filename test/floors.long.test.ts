import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { root } from './support/play.js';

const linter = new ESLint({ cwd: root });

it.each([
  ['machines/door.ts', "export * from '../src/kernel/clock.js';", 'import-x/no-restricted-paths'],
  ['src/kernel/clock.ts', "export * from '../worlds/registry.js';", 'import-x/no-restricted-paths'],
  ['src/worlds/uxo/view.ts', "export * from '../bw4t/colors.js';", 'import-x/no-restricted-paths'],
  [
    'src/kernel/clock.ts',
    "import { Engine } from './engine.js';\nexport const engine = Engine;",
    'local/no-loops',
  ],
  ['src/players/director.ts', "export type { Player } from './player.js';", 'local/no-loops'],
  ['src/input/decode.ts', "export type { Fact } from '../log/event.js';", 'import-x/no-restricted-paths'],
  ['src/kernel/clock.ts', "export type { Run } from '../players/run.js';", 'import-x/no-restricted-paths'],
  ['src/world.ts', "export * from './worlds/registry.js';", 'import-x/no-restricted-paths'],
  ['src/host/files.ts', "export * from '../launch/start-run.js';", 'import-x/no-restricted-paths'],
  ['src/time-travel/verify.ts', "export * from '../checking/check.js';", 'import-x/no-restricted-paths'],
  ['src/kernel/clock.ts', "export * from 'node:fs';", 'no-restricted-imports'],
  ['src/kernel/clock.ts', 'export const luck = Math.random();', 'no-restricted-properties'],
])('the linter refuses this in %s: %s', async (filePath, code, rule) => {
  const [{ messages }] = await linter.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule);
});
