import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { runExperiment } from '../../src/index.js';
import { eventually, launch, play, scratch } from '../support/play.js';
import { isAlive, readRows, statefulAgent } from '../support/sweeps.js';

const file = scratch();
const game = { input: 'tiny', robots: 2 };
const rowsOf = async (out, options) => {
  await runExperiment({ inputs: 'tiny', robots: 2, seeds: 4, workers: 1, out: file(out), ...options });
  return [...readRows(file(out)).values()];
};
const LOOPING_POLICY = file('policy.js', 'export default () => { console.error("in"); for (;;); };');

describe.concurrent('a sweep', () => {
  it.each([
    ['loops', 'for (;;);', /no answer within the limit of 1 s/],
    ['loops after an await', 'await 0; for (;;);', /no answer/],
    ['never answers', 'await new Promise(() => {});', /no answer/],
    ['exits', 'process.exit(3);', /exited with status 3/],
    [
      'throws from a timer',
      'setTimeout(() => { throw new Error("late"); }); await new Promise(() => {});',
      /late/,
    ],
    ['leaves a promise to fail', 'Promise.reject(new Error("lost")); return { wakeIn: 5 };', /lost/],
    ['replies with a function', 'return { actions: [() => 1] };', /could not be cloned/],
  ])('gives the row of a fresh run where the agent %s on some seeds', async (name, body, reason) => {
    const agent = file(
      `${name}.js`,
      `export default ({ name, chance }) => ({ async turn({ tick }) { if (name === 'Bot1' && tick === 0 && chance.int(0, 1)) { ${body} } } });`,
    );
    const rows = await rowsOf(name, { agent, turnTimeout: 1, seeds: 3 });
    expect(rows.map(({ error }) => error)).toEqual(
      expect.arrayContaining(['', expect.stringMatching(reason)]),
    );
    const { hash, seed } = rows.find(({ error }) => error);
    expect((await play({ ...game, agent, seed, turnTimeout: 1 })).result.hash).toBe(hash);
  });

  it('makes a policy that loops an error row', async () =>
    expect(
      await rowsOf('policy', {
        policy: file('quiet.js', 'export default () => { for (;;); };'),
        turnTimeout: 0.3,
        seeds: 2,
      }),
    ).toMatchObject(
      Array(2).fill({ outcome: 'error', error: expect.stringContaining('the policy gave no answer') }),
    ));

  it.each([
    [
      'a module',
      (path) => ['--agent', path],
      'js',
      (mark) =>
        `import fs from 'node:fs'; export default () => ({ async turn() { fs.writeFileSync('${mark}', ''); for (let i = 0; i < 3; i++) await new Promise((wake) => setTimeout(wake, 200)); } });`,
    ],
    [
      'a command',
      (path) => ['--agent-command', `sh ${path}`],
      'sh',
      (mark) => `while read -r _; do : > ${mark}; sleep 0.5; echo {}; done`,
    ],
  ])('expels no healthy agent when it is suspended: %s', async (_, flags, extension, text) => {
    const [mark, out] = [file(`began-${extension}`), file(`suspended-${extension}`)];
    const driver = flags(file(`patient.${extension}`, text(mark)));
    const { child, done } = launch([
      'experiment',
      'tiny',
      '--seeds',
      1,
      '--turn-timeout',
      3,
      '--out',
      out,
      ...driver,
    ]);
    await eventually(() => existsSync(mark));
    child.kill('SIGSTOP');
    await sleep(4000);
    child.kill('SIGCONT');
    expect([(await done).status, readRows(out).get(1).error]).toEqual([0, '']);
  });

  it('starts a program that offers to play again only a few times, and refuses one that does not start afresh', async () => {
    const { driver } = statefulAgent(file('again'), { keeper: 'again' });
    await rowsOf('again/out', {
      agentCommand: `echo >> ${file('starts')}; ${driver.agentCommand}`,
      seeds: 9,
    });
    // Two players, and two more for the spot check.
    expect(readFileSync(file('starts'), 'utf8').length).toBe(4);
    file('again/agent.py', readFileSync(file('again/agent.py'), 'utf8').replace('"seed" in turn', 'False'));
    await expect(rowsOf('again/leaky', driver)).rejects.toThrow(
      'plays episode 2 otherwise than a new process',
    );
  });
});

describe.concurrent('a run', () => {
  const run = (...flags) => launch(['run', 'tiny', '--no-log', '--json', ...flags]);

  it.each([
    ['blocks in execSync', (pids) => `execSync('echo $$ > ${pids}; sleep 100');`, undefined],
    [
      'leaves a child behind',
      (pids) =>
        `writeFileSync('${pids}', String(spawn('sleep', ['100'], { detached: true }).pid)); return { leave: true };`,
      undefined,
    ],
    ['is killed in execSync', (pids) => `execSync('echo $$ > ${pids}; sleep 100');`, 'SIGKILL'],
  ])('ends, with all its children, where an agent %s', async (name, body, signal) => {
    const pids = file(name.replaceAll(' ', '-'));
    const imports =
      "import { execSync, spawn } from 'node:child_process'; import { writeFileSync } from 'node:fs';";
    const { child, done } = run(
      '--robots',
      1,
      '--turn-timeout',
      2,
      '--agent',
      file(`${name}.js`, `${imports} export default () => ({ turn() { ${body(pids)} } });`),
    );
    const pid = await eventually(() => existsSync(pids) && Number(readFileSync(pids, 'utf8')));
    if (signal) child.kill(signal);
    expect(await eventually(() => !isAlive(pid) && !isAlive(child.pid), 20)).toBe(true);
    expect((await done).status).toBe(signal ? null : 0);
  });

  it('is given up where a policy loops', async () =>
    expect(await run('--policy', LOOPING_POLICY, '--turn-timeout', 1).done).toMatchObject({
      status: 2,
      stderr: 'in\nerror: the policy gave no answer within the limit of 1 s (see --turn-timeout)\n',
    }));

  it.each(['SIGINT', 'SIGTERM'])('ends on %s while a policy loops', async (signal) => {
    const { child, output, done } = run('--policy', LOOPING_POLICY, '--turn-timeout', 100);
    await eventually(() => output.stderr.includes('in'));
    await eventually(async () => (child.kill(signal), await sleep(500), child.signalCode), 20);
    await done;
    expect(child.signalCode).toBe(signal);
  });
});
