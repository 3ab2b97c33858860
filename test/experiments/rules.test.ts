import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { replayEpisode, runExperiment } from '../../src/index.js';
import { playEpisode } from '../../src/experiments/episode.js';
import { readDesign } from '../../src/experiments/store.js';
import { planRun } from '../../src/launch/start-run.js';
import { LiveRun } from '../../src/players/run.js';
import { answer } from '../support/answer.js';
import { play, scratch } from '../support/play.js';
import { readRows } from '../support/sweeps.js';
import { tally, tallyText } from '../support/worlds.js';

const file = scratch();
const QUEUE = 'examples/queue-door.ts';
const textOf = (path) => readFileSync(file(path), 'utf8');
const sweep = (folder, options) =>
  runExperiment({ inputs: 'tiny', seeds: 2, workers: 1, out: file(folder), ...options });

/** A door that runs this code and admits any robot, some ticks after its knock. */
const doorText = (ticks, code = '') => `import { emit, raise, setup } from 'xstate';
let knocks = 0;
export const door = setup({}).createMachine({
  context: ({ input }) => input,
  on: {
    knocked: { actions: raise(({ event }) => { knocks++; ${code}; return { ...event, type: 'open' }; }, { delay: () => ${ticks} }) },
    open: { actions: emit(({ context, event }) => ({ type: 'admitted', to: 'robot:' + event.robot, place: context.place })) },
  },
});`;
const INVARIANTS = "export const invariants = [{ name: 'any', watch: () => ({}) }];";

it('compares rules files with the stock rules, in the rows, the summary and the report', async () => {
  const slow = file('=slow<b>.js', doorText(9));
  const { stdout, stderr } = await answer([
    ...['experiment', 'tiny', '--rules', 'stock', '--rules', slow],
    ...['--robots', 1, '--seeds', 2, '--workers', 1, '--out', file('slow')],
  ]);
  expect(stderr).not.toContain('warning');
  expect(stdout).toMatch(/^rules .* against rules stock +mean door wait +max door wait$/m);
  expect(stdout).toMatch(/^=slow<b>\.js .* 10\.0 ± 0\.0 +10\.0 ± 0\.0$/m);
  for (const csv of ['episodes', 'summary'])
    expect(textOf(`slow/${csv}.csv`)).toMatch(
      /policy,rules,latency,.*meanDoorWait[^]*,stock,[^]*,'=slow<b>\.js,/,
    );
  expect(textOf('slow/report.html')).toContain('Ticks against rules stock');
  expect(textOf('slow/report.html')).not.toContain('<b>');
  expect(textOf('slow/ticks.svg')).toContain('=slow&');

  const rows = readRows(file('slow'));
  expect(rows.get(2).hash).toBe((await play({ input: 'tiny', robots: 1, seed: 2 })).result.hash);
  expect(rows.get(4).hash).toBe((await play({ input: 'tiny', robots: 1, seed: 2, rules: slow })).result.hash);
});

it('plays a row only with that very file, given as rules', async () => {
  const copy = file('copy.js', doorText(9));
  const hashOf = async (episode, code) =>
    (await (await replayEpisode(file('slow'), episode, code)).finish()).hash;
  const rows = readRows(file('slow'));
  expect(await hashOf(1)).toBe(rows.get(1).hash);
  expect(await hashOf(3, { rules: ['stock', QUEUE, copy] })).toBe(rows.get(3).hash);
  for (const code of [{}, { rules: [QUEUE] }, { agent: [copy] }])
    await expect(hashOf(3, code)).rejects.toThrow(/needs .*slow<b>\.js; pass that very file with --rules/);
  await expect(hashOf(3, { rules: { door: {} } })).rejects.toThrow('takes no rules object');
});

it('leaves no trace of the factor in a sweep without it', async () => {
  const { summary } = await sweep('plain');
  expect(JSON.stringify([readDesign(file('plain')).conditions, summary])).not.toContain('rules');
  for (const name of ['episodes.csv', 'summary.csv', 'report.html'])
    expect(textOf(`plain/${name}`)).not.toMatch(/\brules\b|undefined/);
  expect(textOf('plain/episodes.csv')).toContain(',doorCollisions,meanDoorWait,maxDoorWait,');
});

it('takes a change to the file, or to one that it imports, for another experiment', async () => {
  file('inner.ts', doorText(2));
  const rules = file('outer.ts', "export { door } from './inner.js';");
  await sweep('edited', { rules });
  expect((await sweep('edited', { rules })).resumed).toBe(2);
  file('inner.ts', doorText(3));
  await expect(sweep('edited', { rules })).rejects.toThrow('other code');
  await expect(replayEpisode(file('edited'), 1, { rules: [rules] })).rejects.toThrow('--rules');

  const waiting = file('awaits.ts', `await 0;\n${doorText(2)}`);
  await sweep('awaits', { rules: waiting });
  file('awaits.ts', `await 0;\n${doorText(3)}`);
  await expect(sweep('awaits', { rules: waiting })).rejects.toThrow('other code');
});

it("finds a grid's rules beside it, tells like names apart, and starts each episode afresh", async () => {
  for (const folder of ['a', 'b']) mkdirSync(file(folder));
  const paths = [file('a/door.ts', doorText('knocks')), file('b/door.ts', doorText(1))];
  file('stock', 'not a module');
  const grid = file('grid.json', '{ "rules": ["stock", "a/door.ts", "b/door.ts"] }');
  const { summary } = await sweep('grid', { grid });
  expect(summary.conditions.map(({ labels }) => labels.rules)).toEqual(['stock', ...paths]);
  expect(readRows(file('grid')).get(4).hash).toBe(
    (await play({ input: 'tiny', seed: 2, rules: paths[0] })).result.hash,
  );
});

it('makes a statechart that throws an error row, and warns of a file without one', async () => {
  const warnings = [];
  const rules = [file('throws.js', doorText(1, "throw new Error('jammed')")), file('idle.js', INVARIANTS)];
  await sweep('throws', { rules, onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([expect.stringContaining('idle.js replaces no statechart')]);
  const rows = readRows(file('throws'));
  expect(rows.get(1)).toMatchObject({
    rules: 'throws.js',
    outcome: 'error',
    error: expect.stringContaining('jammed'),
  });
  expect(rows.get(3)).toMatchObject({ outcome: 'completed', error: '' });
});

it("runs no rules that a folder names while it tells a user's world by its probe", async () => {
  const world = file('tally.ts', tallyText());
  const rules = file(
    'marks.js',
    `import fs from 'node:fs';\nfs.appendFileSync(${JSON.stringify(file('marks'))}, 'x');\n${INVARIANTS}`,
  );
  await sweep('probed', { inputs: undefined, world, rules });
  const marks = textOf('marks');
  await expect(replayEpisode(file('probed'), 1, { world: tally({ teams: undefined }) })).rejects.toThrow(
    '--rules',
  );
  expect(textOf('marks')).toBe(marks);
});

it.each([
  ['nowhere.ts', /nowhere\.ts: there is no such file/],
  [file('broken.ts', 'export const door = ('), /broken\.ts.*cannot be loaded/],
  [file('number.ts', 'export const door = 3;'), /number\.ts.*must be an XState machine/],
  [{ door: {} }, /^--rules: give the path of a rules file, or "stock"; an experiment takes no rules object$/],
])('refuses bad rules before any run, case %#', async (level, message) => {
  await expect(sweep('bad', { rules: ['stock', level] })).rejects.toThrow(message);
  expect(existsSync(file('bad'))).toBe(false);
});

it("puts a warning that arises during an episode into the row's error", async () => {
  const { finish } = LiveRun.prototype;
  const spy = vi.spyOn(LiveRun.prototype, 'finish').mockImplementation(function () {
    Object.defineProperty(this, 'warnings', { value: [...this.warnings, 'late'] });
    return finish.call(this);
  });
  const plan = async () => ({ ...(await planRun({ input: 'tiny' })), warnings: ['early'] });
  const row = await playEpisode(readDesign(file('plain')), 1, plan).finally(() => spy.mockRestore());
  expect(row).toMatchObject({ outcome: 'completed', error: 'late' });
});

it("prints a command for a row's log that brings all the user's code", async () => {
  file('my door.js', doorText(2));
  file('policy.js', 'export default () => ({ top: [] });');
  file('agent.js', 'export default () => ({ turn() {} });');
  const grid = file(
    'own.json',
    '{ "rules": "my door.js", "policy": "policy.js", "agent": "agent.js", "robots": 1 }',
  );
  const { stdout } = await answer([
    'experiment',
    'tiny',
    '--grid',
    grid,
    '--seeds',
    1,
    '--workers',
    1,
    '--out',
    file('own'),
  ]);
  const words = stdout
    .match(/bw4t (episode .*)/)[1]
    .match(/'[^']*'|\S+/g)
    .map((word) => word.replaceAll("'", ''));
  const { json } = await answer([...words, '--out', file('own.jsonl'), '--json']);
  expect(json.hash).toBe(readRows(file('own')).get(1).hash);
});
