import type { PriorityOrder } from './priority-order.js';

/** One level of a member: the whole, its head, its head's head, and so on. */
export interface Rung {
  readonly name: string;
  /** Members that branch from a `doAll` are not ranked against each other; those from a `pDoAll` are. */
  readonly role: 'act' | 'cascade' | 'doAll' | 'pDoAll';
}

export interface Member {
  readonly rungs: readonly Rung[];
}

export interface Defeat<M> {
  readonly by: M;
  readonly priority: readonly string[];
}

export interface Ranking<M> {
  /** Every member that is not in here has won. */
  readonly defeats: ReadonlyMap<M, Defeat<M>>;
  /** Whether the winner is a cascade that is on top whole. */
  readonly isWhole: boolean;
  /** Members that beat each other, and so tie. */
  readonly cycle: readonly M[];
}

/** The two members below the last rung that they share. Undefined where they are not ranked. */
function apart(a: Member, b: Member): [readonly Rung[], readonly Rung[]] | undefined {
  let shared = 0;
  while (shared < a.rungs.length && a.rungs[shared] === b.rungs[shared]) shared++;
  if (shared === 0) return [a.rungs, b.rungs];
  return a.rungs[shared - 1]?.role === 'doAll' ? undefined : [a.rungs.slice(shared), b.rungs.slice(shared)];
}

const wholeOf = (rungs: readonly Rung[]): Rung | undefined => rungs.find(({ role }) => role !== 'pDoAll');

/** The facts that put a member, as a whole cascade, strictly above each of its rivals. */
function dominance<M extends Member>(
  member: M,
  members: readonly M[],
  order: PriorityOrder,
): Map<M, Defeat<M>> | undefined {
  const defeats = new Map<M, Defeat<M>>();
  for (const other of members) {
    const pair = other === member ? undefined : apart(member, other);
    if (!pair) continue;
    const [ours, theirs] = pair.map(wholeOf);
    const priority = ours?.role === 'cascade' && theirs && order.chain(ours.name, theirs.name);
    if (!priority || order.chain(theirs.name, ours.name)) return undefined;
    defeats.set(other, { by: member, priority });
  }
  return defeats.size > 0 ? defeats : undefined;
}

function beats(a: Member, b: Member, order: PriorityOrder): string[] | undefined {
  const [ours = [], theirs = []] = apart(a, b) ?? [];
  for (const higher of ours) {
    for (const lower of theirs) {
      const chain = order.chain(higher.name, lower.name);
      if (chain) return chain;
    }
  }
  return undefined;
}

/** Who is on top: steps 4 and 5 of a reduction, as docs/scheduler.md numbers them. */
export function rank<M extends Member>(members: readonly M[], order: PriorityOrder): Ranking<M> {
  for (const member of members) {
    const defeats = dominance(member, members, order);
    if (defeats) return { defeats, isWhole: true, cycle: [] };
  }

  const beatenBy = new Map(
    members.map((loser) => [
      loser,
      members.flatMap((by): Defeat<M>[] => {
        const priority = by === loser ? undefined : beats(by, loser, order);
        return priority ? [{ by, priority }] : [];
      }),
    ]),
  );
  const above = new Map(
    members.map((member) => {
      const found = new Set(beatenBy.get(member)?.map(({ by }) => by));
      for (const each of found) for (const { by } of beatenBy.get(each) ?? []) found.add(by);
      return [member, found];
    }),
  );
  const hasLost = (member: M): boolean =>
    [...(above.get(member) ?? [])].some((other) => !above.get(other)?.has(member));
  const losers = new Set(members.filter(hasLost));
  const defeats = new Map<M, Defeat<M>>();
  for (const loser of losers) {
    const all = beatenBy.get(loser) ?? [];
    defeats.set(loser, all.find(({ by }) => !losers.has(by)) ?? (all[0] as Defeat<M>));
  }
  return { defeats, isWhole: false, cycle: members.filter((member) => above.get(member)?.has(member)) };
}
