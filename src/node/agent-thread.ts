import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../input/problem.js';
import type { Agent, Reply } from '../kernel/agent.js';
import { hire } from '../kernel/hire.js';
import type { WorkerAnswer, WorkerCall } from './agent-worker.js';
import { loadAgent, loadPolicies } from './user-code.js';

const send = (answer: WorkerAnswer | string): void => parentPort?.postMessage(answer);

// What an agent prints goes to standard error, in step with its turns. Standard output belongs to the result.
const printed = new Writable({ write: (chunk: Buffer, _, done) => (send(chunk.toString()), done()) });
globalThis.console = new Console(printed);
for (const stream of ['stdout', 'stderr']) Object.defineProperty(process, stream, { value: printed });

let agent: Agent | undefined;

async function serve(call: WorkerCall): Promise<Reply | undefined> {
  if (call[0] === 'turn') return (await agent?.turn(call[1])) ?? undefined;
  if (call[0] === 'hire') {
    const { file, name, seed, policies } = call[1];
    agent = undefined;
    agent = hire(await loadAgent(file), name, seed, await loadPolicies(policies));
  } else await (call[0] === 'observe' ? agent?.observe?.(call[1]) : agent?.close?.());
  return undefined;
}

parentPort?.on('message', (call: WorkerCall) => {
  serve(call)
    .then((reply) => send({ reply }))
    .catch((error: unknown) => send({ error: messageOf(error) }));
});
