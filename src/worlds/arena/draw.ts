import type { Point } from '../../kernel/plane.js';
import { playerColor } from '../../kernel/player-color.js';
import type { Scene, Shape } from '../../kernel/scene.js';
import { isStillThere, scoreLine } from './reports.js';
import { BIN_RADIUS, binAddress, HALF_WALL, type Setup } from './setup.js';
import type { RobotView, View } from './view.js';

const PAINT = { red: '#f0605d', green: '#4cc76c', blue: '#6aa6fa' };

export function draw(view: View, setup: Setup, _tick: number, viewerName?: string): Scene {
  const { width, height, vision } = setup;
  const viewer = view.robots.get(viewerName ?? '');
  // The arena's y grows upward, and a picture's downward.
  const up = ({ x, y }: Point): Point => ({ x, y: height - y });
  const lettered = (shape: Shape & Point, color: keyof typeof PAINT): Shape[] => [
    { ...shape, color: PAINT[color] },
    { is: 'text', ink: 'dark', text: color.charAt(0).toUpperCase(), x: shape.x, y: shape.y, size: 0.85 },
  ];
  const flag = (id: number, at: Point, isStale = false): Shape[] =>
    lettered(
      {
        is: 'box',
        ink: 'thing',
        ...up(at),
        width: 1,
        height: 1,
        isStale,
        target: `flag:${id}`,
        title: `Flag ${id}`,
      },
      setup.flags[id]?.color ?? 'red',
    );

  const robot = (each: RobotView, index: number): Shape[] => {
    const color = playerColor(index);
    const rim = Array.from(
      { length: 9 },
      (_, step) => each.heading + ((step - 4) * vision.degrees * Math.PI) / 1440,
    );
    const cone = [
      each,
      ...rim.map((angle) => ({
        x: each.x + vision.range * Math.cos(angle),
        y: each.y + vision.range * Math.sin(angle),
      })),
    ];
    return [
      ...(each.state === 'steering'
        ? [
            {
              is: 'line',
              ink: 'route',
              color,
              points: [each, ...each.path.slice(each.passed)].map(up),
            } as const,
          ]
        : []),
      { is: 'area', ink: 'glow', color, points: cone.map(up) },
      {
        is: 'disc',
        ink: 'robot',
        color,
        ...up(each),
        radius: 0.7,
        target: `robot:${each.name}`,
        title: each.name,
      },
      { is: 'text', ink: 'light', text: each.name.charAt(0) + each.name.slice(-1), ...up(each), size: 0.75 },
      ...(each.flag === null ? [] : flag(each.flag, { x: each.x + 0.9, y: each.y + 0.9 })),
    ];
  };

  const shapes: Shape[] = [
    { is: 'box', ink: 'room', x: width / 2, y: height / 2, width, height },
    ...setup.regions.map(({ name, outline }): Shape => ({
      is: 'area',
      ink: name.endsWith('room') ? 'goal' : name.startsWith('snail') ? 'charger' : 'hall',
      points: outline.map(up),
      title: name,
    })),
    ...setup.walls.map((wall): Shape => ({
      is: 'line',
      ink: 'wall',
      points: wall.map(up),
      width: 2 * HALF_WALL,
    })),
    ...setup.bins.flatMap((bin) =>
      lettered(
        {
          is: 'disc',
          ink: 'thing',
          ...up(bin),
          radius: BIN_RADIUS + 0.3,
          target: binAddress(bin),
          title: `The ${bin.side} ${bin.color} bin`,
        },
        bin.color,
      ),
    ),
    ...(viewer
      ? [...viewer.seen].flatMap(([id, at]) => flag(id, at, !isStillThere(view, id, at)))
      : view.flags.flatMap((each, id) => (each.state === 'lying' ? flag(id, each) : []))),
    ...[...view.robots.values()].flatMap((each, index) =>
      viewer && each !== viewer ? [] : robot(each, index),
    ),
  ];
  return {
    bounds: { x: width / 2, y: height / 2, width: width + 1, height: height + 1 },
    shapes,
    chips: [{ text: scoreLine(view), title: 'The score' }],
  };
}
