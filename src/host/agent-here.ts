import { AsyncLocalStorage } from 'node:async_hooks';
import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { BELIEFS, beliefsOf, type Agent, type Believer, type Reply, type Turn } from '../kernel/agent.js';
import { openInspector, type OnStop, type Stoppable } from './breakpoint.js';
import { PRINTERS } from './in-silence.js';
import type { Prints } from './prints.js';

/** Whose code is running. It follows an agent through its `await`s. */
const speaker = new AsyncLocalStorage<Prints>();

function write(chunk: unknown, ...rest: unknown[]): boolean {
  const prints = speaker.getStore();
  speaker.exit(() => prints?.write(Buffer.from(chunk as string).toString()));
  (rest.find((each) => typeof each === 'function') as (() => void) | undefined)?.();
  return true;
}

/** Takes over the console and both streams, for agents' code only. Gives a function that hands them back. */
function divert(): () => void {
  const own = new Console(new Writable({ write }));
  const swap = (owner: object, name: string, replacement: (...args: never[]) => unknown): (() => void) => {
    const original = Reflect.get(owner, name) as (...args: never[]) => unknown;
    Reflect.set(owner, name, (...args: never[]) =>
      (speaker.getStore() ? replacement : original).apply(owner, args),
    );
    return () => Reflect.set(owner, name, original);
  };
  const undo = [
    ...PRINTERS.map((name) => swap(console, name, own[name].bind(own))),
    ...[process.stdout, process.stderr].map((stream) => swap(stream, 'write', write)),
  ];
  return () => undo.forEach((restore) => restore());
}

let seated = 0;
let handBack = (): void => undefined;

/** An agent in the caller's own thread, whose prints are told apart like those of a file or a command. */
export class AgentHere implements Stoppable, Believer {
  private onStop: OnStop | undefined;

  constructor(
    private readonly agent: Agent,
    private readonly prints: Prints,
  ) {
    if (seated++ === 0) handBack = divert();
  }

  [BELIEFS](): unknown {
    return beliefsOf(this.agent);
  }

  stopBeforeTurn(onStop: OnStop): void {
    this.onStop = onStop;
  }

  turn(turn: Turn): Promise<Reply | void> {
    return this.ask(turn, () => this.agent.turn(turn));
  }

  observe(turn: Turn): Promise<unknown> {
    return this.ask(turn, () => this.agent.observe?.(turn));
  }

  async close(): Promise<void> {
    this.prints.end(true);
    try {
      await speaker.run(this.prints, () => this.agent.close?.());
    } finally {
      this.prints.end();
      if (--seated === 0) handBack();
    }
  }

  private async ask<Answer>(turn: Turn, work: () => Answer | PromiseLike<Answer>): Promise<Answer> {
    const { onStop, prints } = this;
    this.onStop = undefined;
    const heard = (): Answer | PromiseLike<Answer> => speaker.run(prints, work);
    if (!onStop) return prints.around(turn, heard);
    const inspector = await openInspector();
    await onStop({ inspector: inspector.url });
    return prints.around(turn, () => inspector.debug(heard));
  }
}
