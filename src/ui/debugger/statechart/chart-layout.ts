import { Graph, layout } from '@dagrejs/dagre';
import type { Box, Point } from '../../../kernel/plane.js';
import type { MachineOutline } from '../../../time-travel/inspect/machine-outline.js';

/** For a way out of all the states within one. */
const ANY_STATE = 'any state';
export const LINE_HEIGHT = 12;

export interface Chart {
  readonly width: number;
  readonly height: number;
  /** The innermost states, by path. `within` is set on a box that stands for all that are within a state. */
  readonly states: readonly (Box & { readonly name: string; readonly within?: string })[];
  readonly arrows: readonly (Point & {
    readonly from: string;
    readonly events: readonly string[];
    readonly points: readonly Point[];
  })[];
}

const joined = (path: string, name: string): string => (path === '' ? name : `${path}.${name}`);

const allUnder = (state: MachineOutline, path: string): [string, MachineOutline][] => [
  [path, state],
  ...state.states.flatMap((inner) => allUnder(inner, joined(path, inner.name))),
];

/** The innermost states that one is in on entering this one. */
const entered = ({ states, initial }: MachineOutline, path: string): string[] =>
  states.length === 0
    ? [path]
    : states.flatMap((inner) =>
        (initial ?? inner.name) === inner.name ? entered(inner, joined(path, inner.name)) : [],
      );

/** Dagre leaves room for the label of a state's way back to itself, but its points are of no use. */
const loopBeside = ({ x, y, width }: Box): Point[] =>
  (
    [
      [0, -8],
      [20, -14],
      [20, 14],
      [0, 8],
    ] as const
  ).map(([right, down]) => ({ x: x + width / 2 + right, y: y + down }));

const charts = new WeakMap<MachineOutline, Chart>();

/** Lays a statechart out from the machine's own definition, so the picture cannot drift from the rule. */
export function chartOf(machine: MachineOutline): Chart {
  const known = charts.get(machine);
  if (known) return known;
  const graph = new Graph().setGraph({
    rankdir: 'TB',
    nodesep: 14,
    edgesep: 10,
    ranksep: 26,
    marginx: 8,
    marginy: 8,
  });
  const addState = (name: string, within?: string): unknown =>
    graph.setNode(name, { within, width: name.length * 8 + 22, height: 28 });
  const arrows = new Map<string, { from: string; to: string; events: Set<string> }>();
  const all = new Map(allUnder(machine, ''));
  for (const [path, state] of all) if (state.states.length === 0) addState(path);
  for (const [path, state] of all) {
    const from = state.states.length === 0 ? path : path === '' ? ANY_STATE : `${ANY_STATE} in ${path}`;
    for (const { event, target } of state.transitions) {
      const goal = target?.join('.');
      const isGeneral =
        state !== machine &&
        machine.transitions.some((each) => each.event === event && each.target?.join('.') === goal);
      if (goal === undefined || isGeneral) continue;
      if (from !== path) addState(from, path);
      for (const to of entered(all.get(goal) ?? machine, goal)) {
        const arrow = arrows.get(`${from} ${to}`) ?? { from, to, events: new Set() };
        arrows.set(`${from} ${to}`, arrow);
        arrow.events.add(event);
      }
    }
  }
  for (const { from, to, events } of arrows.values()) {
    graph.setEdge(from, to, {
      width: Math.max(...[...events].map(({ length }) => length)) * 6.2 + 4,
      height: events.size * LINE_HEIGHT,
      labelpos: 'c',
    });
  }
  layout(graph as Parameters<typeof layout>[0]);
  const { width, height } = graph.graph() as Chart;
  const chart = {
    width,
    height,
    states: graph.nodes().map((name) => ({ ...(graph.node(name) as Chart['states'][number]), name })),
    arrows: [...arrows.values()].map(({ from, to, events }) => ({
      ...(graph.edge(from, to) as Point & { points: Point[] }),
      ...(from === to && { points: loopBeside(graph.node(from) as Box) }),
      from,
      events: [...events],
    })),
  };
  charts.set(machine, chart);
  return chart;
}
