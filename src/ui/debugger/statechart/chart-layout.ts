import { Graph, layout } from '@dagrejs/dagre';
import type { AnyStateMachine, AnyStateNode } from 'xstate';
import type { Box, Point } from '../../../kernel/plane.js';

export const ANY_STATE = 'any state';
export const LINE_HEIGHT = 12;

export interface Chart {
  readonly width: number;
  readonly height: number;
  readonly states: readonly (Box & { readonly name: string })[];
  readonly arrows: readonly (Point & {
    readonly from: string;
    readonly events: readonly string[];
    readonly points: readonly Point[];
  })[];
}

interface Transition {
  readonly eventType: string;
  readonly source: AnyStateNode;
  readonly target?: readonly AnyStateNode[];
}

const transitionsOf = (node: AnyStateNode): Transition[] => [
  ...[...node.transitions.values()].flat(),
  ...(node.always ?? []),
];

/** A state is drawn as one box, which the ways out of its inner states leave too. */
const transitionsWithin = (node: AnyStateNode): Transition[] => [
  ...transitionsOf(node),
  ...Object.values<AnyStateNode>(node.states).flatMap(transitionsWithin),
];

const labelOf = (eventType: string): string =>
  eventType.replace(/^xstate\.after\.([^.]*).*/, 'after $1').replace(/^xstate\.(done|error)\..*/, '$1') ||
  'at once';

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

const charts = new WeakMap<AnyStateMachine, Chart>();

/** Lays a statechart out from the machine's own definition, so the picture cannot drift from the rule. */
export function chartOf(machine: AnyStateMachine): Chart {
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
  const addState = (name: string): unknown =>
    graph.setNode(name, { width: name.length * 8 + 22, height: 28 });
  const arrows = new Map<string, { from: string; to: string; events: Set<string> }>();
  const nodes = Object.entries<AnyStateNode>(machine.root.states);
  for (const [name] of nodes) addState(name);

  for (const [from, node] of [...nodes, [ANY_STATE, machine.root] as const]) {
    for (const { eventType, target, source } of node === machine.root
      ? transitionsOf(node)
      : transitionsWithin(node)) {
      const to = target?.[0]?.path[0];
      const isInner = to === from && (source !== node || target?.[0] !== node);
      const isGeneral =
        node !== machine.root &&
        machine.root.transitions.get(eventType)?.some((each) => each.target?.[0]?.path[0] === to);
      if (to === undefined || isInner || isGeneral) continue;
      if (from === ANY_STATE) addState(from);
      const arrow = arrows.get(`${from} ${to}`) ?? { from, to, events: new Set() };
      arrows.set(`${from} ${to}`, arrow);
      arrow.events.add(labelOf(eventType));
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
    states: graph.nodes().map((name) => ({ ...(graph.node(name) as Box), name })),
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
