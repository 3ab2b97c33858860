import { messageOf } from '../input/problem.js';
import type { Term } from '../kernel/term.js';
import type { Act } from './acts.js';
import type { Grounds } from './intention.js';
import type { Notebook } from './notebook.js';
import { kindOf } from './priority-order.js';
import type { Reaction } from './reactions.js';

/** Past this many firings in one turn, a reaction counts as triggering itself. */
const MAX_FIRINGS = 50;
const NO_PERCEPT: Term = [''];

/** Watches an agent's reactions, and hands over the acts of those that fire. */
export class Reflexes<B> {
  private readonly holding = new Set<Reaction<B>>();
  private readonly spent = new Set<Reaction<B>>();
  private readonly firings = new Map<Reaction<B>, number>();

  constructor(
    private readonly reactions: readonly Reaction<B>[],
    private readonly beliefs: B,
    private readonly notebook: Notebook,
    private readonly intend: (act: Act<B>, grounds: Grounds, reaction: Reaction<B>) => void,
  ) {}

  beginTurn(percepts: readonly Term[]): void {
    if (this.firings.size > 0) this.firings.clear();
    for (const reaction of this.reactions) {
      if (reaction.on !== 'percept') continue;
      for (const percept of percepts) {
        const act = percept[0] === reaction.name ? this.ask(reaction, percept) : undefined;
        if (act) this.intend(act, { percept, interrupt: true }, reaction);
      }
    }
  }

  /** Fires the reactions whose conditions have come to hold. `after` is the mental act that changed the beliefs. */
  checkConditions(after?: number): void {
    for (const reaction of this.reactions) {
      if (reaction.on !== 'condition' || this.spent.has(reaction)) continue;
      if (!reaction.trigger.holds(this.beliefs)) this.holding.delete(reaction);
      else if (!this.holding.has(reaction)) {
        (reaction.isOnce ? this.spent : this.holding).add(reaction);
        const act = this.fire(reaction);
        if (act)
          this.intend(
            act,
            {
              reason: this.labelOf(reaction),
              percept: reaction.trigger.percept,
              after,
              interrupt: true,
            },
            reaction,
          );
      }
    }
  }

  /** True if a reaction had an act for a free effector. */
  fillFree(isWanted: (effector: string) => boolean): boolean {
    for (const reaction of this.reactions) {
      const act = reaction.on === 'free' && !isWanted(reaction.name) ? this.fire(reaction) : undefined;
      if (!act) continue;
      this.intend(act, {}, reaction);
      return true;
    }
    return false;
  }

  /** The act that deals with a failure in any of these. */
  recoveryFor(acts: readonly string[]): Act<B> | undefined {
    const reaction = this.reactions.find(
      (each) =>
        each.on === 'failure' && acts.some((name) => name === each.name || kindOf(name) === each.name),
    );
    return reaction && this.fire(reaction);
  }

  private labelOf(reaction: Reaction<B>): string {
    if (reaction.on !== 'condition') return `${reaction.on} ${reaction.name}`;
    const { that } = reaction.trigger;
    return typeof that === 'string' ? that : that(this.beliefs);
  }

  private fire(reaction: Reaction<B>): Act<B> | undefined {
    const firings = this.firings.get(reaction) ?? 0;
    if (firings > MAX_FIRINGS) return undefined;
    const act = this.ask(reaction, NO_PERCEPT);
    if (!act) return undefined;
    this.firings.set(reaction, firings + 1);
    if (firings < MAX_FIRINGS) return act;
    this.notebook.write({
      type: 'warn',
      act: act.name,
      reason: `the reaction "${this.labelOf(reaction)}" keeps triggering itself; it is cut off for this turn`,
    });
    return undefined;
  }

  private ask(reaction: Reaction<B>, percept: Term): Act<B> | undefined {
    try {
      return reaction.respond(this.beliefs, percept);
    } catch (error) {
      this.notebook.write({
        type: 'warn',
        reason: `the reaction "${this.labelOf(reaction)}" threw: ${messageOf(error)}`,
      });
      return undefined;
    }
  }
}
