import { sameAct } from './anatomy.js';
import type { Grounds, Intention } from './intention.js';
import type { Mind } from './mind.js';
import type { Notebook } from './notebook.js';
import type { Contender, Policy } from './policy.js';
import { rank, sharedDepth, type Ranking } from './ranking.js';
import type { StandingOrder } from './standing-order.js';

/** Why an intention does not act now. */
export interface Wait<B extends Mind> {
  readonly grounds: Grounds;
  /** Unset where it is on top and only waits for an effector. */
  readonly outranked?: {
    /** The acts above this depth are not outranked, since the winner is a part of them too. */
    readonly depth: number;
    readonly by: Intention<B> | undefined;
  };
}

export interface Allotment<B extends Mind> {
  /** Those on top, and those of them that have their effectors. */
  readonly top: readonly Intention<B>[];
  readonly acting: readonly Intention<B>[];
  readonly waiting: ReadonlyMap<Intention<B>, Wait<B>>;
}

const NOBODY: ReadonlyMap<never, never> = new Map<never, never>();

const groundsFor = <B extends Mind>(winner: Intention<B>, more: Grounds): Grounds => ({
  by: winner.act.name,
  ...more,
  after: winner.note,
});

const depthAgainst = <B extends Mind>(loser: Intention<B>, winners: readonly Intention<B>[]): number =>
  winners.length === 0 ? 0 : Math.min(...winners.map(({ rungs }) => sharedDepth(loser.rungs, rungs)));

/** An effector that both need. Equal acts run as one. */
function clashOf<B extends Mind>({ head: a }: Intention<B>, { head: b }: Intention<B>): string | undefined {
  if (a.is !== 'primitive' || b.is !== 'primitive') return undefined;
  const effector = a.act.uses.find((used) => b.act.uses.includes(used));
  return effector === undefined || sameAct(a.act, b.act) ? undefined : effector;
}

/** Asks the policy who is on top, and shares out the effectors among those. */
export class Arbiter<B extends Mind> {
  private lastCycle = '';

  constructor(
    private readonly policy: Policy,
    private readonly order: StandingOrder<B>,
    private readonly beliefs: B,
    private readonly notebook: Notebook,
  ) {}

  allot(intentions: readonly Intention<B>[]): Allotment<B> {
    let newcomer: Intention<B> | undefined;
    for (const { root } of intentions) {
      if (!root.isKnown) newcomer ??= root;
      root.isKnown = true;
    }
    return intentions.length < 2
      ? { top: intentions, acting: intentions, waiting: NOBODY }
      : this.contest(intentions, newcomer);
  }

  private contest(intentions: readonly Intention<B>[], newcomer: Intention<B> | undefined): Allotment<B> {
    const waiting = new Map<Intention<B>, Wait<B>>();
    const contenders = intentions.map((intention) => this.contenderOf(intention));
    let ranking: Ranking<Intention<B>> | undefined;
    const ruling = this.policy({
      tick: this.beliefs.tick,
      contenders: [...contenders],
      hasNewcomer: newcomer !== undefined,
      ranked: () => {
        const { defeats } = (ranking ??= this.rank(intentions));
        return contenders.filter((_, index) => !defeats.has(intentions[index] as Intention<B>));
      },
    });
    const ongoing = intentions.filter(({ state }) => state === 'acting');
    if (ruling.stopAll && newcomer && ongoing.length > 0) {
      const stopsAll = groundsFor(newcomer, { reason: 'the policy stops everything' });
      for (const each of ongoing) {
        const { grounds = stopsAll, outranked } = this.defeatOf(each, ranking) ?? {};
        waiting.set(each, { grounds, outranked: { depth: 0, by: outranked?.by ?? newcomer } });
      }
      return { top: [], acting: [], waiting };
    }

    const top: Intention<B>[] = [];
    for (const contender of ruling.top) {
      const chosen = intentions[contenders.indexOf(contender)];
      if (chosen && !top.includes(chosen)) top.push(chosen);
    }
    for (const each of intentions)
      if (!top.includes(each)) waiting.set(each, this.defeatOf(each, ranking) ?? this.passedOver(each, top));
    const acting: Intention<B>[] = [];
    const fresh = top.filter(({ state }) => state !== 'acting');
    for (const each of [...ongoing.filter((intention) => top.includes(intention)), ...fresh]) {
      const holder = acting.find((other) => clashOf(each, other) !== undefined);
      if (!holder) acting.push(each);
      else
        waiting.set(each, { grounds: groundsFor(holder, { reason: `it has the ${clashOf(each, holder)}` }) });
    }
    for (const [each, wait] of waiting) {
      const inversion = wait.grounds.priority ? undefined : this.inversionOf(each, acting);
      if (inversion) waiting.set(each, { ...wait, grounds: { ...wait.grounds, ...inversion } });
    }
    return { top, acting, waiting };
  }

  private contenderOf(intention: Intention<B>): Contender {
    return {
      intention: intention.id,
      acts: intention.rungs.map(({ name }) => name),
      uses: intention.uses,
      isOngoing: intention.state === 'acting',
    };
  }

  private defeatOf(loser: Intention<B>, ranking: Ranking<Intention<B>> | undefined): Wait<B> | undefined {
    const defeats = ranking?.defeats.get(loser) ?? [];
    const [first] = defeats;
    const winners = defeats.map(({ by }) => by);
    return (
      first && {
        grounds: groundsFor(first.by, { priority: first.priority }),
        outranked: { depth: depthAgainst(loser, winners), by: first.by },
      }
    );
  }

  private passedOver(loser: Intention<B>, top: readonly Intention<B>[]): Wait<B> {
    const by = top.find((other) => clashOf(loser, other) !== undefined) ?? top[0];
    const grounds = { reason: 'the policy passed it over' };
    return {
      grounds: by ? groundsFor(by, grounds) : grounds,
      outranked: { depth: depthAgainst(loser, top), by },
    };
  }

  /** Where an act that it outranks has one of its effectors. */
  private inversionOf(waiter: Intention<B>, acting: readonly Intention<B>[]): Grounds | undefined {
    for (const holder of acting) {
      if (clashOf(waiter, holder) === undefined) continue;
      const { all, given } = this.order.now;
      const [defeat] = rank([waiter, holder], all, given).defeats.get(holder) ?? [];
      if (defeat) return groundsFor(holder, { inversion: defeat.priority });
    }
    return undefined;
  }

  private rank(intentions: readonly Intention<B>[]): Ranking<Intention<B>> {
    const { all, given } = this.order.now;
    const ranking = rank(intentions, all, given);
    const cycle = ranking.cycle.length > 0 ? ranking.cycle.map(({ act }) => act.name).join(', ') : '';
    if (cycle !== '' && cycle !== this.lastCycle) {
      this.notebook.write({
        type: 'warn',
        reason: `the priorities of ${cycle} form a cycle, so they tie`,
        fault: 'cycle',
        after: ranking.cycle.at(-1)?.note,
      });
    }
    this.lastCycle = cycle;
    return ranking;
  }
}
