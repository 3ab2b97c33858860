import type { LogEvent } from '../log/event.js';
import type { WakePattern } from '../kernel/agent.js';
import { Perception, wakeKey } from './perception.js';
import type { Nerves, Senses } from '../kernel/senses.js';
import type { Term } from '../kernel/term.js';
import type { World } from '../kernel/world.js';

/** Every agent that has not narrowed what wakes it is filed under this key. */
const ANYTHING = '';

/** Carries each event to the players whose percepts it may change, at no cost for the others. */
export class NervousSystem implements Nerves {
  private readonly perceptions = new Map<string, Perception>();
  private readonly watchers = new Map<string, Set<string>>();
  private readonly ownCauses = new Map<string, Map<string, number>>();
  private readonly sharedCauses = new Map<string, number>();
  private readonly senses: Senses;
  private readonly unfollowed: Set<string>;
  private seq = 0;

  constructor(
    world: World,
    setup: unknown,
    view: unknown,
    /** Told of each touch, with the percept's name where it wakes that player. */
    private readonly onTouch: (player: string, wokenBy: string | undefined) => void,
    /** The players whose percepts are wanted. */
    followed: readonly string[],
  ) {
    this.senses = world.sense(setup, view, this);
    this.unfollowed = new Set(world.players(setup));
    for (const player of followed) {
      this.unfollowed.delete(player);
      this.perceptions.set(player, new Perception(this.senses.of(player)));
      this.ownCauses.set(player, new Map());
      this.watching(ANYTHING).add(player);
    }
  }

  perceptionOf(player: string): Perception {
    const perception = this.perceptions.get(player);
    if (!perception) throw new Error(`${player} is no player`);
    return perception;
  }

  observe(event: LogEvent): void {
    this.seq = event.seq;
    this.senses.observe(event);
  }

  /** The last event that touched this percept of this player. */
  causeOf(player: string, percept: string): number | undefined {
    return this.ownCauses.get(player)?.get(percept) ?? this.sharedCauses.get(percept);
  }

  wakeOn(player: string, patterns: readonly WakePattern[] | null): void {
    const perception = this.perceptionOf(player);
    for (const key of perception.wakesOn ?? [ANYTHING]) this.watching(key).delete(player);
    perception.wakeOn(patterns);
    for (const key of perception.wakesOn ?? [ANYTHING]) this.watching(key).add(player);
  }

  touch(player: string, percept: string, argument?: string | number): void {
    this.ownCauses.get(player)?.set(percept, this.seq);
    this.onTouch(player, this.perceptions.get(player)?.isWokenBy(percept, argument) ? percept : undefined);
  }

  /** A percept changed with time alone. The event that set it going remains its cause. */
  alarm(player: string, percept: string): void {
    this.onTouch(player, percept);
  }

  touchAll(percept: string, argument?: string | number): void {
    this.sharedCauses.set(percept, this.seq);
    for (const key of argument === undefined
      ? [ANYTHING, percept]
      : [ANYTHING, percept, wakeKey(percept, argument)]) {
      for (const player of this.watchers.get(key) ?? []) {
        if (this.perceptionOf(player).isWokenBy(percept, argument)) this.onTouch(player, percept);
      }
    }
  }

  isWatched(percept: string): boolean {
    return this.watching(ANYTHING).size > 0 || this.watching(percept).size > 0;
  }

  deliver(player: string, percept: Term): void {
    if (this.unfollowed.has(player)) return;
    this.perceptionOf(player).receive(percept, this.seq);
    this.touch(player, percept[0], typeof percept[1] === 'string' ? percept[1] : undefined);
  }

  private watching(key: string): Set<string> {
    let players = this.watchers.get(key);
    if (!players) this.watchers.set(key, (players = new Set()));
    return players;
  }
}
