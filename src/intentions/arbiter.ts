import { sameArgument } from '../kernel/term.js';
import type { Grounds, Intention } from './intention.js';
import type { Mind } from './mind.js';
import type { Notebook } from './notebook.js';
import type { Contender, Policy } from './policy.js';
import { kindOf, PriorityOrder, type PriorityFact } from './priority-order.js';
import { rank, type Ranking } from './ranking.js';
import type { Priorities } from './reactions.js';

/** Who acts now, and for each of the others why not. */
export interface Allotment<B> {
  readonly acting: readonly Intention<B>[];
  readonly waiting: ReadonlyMap<Intention<B>, Grounds>;
}

export const usesOf = <B>({ head }: Intention<B>): readonly string[] =>
  head.is === 'primitive' ? head.act.uses : [];

const groundsFor = <B>(winner: Intention<B>, more: Grounds): Grounds => ({
  by: winner.act.name,
  ...more,
  after: winner.note,
});

/** Asks the policy who is on top, and shares out the effectors among those. */
export class Arbiter<B extends Mind> {
  private facts: readonly PriorityFact[] = [];
  private order = new PriorityOrder([]);
  private newestSeen = -1;
  private lastCycle = '';

  constructor(
    private readonly policy: Policy,
    private readonly priorities: Priorities<B>,
    private readonly beliefs: B,
    private readonly notebook: Notebook,
  ) {}

  /** The intentions have new numbers, of which this is the highest. None of them is a newcomer. */
  renumbered(newest: number): void {
    this.newestSeen = newest;
  }

  allot(intentions: readonly Intention<B>[]): Allotment<B> {
    const newcomer = intentions.find(({ id }) => id > this.newestSeen);
    for (const { id } of intentions) this.newestSeen = Math.max(this.newestSeen, id);
    const waiting = new Map<Intention<B>, Grounds>();
    if (intentions.length < 2) return { acting: intentions, waiting };

    const byContender = new Map(intentions.map((intention) => [this.contenderOf(intention), intention]));
    let ranking: Ranking<Intention<B>> | undefined;
    const { top, stopAll } = this.policy({
      tick: this.beliefs.tick,
      contenders: [...byContender.keys()],
      hasNewcomer: newcomer !== undefined,
      ranked: () => {
        const { defeats } = (ranking ??= this.rank(intentions));
        return [...byContender]
          .filter(([, intention]) => !defeats.has(intention))
          .map(([contender]) => contender);
      },
    });
    const ongoing = intentions.filter(({ state }) => state === 'acting');
    if (stopAll && newcomer && ongoing.length > 0) {
      for (const each of ongoing)
        waiting.set(
          each,
          this.defeatOf(each, ranking) ?? groundsFor(newcomer, { reason: 'the policy stops everything' }),
        );
      return { acting: [], waiting };
    }

    const chosen = new Set(top.flatMap((contender) => byContender.get(contender) ?? []));
    for (const each of intentions) {
      if (!chosen.has(each))
        waiting.set(each, this.defeatOf(each, ranking) ?? { reason: 'the policy passed it over' });
    }
    const acting: Intention<B>[] = [];
    for (const each of new Set([...ongoing.filter((intention) => chosen.has(intention)), ...chosen])) {
      const clash = this.clashOf(each, acting);
      if (clash) waiting.set(each, clash);
      else acting.push(each);
    }
    return { acting, waiting };
  }

  private contenderOf(intention: Intention<B>): Contender {
    return {
      intention: intention.id,
      acts: intention.rungs.map(({ name }) => name),
      uses: usesOf(intention),
      isOngoing: intention.state === 'acting',
    };
  }

  private clashOf(intention: Intention<B>, acting: readonly Intention<B>[]): Grounds | undefined {
    for (const other of acting) {
      const effector = usesOf(intention).find((used) => usesOf(other).includes(used));
      const isSameAct = other.stack.top?.name === intention.stack.top?.name;
      if (effector !== undefined && !isSameAct)
        return groundsFor(other, { reason: `it has the ${effector}` });
    }
    return undefined;
  }

  private defeatOf(intention: Intention<B>, ranking: Ranking<Intention<B>> | undefined): Grounds | undefined {
    const defeat = ranking?.defeats.get(intention);
    return defeat && groundsFor(defeat.by, { priority: defeat.priority });
  }

  private rank(intentions: readonly Intention<B>[]): Ranking<Intention<B>> {
    const all = typeof this.priorities === 'function' ? this.priorities(this.beliefs) : this.priorities;
    const facts = all
      .filter(({ when }) => when?.(this.beliefs) ?? true)
      .map(({ higher, lower }) => [higher, lower] as const);
    if (!sameArgument(facts, this.facts))
      [this.facts, this.order] = [facts, new PriorityOrder(facts, kindOf)];
    const ranking = rank(intentions, this.order);
    const cycle = ranking.cycle.map(({ act }) => act.name).join(', ');
    if (cycle !== '' && cycle !== this.lastCycle) {
      this.notebook.write({
        type: 'warn',
        reason: `the priorities of ${cycle} form a cycle, so they tie`,
        after: ranking.cycle.at(-1)?.note,
      });
    }
    this.lastCycle = cycle;
    return ranking;
  }
}
