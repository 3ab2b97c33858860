import type { Color } from '../colors.js';
import type { Message } from '../messages/catalogue.js';

/** What a mate last said that it is doing. */
export interface Goal {
  readonly mate: string;
  readonly color?: Color;
  readonly room?: string;
  readonly isHolding?: boolean;
}

const NOBODY: readonly string[] = [];

/** The other players' goals, as far as they have told them. */
export class Mates {
  private readonly goals = new Map<string, Goal>();
  /** Those who have shown that they fetch blocks. A scout never does. */
  private readonly carriers = new Set<string>();
  /** The slots of the sequence that each mate with several grippers has blocks for. */
  private readonly loads = new Map<string, readonly number[]>();
  /** How many are bound for each room, and the claims. Both follow from the goals, so no tool need show them. */
  readonly #bound = new Map<string, number>();
  #claims: readonly Goal[] | undefined;

  get all(): Goal[] {
    return [...this.goals.values()];
  }

  /** The goals that stand for a block of the sequence. */
  get claims(): readonly Goal[] {
    return (this.#claims ??= this.all.filter(({ color }) => color !== undefined));
  }

  /** Whether a mate is on its way to this room; with `counts`, one whom that lets pass. */
  isBoundFor(room: string, counts?: (mate: string) => boolean): boolean {
    if (!this.#bound.get(room)) return false;
    if (!counts) return true;
    for (const goal of this.goals.values()) if (goal.room === room && counts(goal.mate)) return true;
    return false;
  }

  /** How many carriers have no block to see to. */
  get free(): number {
    return this.carriers.size - this.claims.length - this.loaded;
  }

  /** How many have a load and are after no further block. */
  get loaded(): number {
    if (this.loads.size === 0) return 0;
    return [...this.loads].filter(([mate, slots]) => slots.length > 0 && !this.goals.get(mate)?.color).length;
  }

  whoCarry(slot: number): readonly string[] {
    if (this.loads.size === 0) return NOBODY;
    return [...this.loads].filter(([, slots]) => slots.includes(slot)).map(([mate]) => mate);
  }

  hearLoad(mate: string, slots: readonly number[]): void {
    const before = this.loads.get(mate) ?? [];
    // It has found what it set out for.
    if (slots.some((slot) => !before.includes(slot))) this.setGoal(mate, undefined);
    this.loads.set(mate, slots);
    this.carriers.add(mate);
  }

  /** Takes the delivered slots out of the loads. */
  advanceTo(sequenceIndex: number): void {
    for (const [mate, slots] of this.loads)
      this.loads.set(
        mate,
        slots.filter((slot) => slot >= sequenceIndex),
      );
  }

  hear(mate: string, message: Message): void {
    switch (message.type) {
      case 'amGettingColor':
        return this.claim({ mate, color: message.color, room: message.room });
      case 'willGetColor':
        return this.claim({ mate, color: message.color });
      case 'hasColor':
      case 'hasColorFromRoom':
        // A load already counts the block.
        return this.loads.has(mate) ? undefined : this.claim({ mate, color: message.color, isHolding: true });
      case 'lookingFor':
        return void this.carriers.add(mate);
      case 'goingToRoom':
        // A mate with a block may say where it is taking it.
        if (!this.goals.get(mate)?.isHolding) this.setGoal(mate, { mate, room: message.room });
        return;
      case 'droppedOffBlock':
      case 'droppedOffColor':
      case 'aboutToDropOffBlock':
      case 'couldNot':
        return void this.setGoal(mate, undefined);
    }
  }

  keepOnly(players: ReadonlySet<string>): void {
    for (const mate of [...this.goals.keys(), ...this.carriers]) {
      if (players.has(mate)) continue;
      this.setGoal(mate, undefined);
      this.carriers.delete(mate);
      this.loads.delete(mate);
    }
  }

  private claim(goal: Goal): void {
    // One that had a claim is known as a carrier.
    if (!this.setGoal(goal.mate, goal)?.color) this.carriers.add(goal.mate);
  }

  /** Gives the goal that it replaces. */
  private setGoal(mate: string, goal: Goal | undefined): Goal | undefined {
    const before = this.goals.get(mate);
    if (goal) this.goals.set(mate, goal);
    else if (before) this.goals.delete(mate);
    if (before?.color ?? goal?.color) this.#claims = undefined;
    if (before?.room === goal?.room) return before;
    this.countBound(before?.room, -1);
    this.countBound(goal?.room, 1);
    return before;
  }

  private countBound(room: string | undefined, change: number): void {
    if (room !== undefined) this.#bound.set(room, (this.#bound.get(room) ?? 0) + change);
  }
}
