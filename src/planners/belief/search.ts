/** States, and moves between them whose costs are whole numbers. */
export interface Space<State, Move> {
  readonly start: State;
  /** The same for states that are as good as each other. */
  keyOf(state: State): string;
  /** Never more than the cost from here, and just that cost at a goal. */
  estimate(state: State): number;
  isGoal(state: State): boolean;
  moves(state: State, offer: (move: Move, cost: number, next: State) => void): void;
}

export interface Searched<Move> {
  /** Undefined where none was found within the limit. */
  readonly path: Move[] | undefined;
  /** No path costs less than this. */
  readonly atLeast: number;
}

interface Node<State, Move> {
  readonly state: State;
  readonly key: string;
  readonly cost: number;
  readonly from?: { readonly node: Node<State, Move>; readonly move: Move };
}

function pathTo<Move>(end: Node<unknown, Move>): Move[] {
  const path: Move[] = [];
  for (let { from } = end; from; { from } = from.node) path.push(from.move);
  return path.reverse();
}

/**
 * A* among at most `maxStates` states. With a `greed` above 1 it trusts the estimate so many times more than
 * the cost so far, which finds a path sooner, though not always the cheapest.
 */
export function search<State, Move>(space: Space<State, Move>, maxStates: number, greed = 1): Searched<Move> {
  /** By rank, and then by estimate, so that of two equal nodes the one nearer to the goal goes first. */
  const queues: (Node<State, Move>[] | undefined)[][] = [];
  const costs = new Map<string, number>();
  let lowest = Infinity;
  let atLeast = space.estimate(space.start);

  function reach(state: State, cost: number, from?: Node<State, Move>['from']): void {
    const key = space.keyOf(state);
    if (cost >= (costs.get(key) ?? Infinity)) return;
    costs.set(key, cost);
    const estimate = space.estimate(state);
    const rank = cost + greed * estimate;
    ((queues[rank] ??= [])[estimate] ??= []).push({ state, key, cost, from });
    lowest = Math.min(lowest, rank);
  }

  reach(space.start, 0);
  while (lowest < queues.length) {
    const node = queues[lowest]?.find((queue) => queue?.length)?.pop();
    if (!node) lowest++;
    if (!node || node.cost !== costs.get(node.key)) continue;
    if (greed === 1) atLeast = Math.max(atLeast, lowest);
    if (space.isGoal(node.state)) return { path: pathTo(node), atLeast };
    if (costs.size >= maxStates) break;
    space.moves(node.state, (move, cost, next) => reach(next, node.cost + cost, { node, move }));
  }
  return { path: undefined, atLeast };
}
