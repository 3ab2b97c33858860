import { appendFileSync, cpSync, existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { replayEpisode, runExperiment } from '../../src/index.js';
import { meanOf, shareOf, studentT } from '../../src/experiments/results/statistics.js';
import { answer } from '../support/answer.js';
import { eventually, launch, play, root, scratch } from '../support/play.js';

const file = scratch();
const csvOf = (folder) => readFileSync(file(`${folder}/episodes.csv`), 'utf8');
const rowsOf = (folder) => {
  const [names, ...rows] = csvOf(folder)
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, index) => [names[index], cell])));
};

describe('a sweep', () => {
  const grid = ['experiment', 'tiny', '--team', 'silent,share-all', '--robots', '1,3', '--seeds', 100];

  it('gives the same rows on one worker, on two, and after kill -9', async () => {
    const { json } = await answer([...grid, '--workers', 1, '--out', file('one'), '--json']);
    expect(json.summary).toMatchObject({
      baseline: 'silent',
      conditions: [
        { difference: null },
        {},
        { difference: { mean: 0, n: 100 } },
        { completed: { mean: 100 } },
      ],
    });
    const { child, done } = launch([...grid, '--workers', 2, '--out', file('two')]);
    await eventually(
      () => existsSync(file('two/rows.jsonl')) && statSync(file('two/rows.jsonl')).size > 2000,
    );
    child.kill('SIGKILL');
    await done;
    appendFileSync(file('two/rows.jsonl'), '{"episode":399,"ma');
    const { resumed } = (await answer([...grid, '--workers', 2, '--out', file('two'), '--json'])).json;
    expect([resumed > 0, resumed < 400]).toEqual([true, true]);
    expect(csvOf('two')).toBe(csvOf('one'));
  });

  it('has rows that turn into their logs, with the same hash', async () => {
    const row = rowsOf('one')[317];
    expect(
      (await answer(['episode', file('one'), row.episode, '--out', file('row'), '--json'])).json.hash,
    ).toBe(row.hash);
    expect(
      (await play({ input: 'tiny', team: row.team, robots: Number(row.robots), seed: Number(row.seed) }))
        .result.hash,
    ).toBe(row.hash);
  });

  it('does not replace the results of another grid unasked', async () => {
    const before = csvOf('one');
    expect(await answer(['experiment', '--seeds', 1, '--out', file('one')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(csvOf('one')).toBe(before);
  });

  it('measures the delay from an interrupt to its handling', async () => {
    const { summary } = await runExperiment({
      inputs: 'charging',
      policy: ['sneps', 'fifo'],
      battery: 16,
      seeds: 5,
      out: file('delay'),
    });
    const [sneps, fifo] = summary.conditions.map(({ metrics }) => metrics);
    expect([
      sneps.preemptions.mean > 0,
      fifo.preemptions.mean,
      fifo.interruptDelay.mean > sneps.interruptDelay.mean,
    ]).toEqual([true, 0, true]);
  });

  it('makes a failing episode a row with its error, and no text a formula or markup', async () => {
    const agent = file(
      '=1+1<b>.js',
      'let turns = 0;\nexport default ({ chance }) => ({ turn() { if (++turns > 1 || chance.int(0, 1)) throw new Error("@boom"); } });',
    );
    const { files } = await runExperiment({
      inputs: 'tiny',
      robots: 1,
      agent,
      seeds: 8,
      seed: -3,
      workers: 1,
      out: file('errors'),
    });
    const rows = rowsOf('errors');
    expect(rows[0]).toMatchObject({ team: "'=1+1<b>.js", seed: '-3' });
    // The file's variable starts afresh in each episode, or all but the first would fail.
    expect(rows.filter(({ error }) => error === '').length).toBeGreaterThan(1);
    expect(rows.map(({ error }) => error)).toContain('Bot1 at tick 0: @boom (line 2)');
    expect(readFileSync(files.report, 'utf8')).not.toContain('<b>');
    await expect(replayEpisode(file('errors'), 1)).rejects.toThrow(/pass that very file with --agent/);
    expect((await (await replayEpisode(file('errors'), 1, { agent: [agent] })).finish()).hash).toBe(
      rows[0].hash,
    );
  });

  it('makes an episode that throws a row', async () => {
    const policy = file(
      'fickle.js',
      `import fs from 'node:fs';\nimport { isMainThread } from 'node:worker_threads';\nif (!isMainThread && fs) throw new Error('not here');\nexport default () => ({ top: [] });`,
    );
    await runExperiment({ inputs: 'tiny', policy, seeds: 2, out: file('throws') });
    expect(rowsOf('throws')).toMatchObject(
      Array(2).fill({ outcome: 'error', error: expect.stringContaining('not here') }),
    );
  });

  it('opens the results of format version 1', async () => {
    cpSync(join(root, 'test/fixtures/experiment-v1'), file('v1'), { recursive: true });
    expect((await (await replayEpisode(file('v1'), 2)).finish()).outcome).toBe('completed');
    expect(await runExperiment({ inputs: 'tiny', seeds: 2, out: file('v1') })).toMatchObject({
      resumed: 2,
      done: 2,
    });
  });

  it('finishes a sweep under the rules that it was begun with, and says so', async () => {
    cpSync(join(root, 'test/fixtures/experiment-v1'), file('begun'), { recursive: true });
    const [first, second] = readFileSync(file('begun/rows.jsonl'), 'utf8').split('\n');
    const { hash } = await (await replayEpisode(file('begun'), JSON.parse(first).episode)).finish();
    file('begun/rows.jsonl', `${JSON.stringify({ ...JSON.parse(first), hash })}\n`);
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    await runExperiment({ inputs: 'tiny', seeds: 2, workers: 1, out: file('begun'), onWarning });
    const run = await replayEpisode(file('begun'), JSON.parse(second).episode);
    expect([run.header.rules, warnings]).toEqual([
      1,
      [expect.stringContaining('version 1 of the rules'), expect.stringContaining('came out the same')],
    ]);
    expect(readFileSync(file('begun/episodes.csv'), 'utf8')).toContain((await run.finish()).hash);
  });

  it.each([
    [['--team', 'silent,loud'], /unknown team "loud"/],
    [['--robots', '1,x'], /whole number/],
    [['--seeds', 1e7], /past the limit/],
    [['--queue', 'localhost'], /redis:\/\//],
    [['--grid', file('grid.json', '{\n"teams": []}')], /grid.json:2: Unrecognized key/],
  ])('refuses %j', async (args, message) =>
    expect(await answer(['experiment', '--out', file('bad'), '--force', ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    }),
  );
});

describe('statistics', () => {
  it.each([
    [2, 4.303],
    [5, 2.571],
    [10, 2.228],
    [29, 2.045],
    [1000, 1.962],
  ])("has Student's t for %i degrees of freedom", (degrees, t) =>
    expect(studentT(degrees)).toBeCloseTo(t, 2),
  );
  it('has the interval of a mean', () =>
    expect(meanOf([1, 2, 3])).toMatchObject({ mean: 2, high: expect.closeTo(4.484, 3) }));
  it("has Wilson's interval", () =>
    expect(shareOf(10, 10)).toMatchObject({ low: expect.closeTo(72.25, 2), high: expect.closeTo(100) }));
});
