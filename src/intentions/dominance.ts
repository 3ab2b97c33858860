import type { Order } from './priority-order.js';

/** One level of a member: the whole, its head, its head's head, and so on. */
export interface Rung {
  readonly name: string;
  /** Members that branch from a `doAll` are not ranked against each other; those from a `pDoAll` are. */
  readonly role: 'act' | 'plan' | 'cascade' | 'doAll' | 'pDoAll';
  /** It achieves a precondition, and is no part of the rung above. */
  readonly isAside?: boolean;
}

/** One priority of a member: some rungs, and those among them that the order mentions. */
export interface Face {
  readonly rungs: readonly Rung[];
  readonly named: readonly { readonly name: string; readonly depth: number }[];
}

/** Step 4 of a reduction: where a cascade is above all its rivals, their steps do not count. */
export interface Dominance {
  /** Whether that is so of the agenda itself, and not only of a `pDoAll` in some plan. */
  readonly isWhole: boolean;
  /** Whether it decides between these two. */
  settles(a: Face, b: Face): boolean;
  /** Then, the facts by which the first wins, if it does. */
  chain(a: Face, b: Face): readonly string[] | undefined;
}

function groupBy(faces: readonly Face[], rungOf: (face: Face) => Rung | undefined): Map<Rung, Face[]> {
  const groups = new Map<Rung, Face[]>();
  for (const face of faces) {
    const rung = rungOf(face);
    if (rung && !groups.get(rung)?.push(face)) groups.set(rung, [face]);
  }
  return groups;
}

/** A `pDoAll` stands for its members, and a plan that no priority mentions for its body. */
const wholeOf = ({ rungs }: Pick<Face, 'rungs'>, from: number, order: Order): Rung | undefined =>
  rungs.find(({ role, name }, depth) => {
    const body = rungs[depth + 1];
    const isWrapper = role === 'plan' && body && !body.isAside && !order.mentions(name);
    return depth >= from && role !== 'pDoAll' && !isWrapper;
  });

const hasSteps = ({ role }: Rung): boolean => role === 'plan' || role === 'cascade';

/** The facts that put one member above another whole, where the two have no rung in common. */
export function dominates(
  a: Pick<Face, 'rungs'>,
  b: Pick<Face, 'rungs'>,
  order: Order,
): string[] | undefined {
  const ours = wholeOf(a, 0, order);
  const theirs = ours && hasSteps(ours) ? wholeOf(b, 0, order) : undefined;
  const chain = ours && theirs && order.chain(ours.name, theirs.name);
  return chain && !order.chain(theirs.name, ours.name) ? chain : undefined;
}

export function dominanceIn(all: readonly Face[], order: Order): Dominance {
  const losses = new Map<Face, { rivals: Set<Face>; winners: Set<Face>; chain: string[] | undefined }>();
  let isWhole = false;
  // Each entry has faces that share their rungs up to a depth. Those of the agenda or a pDoAll compete.
  const branchings = [{ faces: all, depth: 0 }];
  for (const { faces, depth } of branchings) {
    const competes = depth === 0 || faces[0]?.rungs[depth - 1]?.role === 'pDoAll';
    const groups = groupBy(faces, (face) => (competes ? wholeOf(face, depth, order) : face.rungs[depth]));
    const wholes = competes && groups.size > 1 ? [...groups.keys()] : [];
    const isAbove = (a: Rung, b: Rung): boolean =>
      a === b || (order.chain(a.name, b.name) !== undefined && !order.chain(b.name, a.name));
    const winner = wholes.find((whole) => hasSteps(whole) && wholes.every((other) => isAbove(whole, other)));
    const contest = winner && { rivals: new Set(faces), winners: new Set(groups.get(winner)) };
    isWhole ||= depth === 0 && winner !== undefined;
    for (const [whole, group] of groups) {
      if (contest && whole !== winner)
        for (const face of group)
          losses.set(face, { ...contest, chain: order.chain(winner.name, whole.name) });
      else if (group.length > 1)
        branchings.push({ faces: group, depth: (group[0]?.rungs.indexOf(whole, depth) ?? depth) + 1 });
    }
  }
  return {
    isWhole,
    settles: (a, b) => losses.get(a)?.rivals.has(b) === true || losses.get(b)?.rivals.has(a) === true,
    chain: (a, b) => (losses.get(b)?.winners.has(a) ? losses.get(b)?.chain : undefined),
  };
}
