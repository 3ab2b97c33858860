import { createContext, Script } from 'node:vm';

let runner: { readonly script: Script; readonly context: { work?: () => unknown } } | undefined;

/** Breaks off work that holds this thread for too long. Each use costs a third of a millisecond. */
export function breakOffAfter<T>(seconds: number, work: () => T): T {
  const { script, context } = (runner ??= { script: new Script('work()'), context: createContext({}) });
  context.work = work;
  try {
    return script.runInContext(context, { timeout: Math.ceil(seconds * 1000) }) as T;
  } catch (error) {
    if ((error as { code?: string } | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new Error(`it took more than the ${seconds} s of --turn-timeout`, { cause: error });
  } finally {
    context.work = undefined;
  }
}
