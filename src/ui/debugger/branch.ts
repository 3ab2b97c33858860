import { intentionHistories, type IntentionHistory } from '../../intentions/history.js';
import { sentenceOf } from '../../intentions/sentence.js';
import type { Recording } from '../../time-travel/recording.js';
import { playerColor } from '../../kernel/scene.js';
import { isInput, nameIn, type LogEvent } from '../../log/event.js';
import type { TurnShelf } from './agent/turn-shelf.js';

export type MarkKind = 'delivery' | 'collision' | 'interrupt';

/** One log, with the indexes that the panels read. */
export class Branch {
  readonly marks: Record<MarkKind, LogEvent[]> = { delivery: [], collision: [], interrupt: [] };
  readonly messages: LogEvent[] = [];
  readonly intentions: ReadonlyMap<string, readonly IntentionHistory[]>;
  readonly players: readonly string[];
  private readonly order: ReadonlyMap<string, number>;
  private cached: { count: number; view: unknown } | undefined;

  constructor(
    readonly name: string,
    /** Its number on the server. */
    readonly index: number,
    readonly log: Recording,
    readonly turns: TurnShelf,
  ) {
    const { delivery, collision } = log.world.marks;
    for (const event of log.events) {
      if (isInput(event)) {
        if (event.type === 'stop') this.marks.interrupt.push(event);
      } else if (event.type === 'message' && 'sender' in event && 'text' in event) this.messages.push(event);
      else if (delivery.includes(event.type)) this.marks.delivery.push(event);
      else if (collision.includes(event.type)) this.marks.collision.push(event);
    }
    this.intentions = intentionHistories(log.events);
    this.players = log.world.players(log.header.setup);
    this.order = new Map(this.players.map((player, index) => [player, index]));
  }

  /** For reading only: the frames of one moment share it. */
  viewAfter(count: number): unknown {
    if (this.cached?.count !== count) this.cached = { count, view: this.log.timeline.viewAfter(count) };
    return this.cached.view;
  }

  tell(event: LogEvent): string {
    return sentenceOf(this.log.world, this.log.header.setup, event);
  }

  colorOf(address: string): string | undefined {
    const index = this.order.get(nameIn(address));
    return index === undefined ? undefined : playerColor(index);
  }
}
