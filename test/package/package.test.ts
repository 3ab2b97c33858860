import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { root, scratch } from '../support/play.js';

const file = scratch();
// Without npm's own variables, which would point the inner npm at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
const run = (command, args, cwd = file()) => execFileSync(command, args, { cwd, env, encoding: 'utf8' });
const bw4t = (line) => JSON.parse(run(file('node_modules/.bin/bw4t'), [...line.split(' '), '--json']));

let packed;
beforeAll(() => {
  [packed] = Object.values(JSON.parse(run('npm', ['pack', '--json', '--pack-destination', file()], root)));
  file('package.json', '{ "private": true, "type": "module" }');
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `./${packed.filename}`]);
}, 400_000);

it('holds the built code, its types, the maps and the debugger, and nothing else', () => {
  const wanted =
    /^(package\.json|README\.md|LICENSE|maps\/[^/]+|dist\/(src|machines)\/.+\.(js|d\.ts)|dist\/ui\/[^/]+)$/;
  expect(packed.files.map(({ path }) => path).filter((path) => !wanted.test(path))).toEqual([]);
});

it.each(['bw4t', 'uxo', 'arena', 'kitchen'])('plays a game of %s', (world) =>
  expect(bw4t(`run --world ${world} --no-log`).outcome).toBe('completed'),
);

it('exports the debugger page', () => {
  const { page } = bw4t('run --export');
  expect(readFileSync(file(page), 'utf8')).toMatch(/^<!doctype html>[^]*Next match/i);
});

it('runs an experiment on two workers', () => {
  bw4t('experiment --team silent,share-all --seeds 10 --workers 2 --out study');
  expect(readFileSync(file('study/episodes.csv'), 'utf8').match(/,completed,/g)).toHaveLength(20);
});

it("type-checks and plays users' agents, and finds a mistake in one", () => {
  const agents = ['agent.ts', 'scheduled-agent.ts', 'queue-door.ts'];
  for (const name of agents) copyFileSync(join(root, 'examples', name), file(name));
  const tsc = (...names) =>
    run(join(root, 'node_modules/.bin/tsc'), [
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2023',
      ...names,
    ]);
  file('suite.ts', "export * from 'bw4t-kernel/testing';\n");
  // The folder has no @types/node, which neither entry point may need.
  expect(tsc(...agents, 'suite.ts')).toBe('');
  expect(bw4t('run --agent agent.ts --no-log').outcome).toBe('completed');

  file('wrong.ts', "import type { Action } from 'bw4t-kernel';\nexport const action: Action = ['fly'];\n");
  expect(() => tsc('wrong.ts')).toThrow(
    expect.objectContaining({ stdout: expect.stringContaining('wrong.ts(2,') }),
  );
});
