import { clip } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { around, type Box } from '../kernel/plane.js';
import { extentOf, INKS, sizeToFit, type Chip, type Ink, type Scene, type Shape } from '../kernel/scene.js';
import type { ActorState } from '../kernel/world.js';
import type { Blame } from './blame.js';
import { isRecord } from './plain-data.js';

type WithAnyInk<Each> = Each extends unknown ? Omit<Each, 'ink'> & { readonly ink?: Ink } : never;

/** A shape of a drawing. `x` and `y` are its centre, and y runs downward. */
export type Figure = WithAnyInk<Shape>;

/** The shapes, back to front. By default the picture's bounds are theirs. */
export type Drawing =
  | readonly Figure[]
  | { readonly shapes: readonly Figure[]; readonly bounds?: Box; readonly chips?: readonly Chip[] };

const KINDS: Readonly<Record<Shape['is'], { ink: Ink; numbers: readonly string[] }>> = {
  box: { ink: 'room', numbers: ['x', 'y', 'width', 'height'] },
  disc: { ink: 'thing', numbers: ['x', 'y', 'radius'] },
  text: { ink: 'dark', numbers: ['x', 'y', 'size'] },
  line: { ink: 'wall', numbers: [] },
  area: { ink: 'room', numbers: [] },
};

function flawIn(shape: unknown): string | undefined {
  if (!isRecord(shape)) return 'it is no shape';
  const { is, ink, points, text } = shape;
  if (!Object.hasOwn(KINDS, String(is))) return `is: ${unknownName('shape', String(is), Object.keys(KINDS))}`;
  if (ink !== undefined && !Object.hasOwn(INKS, ink as string))
    return unknownName('ink', ink as string, Object.keys(INKS));
  const field = KINDS[is as Shape['is']].numbers.find((name) => !Number.isFinite(shape[name]));
  if (field !== undefined) return `${field} must be a finite number`;
  if (is === 'text' && typeof text !== 'string') return 'text must be text';
  const isPoint = (point: unknown): boolean => isRecord(point) && [point.x, point.y].every(Number.isFinite);
  const lacksPoints = (is === 'line' || is === 'area') && !(Array.isArray(points) && points.every(isPoint));
  return lacksPoints ? 'points must be a list of { x, y }' : undefined;
}

function boundsOf(shapes: readonly Shape[]): Box {
  const { x, y, width, height } = around(
    shapes.flatMap((shape) => ('points' in shape && shape.points.length === 0 ? [] : extentOf(shape))),
  );
  const margin = 0.06 * Math.max(width, height) || 1;
  return { x, y, width: width + margin, height: height + margin };
}

/** The frozen shape that was last checked at each place of a list. */
const sound: Figure[] = [];

export function sceneOf(drawing: Drawing, blame: Blame): Scene {
  const {
    shapes: figures,
    bounds,
    chips = [],
  } = (isRecord(drawing) ? drawing : { shapes: drawing }) as Partial<Scene>;
  if (!Array.isArray(figures)) throw blame.fault('drawing must return a list of shapes');
  const shapes = figures.map((figure: Figure, index): Shape => {
    if (figure !== undefined && sound[index] === figure) return figure as Shape;
    const flaw = flawIn(figure);
    if (flaw !== undefined) throw blame.fault(`drawing, shape ${index + 1}: ${flaw}`);
    if (figure.ink === undefined) return { ...figure, ink: KINDS[figure.is].ink };
    if (Object.isFrozen(figure)) sound[index] = figure;
    return figure as Shape;
  });
  if (bounds && flawIn({ ...bounds, is: 'box' }) !== undefined)
    throw blame.fault('drawing: bounds must be { x, y, width, height }, in finite numbers');
  return { shapes, bounds: bounds ?? boundsOf(shapes), chips };
}

const CARD = { width: 60, gap: 4, line: 5, fields: 8, characters: 27 };

/** A card for each actor, with its state and its context. */
export function drawActors(actors: readonly ActorState[]): Drawing {
  const fieldsOf = ({ context = {} }: ActorState): string[] =>
    Object.entries(context).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  const lines = actors.reduce((most, actor) => Math.max(most, fieldsOf(actor).length), 0);
  const { width, gap, line, fields, characters } = CARD;
  const height = 18 + line * Math.min(lines, fields);
  const columns = Math.max(1, Math.round(Math.sqrt((1.3 * actors.length * height) / width)));
  return actors.flatMap((actor, index): Figure[] => {
    const [left, top] = [(index % columns) * (width + gap), Math.floor(index / columns) * (height + gap)];
    const row = (text: string, y: number, most: number, ink: Ink, color?: string): Figure => {
      const size = sizeToFit(text, width - 6, most);
      return { is: 'text', text, x: left + 3, y: top + y, size, anchor: 'start', ink, color };
    };
    const { address, state } = actor;
    const all = fieldsOf(actor);
    const shown =
      all.length > fields ? [...all.slice(0, fields - 1), `and ${all.length - fields + 1} more`] : all;
    return [
      {
        is: 'box',
        x: left + width / 2,
        y: top + height / 2,
        width,
        height,
        target: address,
        title: all.join('\n'),
      },
      row(address, 5, 4.5, 'dark'),
      row(state, 12, 4.5, 'dark', '#4338ca'),
      ...shown.map((text, at) => row(clip(text, characters), 18 + at * line, 3, 'caption')),
    ];
  });
}
