import type { LogEvent } from '../log/event.js';
import type { WakePattern } from '../kernel/agent.js';
import { Attention } from './attention.js';
import { Perception } from './perception.js';
import type { Nerves, Senses } from '../kernel/senses.js';
import type { Term } from '../kernel/term.js';
import type { World } from '../kernel/world.js';

/** What is kept about one kind of percept. The lists go by seat. */
interface Nerve {
  readonly name: string;
  /** The last event that touched it for one player, and for all. */
  readonly ownCauses: (number | undefined)[];
  sharedCause: number | undefined;
}

const argumentOf = (percept: Term): string | undefined =>
  typeof percept[1] === 'string' ? percept[1] : undefined;

/** Carries each event to the players whose percepts it may change. A player's seat is its place among those followed. */
export class NervousSystem implements Nerves {
  private readonly seats = new Map<string, number>();
  private readonly perceptions: Perception[] = [];
  private readonly nerves = new Map<string, Nerve>();
  private readonly attention: Attention;
  private readonly senses: Senses;
  private readonly unfollowed: Set<string>;
  private seq = 0;

  constructor(
    world: World,
    setup: unknown,
    view: unknown,
    /** Told of each touch, with the percept's name where it wakes that player. */
    private readonly onTouch: (seat: number, wokenBy: string | undefined) => void,
    /** The players whose percepts are wanted. */
    private readonly followed: readonly string[],
  ) {
    this.attention = new Attention(followed.length);
    this.senses = world.sense(setup, view, this);
    this.unfollowed = new Set(world.players(setup));
    followed.forEach((player, seat) => {
      this.unfollowed.delete(player);
      this.seats.set(player, seat);
      this.perceptions.push(
        new Perception(this.senses.of(player), (name) => this.attention.wakes(seat, name)),
      );
    });
  }

  perceptionOf(player: string): Perception {
    const perception = this.perceptions[this.seats.get(player) ?? this.perceptions.length];
    if (!perception) throw new Error(`${player} is no player`);
    return perception;
  }

  observe(event: LogEvent): void {
    this.seq = event.seq;
    this.senses.observe(event);
  }

  /** The last event that touched this percept of this player. */
  causeOf(seat: number, percept: string): number | undefined {
    const nerve = this.nerves.get(percept);
    return nerve?.ownCauses[seat] ?? nerve?.sharedCause;
  }

  wakeOn(seat: number, patterns: readonly WakePattern[] | null): void {
    this.attention.narrow(seat, patterns);
  }

  touch(player: string, percept: string, argument?: string | number): void {
    const seat = this.seats.get(player);
    if (seat === undefined) return;
    this.nerveOf(percept).ownCauses[seat] = this.seq;
    const wakes = this.attention.wakes(seat, percept, argument) && this.perceptions[seat]?.heeds(percept);
    this.onTouch(seat, wakes ? percept : undefined);
  }

  /** A percept changed with time alone. The event that set it going remains its cause. */
  alarm(seat: number, percept: string): void {
    this.onTouch(seat, percept);
  }

  touchAll(percept: string, argument?: string | number): void {
    this.nerveOf(percept).sharedCause = this.seq;
    this.attention.woken(percept, argument).forEach((isWoken, seat) => {
      if (isWoken && this.perceptions[seat]?.heeds(percept)) this.onTouch(seat, percept);
    });
  }

  isWatched(percept: string): boolean {
    return this.attention.isWatched(percept);
  }

  deliver(player: string, percept: Term): void {
    if (this.unfollowed.has(player)) return;
    this.perceptionOf(player).receive(percept[0], { percept, seq: this.seq });
    this.touch(player, percept[0], argumentOf(percept));
  }

  deliverToAll(percept: Term, except: readonly string[]): void {
    const { name, ownCauses } = this.nerveOf(percept[0]);
    const letter = { percept, seq: this.seq };
    const woken = this.attention.woken(name, argumentOf(percept));
    const spared = except.map((player) => this.seats.get(player));
    this.perceptions.forEach((perception, seat) => {
      if (spared.includes(seat)) return;
      ownCauses[seat] = letter.seq;
      this.onTouch(seat, perception.receive(name, letter) && woken[seat] ? name : undefined);
    });
  }

  private nerveOf(name: string): Nerve {
    let nerve = this.nerves.get(name);
    if (!nerve) {
      nerve = { name, ownCauses: this.followed.map(() => undefined), sharedCause: undefined };
      this.nerves.set(name, nerve);
    }
    return nerve;
  }
}
