import { expect, it } from 'vitest';
import { program } from '../src/cli/program.js';
import { cli, scratch } from './support/play.js';

const file = scratch();
const paths = (command, path = []) => [
  path.join(' '),
  ...command.commands.flatMap((below) => paths(below, [...path, below.name()])),
];

it.each(paths(program))('"bw4t %s" has help with an example', (path) => {
  const { status, stdout } = cli(`${path} --help`.trim().split(' '));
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
])('answers "%s" with %s', (line, meant) => {
  const { status, stdout, stderr } = cli(line.split(' '), { cwd: file() });
  expect([status, stdout, stderr.toLowerCase()]).toEqual([
    2,
    '',
    expect.stringContaining(`did you mean ${meant}?`),
  ]);
});

it('tells the world of a bundled input from its name, but not that of a file', () => {
  const run = (input) => cli(['run', input, '--no-log', '--json'], { cwd: file() });
  expect(['uxo-intruder', 'Kitchen', 'tiny'].map((input) => run(input).json.world)).toEqual([
    'uxo',
    'kitchen',
    'bw4t',
  ]);
  file('uxo-mine', '{ "objects": [] }');
  expect(run('uxo-mine')).toMatchObject({ status: 2, stderr: expect.stringContaining('pass --world') });
});
