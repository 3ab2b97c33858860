import { Console } from 'node:console';
import { basename } from 'node:path';
import { Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../input/problem.js';
import { beliefsOf, type Agent, type Rehearsal, type Turn } from '../kernel/agent.js';
import { snapshot, snapshotFields } from '../kernel/snapshot.js';
import { hire, outlineOf } from '../players/hire.js';
import type { WorkerAnswer, WorkerBrief, WorkerCall } from './agent-worker.js';
import { openInspector, type Inspector } from './breakpoint.js';
import { inPackage } from './package-root.js';
import { loadAgent, loadPolicies } from './user-code.js';

const send = (answer: WorkerAnswer | string): void => parentPort?.postMessage(answer);

// What an agent prints is passed on in step with its turns.
const printed = new Writable({ write: (chunk: Buffer, _, done) => (send(chunk.toString()), done()) });
globalThis.console = new Console(printed);
for (const stream of ['stdout', 'stderr']) Object.defineProperty(process, stream, { value: printed });

let agent: Agent | undefined;
let agentFile = '';
let isInspected = false;
/** Open for the next turn. */
let inspector: Inspector | undefined;

/** A `watch` may be any value, even one that cannot be posted to another thread. */
function postable(reply: unknown): unknown {
  if (typeof reply !== 'object' || reply === null || !('watch' in reply)) return reply ?? undefined;
  return { ...reply, watch: isInspected && reply.watch !== undefined ? snapshot(reply.watch) : undefined };
}

async function play(kind: 'turn' | 'observe', turn: Turn): Promise<unknown> {
  const work = (): unknown => agent?.[kind]?.(turn);
  const stop = inspector;
  inspector = undefined;
  const answer = await (stop ? stop.debug(work) : work());
  return kind === 'turn'
    ? postable(answer)
    : { rehearsed: postable((answer as Rehearsal | undefined)?.rehearsed) };
}

async function serve(call: WorkerCall): Promise<unknown> {
  if (call[0] === 'turn' || call[0] === 'observe') return play(call[0], call[1]);
  if (call[0] === 'stop') return (inspector = await openInspector()).url;
  if (call[0] === 'close') return void (await agent?.close?.());
  const brief = call[1] as WorkerBrief;
  const { file, name, seed, policies, study } = brief;
  isInspected = brief.isInspected ?? false;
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

const beliefs = (): unknown => (isInspected ? snapshotFields(beliefsOf(agent)) : undefined);

parentPort?.on('message', (call: WorkerCall) => {
  serve(call)
    .then((reply) => send({ reply, beliefs: beliefs() }))
    .catch((error: unknown) => send({ error: reasonOf(error), beliefs: beliefs() }));
});
