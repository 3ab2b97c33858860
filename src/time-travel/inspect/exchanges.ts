import type { StateValue } from 'xstate';
import { formatState, isStep } from '../../authoring/actor-view.js';
import { formatFields } from '../../authoring/sentences.js';
import { countWhile } from '../../input/count-while.js';
import { formatTerm } from '../../kernel/term.js';
import { isInput, KERNEL, nameIn, playerAddress, type LogEvent } from '../../log/event.js';
import type { Recording } from '../recording.js';

/** One row of a sequence diagram. Without a receiver, it is something that its sender did. */
export interface Exchange {
  readonly event: LogEvent;
  readonly from: string;
  readonly to?: string;
  readonly label: string;
}

/** The receiver of a message to the whole team. */
export const EVERYONE = '*';

const DETAILS = ['place', 'target', 'obstacle', 'reason'];

/** What `"type": "message"` with a sender and a text is in any world. */
export const isChat = (event: LogEvent): boolean =>
  event.type === 'message' && !isInput(event) && 'sender' in event && 'text' in event;

/** The events of a log by the actors that they concern. A player shares the lifeline of its body. */
export class Exchanges {
  private readonly seqs = new Map<string, number[]>();
  private readonly bodies = new Map<string, string>();

  constructor(private readonly log: Recording) {
    const { world, header, timeline, events } = log;
    const actors = world.actors(timeline.viewAfter(0), header.setup);
    const firsts = new Map(actors.map(({ address }) => [nameIn(address), address] as const).reverse());
    for (const player of world.players(header.setup)) {
      const address = playerAddress(player);
      this.seqs.set(firsts.get(player) ?? address, []);
      this.bodies.set(address, firsts.get(player) ?? address);
    }
    for (const event of events) {
      const ends = this.endsOf(event);
      for (const end of ends[0] === ends[1] ? [ends[0]] : ends)
        if (end !== undefined && end !== EVERYONE && !this.seqs.get(end)?.push(event.seq))
          this.seqs.set(end, [event.seq]);
    }
  }

  /** The players' first. */
  get lifelines(): string[] {
    return [...this.seqs.keys()];
  }

  lifelineOf(address: string): string {
    return this.bodies.get(address) ?? address;
  }

  /** The sender and the receiver. Neither for an event that the diagram leaves out. */
  endsOf(event: LogEvent): [from?: string, to?: string] {
    const { actor, type, to } = event;
    if (isInput(event)) return type === 'action' || type === 'left' ? [this.lifelineOf(actor)] : [];
    if (this.log.world.routine.includes(type)) return [];
    const cause = this.log.events[event.cause ?? -1];
    if (actor === KERNEL) return type === 'rejected' && cause ? [this.lifelineOf(cause.actor)] : [];
    if (isChat(event)) return [actor, this.bodies.get(playerAddress(String(event.receiver))) ?? EVERYONE];
    // What an action sends is not logged, but the step that takes it is.
    if (
      isStep(event) &&
      event.on !== undefined &&
      cause &&
      isInput(cause) &&
      this.lifelineOf(cause.actor) !== actor
    )
      return [this.lifelineOf(cause.actor), actor];
    return [actor, to];
  }

  /** What concerns these lifelines: some before `count` events have happened, and some after. */
  around(lifelines: readonly string[], count: number, before: number, after: number): Exchange[] {
    const near = lifelines.flatMap((lifeline) => {
      const seqs = this.seqs.get(lifeline) ?? [];
      const place = countWhile(seqs, (seq) => seq < count);
      return seqs.slice(Math.max(0, place - before), place + after);
    });
    const seqs = [...new Set(near)].sort((a, b) => a - b);
    const place = countWhile(seqs, (seq) => seq < count);
    return seqs.slice(Math.max(0, place - before), place + after).map((seq) => {
      const event = this.log.events[seq] as LogEvent;
      const [from = '', to] = this.endsOf(event);
      return { event, from, to, label: labelOf(event, to !== undefined) };
    });
  }

  /** These lifelines, and then those that they had to do with most lately, up to a number. */
  partnersOf(first: readonly string[], count: number, most: number): string[] {
    const chosen = new Set(first.filter((each) => this.seqs.has(each)));
    for (const lifeline of chosen) {
      const rows = this.around([lifeline], count, 8, 8);
      rows.sort((a, b) => Math.abs(a.event.seq - count) - Math.abs(b.event.seq - count));
      for (const end of rows.flatMap(({ from, to }) => [from, to ?? EVERYONE]))
        if (end !== EVERYONE && chosen.size < most) chosen.add(end);
    }
    for (const lifeline of this.seqs.keys()) if (chosen.size < 2) chosen.add(lifeline);
    return [...chosen];
  }
}

function labelOf(event: LogEvent, isSent: boolean): string {
  if (isInput(event) && event.type === 'action') return formatTerm(event.action);
  if (isChat(event)) return `“${String(event.text)}”`;
  if (isStep(event)) return isSent ? String(event.on) : describeStep(event.state, event.context);
  const detail = DETAILS.slice(isSent ? -1 : 0).find((field) => typeof event[field] === 'string');
  return detail === undefined
    ? event.type
    : `${event.type} ${detail === 'target' ? 'for ' : ''}${String(event[detail])}`;
}

const describeStep = (state: StateValue | undefined, context: object = {}): string =>
  state === undefined ? formatFields(context) : formatState(state);
