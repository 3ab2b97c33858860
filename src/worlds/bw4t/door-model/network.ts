import type { Automaton, Input, Reaction, State } from './automaton.js';
import { Fingerprint } from './fingerprint.js';
import { BACKLOG, Boundless, MAX_MAIL, Unsearchable } from './limits.js';
import type { Letter } from './specimen.js';

/** A robot or a door. */
export interface Party {
  readonly initial: Reaction;
  state(state: number): State;
  react(state: number, input: Input): Reaction;
}

/** A message on its way. */
export interface Parcel {
  readonly number: number;
  readonly from: number;
  readonly to: number;
  readonly channel: number;
  readonly letter: Letter;
}

/**
 * Each party's state, the strays that are left, each door's reservations, and then the parcels' numbers, by
 * channel and in the order sent. Each fits a character, so a string is its key.
 */
export type Configuration = readonly number[];

/** Gives the message that a fact is for another party, as far as it matters to that one. */
type Router = (from: number, fact: Letter) => { readonly to: number; readonly letter: Letter } | undefined;

/** Parties and the channels between them, with no order between one channel and another. */
export class Network {
  /** The places in a configuration. */
  readonly straysAt: number;
  readonly reservationsAt: number;
  readonly mailAt: number;
  private readonly parcels: Parcel[] = [];
  private readonly byText = new Map<string, Parcel>();
  private readonly outgoing = new Map<Reaction, readonly (Parcel | undefined)[]>();

  constructor(
    readonly parties: readonly Party[],
    readonly automata: readonly Automaton[],
    doors: number,
    private readonly route: Router,
  ) {
    this.straysAt = parties.length;
    this.reservationsAt = this.straysAt + 1;
    this.mailAt = this.reservationsAt + doors;
  }

  start(strays: number): Configuration {
    const start = [...this.parties.map(({ initial }) => initial.state), strays];
    while (start.length < this.mailAt) start.push(0);
    this.parties.forEach(({ initial }, party) => this.apply(start, party, initial));
    return start;
  }

  addressOf(party: number): string {
    return this.automata[party]?.subject.address as string;
  }

  stateOf(now: Configuration, party: number): State {
    return (this.parties[party] as Party).state(now[party] as number);
  }

  react(now: Configuration, party: number, input: Input): Reaction {
    return (this.parties[party] as Party).react(now[party] as number, input);
  }

  parcel(from: number, to: number, letter: Letter): Parcel {
    const fingerprint = new Fingerprint();
    const text = `${from} ${to} ${fingerprint.of(letter, 'the message')}`;
    if (fingerprint.obstacle !== undefined)
      throw new Unsearchable(this.addressOf(from), `sends ${fingerprint.obstacle}; send plain data`);
    let parcel = this.byText.get(text);
    if (parcel) return parcel;
    if (this.parcels.length > 0xffff) throw new Boundless(`${this.addressOf(from)} sends ever new messages`);
    parcel = { number: this.parcels.length, from, to, channel: from * this.parties.length + to, letter };
    this.parcels.push(parcel);
    this.byText.set(text, parcel);
    return parcel;
  }

  parcelAt(now: Configuration, at: number): Parcel {
    return this.parcels[now[at] as number] as Parcel;
  }

  mail(now: Configuration): Parcel[] {
    return now.slice(this.mailAt).map((number) => this.parcels[number] as Parcel);
  }

  /** For each fact of a reaction, its parcel if it has one. */
  sentBy(party: number, reaction: Reaction): readonly (Parcel | undefined)[] {
    let parcels = this.outgoing.get(reaction);
    if (parcels) return parcels;
    parcels = reaction.facts.map((fact) => {
      const message = this.route(party, fact);
      return message && this.parcel(party, message.to, message.letter);
    });
    this.outgoing.set(reaction, parcels);
    return parcels;
  }

  /**
   * A party's timers wait until its own messages have arrived, which loses no behaviour, since a timer and a
   * delivery to another party can swap places. Else a timer that repeats would fill a channel for ever.
   */
  holdsUpTimers(now: Configuration, party: number): boolean {
    return this.mail(now).some(({ from, to, channel }, index, mail) =>
      to === party ? mail[index + BACKLOG - 1]?.channel === channel : from === party,
    );
  }

  /** Changes `next` in place, and gives it back. */
  apply(next: number[], party: number, reaction: Reaction): number[] {
    next[party] = reaction.state;
    if (reaction.facts.length > 0)
      for (const parcel of this.sentBy(party, reaction)) if (parcel) this.post(next, parcel);
    return next;
  }

  post(next: number[], parcel: Parcel): number[] {
    let at = next.length;
    if (at > this.mailAt * MAX_MAIL) throw new Boundless('messages are sent faster than they arrive');
    for (; at > this.mailAt && this.parcelAt(next, at - 1).channel > parcel.channel; at--)
      next[at] = next[at - 1] as number;
    next[at] = parcel.number;
    return next;
  }
}
