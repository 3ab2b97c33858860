import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { cli, eventually, launch, scratch } from '../support/play.js';
import { LIFT } from '../support/worlds.js';

const file = scratch();
const csvOf = (folder) => readFileSync(file(`${folder}/episodes.csv`), 'utf8');
const hasRows = (folder, bytes) =>
  existsSync(file(`${folder}/rows.jsonl`)) && statSync(file(`${folder}/rows.jsonl`)).size > bytes;

async function listening() {
  const server = createServer(() => undefined).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, port: server.address().port };
}

async function freePort() {
  const { server, port } = await listening();
  await once(server.close(), 'close');
  return port;
}

let redis, queue;
const running = [];
const start = (args) => running[running.push(launch(args)) - 1];
beforeAll(async () => {
  const port = await freePort();
  let said = '';
  redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', file()]);
  redis.stdout.on('data', (chunk) => (said += chunk));
  await eventually(() => said.includes('Ready to accept'));
  queue = ['--queue', `redis://127.0.0.1:${port}`];
});
afterEach(() => Promise.all(running.splice(0).map(({ child, done }) => (child.kill('SIGKILL'), done))));
afterAll(() => redis.kill());

it('gives the same rows as local workers, though a worker and the sweep itself are killed', async () => {
  const grid = ['experiment', 'tiny', '--team', 'silent,share-all', '--robots', '1,3', '--seeds', 150];
  cli([...grid, '--out', file('local')]);
  const [doomedWorker, doomedSweep] = [
    start(['worker', ...queue, '--workers', 1]),
    start([...grid, ...queue, '--out', file('queued')]),
  ];
  await eventually(() => hasRows('queued', 2000));
  doomedSweep.child.kill('SIGKILL');
  await doomedSweep.done;
  const { size } = statSync(file('queued/rows.jsonl'));
  const sweep = start([...grid, ...queue, '--out', file('queued')]);
  await eventually(() => hasRows('queued', size + 2000));
  doomedWorker.child.kill('SIGKILL');
  expect(existsSync(file('queued/episodes.csv'))).toBe(false);
  const worker = start(['worker', ...queue]);
  expect((await sweep.done).status).toBe(0);
  expect(csvOf('queued')).toBe(csvOf('local'));
  worker.child.kill('SIGINT');
  expect((await worker.done).status).toBe(0);
});

it('has a worker run only the agent code that it was started with', async () => {
  const sweep = (...driver) =>
    start(['experiment', 'tiny', '--seeds', 2, ...driver, ...queue, '--out', file('own'), '--force']).done;
  start(['worker', ...queue, '--agent', file('copy.ts', readFileSync('examples/agent.ts'))]);
  expect((await sweep('--agent', 'examples/agent.ts')).status).toBe(0);
  expect(csvOf('own')).toContain('completed');

  const command = `touch ${file('ran')}`;
  const scenario = file('scenario.json', JSON.stringify({ robots: [{ agentCommand: command }] }));
  for (const driver of [
    ['--agent', 'examples/scheduled-agent.ts'],
    ['--agent-command', command],
    ['--scenario', scenario],
  ]) {
    expect(await sweep(...driver)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a worker cannot play it'),
    });
  }
  expect(existsSync(file('ran'))).toBe(false);
});

it("has a worker play a user's world only from its own copy of that very file", async () => {
  const sweep = (world, out, ...more) =>
    start(['experiment', '--world', world, '--seeds', 5, ...more, '--out', file(out)]).done;
  start(['worker', ...queue, '--world', file('lift-copy.ts', readFileSync(LIFT))]);
  await sweep(LIFT, 'lift-local');
  expect((await sweep(LIFT, 'lift-queued', ...queue)).status).toBe(0);
  expect(csvOf('lift-queued')).toBe(csvOf('lift-local'));

  const edited = file('edited.ts', readFileSync(LIFT, 'utf8').replace('after: { 8:', 'after: { 9:'));
  expect(await sweep(edited, 'lift-edited', ...queue)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a worker cannot play it: the experiment needs edited.ts'),
  });
});

it('has a worker run only the rules that it was started with', async () => {
  const sweep = (rules, out, ...more) =>
    start([
      'experiment',
      'tiny',
      '--rules',
      'stock',
      '--rules',
      rules,
      '--seeds',
      3,
      ...more,
      '--out',
      file(out),
    ]).done;
  const door = 'examples/queue-door.ts';
  start(['worker', ...queue, '--workers', 1, '--rules', file('door-copy.ts', readFileSync(door))]);
  await sweep(door, 'rules-local');
  expect((await sweep(door, 'rules-queued', ...queue)).status).toBe(0);
  expect(csvOf('rules-queued')).toBe(csvOf('rules-local'));
  expect(await sweep('examples/late-lock-door.ts', 'rules-other', ...queue)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /a worker cannot play it: .*late-lock-door\.ts; pass that very file with --rules/,
    ),
  });
});

it('says so when Redis is not there or does not answer, without the password', async () => {
  const mute = await listening();
  for (const port of [await freePort(), mute.port]) {
    for (const command of [['worker'], ['experiment', '--out', file('none')]]) {
      const { status, stderr } = await start([...command, '--queue', `redis://:secret@127.0.0.1:${port}`])
        .done;
      expect([status, stderr.includes('secret'), stderr]).toEqual([
        2,
        false,
        expect.stringMatching(/^error: Redis at .* cannot be reached/),
      ]);
    }
  }
  mute.server.close();
});
