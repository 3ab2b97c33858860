import { spawnSync } from 'node:child_process';
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root, scratch } from '../support/play.js';

const file = scratch();

it("names none of its own lines in an agent's fault after its folder was moved", () => {
  for (const part of ['package.json', 'maps', 'dist/packed', 'dist/src/cli/main.js'])
    cpSync(join(root, part), file(part), { recursive: true });
  symlinkSync(join(root, 'node_modules'), file('node_modules'));
  const args = ['run', 'tiny', '--agent', file('broken.js', 'export default ('), '--no-log', '--json'];
  const { stdout } = spawnSync(process.execPath, [file('dist/src/cli/main.js'), ...args], {
    encoding: 'utf8',
  });
  expect(JSON.parse(stdout).faults[0].reason).toMatch(/it cannot be loaded: .* \(line 1\)$/);
});
