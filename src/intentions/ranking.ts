import { dominanceIn, dominates, type Face, type Rung } from './dominance.js';
import type { Order } from './priority-order.js';

export type { Rung };

export interface Member {
  readonly rungs: readonly Rung[];
  /** The rungs of the acts whose priority it has besides its own, as a recovery does. */
  readonly inherited?: readonly (readonly Rung[])[];
}

export interface Defeat<M> {
  readonly by: M;
  readonly priority: readonly string[];
}

export interface Ranking<M> {
  /** For each loser, all that beat it, winners first. Every member that is not in here has won. */
  readonly defeats: ReadonlyMap<M, readonly Defeat<M>[]>;
  /** Whether the winner is a cascade that is on top whole. */
  readonly isWhole: boolean;
  /** Members that beat each other, and so tie. */
  readonly cycle: readonly M[];
}

/** How many rungs two members have in common, as parts of one plan. */
export function sharedDepth(a: readonly Rung[], b: readonly Rung[]): number {
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  return shared;
}

/** The facts that put one above the other, below the last rung that they share. */
function beats(a: Face, b: Face, order: Order): string[] | undefined {
  if (a.named.length === 0 || b.named.length === 0) return undefined;
  const shared = sharedDepth(a.rungs, b.rungs);
  if (a.rungs[shared - 1]?.role === 'doAll') return undefined;
  for (const higher of a.named) {
    for (const lower of higher.depth < shared ? [] : b.named) {
      const chain = lower.depth < shared ? undefined : order.chain(higher.name, lower.name);
      if (chain) return chain;
    }
  }
  return undefined;
}

function faceOf(rungs: readonly Rung[], order: Order): Face {
  const named: Face['named'][number][] = [];
  rungs.forEach(({ name }, depth) => order.mentions(name) && named.push({ name, depth }));
  return { rungs, named };
}

function facesOf({ rungs, inherited = [] }: Member, order: Order): Face[] {
  const faces = [rungs, ...inherited].map((each) => faceOf(each, order));
  return inherited.length > 0 && faces[0]?.named.length === 0 ? faces.slice(1) : faces;
}

type Judge = (a: Face, b: Face) => readonly string[] | undefined;

/** A member with several priorities has the highest of them. */
function outranks(ours: readonly Face[], theirs: readonly Face[], judge: Judge): ReturnType<Judge> {
  for (const a of ours) {
    for (const b of theirs) {
      const chain = judge(a, b);
      if (chain && !theirs.some((other) => other !== b && judge(other, a))) return chain;
    }
  }
  return undefined;
}

type Beaten<M> = Map<M, Defeat<M>[]>;

function allAbove<M>(member: M, beatenBy: Beaten<M>): Set<M> {
  const found = new Set(beatenBy.get(member)?.map(({ by }) => by));
  for (const each of found) for (const { by } of beatenBy.get(each) ?? []) found.add(by);
  return found;
}

/** Each given defeat stands, and the loser beats nothing that would lead back to its winner. */
function impose<M>(given: Beaten<M>, beatenBy: Beaten<M>): void {
  const stands = (loser: M, winner: M): boolean => given.get(loser)?.some(({ by }) => by === winner) ?? false;
  for (const [loser, defeats] of given)
    beatenBy.set(loser, [...defeats, ...(beatenBy.get(loser) ?? []).filter(({ by }) => !stands(loser, by))]);
  for (const [loser, defeats] of given) {
    for (const { by: winner } of defeats) {
      for (const each of [winner, ...allAbove(winner, beatenBy)]) {
        const kept = beatenBy.get(each)?.filter(({ by }) => by !== loser || stands(each, by));
        beatenBy.set(each, kept ?? []);
      }
    }
  }
}

/**
 * Who is on top: steps 4 and 5 of a reduction, as docs/scheduler.md numbers them. `given` is the part of the
 * order that holds whatever the rest says.
 */
export function rank<M extends Member>(members: readonly M[], order: Order, given?: Order): Ranking<M> {
  const [first, second] = members;
  const isDuel = first && second && members.length === 2 && !given && areStrangers(first, second);
  return isDuel ? duel(first, second, order) : rankAll(members, order, given);
}

/** Whether they are no parts of one plan, and each has only its own priority. */
const areStrangers = (a: Member, b: Member): boolean =>
  sharedDepth(a.rungs, b.rungs) === 0 && !a.inherited?.length && !b.inherited?.length;

/** What `rankAll` comes to for two strangers. Most contests are such: an interrupt against the job in hand. */
function duel<M extends Member>(first: M, second: M, order: Order): Ranking<M> {
  const defeat = (by: M, loser: M, priority: readonly string[], isWhole: boolean): Ranking<M> => ({
    defeats: new Map<M, Defeat<M>[]>().set(loser, [{ by, priority }]),
    isWhole,
    cycle: [],
  });
  const firstWhole = dominates(first, second, order);
  if (firstWhole) return defeat(first, second, firstWhole, true);
  const secondWhole = dominates(second, first, order);
  if (secondWhole) return defeat(second, first, secondWhole, true);

  const a = faceOf(first.rungs, order);
  const b = faceOf(second.rungs, order);
  const down = beats(a, b, order);
  const up = beats(b, a, order);
  if (down && !up) return defeat(first, second, down, false);
  if (up && !down) return defeat(second, first, up, false);
  return { defeats: new Map(), isWhole: false, cycle: up ? [first, second] : [] };
}

export function rankAll<M extends Member>(members: readonly M[], order: Order, given?: Order): Ranking<M> {
  const faces = new Map(members.map((member) => [member, facesOf(member, order)]));
  const dominance = dominanceIn([...faces.values()].flat(), order);
  const rivals = [...faces].filter(([, own]) => own.some(({ named }) => named.length > 0));
  const defeatsBy = (judge: Judge): Beaten<M> =>
    new Map(
      rivals.map(([loser, theirs]) => [
        loser,
        rivals.flatMap(([by, ours]): Defeat<M>[] => {
          const priority = by === loser ? undefined : outranks(ours, theirs, judge);
          return priority ? [{ by, priority }] : [];
        }),
      ]),
    );
  const beatenBy = defeatsBy((a, b) =>
    dominance.settles(a, b) ? dominance.chain(a, b) : beats(a, b, order),
  );
  if (given)
    impose(
      defeatsBy((a, b) => (beats(b, a, given) ? undefined : beats(a, b, given))),
      beatenBy,
    );

  const above = new Map(rivals.map(([member]) => [member, allAbove(member, beatenBy)]));
  const hasLost = (member: M): boolean =>
    [...(above.get(member) ?? [])].some((other) => !above.get(other)?.has(member));
  const losers = new Set(members.filter(hasLost));
  const winnersFirst = (a: Defeat<M>, b: Defeat<M>): number =>
    Number(losers.has(a.by)) - Number(losers.has(b.by));
  return {
    defeats: new Map([...losers].map((loser) => [loser, beatenBy.get(loser)?.sort(winnersFirst) ?? []])),
    isWhole: dominance.isWhole,
    cycle: members.filter((member) => above.get(member)?.has(member)),
  };
}
