import type { AnyMachineSnapshot, StateValue } from 'xstate';
import { formatState } from '../../authoring/actor-view.js';
import { messageOf } from '../../input/problem.js';
import type { OwnMachines } from '../../kernel/bus.js';
import { Engine } from '../../kernel/engine.js';
import { snapshot } from '../../kernel/snapshot.js';
import { isSameEvent } from '../../log/difference.js';
import { isEnding } from '../../log/event.js';
import type { Recording } from '../recording.js';
import { repeatInput } from '../verify.js';
import type { Work } from './work.js';

/** An actor after a step that changed it. */
export interface ActorStep {
  readonly address: string;
  /** The first event that the step logged or, if it logged none, the last before it. */
  readonly seq: number;
  readonly tick: number;
  readonly cause: number;
  /** The type of the message that it took. A timer has none. */
  readonly on?: string;
  readonly state: string;
  /** As JSON, which takes less memory. */
  readonly context: string;
}

/** From this event on, the actors' steps are not known. */
export interface Gap {
  readonly seq: number;
  readonly reason: string;
}

class EndOfLog extends Error {}

/** Finds what the log leaves out, the inside of each actor, by giving fresh actors the log's inputs. */
export class ActorRerun {
  gap: Gap | undefined;
  /** Where the log stopped in the middle of a step, how many events it had. */
  cutAt = Infinity;
  private readonly engine: Engine;
  private isOver = false;

  constructor(
    private readonly log: Recording,
    machines: OwnMachines,
    onStep: (step: ActorStep) => void,
  ) {
    const engine = (this.engine = new Engine(log.world, log.header, machines));
    const latest = new Map<string, ActorStep>();
    engine.bus.onEveryStep = (address, actor, { cause, message, emitted }) => {
      const live = actor.getSnapshot() as AnyMachineSnapshot;
      const [state, context] = [
        formatState(live.value as StateValue),
        JSON.stringify(snapshot(live.context)),
      ];
      const before = latest.get(address);
      if (before?.state === state && before.context === context) return;
      const seq = engine.journal.events - (emitted.length > 0 ? 0 : 1);
      const step = { address, seq, tick: engine.clock.now, cause, on: message?.type, state, context };
      latest.set(address, step);
      onStep(step);
    };
    engine.listen((event) => {
      const logged = log.events[event.seq];
      if (logged && isSameEvent(event, logged)) return;
      if (logged) this.gap = this.differenceAt(event.seq);
      else this.cutAt = event.seq;
      throw new EndOfLog();
    });
  }

  /** How many events' steps have been told. */
  get reach(): number {
    return this.isOver ? Infinity : this.engine.journal.events;
  }

  /** Goes on as far as the log does. */
  *catchUp(): Work {
    const { engine, log } = this;
    try {
      while (!this.isOver) {
        const event = log.events[engine.journal.events];
        if (!event) return;
        if (!engine.isStarted) engine.start();
        else engine.advanceTo(event.tick);
        if (engine.journal.events === event.seq && !repeatInput(engine, event)) {
          if (!isEnding(event)) this.gap = this.differenceAt(event.seq);
          break;
        }
        yield;
      }
    } catch (error) {
      if (!(error instanceof EndOfLog)) this.gap ??= { seq: engine.journal.events, reason: messageOf(error) };
    }
    this.isOver = true;
    engine.bus.close();
  }

  private differenceAt(seq: number): Gap {
    return { seq, reason: `these rules give another event ${seq} than the log has` };
  }
}
