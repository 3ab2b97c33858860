import { Console } from 'node:console';
import { basename } from 'node:path';
import { Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../input/problem.js';
import type { Agent } from '../kernel/agent.js';
import { hire, outlineOf } from '../players/hire.js';
import type { WorkerAnswer, WorkerBrief, WorkerCall } from './agent-worker.js';
import { inPackage } from './package-root.js';
import { loadAgent, loadPolicies } from './user-code.js';

const send = (answer: WorkerAnswer | string): void => parentPort?.postMessage(answer);

// What an agent prints goes to standard error, in step with its turns. Standard output belongs to the result.
const printed = new Writable({ write: (chunk: Buffer, _, done) => (send(chunk.toString()), done()) });
globalThis.console = new Console(printed);
for (const stream of ['stdout', 'stderr']) Object.defineProperty(process, stream, { value: printed });

let agent: Agent | undefined;
let agentFile = '';

async function serve(call: WorkerCall): Promise<unknown> {
  if (call[0] === 'turn') return (await agent?.turn(call[1])) ?? undefined;
  if (call[0] === 'observe') return agent?.observe?.(call[1]);
  if (call[0] === 'close') return void (await agent?.close?.());
  const { file, name, seed, policies, study } = call[1] as WorkerBrief;
  agent = undefined;
  agentFile = file;
  const [factory, policy] = [await loadAgent(file), await loadPolicies(policies)];
  if (call[0] === 'outline') return outlineOf(factory, name, policy);
  agent = hire((seat) => factory({ ...seat, study }), name, seed, policy);
  return undefined;
}

/** Where the user's code threw: a line of the agent's file, or of one that it imports. */
function placeOf(error: unknown): string {
  const ours = [inPackage('dist'), pathToFileURL(inPackage('dist')).href];
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const [, path = '', line] of stack.matchAll(
    /^ +at (?:async )?(?:[^/\\\n]*? \()?(.+):(\d+):\d+\)?$/gm,
  )) {
    const isOurs = ours.some((folder) => path.startsWith(folder));
    if (path === agentFile) return ` (line ${line})`;
    if (!isOurs && !/^node:|[\\/]node_modules[\\/]/.test(path)) return ` (${basename(path)}:${line})`;
  }
  return '';
}

/** The reason is logged, and the log must be the same wherever the file lies. */
const reasonOf = (error: unknown): string =>
  messageOf(error).replaceAll(agentFile, basename(agentFile)) + placeOf(error);

parentPort?.on('message', (call: WorkerCall) => {
  serve(call)
    .then((reply) => send({ reply }))
    .catch((error: unknown) => send({ error: reasonOf(error) }));
});
