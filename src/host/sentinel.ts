import { writeSync } from 'node:fs';
import { Session } from 'node:inspector';
import { workerData } from 'node:worker_threads';
import { watchPulse, type Pulse } from './pulse.js';

// A thread that watches the main one. Only the inspector can have a thread that loops run something else.

const DEAF_AFTER_SECONDS = 0.3;
const EXIT_MILLISECONDS = 2000;

const { pulse, rescue } = workerData as { pulse: Pulse; rescue: string };

function callInMain(method: string): void {
  const session = new Session();
  session.connectToMainThread();
  session.post('Runtime.evaluate', { expression: `process[Symbol.for("${rescue}")].${method}()` });
  session.disconnect();
}

const watch = watchPulse(pulse, ({ seconds, overdue }) => {
  if (seconds === DEAF_AFTER_SECONDS) callInMain('unhook');
  if (overdue === undefined) return;
  clearInterval(watch);
  writeSync(2, `error: ${overdue}\n`);
  callInMain('giveUp');
  // A blocking call keeps even the inspector out.
  setTimeout(() => process.kill(process.pid, 'SIGKILL'), EXIT_MILLISECONDS);
});
