import { around, type Box, type Point } from './plane.js';

/** What a shape stands for. `INKS` gives each its look. */
export type Ink = keyof typeof INKS;

interface Common {
  readonly ink: Ink;
  /** Takes the place of the ink's fill, or of a line's stroke. */
  readonly color?: string;
  /** Knowledge that no longer holds. */
  readonly isStale?: boolean;
  /** Shown on hovering. */
  readonly title?: string;
  /** What a click on it selects: an actor's address, or a thing such as `place:RoomA1`. */
  readonly target?: string;
}

export type Shape = Common &
  (
    | ({ readonly is: 'box' } & Box)
    | ({ readonly is: 'disc'; readonly radius: number } & Point)
    | { readonly is: 'line'; readonly points: readonly Point[]; readonly width?: number }
    | { readonly is: 'area'; readonly points: readonly Point[] }
    | ({
        readonly is: 'text';
        readonly text: string;
        readonly size: number;
        readonly anchor?: 'start' | 'end';
      } & Point)
  );

/** One item of the strip that shows how far the task has got. */
export interface Chip {
  readonly text: string;
  readonly title: string;
  readonly color?: string;
  readonly status?: 'done' | 'due';
}

/**
 * A picture as data, in the world's own units, with y downward. Frozen shapes at the start of the list are taken
 * to stand still, and a page draws each of them once.
 */
export interface Scene {
  readonly bounds: Box;
  readonly shapes: readonly Shape[];
  readonly chips: readonly Chip[];
}

interface Look {
  readonly fill?: string;
  readonly stroke?: string;
  /** In pixels, whatever the zoom. */
  readonly weight?: number;
  readonly dash?: string;
  readonly opacity?: number;
}

export const INKS = {
  ground: { fill: '#eef1f5' },
  hall: { fill: '#f8fafc', stroke: '#dde3ea', weight: 1 },
  room: { fill: '#ffffff', stroke: '#475569', weight: 1.5 },
  unknown: { fill: '#cfd6df', stroke: '#475569', weight: 1.5 },
  goal: { fill: '#e3f4e8', stroke: '#475569', weight: 1.5 },
  charger: { fill: '#fdf3cf', stroke: '#dde3ea', weight: 1 },
  wall: { fill: '#475569', stroke: '#475569', weight: 1 },
  link: { stroke: '#cbd5e1', weight: 1, dash: '2 4' },
  open: { fill: '#22a35a' },
  shut: { fill: '#dc2626' },
  thing: { fill: '#94a3b8', stroke: '#1e293b', weight: 0.75 },
  robot: { fill: '#334155', stroke: '#ffffff', weight: 1.5 },
  alarm: { stroke: '#dc2626', weight: 2 },
  glow: { fill: '#f97316', opacity: 0.16 },
  route: { stroke: '#334155', weight: 1.5, dash: '5 4', opacity: 0.7 },
  gauge: { fill: '#cbd5e1' },
  caption: { fill: '#55637a' },
  /** Text on the floor, which turns light where the floor is dark. */
  label: { fill: '#0f172a' },
  dark: { fill: '#0f172a' },
  light: { fill: '#ffffff' },
} as const satisfies Record<string, Look>;

export type Inks = Readonly<Record<Ink, Look>>;

export interface SvgElement {
  readonly tag: 'rect' | 'circle' | 'polyline' | 'polygon' | 'text';
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly text?: string;
}

/** How a shape is filled and outlined, in SVG's words. */
export interface Paint {
  readonly fill: string;
  readonly stroke: string | undefined;
  readonly 'stroke-width': number | undefined;
  readonly 'stroke-dasharray': string | undefined;
  readonly 'vector-effect': string | undefined;
  readonly opacity: number | undefined;
}

export function paintOf(shape: Shape, inks: Inks = INKS): Paint {
  const look = inks[shape.ink];
  const isLine = shape.is === 'line';
  const hasOwnWidth = isLine && shape.width !== undefined;
  const isOutlined = shape.isStale && shape.is !== 'text';
  return {
    fill: isLine ? 'none' : (shape.color ?? look.fill ?? 'none'),
    stroke: isOutlined ? '#dc2626' : isLine ? (shape.color ?? look.stroke) : look.stroke,
    'stroke-width': hasOwnWidth ? shape.width : isOutlined ? 2 : look.weight,
    'stroke-dasharray': isOutlined ? '3 2' : look.dash,
    'vector-effect': hasOwnWidth ? undefined : 'non-scaling-stroke',
    opacity: look.opacity,
  };
}

/** A shape as SVG, for the page and for files alike. */
export function toSvg(shape: Shape, paint = paintOf(shape)): SvgElement {
  switch (shape.is) {
    case 'box': {
      const { x, y, width, height } = shape;
      return { tag: 'rect', attributes: { x: x - width / 2, y: y - height / 2, width, height, ...paint } };
    }
    case 'disc':
      return { tag: 'circle', attributes: { cx: shape.x, cy: shape.y, r: shape.radius, ...paint } };
    case 'text': {
      // Scaled down from a usual size, since browsers lay tiny fonts out badly.
      const transform = `translate(${shape.x} ${shape.y}) scale(${shape.size / 10})`;
      const attributes = {
        transform,
        y: 3.5,
        'font-size': 10,
        'text-anchor': shape.anchor ?? 'middle',
        fill: paint.fill,
        'pointer-events': 'none',
      };
      return { tag: 'text', attributes, text: shape.text };
    }
    default: {
      const points = shape.points.map(({ x, y }) => `${x},${y}`).join(' ');
      return {
        tag: shape.is === 'line' ? 'polyline' : 'polygon',
        attributes: { points, 'stroke-linecap': 'round', 'stroke-linejoin': 'round', ...paint },
      };
    }
  }
}

export function extentOf(shape: Shape): Box {
  if (shape.is === 'box') return shape;
  if (shape.is === 'disc')
    return { x: shape.x, y: shape.y, width: 2 * shape.radius, height: 2 * shape.radius };
  if (shape.is !== 'text') return around(shape.points.map(({ x, y }) => ({ x, y, width: 0, height: 0 })));
  const width = 0.64 * shape.size * shape.text.length;
  const shift = { start: width / 2, end: -width / 2, middle: 0 }[shape.anchor ?? 'middle'];
  return { x: shape.x + shift, y: shape.y, width, height: shape.size };
}

/** The largest size, up to `most`, at which a text fits a width. */
export const sizeToFit = (text: string, width: number, most: number): number =>
  Math.min(most, width / (0.64 * Math.max(1, text.length)));
