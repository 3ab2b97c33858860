import type { Study } from '../kernel/agent.js';
import { sameArgument } from '../kernel/term.js';
import type { Mind } from './mind.js';
import { inPrecedence, kindOf, PriorityOrder, type Order, type PriorityFact } from './priority-order.js';
import type { Priorities } from './reactions.js';
import type { Vocabulary } from './vocabulary.js';

const NONE: readonly PriorityFact[] = [];

export interface Orders {
  readonly all: Order;
  /** The part that the run gives, if any. */
  readonly given?: Order;
}

/** The priorities that hold now: the agent's own and, before them, those that the run gives. */
export class StandingOrder<B extends Mind> {
  private own = NONE;
  private given = NONE;
  private orders: Orders = { all: new PriorityOrder(NONE) };

  constructor(
    private readonly priorities: Priorities<B>,
    private readonly terms: Study['priorities'],
    private readonly beliefs: B,
    private readonly vocabulary: Vocabulary<B>,
  ) {
    if (typeof priorities !== 'function') vocabulary.expectPriorities(priorities);
    vocabulary.expectGiven(terms.at(-1)?.pairs ?? NONE);
  }

  /** The next tick at which other priorities are given. */
  get nextChange(): number {
    return this.terms.find(({ from }) => from > this.beliefs.tick)?.from ?? Infinity;
  }

  get now(): Orders {
    const { priorities, beliefs } = this;
    const all = typeof priorities === 'function' ? priorities(beliefs) : priorities;
    const own = all
      .filter(({ when }) => when?.(beliefs) ?? true)
      .map(({ higher, lower }) => [higher, lower] as const);
    const given = this.terms.findLast(({ from }) => from <= beliefs.tick)?.pairs ?? NONE;
    if (given === this.given && sameArgument(own, this.own)) return this.orders;

    [this.own, this.given] = [own, given];
    if (all !== priorities) this.vocabulary.expectPriorities(all);
    const closure = (facts: readonly PriorityFact[]): Order => new PriorityOrder(facts, kindOf);
    if (given.length === 0) return (this.orders = { all: closure(own) });
    const first = closure(given);
    return (this.orders = {
      given: first,
      all: inPrecedence(first, closure(own), closure([...given, ...own])),
    });
  }
}
