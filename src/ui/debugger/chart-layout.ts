import { Graph, layout } from '@dagrejs/dagre';
import type { AnyStateMachine, AnyStateNode } from 'xstate';
import type { Box, Point } from '../../kernel/plane.js';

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
    const transitions: { eventType: string; target?: readonly AnyStateNode[] }[] = [
      ...[...node.transitions.values()].flat(),
      ...(node.always ?? []),
    ];
    for (const { eventType, target } of transitions) {
      const to = target?.[0]?.key;
      const isGeneral =
        node !== machine.root &&
        machine.root.transitions.get(eventType)?.some((each) => each.target?.[0]?.key === to);
      if (to === undefined || isGeneral) continue;
      if (from === ANY_STATE) addState(from);
      const arrow = arrows.get(`${from} ${to}`) ?? { from, to, events: new Set() };
      arrows.set(`${from} ${to}`, arrow);
      arrow.events.add(eventType || 'at once');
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
      from,
      events: [...events],
    })),
  };
  charts.set(machine, chart);
  return chart;
}
