import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rowsInOrder } from '../../src/experiments/rows-file.js';
import { runExperiment } from '../../src/index.js';
import { answer } from '../support/answer.js';
import { range, scratch } from '../support/play.js';
import { readRows } from '../support/sweeps.js';

const file = scratch();
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

it('ranks the agents of a glob over all maps, and opens each failed run', async () => {
  const good = readFileSync('examples/agent.ts', 'utf8');
  const agents = [
    file(
      "bo's <b>.ts",
      good.replace('if (outcome', 'if (me.holding.length) throw new Error("=oops"); if (outcome'),
    ),
    file(
      'slow.TS',
      good
        .replace('{ outcome }', '{ outcome, tick }')
        .replace('  const goTo', "  if (tick < 200) return [['sendMessage', 'all', 'yes']];\n  const goTo"),
    ),
    file('ann.ts', good),
    file('broken.js', 'export default ('),
  ];
  const args = [
    'experiment',
    '--agent',
    ...agents,
    'tiny',
    'default',
    '--robots',
    1,
    '--seeds',
    2,
    '--out',
    file('grades'),
  ];
  const { summary, failures, files } = (await answer([...args, '--json'])).json;
  expect(
    summary.ranking.map(({ rank, team, completed, errors, faults }) => [
      rank,
      team,
      completed.mean,
      errors,
      faults[0]?.fault,
    ]),
  ).toEqual([
    [1, 'ann.ts', 100, 0, undefined],
    [2, 'slow.TS', 100, 0, undefined],
    [3, "bo's <b>.ts", 0, 4, '=oops (line 5)'],
    [3, 'broken.js', 0, 4, expect.stringMatching(/^broken.js: it cannot be loaded: .* \(line 1\)$/)],
  ]);

  const rows = [...readRows(file('grades')).values()];
  const won = rows.filter(({ outcome }) => outcome === 'completed');
  const paces = won
    .filter(({ team }) => team === 'slow.TS')
    .map(
      (row) =>
        (100 * row.ticks) /
        mean(won.filter(({ map, seed }) => map === row.map && seed === row.seed).map(({ ticks }) => ticks)),
    );
  expect(summary.ranking[1].pace).toMatchObject({ mean: expect.closeTo(mean(paces)), n: 4 });

  const [{ stdout }, report] = [await answer(args), readFileSync(files.report, 'utf8')];
  expect([
    failures.count,
    stdout.match(/^ +(npx )?bw4t episode/gm).length,
    report.match(/bw4t episode/g).length,
  ]).toEqual([8, 8, 8]);
  expect([report.includes('<b>'), readFileSync(files.ranking, 'utf8')]).toEqual([
    false,
    expect.stringContaining(",'=oops"),
  ]);
  const words = failures.listed[1].command.match(/episode.*/)[0].match(/(?:'[^']*'|\\.|[^\s'\\])+/g);
  const unquoted = words.map((word) => word.replace(/'([^']*)'|\\(.)/g, '$1$2'));
  expect((await answer([...unquoted, '--out', file('opened.jsonl'), '--json'])).json.hash).toBe(rows[1].hash);
});

it('reads rows in order, however they lie and however few may wait', () =>
  fc.assert(
    fc.property(
      fc.shuffledSubarray([...range(30), 7, 31], { minLength: 32 }),
      fc.integer({ min: 0, max: 30 }),
      (episodes, ahead) => {
        const path = file(
          'rows.jsonl',
          episodes.map((episode) => `{"episode":${episode},"a":1}\n{"episode":3,"a`).join('\n'),
        );
        expect([...rowsInOrder(path, 30, ahead)].map(({ episode }) => episode)).toEqual(range(30));
      },
    ),
    { seed: 1, numRuns: 30 },
  ));

it('goes on with rows that were saved as UTF-16', async () => {
  const sweep = () => runExperiment({ inputs: 'tiny', seeds: 3, workers: 1, out: file('saved') });
  const whole = readFileSync((await sweep()).files.episodes, 'utf8');
  const [, second] = readFileSync(file('saved/rows.jsonl'), 'utf8').split('\n');
  file('saved/rows.jsonl', Buffer.from(`\ufeff${second}\r\n`, 'utf16le'));
  const { resumed, files } = await sweep();
  expect([resumed, readFileSync(files.episodes, 'utf8')]).toEqual([1, whole]);
});
