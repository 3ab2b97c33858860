import { appendFileSync, cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { namedByCommand } from '../../src/host/named-files.js';
import { replayEpisode, runExperiment } from '../../src/index.js';
import { answer } from '../support/answer.js';
import { root, scratch } from '../support/play.js';
import { firstOf } from '../support/suite.js';
import { readRows, statefulAgent, writeAll } from '../support/sweeps.js';

const file = scratch();
const sweep = async (out, options) => {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const grid = { inputs: 'tiny', robots: 1, seeds: 2, workers: 1, onWarning };
  return { ...(await runExperiment({ ...grid, out: file(out), ...options })), warnings };
};
const IDLE = 'export default () => ({ turn() {} });';

describe('changed code', () => {
  it.each(
    firstOf(2, [
      ['js', 'keeper.js'],
      ['once', 'agent.py'],
      ['json', 'count.json'],
      ['a package', 'node_modules/counter/index.js'],
      ['an awaited import', 'count.mjs'],
      ['a computed require', 'count.cjs'],
    ]),
  )('is refused by its name: %s', async (keeper, edited) => {
    const folder = keeper.replaceAll(' ', '-');
    const { driver } = statefulAgent(file(folder), { keeper, depth: 2 });
    await sweep(`${folder}/out`, driver);
    expect((await sweep(`${folder}/out`, driver)).resumed).toBe(2);
    appendFileSync(file(`${folder}/${edited}`), '\n');
    await expect(sweep(`${folder}/out`, driver)).rejects.toThrow(`${edited} has changed since`);
    const code = Object.fromEntries(Object.entries(driver).map(([flag, value]) => [flag, [value]]));
    await expect(replayEpisode(file(`${folder}/out`), 1, code)).rejects.toThrow(`${edited} is not as it was`);
  });

  it("gives status 2 for a policy's import, and none for other line ends", async () => {
    writeAll(file('policy'), {
      'policy.js': "export { default } from './all.js';",
      'all.js': 'export default () =>\n({ top: [] });',
    });
    const args = ['experiment', 'tiny', '--seeds', 1, '--max-ticks', 9, '--out', file('policy/out')];
    const again = () => answer([...args, '--policy', file('policy/policy.js')]);
    await again();
    file('policy/all.js', '\ufeffexport default () =>\r\n({ top: [] });');
    expect((await again()).stdout).toContain('there already');
    file('policy/all.js', 'export default () => ({ top: [0] });');
    expect(await again()).toMatchObject({ status: 2, stderr: expect.stringContaining('all.js has changed') });
  });

  it('tells apart two agents whose first files are alike', async () => {
    const made = [2, 5].map((turns) => statefulAgent(file(`twin${turns}`), { keeper: 'js', turns }));
    const agent = [2, 5].map((turns) =>
      file(`twin${turns}/main.js`, "export { default } from './agent.ts';"),
    );
    await sweep('twins', { agent, seeds: 1 });
    expect([...readRows(file('twins')).values()].map(({ hash }) => hash)).toEqual(
      await Promise.all(made.map(({ freshHash }) => freshHash({ input: 'tiny', robots: 1, seed: 1 }))),
    );
  });

  it("stops a sweep during which a command's file is edited, and keeps no row of the new code", async () => {
    const script = file(
      'edits.sh',
      `[ "$BW4T_SEED" = 2 ] && echo '# new' >> "$0"\nwhile read -r _; do echo {}; done\n`,
    );
    await expect(sweep('edits', { agentCommand: `sh ${script}`, seeds: 3 })).rejects.toThrow(
      'edits.sh was changed during the sweep',
    );
    expect([...readRows(file('edits')).keys()]).toEqual([1]);
  });

  it('does not take a file that the command writes for its code', async () => {
    const script = file('traces.sh', 'echo x >> "$1"; while read -r _; do echo {}; done');
    const agentCommand = `sh ${script} ${file('trace.txt', '')} 2>> ${file('errors.txt', '')}`;
    expect((await sweep('traces', { agentCommand })).warnings).toEqual([
      expect.stringContaining('trace.txt changed during the sweep'),
    ]);
    expect(await sweep('traces', { agentCommand })).toMatchObject({ resumed: 2, warnings: [] });
  });

  it('knows a data file that an agent reads by its name', async () => {
    const reads =
      "import { readFileSync } from 'node:fs'; readFileSync(new URL('./weights.json', import.meta.url));";
    writeAll(file('reads'), { 'agent.js': `${reads}\n${IDLE}`, 'weights.json': '[1]' });
    await sweep('reads/out', { agent: file('reads/agent.js') });
    file('reads/weights.json', '[2]');
    await expect(sweep('reads/out', { agent: file('reads/agent.js') })).rejects.toThrow(
      'weights.json has changed',
    );
  });
});

it.each([
  ['python3 "@/my agent.py" --weights=@/w.json', ['my agent.py', 'w.json']],
  ['cd @ && /bin/sh run.sh > w.json', ['run.sh']],
  ["sh -c 'java -cp @/a.jar:@/b.jar Main'", ['a.jar', 'b.jar']],
  ['cd @; python3 -m team.agent', ['agent.py']],
  ['@/bin/python3 @/my\\ agent.py missing.py', ['my agent.py']],
])('finds the files of %s', (command, names) => {
  const files = ['my agent.py', 'w.json', 'run.sh', 'a.jar', 'b.jar', 'team/agent.py', 'bin/python3'];
  writeAll(file('named'), Object.fromEntries(files.map((name) => [name, ''])));
  expect(namedByCommand(command.replaceAll('@', file('named'))).map(({ path }) => basename(path))).toEqual(
    names,
  );
});

describe('the rows of another release', () => {
  const copyOf = (fixture, name, edit = (lines) => lines) => {
    cpSync(join(root, 'test/fixtures', fixture), file(name), { recursive: true });
    file(`${name}/rows.jsonl`, edit(readFileSync(file(`${name}/rows.jsonl`), 'utf8').split('\n')).join('\n'));
    return file(name);
  };
  const go = (out) => answer(['experiment', 'tiny', '--seeds', 2, '--out', out]);

  it('are reported again, and none is added to them', async () => {
    expect(await go(copyOf('experiment-v2', 'whole'))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('2 were there already'),
      stderr: expect.stringContaining('are of release 0.2.0+'),
    });
    const half = copyOf('experiment-v2', 'half', (lines) => lines.slice(0, 1));
    expect(await go(half)).toMatchObject({ status: 2, stderr: expect.stringContaining('with that release') });
    expect(readRows(half).size).toBe(1);
  });

  it('are reported again though a bundled input has changed since', async () => {
    const path = `${copyOf('experiment-v2', 'older')}/experiment.json`;
    const design = JSON.parse(readFileSync(path, 'utf8'));
    design.files[0].text += '<!-- as it was then -->';
    const stored = file('older/experiment.json', JSON.stringify(design));
    expect(await go(file('older'))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('2 were there'),
    });
    expect(readFileSync(stored, 'utf8')).toContain('as it was then');
  });

  it('are not added to where the folder names no release and a row now plays otherwise', async () =>
    expect(await go(copyOf('experiment-v1', 'unnamed', ([first]) => [first]))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('now plays otherwise'),
    }));

  it.each(['experiment-v1', 'experiment-v2'])(
    'of %s play, with a word where the hash differs',
    async (fixture) => {
      const episode = (folder) =>
        answer(['episode', folder, 1, '--out', file('row.jsonl'), '--force', '--json']);
      const withHash = (hash) =>
        copyOf(fixture, `${fixture}-${hash}`, (lines) =>
          lines.map((line) => line.replace(/"hash":"\w+"/, `"hash":"${hash}"`)),
        );
      const { stderr, json } = await episode(withHash('00'));
      expect(stderr).toMatch(/hash 00, which differs: .*release/);
      expect((await episode(withHash(json.hash))).stderr).toBe('');
    },
  );
});
