import type { Box, Point } from '../../../kernel/plane.js';
import { playerColor, sizeToFit, type Chip, type Ink, type Shape } from '../../../kernel/scene.js';
import type { Color } from '../colors.js';
import type { SeenColor } from '../percepts/vocabulary.js';
import { FloorPlan } from '../space/floor-plan.js';
import { DOOR_WIDTH, DROP_ZONE, isRoom, isStore, type Zone } from '../space/zone.js';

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
const ZONE_INKS = { hall: 'hall', charger: 'charger', blockade: 'wall', room: 'room' } as const;

export function boundsOf(zones: readonly Zone[]): Box {
  const extent = (centre: 'x' | 'y', length: 'width' | 'height'): [number, number] =>
    zones.reduce<[number, number]>(
      ([low, high], zone) => [
        Math.min(low, zone[centre] - (zone[length] || 10) / 2),
        Math.max(high, zone[centre] + (zone[length] || 10) / 2),
      ],
      [Infinity, -Infinity],
    );
  const [[left, right], [top, bottom]] = [extent('x', 'width'), extent('y', 'height')];
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left + 1, height: bottom - top + 1 };
}

function drawZone(zone: Zone, ink: Ink, plan: FloorPlan): Shape[] {
  const { name, x, y, width, height } = zone;
  const target = `${isRoom(zone) ? 'door' : 'place'}:${name}`;
  if (width === 0) return [{ is: 'disc', ink, x, y, radius: 3, title: name, target }];
  const box: Shape = { is: 'box', ink, x, y, width, height, title: name, target };
  if (zone.type === 'hall' || zone.type === 'blockade') return [box];
  const text = isRoom(zone) ? name : 'charger';
  const isDoorBelow = zone.doors.some((door) => door.y > y + height / 4);
  const edge = (outward: number): number => y + (isDoorBelow ? -1 : 1) * (height / 2 + outward);
  // A room's name stands behind it where there is space, clear of the blocks.
  const baseline = edge(isStore(zone) && !isRoom(plan.zoneAt({ x, y: edge(1.1) })) ? 1.1 : -1.1);
  return [box, { is: 'text', ink: 'caption', text, x, y: baseline, size: sizeToFit(text, width - 1, 1.4) }];
}

export function drawFloor(
  zones: readonly Zone[],
  isOccupied: (room: string) => boolean,
  isUnknown: (room: Zone) => boolean = () => false,
): Shape[] {
  const byName = new Map(
    zones.some(({ width }) => width === 0) ? zones.map((zone) => [zone.name, zone]) : [],
  );
  const links = [...byName.values()].flatMap((zone) =>
    zone.neighbours.flatMap((name): Shape[] =>
      name > zone.name ? [{ is: 'line', ink: 'link', points: [zone, byName.get(name) ?? zone] }] : [],
    ),
  );
  const [rooms, plan] = [zones.filter(isRoom), FloorPlan.of(zones)];
  const doors = rooms.flatMap(({ name, doors: own }) =>
    own.map(({ x, y, orientation }): Shape => {
      const isShut = isOccupied(name);
      // A shut door is also thicker, for those who cannot tell red from green.
      const thickness = isShut ? 1 : 0.45;
      const [width, height] =
        orientation === 'horizontal' ? [DOOR_WIDTH, thickness] : [thickness, DOOR_WIDTH];
      return {
        is: 'box',
        ink: isShut ? 'shut' : 'open',
        x,
        y,
        width,
        height,
        target: `door:${name}`,
        title: `The door of ${name} is ${isShut ? 'shut' : 'open'}`,
      };
    }),
  );
  return [
    ...links,
    ...zones.filter((zone) => !isRoom(zone)).flatMap((zone) => drawZone(zone, ZONE_INKS[zone.type], plan)),
    ...rooms.flatMap((room) =>
      drawZone(room, room.name === DROP_ZONE ? 'goal' : isUnknown(room) ? 'unknown' : 'room', plan),
    ),
    ...doors,
  ];
}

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
  const side = size + 0.4;
  const gauge = { is: 'box', y: y + side / 2 + 0.45, height: 0.5 } as const;
  const filled = (side * (battery ?? 0)) / 100;
  return [
    {
      is: 'box',
      ink: 'robot',
      color: playerColor(index),
      x,
      y,
      width: side,
      height: side,
      target: `robot:${name}`,
      title: name,
    },
    ...(isCollided
      ? [{ is: 'box', ink: 'alarm', x, y, width: side + 0.6, height: side + 0.6 } as const]
      : []),
    { is: 'text', ink: 'light', text: tag, x, y, size: sizeToFit(tag, side * 0.8, side * 0.75) },
    ...held.flatMap((block, level) =>
      drawBlock({ ...block, x: x + side / 2 + 0.3, y: y - side / 2 - level * BLOCK_SIZE }),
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
