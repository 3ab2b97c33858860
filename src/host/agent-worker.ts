import { BELIEFS, type Believer, type ReactionOutline, type Reply, type Turn } from '../kernel/agent.js';
import { Booth } from './agent-booth.js';
import type { OnStop, Stoppable } from './breakpoint.js';
import { programsOf, type Brief } from './module-seat.js';
import type { Prints } from './prints.js';
import { maySpawn } from './program.js';

/** Loading the file is not the agent's time. */
const LOADING_SECONDS = 120;
const CLOSING_SECONDS = 1;
const IDLE_BOOTHS_KEPT = 16;

/** Starting a booth costs more than a whole episode, so a series of runs uses the same ones again. */
const idle: { booth: Booth; fit: string }[] = [];

const kindFor = (brief: Brief): ConstructorParameters<typeof Booth>[0] =>
  brief.isDebugged
    ? 'debugged'
    : programsOf(brief).every(({ reach }) => reach === 'sealed')
      ? 'thread'
      : 'process';

/** A booth keeps the folder and the environment that it was started in. */
const fitFor = (brief: Brief): string => JSON.stringify([kindFor(brief), process.cwd(), process.env]);

function takeBooth(brief: Brief): (typeof idle)[number] {
  const fit = fitFor(brief);
  const place = idle.findLastIndex((each) => each.fit === fit && each.booth.fate === undefined);
  return (place < 0 ? undefined : idle.splice(place, 1)[0]) ?? { booth: new Booth(kindFor(brief)), fit };
}

async function giveBack(taken: (typeof idle)[number], brief: Brief): Promise<void> {
  const { booth } = taken;
  const isAsNew = !booth.isBusy && (await booth.call<boolean>(['close'], CLOSING_SECONDS).catch(() => false));
  booth.prints = undefined;
  if (!isAsNew || brief.isDebugged || programsOf(brief).some(maySpawn)) await booth.end();
  else if (idle.push(taken) > IDLE_BOOTHS_KEPT) await idle.shift()?.booth.end();
}

/** The reactions of a module's agent. Undefined for one that is not on the scheduler. */
export function outlineInBooth(brief: Brief): Promise<readonly ReactionOutline[] | undefined> {
  const taken = takeBooth(brief);
  return taken.booth
    .call<ReactionOutline[]>(['outline', brief], LOADING_SECONDS)
    .finally(() => giveBack(taken, brief));
}

/**
 * A user's module, in a booth of its own for each player. There it can be stopped when it loops, cannot end
 * the run with `process.exit`, and shares no variables with the other players.
 */
export class AgentWorker implements Stoppable, Believer {
  private readonly taken: (typeof idle)[number];
  private readonly hired: Promise<unknown>;
  private onStop: OnStop | undefined;

  constructor(
    private readonly brief: Brief,
    private readonly prints: Prints,
  ) {
    this.taken = takeBooth(brief);
    this.taken.booth.prints = prints;
    this.hired = this.taken.booth.call(['hire', brief], LOADING_SECONDS);
  }

  [BELIEFS](): unknown {
    return this.taken.booth.beliefs;
  }

  stopBeforeTurn(onStop: OnStop): void {
    this.onStop = onStop;
  }

  turn(turn: Turn): Promise<Reply | undefined> {
    return this.ask('turn', turn);
  }

  observe(turn: Turn): Promise<unknown> {
    return this.ask('observe', turn);
  }

  async close(): Promise<void> {
    const { taken, prints } = this;
    prints.end(taken.booth.isBusy);
    await giveBack(taken, this.brief);
    prints.end();
  }

  private async ask(kind: 'turn' | 'observe', turn: Turn): Promise<Reply | undefined> {
    const { onStop } = this;
    const { booth } = this.taken;
    this.onStop = undefined;
    return this.prints.around(turn, async () => {
      await this.hired;
      if (!onStop) return booth.call<Reply>([kind, turn], this.brief.turnSeconds);
      await onStop({ inspector: (await booth.call<string>(['stop'], LOADING_SECONDS)) ?? '' });
      return booth.call<Reply>([kind, turn], Infinity);
    });
  }
}
