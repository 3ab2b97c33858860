import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../support/play.js';

it('infers the types of a world, finds its mistakes, and still takes programs of the first release', () => {
  const flags =
    '--ignoreConfig --noEmit --strict --noUncheckedIndexedAccess --skipLibCheck --module nodenext';
  const files = ['examples/lift-world.ts', 'test/authoring/typed-world.ts'];
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags.split(' '), ...files], { cwd: root });
  expect([String(stdout), status]).toEqual(['', 0]);
});
