import type { Agent } from '../kernel/agent.js';

/** Where a debugger finds an agent that has stopped. */
export type Stop =
  /** Node's inspector. The turn begins once a debugger has attached. */
  | { readonly inspector: string }
  /** The processes of a command, which wait for their next line. */
  | { readonly processes: readonly { readonly pid: number; readonly command: string }[] };

export type OnStop = (stop: Stop) => void | PromiseLike<void>;

/** A user's agent, wherever it runs. */
export interface Stoppable extends Agent {
  /** Its next turn waits for `onStop`, and has no time limit. */
  stopBeforeTurn(onStop: OnStop): void;
}

/** Where browsers and editors look first. */
const USUAL_PORT = 9229;
const LOOPBACK = '127.0.0.1';

export interface Inspector {
  readonly url: string;
  /** Waits for a debugger, pauses, does the turn and lets the debugger go. */
  debug<Answer>(turn: () => Answer | PromiseLike<Answer>): Promise<Answer>;
}

/** Opens this thread's inspector. */
export async function openInspector(): Promise<Inspector> {
  const [inspector, { createServer }] = await Promise.all([import('node:inspector'), import('node:net')]);
  const isFree = await new Promise((tell) => {
    const probe = createServer().on('error', () => tell(false));
    probe.listen(USUAL_PORT, LOOPBACK, () => probe.close(() => tell(true)));
  });
  // Whoever started Node with an inspector has attached to it, and keeps it.
  const isOurs = inspector.url() === undefined;
  if (isOurs) inspector.open(isFree ? USUAL_PORT : 0, LOOPBACK);
  return {
    url: inspector.url() ?? '',
    async debug(turn) {
      if (isOurs) inspector.waitForDebugger();
      try {
        // The agent's turn is next. Set a breakpoint in your own file and continue, or step in.
        // eslint-disable-next-line no-debugger
        debugger;
        return await turn();
      } finally {
        if (isOurs) inspector.close();
      }
    },
  };
}
