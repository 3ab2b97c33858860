import { Graph, layout } from '@dagrejs/dagre';
import type { Box, Point } from '../../../kernel/plane.js';
import type { MachineOutline, TransitionOutline } from '../../../time-travel/inspect/machine-outline.js';

export const ANY_STATE = 'any state';
export const LINE_HEIGHT = 12;
export const INNER_HEIGHT = 15;

export interface Chart {
  readonly width: number;
  readonly height: number;
  /** `inner` has the paths of the states within it. */
  readonly states: readonly (Box & { readonly name: string; readonly inner: readonly string[] })[];
  readonly arrows: readonly (Point & {
    readonly from: string;
    readonly events: readonly string[];
    readonly points: readonly Point[];
  })[];
}

const leavesOf = ({ states }: MachineOutline): string[] =>
  states.flatMap((state) =>
    state.states.length > 0 ? leavesOf(state).map((leaf) => `${state.name}.${leaf}`) : state.name,
  );

const transitionsBelow = ({ states }: MachineOutline): TransitionOutline[] =>
  states.flatMap((state) => [...state.transitions, ...transitionsBelow(state)]);

/** A state is drawn as one box, which the ways out of its inner states leave too. */
const waysOutOf = (state: MachineOutline): TransitionOutline[] => [
  ...state.transitions.filter(({ target }) => target?.[0] !== state.name || target.length === 1),
  ...transitionsBelow(state).filter(({ target }) => target?.[0] !== state.name),
];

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
  const addState = (name: string, inner: readonly string[] = []): unknown =>
    graph.setNode(name, {
      inner,
      width: Math.max(name.length, ...inner.map(({ length }) => length)) * 8 + 22,
      height: 28 + inner.length * INNER_HEIGHT,
    });
  const arrows = new Map<string, { from: string; to: string; events: Set<string> }>();
  const addArrow = (from: string, { event, target: [to] = [] }: TransitionOutline): void => {
    if (to === undefined) return;
    if (from === ANY_STATE) addState(from);
    const arrow = arrows.get(`${from} ${to}`) ?? { from, to, events: new Set() };
    arrows.set(`${from} ${to}`, arrow);
    arrow.events.add(event);
  };
  const isGeneral = ({ event, target }: TransitionOutline): boolean =>
    machine.transitions.some((each) => each.event === event && each.target?.[0] === target?.[0]);
  for (const state of machine.states) {
    addState(state.name, leavesOf(state));
    for (const way of waysOutOf(state)) if (!isGeneral(way)) addArrow(state.name, way);
  }
  for (const way of machine.transitions) addArrow(ANY_STATE, way);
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
