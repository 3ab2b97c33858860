import { NOTHING, type Delivery, type Sense } from '../kernel/senses.js';
import { sameArgument, type Argument, type Term } from '../kernel/term.js';

/** A percept that is new to the player, and the event behind it. */
export interface News {
  readonly percept: Term;
  readonly seq: number;
}

/** Gives the event behind a percept that has changed. */
type Trace = (percept: Term) => number;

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

const hasAlarm = ({ sense }: Channel): boolean => sense.nextAlarm !== undefined;

const SHORT_LIST = 8;
const LONG_LIST = 32;

function lacks(terms: readonly Term[], term: Term): boolean {
  for (let index = 0; index < terms.length; index++) if (sameArgument(term, terms[index])) return false;
  return true;
}

/** The terms of `terms` that `others` lacks. */
export function without(terms: readonly Term[], others: readonly Term[]): readonly Term[] {
  if (terms.length === 0 || others.length === 0) return terms;
  if (others.length < SHORT_LIST) return terms.filter((term) => lacks(others, term));
  // Long lists mostly share their terms, and telling those by identity is far cheaper than by value.
  const [ours, theirs] = [new Set(terms), new Set(others)];
  const known = new Set(others.filter((other) => !ours.has(other)).map((other) => JSON.stringify(other)));
  return terms.filter((term) => !theirs.has(term) && !known.has(JSON.stringify(term)));
}

function firstWithout(terms: readonly Term[], others: readonly Term[]): Term | undefined {
  if (others.length >= SHORT_LIST) return without(terms, others)[0];
  for (let index = 0; index < terms.length; index++)
    if (lacks(others, terms[index] as Term)) return terms[index];
  return undefined;
}

/** Gives the list to go on with. A crowd's are copied in one go. */
function append(percepts: Term[], terms: readonly Term[]): Term[] {
  if (terms.length > LONG_LIST) return percepts.concat(terms);
  for (let index = 0; index < terms.length; index++) percepts.push(terms[index] as Term);
  return percepts;
}

const negated = (term: Term): Term => ['not', term];

const termsOf = ({ sense, fresh, sent = NOTHING }: Channel): readonly Term[] =>
  sense.delivery === 'negation' ? [...without(sent, fresh).map(negated), ...without(fresh, sent)] : fresh;

/** The term that best shows how a percept has changed, if that is news. */
function newsOf({ sense, fresh, sent = NOTHING }: Channel, stirredBy: string | undefined): Term | undefined {
  const isNews =
    sense.name === stirredBy || !sense.quiet || (sense.nextAlarm !== undefined && fresh.length === 1);
  if (!isNews) return undefined;
  const begun = firstWithout(fresh, sent);
  if (begun) return begun;
  const ended = firstWithout(sent, fresh);
  return ended ? negated(ended) : fresh[0];
}

/** What one player has been told, and so what it is told next. */
export class Perception {
  private readonly all: Channel[];
  private channels: Channel[];
  /** Those of the channels that may call for a turn by themselves. */
  private alarmed: Channel[];
  private mail: News[] = [];
  private ignored: readonly string[] = [];
  private lastHeeded: string | undefined;
  private isFirstLook = true;

  constructor(
    senses: readonly Sense[],
    private readonly isWokenBy: (name: string) => boolean,
  ) {
    this.all = senses.map((sense) => ({
      sense,
      sent: undefined,
      sentRevision: 0,
      fresh: NOTHING,
      changed: false,
    }));
    this.channels = this.all;
    this.alarmed = this.all.filter(hasAlarm);
  }

  ignore(names: readonly string[]): void {
    this.ignored = [...new Set(names)];
    this.lastHeeded = undefined;
    this.channels = this.all.filter(({ sense }) => sense.delivery !== 'once' && this.heeds(sense.name));
    this.alarmed = this.channels.filter(hasAlarm);
  }

  heeds(name: string): boolean {
    return !this.ignored.includes(name);
  }

  /** False if percepts of this name are ignored. */
  receive(name: string, letter: News): boolean {
    // Letters come in runs of one name.
    if (name !== this.lastHeeded && !this.heeds(name)) return false;
    this.lastHeeded = name;
    this.mail.push(letter);
    return true;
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
    for (const { sense } of this.alarmed) {
      const due = this.isWokenBy(sense.name) ? sense.nextAlarm?.(tick) : undefined;
      if (due !== undefined && due < (first?.tick ?? Infinity)) first = { tick: due, name: sense.name };
    }
    return first;
  }

  /**
   * The percepts of a turn, or undefined where nothing calls for one. `stirredBy` names the percept that
   * may have; `isDue` asks for a turn whatever changed.
   */
  look(tick: number, isDue: boolean, stirredBy?: string, trace: Trace = () => 0): Look | undefined {
    let isCalledFor = isDue || this.mail.length > 0;
    for (const channel of this.channels) {
      const { sense, sent } = channel;
      channel.fresh = sense.read(tick);
      channel.changed =
        !sent ||
        (sent !== channel.fresh && !sameArgument(sent, channel.fresh)) ||
        (sense.revision?.() ?? 0) !== channel.sentRevision;
      isCalledFor ||= channel.changed && !sense.quiet;
    }
    if (!isCalledFor) return undefined;

    let percepts: Term[] = [];
    const news: News[] = [];
    for (const channel of this.channels) {
      if (!channel.changed && channel.sense.delivery !== 'always') continue;
      percepts = append(percepts, termsOf(channel));
      const percept = channel.changed && !this.isFirstLook ? newsOf(channel, stirredBy) : undefined;
      if (percept && channel.sense.name === stirredBy) news.unshift({ percept, seq: trace(percept) });
      else if (percept) news.push({ percept, seq: trace(percept) });
      channel.sent = channel.fresh;
      if (channel.changed) channel.sentRevision = channel.sense.revision?.() ?? 0;
    }
    if (this.mail.length > 0) this.tellMail(percepts, news, stirredBy);
    if (this.isFirstLook) this.ignore([]);
    this.isFirstLook = false;
    return { percepts, news };
  }

  private tellMail(percepts: Term[], news: News[], stirredBy: string | undefined): void {
    let hasReason = stirredBy === undefined || news[0]?.percept[0] === stirredBy;
    for (const letter of this.mail) {
      percepts.push(letter.percept);
      if (hasReason || letter.percept[0] !== stirredBy) news.push(letter);
      else {
        news.unshift(letter);
        hasReason = true;
      }
    }
    this.mail = [];
  }
}

/** The name of a percept, looking through `not`. */
export function perceptName(percept: Argument | undefined): string | undefined {
  if (typeof percept === 'string') return percept;
  if (typeof percept !== 'object' || !percept) return undefined;
  return perceptName(percept[percept[0] === 'not' ? 1 : 0]);
}
