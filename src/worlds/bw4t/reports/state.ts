import { lookUp } from '../../../kernel/look-up.js';
import type { Table } from '../../../kernel/world.js';
import type { Color } from '../colors.js';
import type { TravelState } from '../percepts/vocabulary.js';
import type { Setup } from '../setup/setup.js';
import { batteryOf, positionOf, whereIs, type View } from '../view.js';

export interface Bw4tState {
  readonly tick: number;
  readonly sequence: readonly Color[];
  readonly sequenceIndex: number;
  /** Those still in the game. `holding` has the top block first, and `battery` is a percentage. */
  readonly robots: readonly {
    readonly name: string;
    readonly x: number;
    readonly y: number;
    readonly place: string;
    readonly state: TravelState;
    readonly holding: readonly number[];
    readonly battery: number;
  }[];
  /** Those lying in rooms. */
  readonly blocks: readonly {
    readonly id: number;
    readonly color: Color;
    readonly room: string;
    readonly x: number;
    readonly y: number;
  }[];
  readonly epartners: readonly {
    readonly name: string;
    readonly x: number;
    readonly y: number;
    readonly place: string;
    readonly holder: string | null;
  }[];
}

export function stateOf(view: View, setup: Setup, tick: number): Bw4tState {
  return {
    tick,
    sequence: [...setup.sequence],
    sequenceIndex: view.sequenceIndex,
    robots: [...view.robots.values()]
      .filter(({ hasLeft }) => !hasLeft)
      .map((robot) => ({
        name: robot.spec.name,
        ...positionOf(robot, tick),
        place: robot.place,
        state: robot.state,
        holding: [...robot.holding],
        battery: batteryOf(robot, setup, tick),
      })),
    blocks: [...view.blocks.values()]
      .filter(({ holder }) => holder === null)
      .map(({ id, color, room, x, y }) => ({ id, color, room, x, y })),
    epartners: [...view.epartners.values()]
      .filter(({ hasLeft }) => !hasLeft)
      .map((epartner) => {
        const { x, y, place } = whereIs(epartner, view, tick);
        return { name: epartner.spec.name, x, y, place, holder: epartner.holder };
      }),
  };
}

/** The sequence with the colour that is due in brackets. */
export function showSequence({ sequenceIndex }: View, { sequence }: Setup): string {
  const colors = sequence.map((color, index) => (index === sequenceIndex ? `[${color}]` : color));
  return `Sequence: ${colors.join(' ')} (${sequenceIndex} of ${sequence.length} delivered)`;
}

export function showState(view: View, setup: Setup, tick: number): (string | Table)[] {
  const { robots, epartners } = stateOf(view, setup, tick);
  const named = (ids: readonly number[]): string =>
    ids.map((id) => `${lookUp(view.blocks, id).color} ${id}`).join(', ') || '-';
  const tables: Table[] = [
    [
      ['Robot', 'Place', 'x', 'y', 'State', 'Holding', 'Battery'],
      ...robots.map(({ name, place, x, y, state, holding, battery }) => [
        name,
        place,
        x,
        y,
        state,
        named(holding),
        `${Math.floor(battery)}%`,
      ]),
    ],
    [
      ['E-Partner', 'Place', 'Held by'],
      ...epartners.map(({ name, place, holder }) => [name, place, holder ?? '-']),
    ],
    [
      ['Room', 'Blocks'],
      ...[...view.lying]
        .filter(([, blocks]) => blocks.length > 0)
        .map(([room, blocks]) => [room, named(blocks.map(({ id }) => id))]),
    ],
  ];
  return [showSequence(view, setup), ...tables.filter((table) => table.length > 1)];
}
