import type { WakePattern } from '../kernel/agent.js';
import { NOTHING, type Delivery, type Sense } from '../kernel/senses.js';
import { sameArgument, type Argument, type Term } from '../kernel/term.js';

/** A percept that is new to the player, and the event behind it where that is known. */
export interface News {
  readonly percept: Term;
  readonly seq?: number;
}

export interface Look {
  readonly percepts: Term[];
  /** What changed. The reason for the turn comes first. */
  readonly news: readonly News[];
}

interface Channel {
  readonly sense: Sense;
  sent: readonly Term[] | undefined;
  sentRevision: number;
  fresh: readonly Term[];
  changed: boolean;
}

/** The key under which a pattern, or a touch that would match it, is filed. */
export const wakeKey = (name: string, argument?: string | number): string =>
  argument === undefined ? name : `${name} ${argument}`;

/** The terms of `terms` that `others` lacks. */
function without(terms: readonly Term[], others: readonly Term[]): readonly Term[] {
  if (terms.length === 0 || others.length === 0) return terms;
  if (others.length < 8) return terms.filter((term) => !others.some((other) => sameArgument(term, other)));
  // Long lists mostly share their terms, and telling those by identity is far cheaper than by value.
  const [ours, theirs] = [new Set(terms), new Set(others)];
  const known = new Set(others.filter((other) => !ours.has(other)).map((other) => JSON.stringify(other)));
  return terms.filter((term) => !theirs.has(term) && !known.has(JSON.stringify(term)));
}

/** What one player has been told, and so what it is told next. */
export class Perception {
  private readonly all: Channel[];
  private channels: Channel[];
  private readonly mail: News[] = [];
  private ignored: ReadonlySet<string> = new Set();
  private wakeKeys: ReadonlySet<string> | undefined;
  private isFirstLook = true;

  constructor(senses: readonly Sense[]) {
    this.all = senses.map((sense) => ({
      sense,
      sent: undefined,
      sentRevision: 0,
      fresh: NOTHING,
      changed: false,
    }));
    this.channels = this.all;
  }

  /** Undefined while every percept wakes the player. */
  get wakesOn(): ReadonlySet<string> | undefined {
    return this.wakeKeys;
  }

  wakeOn(patterns: readonly WakePattern[] | null): void {
    const keys = patterns?.map((pattern) => (typeof pattern === 'string' ? pattern : wakeKey(...pattern)));
    this.wakeKeys = keys && new Set(keys);
  }

  ignore(names: readonly string[]): void {
    this.ignored = new Set(names);
    this.channels = this.all.filter(
      ({ sense }) => sense.delivery !== 'once' && !this.ignored.has(sense.name),
    );
  }

  isWokenBy(name: string, argument?: string | number): boolean {
    if (this.ignored.has(name)) return false;
    const keys = this.wakeKeys;
    return !keys || keys.has(name) || (argument !== undefined && keys.has(wakeKey(name, argument)));
  }

  receive(percept: Term, seq: number): void {
    if (!this.ignored.has(percept[0])) this.mail.push({ percept, seq });
  }

  /** What holds at this tick, of all percepts or of those named. It changes nothing about the next turn. */
  glance(tick: number, names?: readonly string[]): Term[] {
    return this.all
      .filter(({ sense }) => names?.includes(sense.name) ?? true)
      .flatMap(({ sense }) => sense.read(tick));
  }

  /** Undefined for a percept that happens once, such as a message, and for a negation. */
  deliveryOf(name: string): Delivery | undefined {
    return this.all.find(({ sense }) => sense.name === name)?.sense.delivery;
  }

  /** Of percepts that were taken and never arrived, those that the later ones do not take the place of. */
  outlasting(earlier: readonly Term[], later: readonly Term[]): Term[] {
    const resent = new Set(later.map(([name]) => name));
    return earlier.filter(([name]) => {
      const delivery = this.deliveryOf(name);
      return delivery !== 'always' && !(delivery === 'change' && resent.has(name));
    });
  }

  /** The next tick at which a sense calls for a turn by itself. */
  nextAlarm(tick: number): { tick: number; name: string } | undefined {
    let first: { tick: number; name: string } | undefined;
    for (const { sense } of this.channels) {
      const due = sense.nextAlarm && this.isWokenBy(sense.name) ? sense.nextAlarm(tick) : undefined;
      if (due !== undefined && due < (first?.tick ?? Infinity)) first = { tick: due, name: sense.name };
    }
    return first;
  }

  /**
   * The percepts of a turn, or undefined where nothing calls for one. `stirredBy` names the percept that
   * may have; `isDue` asks for a turn whatever changed.
   */
  look(tick: number, isDue: boolean, stirredBy?: string): Look | undefined {
    let isCalledFor = isDue || this.mail.length > 0;
    for (const channel of this.channels) {
      const { sense, sent } = channel;
      channel.fresh = sense.read(tick);
      channel.changed =
        !sent || !sameArgument(sent, channel.fresh) || (sense.revision?.() ?? 0) !== channel.sentRevision;
      isCalledFor ||= channel.changed && !sense.quiet;
    }
    if (!isCalledFor) return undefined;

    const percepts: Term[] = [];
    const news: News[] = [];
    for (const channel of this.channels) this.send(channel, percepts, news, stirredBy);
    for (const letter of this.mail.splice(0)) {
      percepts.push(letter.percept);
      if (letter.percept[0] === stirredBy && news[0]?.percept[0] !== stirredBy) news.unshift(letter);
      else news.push(letter);
    }
    if (this.isFirstLook) this.ignore([]);
    this.isFirstLook = false;
    return { percepts, news };
  }

  private send(channel: Channel, percepts: Term[], news: News[], stirredBy: string | undefined): void {
    const { sense, fresh, changed, sent = NOTHING } = channel;
    if (!changed && sense.delivery !== 'always') return;
    const isNews =
      changed && !this.isFirstLook && (!sense.quiet || sense.name === stirredBy || fresh.length === 1);
    const isCompared = isNews || sense.delivery === 'negation';
    const begun = isCompared ? without(fresh, sent) : NOTHING;
    const ended = isCompared ? without(sent, fresh).map((term): Term => ['not', term]) : NOTHING;
    for (const term of sense.delivery === 'negation' ? [...ended, ...begun] : fresh) percepts.push(term);
    channel.sent = fresh;
    channel.sentRevision = sense.revision?.() ?? 0;

    const percept = begun[0] ?? ended[0] ?? fresh[0];
    if (!isNews || !percept) return;
    if (sense.name === stirredBy) news.unshift({ percept });
    else if (!sense.quiet || sense.nextAlarm) news.push({ percept });
  }
}

/** The name of a percept, looking through `not`. */
export function perceptName(percept: Argument | undefined): string | undefined {
  if (typeof percept === 'string') return percept;
  if (typeof percept !== 'object' || !percept) return undefined;
  return perceptName(percept[percept[0] === 'not' ? 1 : 0]);
}
