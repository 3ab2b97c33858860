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

it('holds the built code, its types, the maps, the debugger, the examples and the docs, and nothing else', () => {
  const wanted =
    /^(package\.json|README\.md|LICENSE|(maps|examples(\/goal|\/marbel)?)\/[^/]+|docs\/.+\.(md|png|svg)|dist\/(src|machines)\/.+\.(js|d\.ts)|dist\/ui\/[^/]+|dist\/packed\/\w+\.(cjs|md))$/;
  expect(packed.files.map(({ path }) => path).filter((path) => !wanted.test(path))).toEqual([]);
});

it('holds every example and doc that its README, help and messages name', () => {
  const paths = packed.files.map(({ path }) => path);
  const named = paths
    .filter((path) => /^README|^dist\/src.*\.js$|^docs.*\.md$/.test(path))
    .flatMap(
      (path) => readFileSync(join(root, path), 'utf8').match(/\b(examples|docs)\/[\w/-]+\.\w+/g) ?? [],
    );
  expect(named).toContain('examples/lift-world.ts');
  expect(named.filter((path) => !paths.includes(path))).toEqual([]);
  expect(() => bw4t('run --world examples/lift-world.ts')).toThrow(
    "the package's is node_modules/bw4t-kernel/examples/",
  );
});

it('takes a copy of the lift world through the conformance check and every command', () => {
  copyFileSync(file('node_modules/bw4t-kernel/examples/lift-world.ts'), file('lift.ts'));
  file(
    'conform.js',
    "import { assertConforms } from 'bw4t-kernel/testing';\nconsole.log(await assertConforms('lift.ts'));",
  );
  expect(run(process.execPath, ['conform.js'])).toContain('repeats');

  const lift = (line) => bw4t(`${line} --world lift.ts`);
  const { outcome, hash } = lift('run --out lift.jsonl');
  expect(outcome).toBe('completed');
  expect(lift('replay lift.jsonl').actors.hall.context.served).toBe(12);
  expect(lift('verify lift.jsonl')).toMatchObject({ ok: true, hash });
  const stop = lift('narrate lift.jsonl').find(({ text }) => text.includes('evacuate outranks serve'));
  expect(lift(`why lift.jsonl ${stop.seq}`).causes.at(-1).text).toContain('alarm');
  expect(lift('fork lift.jsonl --at 60 --policy fifo --out fifo.jsonl').outcome).toBe('completed');
  expect(lift('diff lift.jsonl fifo.jsonl').firstDifference.tick).toBe(stop.tick);
  expect([lift('check --runs 20').violations, lift('check --log lift.jsonl').violations]).toEqual([[], []]);
  expect(lift('experiment --seeds 20 --workers 2 --out lifts').summary.conditions[0].completed.mean).toBe(
    100,
  );
  expect(lift('episode lifts 1').hash).toBe(hash);
  const { page } = lift('debug lift.jsonl fifo.jsonl --export lift.html');
  expect(readFileSync(file(page), 'utf8')).toContain('no-lift-moves-with-its-door-open');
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
  const agents = ['agent.ts', 'scheduled-agent.ts', 'queue-door.ts', 'lift-world.ts'];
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
