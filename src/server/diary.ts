import type { Turn } from '../kernel/agent.js';
import { describeTableFact, isTableEvent } from '../kernel/table-event.js';
import { formatTerm, isTerm, type Term } from '../kernel/term.js';
import { isInput, type LogEvent } from '../log/event.js';
import type { Beliefs } from '../worlds/bw4t/agents/beliefs.js';
import { asBw4t } from '../worlds/bw4t/events.js';
import type { Entry } from './page-lines.js';

export const ENTRIES_KEPT = 2000;
/** The table's events that a player would wonder about. */
const NEWS = new Set(['paused', 'resumed', 'speedSet', 'dismissed']);

type Said = Extract<Entry, { kind: 'said' }>;
type Draft<Each = Entry> = Each extends Entry ? Omit<Each, 'number'> : never;

const speechIn = (action: unknown): { to: string; text: string } | undefined =>
  isTerm(action) &&
  action[0] === 'sendMessage' &&
  typeof action[1] === 'string' &&
  typeof action[2] === 'string'
    ? { to: action[1], text: action[2] }
    : undefined;

/** What a seat has said, heard and been told of its own deeds, and what became of each of its messages. */
export class Diary {
  readonly drops = { good: 0, wrong: 0 };
  private readonly entries = new Map<number, Entry>();
  private readonly changed = new Set<number>();
  private written = 0;

  constructor(
    private readonly name: string,
    private readonly beliefs: Beliefs,
  ) {}

  get forgotten(): number {
    return this.written - this.entries.size;
  }

  /** The entries that have changed since the last call, or all. */
  read(isAll = false): Entry[] {
    const numbers = [...(isAll ? this.entries.keys() : this.changed)];
    this.changed.clear();
    return numbers.flatMap((number) => this.entries.get(number) ?? []);
  }

  /** An action has been accepted, and is on its way to the robot or the assistant. */
  post(action: Term, tick: number, isRelayed: boolean): void {
    const speech = speechIn(action);
    if (speech) this.add({ kind: 'said', tick, ...speech, fate: isRelayed ? 'relayed' : 'waiting' });
  }

  /** After the beliefs have taken the turn in. */
  take({ tick, errors }: Turn): void {
    for (const { sender, text } of this.beliefs.messages)
      this.add({ kind: 'heard', tick, from: sender, text });
    for (const { action, reason } of errors) {
      const said = this.underWay(speechIn(action));
      if (said) this.put({ ...said, fate: 'failed', reason });
      else this.add({ kind: 'mishap', tick, text: `${formatTerm(action)} was refused: ${reason}` });
    }
  }

  /** Of the log it takes only the table's news, and how the seat's own deeds came out. */
  witness(logged: LogEvent): void {
    const { tick } = logged;
    if (isTableEvent(logged) && NEWS.has(logged.type))
      return this.add({ kind: 'news', tick, text: describeTableFact(logged) });
    const event = asBw4t(logged);
    if (isInput(event)) return;
    if (event.type === 'message' && event.sender === this.name) {
      const speech = { to: event.receiver, text: event.text };
      const said = this.underWay(speech);
      if (said) this.put({ ...said, tick, fate: 'sent' });
      else if (speech.to !== this.name) this.add({ kind: 'said', tick, ...speech, fate: 'sent' });
    }
    const isDrop = event.type === 'delivered' || event.type === 'misdelivered' || event.type === 'discarded';
    if (!isDrop || event.robot !== this.name) return;
    // Not the event's colour, which a colour-blind robot does not know.
    const block = [this.beliefs.colorOf(event.block) ?? [], 'block'].flat().join(' ');
    if (event.type === 'delivered') {
      this.drops.good++;
      this.add({ kind: 'success', tick, text: `Right: your ${block} was the one that was due.` });
    } else if (event.type === 'misdelivered') {
      this.drops.wrong++;
      const text = `Wrong drop: the team needed ${event.wanted}. Your ${block} is gone.`;
      this.add({ kind: 'mishap', tick, text });
    } else this.add({ kind: 'mishap', tick, text: `Your ${block} is gone: you put it down outside a room.` });
  }

  /** Nothing more of this seat's will be sent. */
  giveUp(reason: string): void {
    for (const entry of this.entries.values())
      if (entry.kind === 'said' && entry.fate === 'waiting') this.put({ ...entry, fate: 'failed', reason });
  }

  add(draft: Draft): void {
    this.put({ ...draft, number: this.written++ });
    const oldest = this.written - ENTRIES_KEPT - 1;
    this.entries.delete(oldest);
    this.changed.delete(oldest);
  }

  private underWay(speech: { to: string; text: string } | undefined): Said | undefined {
    if (!speech) return undefined;
    const alike = [...this.entries.values()].filter(
      (entry): entry is Said => entry.kind === 'said' && entry.to === speech.to && entry.text === speech.text,
    );
    // An assistant may have kept earlier ones to itself.
    return alike.find(({ fate }) => fate === 'waiting') ?? alike.findLast(({ fate }) => fate === 'relayed');
  }

  private put(entry: Entry): void {
    this.entries.set(entry.number, entry);
    this.changed.add(entry.number);
  }
}
