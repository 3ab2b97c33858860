import type { Reaction } from './automaton.js';
import type { Configuration, Network, Parcel } from './network.js';
import type { Body } from './robots.js';

const isParting = ({ letter }: Parcel): boolean => letter.type === 'withdrew' || letter.type === 'exited';
const admits = ({ letter }: Parcel, place: string | undefined): boolean =>
  letter.type === 'admitted' && letter.place === place;

/** A robot takes space from the moment that a door admits it until the door hears that it has gone. */
export class Reservations {
  private readonly robots: number;

  constructor(
    private readonly network: Network,
    private readonly places: readonly string[],
    private readonly bodyOf: (now: Configuration, robot: number) => Body,
  ) {
    this.robots = network.parties.length - places.length;
  }

  /** Brings `next` up to date after a door's step. Each door has a bit for each robot. */
  note(next: number[], party: number, received: Parcel | undefined, reaction: Reaction): void {
    const { network, places, robots } = this;
    if (received && received.from < robots && isParting(received))
      (next[network.reservationsAt + party - robots] as number) &= ~(1 << received.from);
    for (const sent of network.sentBy(party, reaction)) {
      const door = sent && sent.to < robots ? places.findIndex((place) => admits(sent, place)) : -1;
      if (!sent || door < 0) continue;
      // To admit a robot that the door knows to be gone reserves nothing.
      if (this.bodyOf(next, sent.to).door === places[door] || this.isLeaving(next, sent.to, door))
        (next[network.reservationsAt + door] as number) |= 1 << sent.to;
    }
  }

  takesSpace(now: Configuration, robot: number, door: number): boolean {
    const { network } = this;
    const [body, place] = [this.bodyOf(now, robot), this.places[door]];
    if (body.place === place || (body.door === place && body.phase === 'cleared')) return true;
    if (((now[network.reservationsAt + door] as number) & (1 << robot)) === 0) return false;
    return (
      this.isLeaving(now, robot, door) ||
      (body.door === place && network.mail(now).some((each) => each.to === robot && admits(each, place)))
    );
  }

  private isLeaving(now: Configuration, robot: number, door: number): boolean {
    return this.network
      .mail(now)
      .some((parcel) => parcel.from === robot && parcel.to === this.robots + door && isParting(parcel));
  }
}
