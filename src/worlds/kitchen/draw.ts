import { playerColor } from '../../kernel/player-color.js';
import { sizeToFit, type Scene, type Shape } from '../../kernel/scene.js';
import { formatGoal } from './goals.js';
import { truthAsBeliefs } from './reports.js';
import { containerState, inHand, location, NONE, type Setup } from './setup.js';
import type { View } from './view.js';

const [WIDTH, GAP, ROW] = [30, 1.5, 3.6];

interface Tag {
  readonly text: string;
  readonly isStale: boolean;
  readonly robot?: number;
}

interface Card {
  readonly title: string;
  readonly ink: 'room' | 'unknown' | 'hall' | 'goal';
  readonly target: string;
  readonly tags: readonly Tag[];
}

function drawCard({ title, ink, target, tags }: Card, x: number, top: number, height: number): Shape[] {
  return [
    { is: 'box', ink, x, y: top + height / 2, width: WIDTH, height, target, title },
    { is: 'text', ink: 'label', text: title, x, y: top + 2, size: sizeToFit(title, WIDTH - 2, 1.8) },
    ...tags.flatMap(({ text, isStale, robot }, row): Shape[] => {
      const y = top + 2.2 + (row + 1) * ROW;
      const look =
        robot === undefined
          ? ({ ink: 'thing', color: '#fde9b8' } as const)
          : ({ ink: 'robot', color: playerColor(robot) } as const);
      return [
        { is: 'box', ...look, x, y, width: WIDTH - 4, height: ROW - 0.7, isStale },
        {
          is: 'text',
          ink: robot === undefined ? 'dark' : 'light',
          text,
          x,
          y,
          size: sizeToFit(text, WIDTH - 5, 1.8),
        },
      ];
    }),
  ];
}

/** A card for each robot's hands and each place. For a viewer, each item carries its confidence. */
export function draw(view: View, setup: Setup, _tick: number, viewer?: string): Scene {
  const state = view.robots.get(viewer ?? '')?.outlook.state ?? truthAsBeliefs(view);
  const tag = (text: string, fluent: string): Tag => ({
    text: viewer === undefined ? text : `${text} (${state.get(fluent)?.confidence})`,
    isStale: state.get(fluent)?.value !== view.truth.get(fluent),
  });
  const isAt = (thing: string, place: string): boolean => state.get(location(thing))?.value === place;
  const cards: Card[] = [
    ...setup.robots.map(({ name, arms }): Card => ({
      title: `${name}'s hands`,
      ink: 'goal',
      target: `robot:${name}`,
      tags: arms.map((arm, side) =>
        tag(`${side === 0 ? 'left' : 'right'}: ${state.get(inHand(arm))?.value ?? NONE}`, inHand(arm)),
      ),
    })),
    ...setup.places.map(({ name, isSurface }): Card => {
      const isClosed = state.get(containerState(name))?.value === 'closed';
      const robots = setup.robots.flatMap((robot, index) =>
        isAt(robot.name, name) ? [{ ...tag(robot.name, location(robot.name)), robot: index }] : [],
      );
      const items = setup.items.filter((item) => isAt(item, name)).map((item) => tag(item, location(item)));
      return {
        title: isClosed ? `${name} (closed)` : name,
        ink: isSurface ? 'hall' : isClosed ? 'unknown' : 'room',
        target: `container:${name}`,
        tags: [...robots, ...items],
      };
    }),
  ];
  const columns = Math.max(2, Math.round(Math.sqrt(cards.length / 2)));
  const height = 4.6 + ROW * Math.max(3, ...cards.map(({ tags }) => tags.length));
  const [across, down] = [columns * (WIDTH + GAP), Math.ceil(cards.length / columns) * (height + GAP)];
  return {
    bounds: { x: across / 2, y: down / 2, width: across, height: down },
    shapes: cards.flatMap((card, index) =>
      drawCard(
        card,
        ((index % columns) + 0.5) * (WIDTH + GAP),
        Math.floor(index / columns) * (height + GAP) + GAP / 2,
        height,
      ),
    ),
    chips: setup.goals.map(({ facts }, goal) => ({
      text: `goal ${goal}`,
      title: formatGoal(facts),
      status: view.goals[goal] === 'reached' ? 'done' : view.goals[goal] === 'open' ? 'due' : undefined,
    })),
  };
}
