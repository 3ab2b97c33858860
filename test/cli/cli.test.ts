import { expect, it } from 'vitest';
import { program } from '../../src/cli/program.js';
import { answer } from '../support/answer.js';
import { scratch } from '../support/play.js';

const file = scratch();
const paths = (command, path = []) => [
  path.join(' '),
  ...command.commands.flatMap((below) => paths(below, [...path, below.name()])),
];

it.each(paths(program))('"bw4t %s" has help with an example', async (path) => {
  const { status, stdout } = await answer(`${path} --help`.trim().split(' '));
  expect([status, stdout]).toEqual([0, expect.stringContaining(`Examples:\n  bw4t ${path}`)]);
});

it.each([
  ['rnu', 'run'],
  ['map nwe', 'new'],
  ['run --sede 3', '--seed'],
  ['run defualt', 'default'],
  ['run --world kitchn', 'kitchen'],
  ['run --team slient', 'silent'],
  ['run --policy snesp', 'sneps'],
])('answers "%s" with %s', async (line, meant) => {
  const { status, stdout, stderr } = await answer(line.split(' '), { cwd: file() });
  expect([status, stdout, stderr.toLowerCase()]).toEqual([
    2,
    '',
    expect.stringContaining(`did you mean ${meant}?`),
  ]);
});

it('tells the world of a bundled input from its name, but not that of a file', async () => {
  const run = (input) => answer(['run', input, '--no-log', '--json'], { cwd: file() });
  const worlds = [];
  for (const input of ['uxo-intruder', 'Kitchen', 'tiny']) worlds.push((await run(input)).json.world);
  expect(worlds).toEqual(['uxo', 'kitchen', 'bw4t']);
  file('uxo-mine', '{ "objects": [] }');
  expect(await run('uxo-mine')).toMatchObject({ status: 2, stderr: expect.stringContaining('pass --world') });
});

it.each(['bw4t', 'uxo', 'arena', 'kitchen'])('plays the default input of %s by that name', async (world) => {
  const run = async (...args) =>
    (await answer(['run', ...args, '--max-ticks', 50, '--no-log', '--json'])).json;
  expect(await run(world)).toEqual(await run('--world', world));
});

it.each([
  ['help map new', 0, '--columns'],
  ['map new --rows 0', 2, '--rows: give at least 1\n'],
  ['run --left greedy', 2, 'unknown option "--left"; leave it out, or name its world with --world\n'],
  ['run examples/mixed-team.json', 2, '--scenario'],
  ['replay test/fixtures/server.log', 2, 'bw4t import'],
])('answers "%s" with what to do', async (line, expected, hint) => {
  const { status, stdout, stderr } = await answer(line.split(' '));
  expect([status, stdout + stderr]).toEqual([expected, expect.stringContaining(hint)]);
});

it("takes an event's number as it prints it", async () => {
  await answer(['run', 'tiny', '--out', file('why.jsonl')]);
  expect((await answer(['why', file('why.jsonl'), '#9'])).stdout).toMatch(/^ +#9 at tick/);
});
