import { intentionHistories, type IntentionHistory } from '../../intentions/history.js';
import { isTableEvent } from '../../kernel/table-event.js';
import { isInput, type LogEvent } from '../../log/event.js';
import { Exchanges, isChat } from '../../time-travel/inspect/exchanges.js';
import type { Recording } from '../../time-travel/recording.js';

/** What the panels look up in a log, as far as it has been read. */
export class LogIndex {
  readonly marks: Record<'delivery' | 'collision' | 'interrupt' | 'pause', LogEvent[]> = {
    delivery: [],
    collision: [],
    interrupt: [],
    pause: [],
  };
  /** By the player's address. */
  readonly interruptsOf = new Map<string, LogEvent[]>();
  readonly messages: LogEvent[] = [];
  readonly types = new Set<string>();
  readonly addresses = new Set<string>();
  readonly intentions: ReadonlyMap<string, readonly IntentionHistory[]>;
  readonly exchanges: Exchanges;
  /** The events that are not routine. Undefined where none is. */
  readonly notable: readonly number[] | undefined;
  /** For each event, the first that it caused and the next with its own cause; 0 where there is none. */
  private readonly firstEffect: Uint32Array;
  private readonly nextSibling: Uint32Array;

  constructor(log: Recording) {
    const { events, world } = log;
    const { delivery, collision } = world.marks;
    for (const event of events) {
      this.types.add(event.type);
      this.addresses.add(event.actor).add(event.to ?? event.actor);
      if (isInput(event)) {
        if (event.type === 'stop') this.marks.interrupt.push(event);
      } else if (isChat(event)) this.messages.push(event);
      else if (event.type === 'paused' && isTableEvent(event)) this.marks.pause.push(event);
      else if (delivery.includes(event.type)) this.marks.delivery.push(event);
      else if (collision.includes(event.type)) this.marks.collision.push(event);
    }
    for (const stop of this.marks.interrupt)
      if (!this.interruptsOf.get(stop.actor)?.push(stop)) this.interruptsOf.set(stop.actor, [stop]);
    this.intentions = intentionHistories(events);
    this.exchanges = new Exchanges(log);
    this.notable = world.routine.some((type) => this.types.has(type))
      ? events.flatMap((event) => (isRoutine(log, event) ? [] : event.seq))
      : undefined;
    [this.firstEffect, this.nextSibling] = [new Uint32Array(events.length), new Uint32Array(events.length)];
    for (let seq = events.length - 1; seq > 0; seq--) {
      const cause = events[seq]?.cause ?? 0;
      this.nextSibling[seq] = this.firstEffect[cause] ?? 0;
      this.firstEffect[cause] = seq;
    }
  }

  /** The events that this one caused directly, in order. */
  effectsOf(seq: number): number[] {
    const effects: number[] = [];
    for (let effect = this.firstEffect[seq]; effect; effect = this.nextSibling[effect]) effects.push(effect);
    return effects;
  }
}

export const isRoutine = ({ world }: Recording, event: LogEvent): boolean =>
  !isInput(event) && world.routine.includes(event.type);
