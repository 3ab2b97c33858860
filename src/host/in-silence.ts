import { createHook } from 'node:async_hooks';

export const PRINTERS = ['log', 'info', 'warn', 'error', 'debug', 'trace', 'table', 'dir'] as const;

/**
 * Does work that calls users' code many thousand times, with the console off. `onStart` hears of anything
 * that the work starts for later, by Node's name for it, such as PROMISE or Timeout.
 */
export function inSilence<T>(work: () => T, onStart: (kind: string) => void): T {
  const printers = Object.fromEntries(PRINTERS.map((name) => [name, Reflect.get(console, name)]));
  const hook = createHook({ init: (_, kind) => onStart(kind) }).enable();
  for (const name of PRINTERS) console[name] = (): void => undefined;
  try {
    return work();
  } finally {
    hook.disable();
    Object.assign(console, printers);
  }
}
