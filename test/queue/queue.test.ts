import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { cli, eventually, launch, root, scratch } from '../support/play.js';
import { readRows, statefulAgent } from '../support/sweeps.js';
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

async function startRedis(port, ...flags) {
  let said = '';
  const server = spawn('redis-server', [
    '--bind',
    '127.0.0.1',
    '--port',
    port,
    '--save',
    '',
    '--dir',
    file(),
    ...flags,
  ]);
  server.stdout.on('data', (chunk) => (said += chunk));
  await eventually(() => said.includes('Ready to accept'));
  return server;
}

let redis, port, queue;
const running = [];
const start = (args) => running[running.push(launch(args)) - 1];
beforeAll(async () => {
  redis = await startRedis((port = await freePort()));
  queue = ['--queue', `redis://127.0.0.1:${port}`];
});

/** What a sweep says of a worker that cannot play it. */
async function refusalOf(args) {
  const { child, output, done } = start([...args, ...queue, '--force']);
  await eventually(() => output.stderr.includes('a worker cannot play it'));
  child.kill('SIGINT');
  return (await done).stderr;
}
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
    expect(await refusalOf(['experiment', 'tiny', ...driver, '--out', file('own')])).toContain(
      'the experiment needs',
    );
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
  expect(await refusalOf(['experiment', '--world', edited, '--out', file('lift-edited')])).toContain(
    'the experiment needs edited.ts',
  );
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
  expect(
    await refusalOf(['experiment', '--rules', 'examples/late-lock-door.ts', '--out', file('rules-other')]),
  ).toMatch(/late-lock-door\.ts; pass that very file with --rules/);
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

it("gives a fresh run's rows for agents with state, though one worker lacks them", async () => {
  const shapes = [
    { keeper: 'ts' },
    { keeper: 'js', extension: 'js' },
    { keeper: 'once' },
    { keeper: 'again' },
  ];
  const agents = shapes.map((shape, index) =>
    statefulAgent(file(`stateful${index}`), { ...shape, depth: index }),
  );
  const flags = agents.flatMap(({ driver }) =>
    driver.agent ? ['--agent', driver.agent] : ['--agent-command', driver.agentCommand],
  );
  start(['worker', ...queue]);
  const sweep = start(['experiment', 'tiny', '--seeds', 4, ...flags, ...queue, '--out', file('stateful')]);
  await eventually(() => sweep.output.stderr.includes('its batches go to the others'));
  start(['worker', ...queue, '--workers', 1, ...flags]);
  expect((await sweep.done).status).toBe(0);
  const rows = [...readRows(file('stateful')).values()];
  expect(rows.length).toBe(16);
  for (const [index, { seed, hash }] of rows.entries())
    expect(hash).toBe(await agents[index >> 2].freshHash({ input: 'tiny', seed }));
});

it('takes no row from a worker of another release, and gives up where no other comes', async () => {
  for (const part of ['dist', 'maps']) cpSync(join(root, part), file(`other/${part}`), { recursive: true });
  symlinkSync(join(root, 'node_modules'), file('other/node_modules'));
  file('other/package.json', '{ "type": "module", "version": "9.0.0" }');
  const child = spawn(process.execPath, [file('other/dist/src/cli/main.js'), 'worker', ...queue]);
  running.push({ child, done: once(child, 'close') });
  expect(
    await start(['experiment', 'tiny', '--seeds', 2, ...queue, '--out', file('mixed')]).done,
  ).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /^error: a worker cannot play it: it has release 9\.0\.0.*no other worker has come/m,
    ),
  });
  expect(readRows(file('mixed')).size).toBe(0);
});

it('rides out a restart of Redis', async () => {
  start(['worker', ...queue, '--workers', 1]);
  const sweep = start(['experiment', 'tiny', '--seeds', 500, ...queue, '--out', file('restart')]);
  await eventually(() => hasRows('restart', 2000));
  redis.kill('SIGKILL');
  await sleep(1000);
  redis = await startRedis(port);
  expect(await sweep.done).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Redis does not answer'),
  });
  expect(csvOf('restart').trim().split('\n').length).toBe(501);
});

it('takes a password with a per cent sign, and refuses a database that is not there', async () => {
  const guarded = await freePort();
  const server = await startRedis(guarded, '--requirepass', '50%off');
  const worker = (password, database) =>
    start(['worker', '--queue', `redis://:${password}@127.0.0.1:${guarded}/${database}`]);
  try {
    for (const { output } of [worker('50%off', 3), worker('50%25off', '')])
      await eventually(() => output.stdout.includes('Waiting'));
    for (const [password, database, message] of [
      ['50%off', 99, /^error: --queue: .* has no database 99/],
      ['50%off', 'main', /^error: --queue: a database is given by its number/],
      ['5%0', 0, /^error: Redis at .*WRONGPASS/],
    ])
      expect(await worker(password, database).done).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(message),
      });
  } finally {
    server.kill();
  }
});
