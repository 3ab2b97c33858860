import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../input/problem.js';
import type { Turn } from '../kernel/agent.js';
import { hire } from '../kernel/hire.js';
import type { WorkerAnswer, WorkerBrief } from './agent-worker.js';
import { loadAgent, loadPolicy } from './user-code.js';

const { file, name, seed, policy } = workerData as WorkerBrief;
const agent = hire(await loadAgent(file), name, seed, await loadPolicy(policy));
const send = (answer: WorkerAnswer): void => parentPort?.postMessage(answer);

async function serve(turn: Turn | null): Promise<void> {
  try {
    if (turn) return send({ reply: (await agent.turn(turn)) ?? undefined });
    await agent.close?.();
    // Lets what the agent has printed get out before the thread is ended.
    process.stdout.write('', () => send({}));
  } catch (error) {
    send({ error: messageOf(error) });
  }
}

parentPort?.on('message', (turn: Turn | null) => void serve(turn));
send({});
