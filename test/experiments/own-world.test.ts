import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { replayEpisode, runExperiment } from '../../src/index.js';
import { play, scratch } from '../support/play.js';
import { tally, tallyText } from '../support/worlds.js';

const file = scratch();
const rowsIn = (folder) => readFileSync(file(`${folder}/episodes.csv`), 'utf8');
const sweep = (world, folder, more) =>
  runExperiment({ world, seeds: 3, workers: 1, out: file(folder), ...more });

it('gives the same rows for a file, in a thread, as for the value; and each row plays again', async () => {
  const metrics = 'metrics: (view) => ({ count: view.actor("counter").context.count, mean: 0 / 0 })';
  const path = file('same.ts', tallyText(metrics));
  const value = tally({ teams: undefined, metrics: () => ({ count: 3, mean: NaN }) });
  await sweep(path, 'file');
  await sweep(value, 'value');
  expect(rowsIn('file')).toBe(rowsIn('value'));
  expect(rowsIn('file')).toMatch(/,count,mean,[^]*,3,,/);

  const { hash } = (await play({ world: value, seed: 2 })).result;
  expect(rowsIn('file')).toContain(hash);
  for (const [folder, world] of [
    ['file', path],
    ['file', value],
    ['value', path],
  ])
    expect((await (await replayEpisode(file(folder), 2, { world })).finish()).hash).toBe(hash);
  await expect(replayEpisode(file('file'), 2)).rejects.toThrow(
    '--world is missing: the experiment needs same.ts',
  );
});

it('refuses to go on, or to play a row, once an imported file or the value has changed', async () => {
  file('goal.js', 'export const goal = 3;');
  const world = file(
    'imports.ts',
    tallyText('metrics: () => ({ goal })', "import { goal } from './goal.js';"),
  );
  await sweep(world, 'edited');
  expect((await sweep(world, 'edited')).resumed).toBe(3);
  file('goal.js', 'export const goal = 4;');
  await expect(sweep(world, 'edited')).rejects.toThrow('other code');
  await expect(replayEpisode(file('edited'), 1, { world })).rejects.toThrow(
    'needs imports.ts as it was then',
  );

  await sweep(tally(), 'changed');
  await expect(sweep(tally({ isOver: () => true }), 'changed')).rejects.toThrow('other code');
});

it('stops at a world that throws, with its seed, or that does not repeat', async () => {
  const setup = (_, chance) => ({ luck: chance.fraction() });
  const second = (await play({ world: tally({ setup }), seed: 2 })).setup.luck;
  const metrics = (_, { luck }) => (luck === second ? undefined.count : {});
  await expect(sweep(tally({ setup, metrics }), 'throws')).rejects.toThrow(
    /metrics threw: .*\(episode 2, seed 2\)/,
  );
  await expect(sweep(tally({ setup: () => Math.random() }), 'luck')).rejects.toThrow('does not repeat');
});

it('finds the world of a grid file beside that file', async () => {
  file('beside.ts', tallyText());
  const grid = file('grid.json', '{ "world": "beside.ts" }');
  expect((await sweep(undefined, 'grid', { grid })).summary.conditions[0].labels.team).toBe('random');
});
