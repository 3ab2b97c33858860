import type { Step } from './door-model.js';
import type { Configuration } from './network.js';
import type { StateGraph } from './state-graph.js';

/** A way of going on for ever that would be a fault. */
export interface Forever {
  /** What is so all along, and the steps that may be taken. */
  holds(now: Configuration): boolean;
  allows(step: Step): boolean;
  /** What cannot be put off for ever. A loop is fair if each is met by some step, or lapses in some state. */
  duties(now: Configuration): readonly number[];
  meets(now: Configuration, step: Step, duty: number): boolean;
  /** A step that makes the loop a better example. */
  isTelling?(now: Configuration, step: Step, next: Configuration): boolean;
}

export interface Loop {
  readonly state: number;
  /** From that state back to it. Empty where nothing more has to happen. */
  readonly steps: readonly Step[];
}

const OUTSIDE = -1;
const UNPLACED = -2;

/** Tarjan's strongly connected components, without recursion. Each state's component is named by one member. */
function forEachComponent(
  graph: StateGraph,
  forever: Forever,
  components: Int32Array,
  visit: (members: readonly number[]) => void,
): void {
  const [order, low, edges] = [0, 1, 2].map(() => new Int32Array(graph.size)) as [
    Int32Array,
    Int32Array,
    Int32Array,
  ];
  const [open, path]: [number[], number[]] = [[], []];
  let visited = 0;
  const enter = (state: number): void => {
    order[state] = low[state] = ++visited;
    edges[state] = graph.firstEdge(state);
    open.push(state);
    path.push(state);
  };
  const lower = (state: number, to: number | undefined): void =>
    void (low[state] = Math.min(low[state] as number, to as number));
  for (let root = 0; root < graph.size; root++) {
    if (components[root] === UNPLACED) enter(root);
    for (let state = path.at(-1); state !== undefined; state = path.at(-1)) {
      const edge = (edges[state] as number)++;
      if (edge < graph.firstEdge(state + 1)) {
        const target = graph.target(edge);
        if (components[target] !== UNPLACED || !forever.allows(graph.step(edge))) continue;
        if (order[target] === 0) enter(target);
        else lower(state, order[target]);
        continue;
      }
      path.pop();
      if (low[state] !== order[state]) lower(path.at(-1) as number, low[state]);
      else {
        const members = open.splice(open.lastIndexOf(state));
        for (const member of members) components[member] = state;
        visit(members);
      }
    }
  }
}

/** The fair loop, or dead end, that is fewest steps from the start. */
export function findLoop(graph: StateGraph, forever: Forever): Loop | undefined {
  const components = new Int32Array(graph.size).fill(OUTSIDE);
  for (let state = 0; state < graph.size; state++) {
    const now = graph.at(state);
    if (!forever.holds(now)) continue;
    if (forever.duties(now).length === 0) return { state, steps: [] };
    components[state] = UNPLACED;
  }

  function innerEdges(state: number): number[] {
    const edges: number[] = [];
    for (let edge = graph.firstEdge(state); edge < graph.firstEdge(state + 1); edge++)
      if (components[graph.target(edge)] === components[state] && forever.allows(graph.step(edge)))
        edges.push(edge);
    return edges;
  }
  function leftAfter(state: number, edge: number, duties: readonly number[]): number[] {
    const [now, pending] = [graph.at(state), forever.duties(graph.at(graph.target(edge)))];
    return duties.filter((duty) => pending.includes(duty) && !forever.meets(now, graph.step(edge), duty));
  }

  let entry = Infinity;
  forEachComponent(graph, forever, components, (members) => {
    const nearest = members.reduce((a, b) => Math.min(a, b));
    let duties: readonly number[] | undefined;
    for (const state of nearest < entry ? members : [])
      for (const edge of innerEdges(state)) {
        duties = leftAfter(state, edge, duties ?? forever.duties(graph.at(state)));
        if (duties.length === 0) return void (entry = nearest);
      }
  });
  if (entry === Infinity) return undefined;

  const steps: Step[] = [];
  let [at, duties] = [entry, forever.duties(graph.at(entry))];
  /** Walks the shortest way to an edge that is wanted, and along it. */
  function walkTo(isWanted: (state: number, edge: number) => boolean): void {
    const ways = new Map<number, readonly (readonly [number, number])[]>([[at, []]]);
    for (const [state, way] of ways)
      for (const edge of innerEdges(state)) {
        const further = [...way, [state, edge] as const];
        if (!ways.has(graph.target(edge))) ways.set(graph.target(edge), further);
        if (!isWanted(state, edge)) continue;
        for (const [from, along] of further) {
          duties = leftAfter(from, along, duties);
          steps.push(graph.step(along));
        }
        return void (at = graph.target(edge));
      }
  }
  if (forever.isTelling)
    walkTo(
      (state, edge) =>
        forever.isTelling?.(graph.at(state), graph.step(edge), graph.at(graph.target(edge))) === true,
    );
  while (duties.length > 0) walkTo((state, edge) => leftAfter(state, edge, duties).length < duties.length);
  if (at !== entry) walkTo((_, edge) => graph.target(edge) === entry);
  return { state: entry, steps };
}
