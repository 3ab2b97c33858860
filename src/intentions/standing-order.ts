import type { Study } from '../kernel/agent.js';
import { sameArgument } from '../kernel/term.js';
import type { Mind } from './mind.js';
import { inPrecedence, kindOf, PriorityOrder, type Order, type PriorityFact } from './priority-order.js';
import type { Priorities, Priority } from './reactions.js';
import type { Vocabulary } from './vocabulary.js';

const NONE: readonly never[] = [];

export interface Orders {
  readonly all: Order;
  /** The part that holds whatever the rest says, if any. */
  readonly given?: Order;
}

interface Tiers<B> {
  readonly given: readonly PriorityFact[];
  readonly overriding: readonly Priority<B>[];
  readonly holding: readonly Priority<B>[];
}

const factOf = <B>({ higher, lower }: Priority<B>): PriorityFact => [higher, lower];

const areSame = <B>(ours: readonly Priority<B>[], theirs: readonly Priority<B>[]): boolean =>
  ours.length === theirs.length &&
  ours.every(({ higher, lower }, index) => higher === theirs[index]?.higher && lower === theirs[index].lower);

const closureOf = (facts: readonly PriorityFact[]): Order => new PriorityOrder(facts, kindOf);

/** The first tier that says anything of two acts decides; where none does, a chain through several may. */
const tiered = (tiers: readonly (readonly PriorityFact[])[]): Order =>
  tiers.length > 1 ? inPrecedence(...[...tiers, tiers.flat()].map(closureOf)) : closureOf(tiers[0] ?? NONE);

/** The priorities that hold now: those that the run gives, then an extension's, then the agent's own. */
export class StandingOrder<B extends Mind> {
  private readonly priorities: Priorities<B>;
  private readonly overriding: readonly Priority<B>[];
  private last: Tiers<B> = { given: NONE, overriding: NONE, holding: NONE };
  private orders: Orders = { all: closureOf(NONE) };

  constructor(
    {
      priorities = NONE,
      overriding = NONE,
    }: { priorities?: Priorities<B>; overriding?: readonly Priority<B>[] },
    private readonly terms: Study['priorities'],
    private readonly beliefs: B,
    private readonly vocabulary: Vocabulary<B>,
  ) {
    [this.priorities, this.overriding] = [priorities, overriding];
    vocabulary.expectPriorities([...overriding, ...(typeof priorities === 'function' ? NONE : priorities)]);
    vocabulary.expectGiven(terms.at(-1)?.pairs ?? NONE);
  }

  /** The next tick at which other priorities are given. */
  get nextChange(): number {
    for (const { from } of this.terms) if (from > this.beliefs.tick) return from;
    return Infinity;
  }

  get now(): Orders {
    const { priorities, beliefs } = this;
    const own = typeof priorities === 'function' ? priorities(beliefs) : priorities;
    const given = this.terms.findLast(({ from }) => from <= beliefs.tick)?.pairs ?? NONE;
    const overriding = this.holding(this.overriding);
    const holding = this.holding(own);
    const { last } = this;
    const isSame = sameArgument(given, last.given) && areSame(overriding, last.overriding);
    if (isSame && areSame(holding, last.holding)) return this.orders;

    this.last = { given, overriding, holding };
    const tiers = [given, overriding.map(factOf), holding.map(factOf)];
    if (own !== priorities) this.vocabulary.expectPriorities(own);
    const upper = tiers.slice(0, -1).filter(({ length }) => length > 0);
    const all = tiered([...upper, ...tiers.slice(-1)]);
    return (this.orders = { all, given: upper.length > 0 ? tiered(upper) : undefined });
  }

  private holding(priorities: readonly Priority<B>[]): Priority<B>[] {
    return priorities.filter(({ when }) => when?.(this.beliefs) ?? true);
  }
}
