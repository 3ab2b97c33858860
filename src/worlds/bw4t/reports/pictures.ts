import type { Point } from '../../../kernel/plane.js';
import { playerColor } from '../../../kernel/player-color.js';
import { sizeToFit, type Chip, type Shape } from '../../../kernel/scene.js';
import type { Color } from '../colors.js';
import type { SeenColor } from '../percepts/vocabulary.js';

const PAINT: Record<SeenColor, string> = {
  Red: '#f0605d',
  Orange: '#fb9a3c',
  Yellow: '#fde047',
  Green: '#4cc76c',
  Blue: '#6aa6fa',
  Pink: '#fbb6d8',
  White: '#ffffff',
  Cyan: '#67e8f9',
  Magenta: '#e264f0',
  Dark_gray: '#8b95a3',
};

/** Every colour is also told by its letter. */
const letterOf = (color: SeenColor): string => (color === 'Dark_gray' ? '?' : color.charAt(0));

/** Blocks are drawn a little larger than they are, so that the letter can be read. */
const BLOCK_SIZE = 1.7;

export const drawBlock = (
  { id, color, x, y }: Point & { id: number; color: SeenColor },
  isStale = false,
): Shape[] => [
  {
    is: 'box',
    ink: 'thing',
    color: PAINT[color],
    x,
    y,
    width: BLOCK_SIZE,
    height: BLOCK_SIZE,
    isStale,
    target: `block:${id}`,
    title: `${color} block ${id}${isStale ? ' (no longer here)' : ''}`,
  },
  { is: 'text', ink: 'dark', text: letterOf(color), x, y, size: 1.4 },
];

/** A robot is drawn this much wider than it is, so that its number can be read. */
export const ROBOT_RIM = 1;

export interface RobotPicture extends Point {
  readonly name: string;
  readonly index: number;
  readonly size: number;
  readonly held?: readonly { id: number; color: SeenColor }[];
  readonly battery?: number;
  readonly isCollided?: boolean;
}

export function drawRobot({
  name,
  index,
  size,
  x,
  y,
  held = [],
  battery,
  isCollided,
}: RobotPicture): Shape[] {
  const tag = /\d{1,3}$/.exec(name)?.[0] ?? name.slice(0, 2);
  const side = size + ROBOT_RIM;
  const gauge = { is: 'box', y: y + side / 2 + 0.45, height: 0.5 } as const;
  const filled = (side * (battery ?? 0)) / 100;
  return [
    {
      is: 'disc',
      ink: 'robot',
      color: playerColor(index),
      x,
      y,
      radius: side / 2,
      target: `robot:${name}`,
      title: name,
    },
    ...(isCollided ? [{ is: 'disc', ink: 'alarm', x, y, radius: side / 2 + 0.3 } as const] : []),
    { is: 'text', ink: 'light', text: tag, x, y, size: sizeToFit(tag, side * 0.8, side * 0.68) },
    ...held.flatMap((block, level) =>
      drawBlock({ ...block, x: x + side / 2, y: y - side / 2 - level * BLOCK_SIZE }),
    ),
    ...(battery === undefined
      ? []
      : [
          { ...gauge, ink: 'gauge', x, width: side, title: `Battery ${Math.floor(battery)}%` } as const,
          {
            ...gauge,
            ink: battery < 25 ? 'shut' : 'open',
            x: x - (side - filled) / 2,
            width: filled,
          } as const,
        ]),
  ];
}

export const drawEPartner = ({ x, y }: Point, name: string): Shape[] => [
  {
    is: 'area',
    ink: 'thing',
    color: '#a78bfa',
    points: [
      { x: x - 2.4, y: y + 0.2 },
      { x: x - 0.6, y: y + 0.2 },
      { x: x - 1.5, y: y - 1.5 },
    ],
    target: `epartner:${name}`,
    title: name,
  },
];

export const sequenceChips = (sequence: readonly Color[], index: number): Chip[] =>
  sequence.map((color, at) => ({
    text: letterOf(color),
    title: color,
    color: PAINT[color],
    status: at < index ? 'done' : at === index ? 'due' : undefined,
  }));
