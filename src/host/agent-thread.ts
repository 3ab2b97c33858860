import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../input/problem.js';
import { beliefsOf, type Agent, type Turn } from '../kernel/agent.js';
import { snapshotFields } from '../kernel/snapshot.js';
import type { Answer, Call } from './agent-booth.js';
import { openInspector, type Inspector } from './breakpoint.js';
import { answerTo, outlineModule, reasonOf, seatModule, type Brief } from './module-seat.js';
import { keepChildrenInGroup } from './process-group.js';
import { areSurroundingsChanged, pendingWork, watchSurroundings } from './surroundings.js';

// The inside of a booth, which is a thread or a process.

const toParent = process.send?.bind(process);
const send = (answer: Answer | string, then?: () => void): void =>
  parentPort ? parentPort.postMessage(answer) : void toParent?.(answer, then ?? (() => undefined));

// What an agent prints is passed on in step with its turns.
const printed = new Writable({ write: (chunk: Buffer, _, done) => (send(chunk.toString()), done()) });
globalThis.console = new Console(printed);
for (const stream of [process.stdout, process.stderr]) stream.write = printed.write.bind(printed);

let brief: Brief;
let agent: Agent | undefined;
let workBefore = 0;
/** Open for the next turn. */
let inspector: Inspector | undefined;

async function play(kind: 'turn' | 'observe', turn: Turn): Promise<unknown> {
  const work = (): unknown => agent?.[kind]?.(turn);
  const stop = inspector;
  inspector = undefined;
  return answerTo(kind, await (stop ? stop.debug(work) : work()), brief);
}

async function serve(call: Call): Promise<unknown> {
  if (call[0] === 'turn' || call[0] === 'observe') return play(call[0], call[1]);
  if (call[0] === 'stop') return (inspector = await openInspector()).url;
  if (call[0] === 'close') {
    const leaving = agent;
    agent = undefined;
    await leaving?.close?.();
    return pendingWork() <= workBefore && !areSurroundingsChanged();
  }
  brief = call[1] as Brief;
  workBefore = pendingWork();
  if (call[0] === 'outline') return outlineModule(brief);
  agent = await seatModule(brief);
  return undefined;
}

const beliefs = (): unknown => (brief.isInspected ? snapshotFields(beliefsOf(agent)) : undefined);

(parentPort ?? process).on('message', (call: Call) => {
  serve(call)
    .then((reply) => send({ reply, beliefs: beliefs() }))
    .catch((error: unknown) => send({ error: reasonOf(error, brief), beliefs: beliefs() }));
});

if (!parentPort) {
  keepChildrenInGroup();
  process.on('uncaughtException', (error) => send({ fate: messageOf(error) }, () => process.exit(1)));
}
watchSurroundings();
