import { closeSync } from 'node:fs';
import { constants } from 'node:os';
import { Worker } from 'node:worker_threads';
import { flushLogFiles } from '../host/log-writer.js';
import { PACKED } from '../host/package-root.js';
import { beforeUserCode, newPulse, startPulse } from '../host/pulse.js';
import { BAD_INPUT } from './output.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** `npx` passes a Ctrl-C on, so one press may arrive twice. */
const ECHO_MILLISECONDS = 200;
const RESCUE = 'bw4t.rescue';

type Handler = (signal: (typeof SIGNALS)[number]) => void;

const handlers = new Set<Handler>();
let isHooked = false;

const dispatch: Handler = (signal) => handlers.forEach((handler) => handler(signal));

/** Without a hook, a signal ends the process whatever it is doing. */
function hook(isWanted = handlers.size > 0): void {
  if (isWanted !== isHooked) for (const signal of SIGNALS) process[isWanted ? 'on' : 'off'](signal, dispatch);
  isHooked = isWanted;
}

/** Runs `work`, and calls `stop` if the user presses Ctrl-C meanwhile. A second Ctrl-C ends the process. */
export async function interruptibly<T>(work: () => Promise<T>, stop: () => void): Promise<T> {
  const release = (): void => (handlers.delete(onSignal), hook());
  const onSignal: Handler = (signal) => {
    process.exitCode = 128 + constants.signals[signal];
    setTimeout(release, ECHO_MILLISECONDS).unref();
    stop();
  };
  handlers.add(onSignal);
  hook();
  try {
    return await work();
  } finally {
    release();
  }
}

/** Says that a server is up, and waits for Ctrl-C. That is how a server ends, so the status is 0. */
export async function untilInterrupted(announce: () => void): Promise<void> {
  let stop = (): void => undefined;
  const waiting = (): Promise<void> => (announce(), new Promise((resolve) => (stop = resolve)));
  await interruptibly(waiting, () => stop());
  process.exitCode = 0;
}

/**
 * A user's policy, rules or world runs in this thread, and while it loops no hook is called. A sentinel then takes
 * the hooks off, and ends the process where a policy has used up its time.
 */
export function guardAgainstLoops(): void {
  beforeUserCode(() => {
    // In a debugger, standing still is no fault.
    if (!process.features.inspector || process.execArgv.some((flag) => flag.startsWith('--inspect'))) return;
    const rescue = {
      unhook: () => (flushLogFiles(), hook(false)),
      giveUp() {
        flushLogFiles();
        // Node would add that it waits for the debugger, which is the sentinel.
        closeSync(2);
        process.exit(BAD_INPUT);
      },
    };
    Reflect.set(process, Symbol.for(RESCUE), rescue);
    const pulse = newPulse();
    startPulse(pulse, hook);
    new Worker(PACKED, { execArgv: [], argv: ['sentinel'], workerData: { pulse, rescue: RESCUE } }).unref();
  });
}
