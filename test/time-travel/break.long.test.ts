import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { eventually, launch, play, scratch } from '../support/play.js';

const file = scratch();

/** The agent has a turn every 10 ticks, and a second for each. */
async function stopAt25(...agent) {
  const log = file('game.jsonl');
  const sleeper = () => ({ turn: () => ({ wakeIn: 10 }) });
  await play({ input: 'tiny', robots: 1, maxTicks: 50, agent: sleeper, out: log, force: true });
  const flags = ['--player', 'Bot1', '--at', 25, '--break', '--turn-timeout', 1, '--json'];
  const command = launch(['turns', log, ...flags, ...agent]);
  onTestFinished(() => command.child.kill());
  return { ...command, told: (pattern) => eventually(() => command.output.stderr.match(pattern)) };
}

it('stops a module in the inspector, on loopback and with no time limit', async () => {
  const source =
    'export default () => ({\n  turn({ tick }: { tick: number }) {\n    return { wakeIn: 10, watch: tick };\n  },\n});';
  const { told, done } = await stopAt25('--agent', file('agent.ts', source));
  const [url] = await told(/ws:\/\/127\.0\.0\.1:\S+/);
  await told(/before its turn at tick 20/);
  const socket = new WebSocket(url);
  await once(socket, 'open');
  const heard = [];
  let id = 0;
  socket.on('message', (data) => heard.push(JSON.parse(data)));
  const call = (method, params) => {
    const own = ++id;
    socket.send(JSON.stringify({ id: own, method, params }));
    return eventually(() => heard.find((message) => message.id === own));
  };
  const pause = (nth) => eventually(() => heard.filter(({ method }) => method === 'Debugger.paused')[nth]);
  await call('Debugger.enable');
  await call('Runtime.runIfWaitingForDebugger');
  await pause(0);
  await call('Debugger.setBreakpointByUrl', { urlRegex: 'agent\\.ts$', lineNumber: 2 });
  await call('Debugger.resume');
  const [{ callFrameId }] = (await pause(1)).params.callFrames;
  const { result } = await call('Debugger.evaluateOnCallFrame', { callFrameId, expression: 'tick' });
  await sleep(1200);
  socket.send(JSON.stringify({ id: ++id, method: 'Debugger.resume' }));
  const { status, stdout } = await done;
  const script = heard.find(({ params }) => params?.url?.endsWith('agent.ts')).params;
  expect([result.result.value, status, script.sourceMapURL.slice(0, 5)]).toEqual([20, 0, 'data:']);
  expect(JSON.parse(stdout).turns).toEqual([expect.objectContaining({ tick: 20, watch: 20 })]);
});

it('shows the process id of a command, and gives it the turn on Enter', async () => {
  const program = file(
    'agent.cjs',
    `require('readline').createInterface({ input: process.stdin }).on('line', (line) =>
      console.log(JSON.stringify({ wakeIn: 10, watch: [process.pid, JSON.parse(line).tick, Date.now()] })));`,
  );
  const { child, told, done } = await stopAt25('--agent-command', `cd . && node ${program}; true`);
  const [, pid] = await told(/process id is (\d+)[^]*press Enter/);
  await sleep(1200);
  const pressed = Date.now();
  child.stdin.write('\n');
  const [{ watch, fault }] = JSON.parse((await done).stdout).turns;
  expect([watch[0], watch[1], watch[2] >= pressed, fault]).toEqual([Number(pid), 20, true, undefined]);
});
