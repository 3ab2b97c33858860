import type { Automaton, Letter, Reaction } from './automaton.js';

/** A message on its way, or a timer that has yet to fire. */
export interface Parcel {
  readonly number: number;
  readonly from: number;
  readonly to: number;
  readonly letter: Letter;
  readonly timer: string | undefined;
}

/** Everything that the future depends on. */
export interface Configuration {
  readonly states: readonly number[];
  /** By sender and receiver, and within each pair in the order sent. */
  readonly transit: readonly Parcel[];
  readonly straysLeft: number;
}

export const keyOf = ({ states, transit, straysLeft }: Configuration): string =>
  `${states.join()} ${transit.map(({ number }) => number).join()} ${straysLeft}`;

/** Actors and the channels between them, with no order between one channel and another. */
export class Network {
  private readonly parcels = new Map<string, Parcel>();
  private readonly outgoing = new Map<Reaction, readonly Parcel[]>();

  constructor(readonly actors: readonly { readonly address: string; readonly automaton: Automaton }[]) {}

  start(straysLeft: number): Configuration {
    const empty: Configuration = { states: this.actors.map(() => 0), transit: [], straysLeft };
    return this.actors.reduce(
      (now, { automaton }, actor) => this.apply(now, actor, automaton.initial),
      empty,
    );
  }

  automaton(actor: number): Automaton {
    return this.actors[actor]?.automaton as Automaton;
  }

  parcel(from: number, to: number, letter: Letter, timer?: string): Parcel {
    const key = JSON.stringify([from, to, letter, timer]);
    const parcel = this.parcels.get(key) ?? { number: this.parcels.size, from, to, letter, timer };
    this.parcels.set(key, parcel);
    return parcel;
  }

  /** The first message of each channel, and every timer. */
  deliverable({ transit }: Configuration): Parcel[] {
    return transit.filter(
      ({ from, to, timer }, index) =>
        timer !== undefined || transit[index - 1]?.from !== from || transit[index - 1]?.to !== to,
    );
  }

  deliver(now: Configuration, parcel: Parcel): Configuration {
    return this.tell(
      { ...now, transit: now.transit.toSpliced(now.transit.indexOf(parcel), 1) },
      parcel.to,
      parcel.letter,
    );
  }

  tell(now: Configuration, actor: number, letter: Letter): Configuration {
    return this.apply(now, actor, this.automaton(actor).react(now.states[actor] ?? 0, letter));
  }

  post(now: Configuration, parcels: readonly Parcel[]): Configuration {
    return parcels.length === 0
      ? now
      : { ...now, transit: [...now.transit, ...parcels].sort((a, b) => a.from - b.from || a.to - b.to) };
  }

  private apply(now: Configuration, actor: number, reaction: Reaction): Configuration {
    let parcels = this.outgoing.get(reaction);
    if (!parcels) {
      const messages = reaction.sent.map((letter) =>
        this.parcel(
          actor,
          this.actors.findIndex(({ address }) => address === letter.to),
          letter,
        ),
      );
      parcels = [
        ...messages.filter(({ to }) => to >= 0),
        ...reaction.timers.map(({ id, event }) => this.parcel(actor, actor, event, id)),
      ];
      this.outgoing.set(reaction, parcels);
    }
    const { cancelled } = reaction;
    const transit =
      cancelled.length === 0
        ? now.transit
        : now.transit.filter(({ to, timer }) => to !== actor || !cancelled.includes(timer ?? ''));
    return this.post(
      { states: now.states.with(actor, reaction.state), transit, straysLeft: now.straysLeft },
      parcels,
    );
  }
}
