import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Box } from '../../kernel/plane.js';
import { extentOf, type Shape } from '../../kernel/scene.js';
import { countStill, fit, isSameSight, type Picture } from './picture.js';
import { paintIn } from './theme.js';

/** Smaller text cannot be read. It appears as one zooms in. */
const LEAST_TEXT_PIXELS = 4;
/** Where more shapes of the floor have changed, all of it is painted again. */
const PATCHES_AT_MOST = 80;
const OUTLINE_PIXELS = 3;
const FONT = `600 10px ${getComputedStyle(document.documentElement).fontFamily}`;

interface Sized extends Picture {
  readonly width: number;
  readonly height: number;
}

function trace(pen: CanvasRenderingContext2D, shape: Exclude<Shape, { is: 'text' }>): void {
  pen.beginPath();
  if (shape.is === 'box')
    pen.rect(shape.x - shape.width / 2, shape.y - shape.height / 2, shape.width, shape.height);
  else if (shape.is === 'disc') pen.arc(shape.x, shape.y, Math.abs(shape.radius), 0, 2 * Math.PI);
  else for (const { x, y } of shape.points) pen.lineTo(x, y);
  if (shape.is === 'area') pen.closePath();
}

function paint(pen: CanvasRenderingContext2D, shapes: readonly Shape[], picture: Sized): void {
  const { left, top, scale } = fit(picture.sight, picture);
  const dots = devicePixelRatio;
  const place = (x = 0, y = 0, size = 1): void =>
    pen.setTransform(
      dots * scale * size,
      0,
      0,
      dots * scale * size,
      dots * (left + x * scale),
      dots * (top + y * scale),
    );
  pen.font = FONT;
  place();
  for (const shape of shapes) {
    const look = paintIn(picture.theme, shape, picture.selected);
    pen.globalAlpha = look.opacity ?? 1;
    if (look.fill !== 'none') pen.fillStyle = look.fill;
    if (shape.is === 'text') {
      place(shape.x, shape.y, shape.size / 10);
      pen.textAlign = shape.anchor ?? 'center';
      pen.fillText(shape.text, 0, 3.5);
      place();
      continue;
    }
    trace(pen, shape);
    if (look.fill !== 'none') pen.fill();
    if (look.stroke === undefined) continue;
    // A crowd's routes are hairlines, which are far quicker to paint than dashes and hide less.
    const isRoute = shape.ink === 'route';
    const pixels = isRoute ? 1 / dots : (look['stroke-width'] ?? 1);
    pen.strokeStyle = look.stroke;
    pen.lineWidth = look['vector-effect'] ? pixels / scale : pixels;
    pen.setLineDash(
      isRoute ? [] : (look['stroke-dasharray']?.split(' ').map((dash) => Number(dash) / scale) ?? []),
    );
    pen.stroke();
  }
}

function paintFloor(pen: CanvasRenderingContext2D, shapes: readonly Shape[], picture: Sized): void {
  pen.fillStyle = picture.theme.inks.ground.fill ?? 'white';
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  pen.save();
  paint(pen, shapes, picture);
  pen.restore();
}

/** Where shapes have come or gone. */
function differences(before: readonly Shape[], now: readonly Shape[]): Box[] {
  let [head, tail] = [0, 0];
  const most = Math.min(before.length, now.length);
  while (head < most && before[head] === now[head]) head++;
  while (tail < most - head && before[before.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  const gone = new Set(before.slice(head, before.length - tail));
  const come = now.slice(head, now.length - tail).filter((shape) => !gone.delete(shape));
  return [...gone, ...come].map(extentOf);
}

/** Paints the floor again around these spots only. */
function patch(pen: CanvasRenderingContext2D, spots: readonly Box[], picture: Sized): void {
  const { left, top, scale } = fit(picture.sight, picture);
  const reach = (2 * OUTLINE_PIXELS + 2) / scale;
  pen.save();
  pen.beginPath();
  for (const { x, y, width, height } of spots) {
    const corner = [left + (x - width / 2) * scale, top + (y - height / 2) * scale].map((at) =>
      Math.floor((at - OUTLINE_PIXELS) * devicePixelRatio),
    );
    const [across = 0, down = 0] = [width, height].map(
      (length) => Math.ceil((length * scale + 2 * OUTLINE_PIXELS) * devicePixelRatio) + 1,
    );
    pen.rect(corner[0] ?? 0, corner[1] ?? 0, across, down);
  }
  pen.clip();
  const touches = (a: Box, b: Box): boolean =>
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 + reach &&
    Math.abs(a.y - b.y) < (a.height + b.height) / 2 + reach;
  const isTouched = (shape: Shape): boolean => {
    const box = extentOf(shape);
    return spots.some((spot) => touches(spot, box));
  };
  paintFloor(pen, picture.shapes.filter(isTouched), picture);
  pen.restore();
}

const areAlike = (before: readonly Shape[], now: readonly Shape[]): boolean =>
  before.length === now.length &&
  before.every((shape, place) => JSON.stringify(shape) === JSON.stringify(now[place]));

/** A scene with too many shapes for elements. The floor is kept on a canvas of its own, off the page. */
export function CanvasPicture(picture: Sized): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const below = useMemo(() => document.createElement('canvas').getContext('2d', { alpha: false }), []);
  const last = useRef<Sized & { movers: readonly Shape[]; marked: string | undefined }>(undefined);
  const { sight, theme, selected, width, height } = picture;
  const size = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d', { alpha: false });
    if (!below || !pen || size.width * size.height === 0) return;
    const least = LEAST_TEXT_PIXELS / fit(sight, picture).scale;
    const shapes = picture.shapes.filter((shape) => shape.is !== 'text' || shape.size >= least);
    const [still, before] = [countStill(shapes), last.current];
    const floor = { ...picture, selected: undefined, shapes: shapes.slice(0, still) };
    const isAlike =
      before?.theme === theme &&
      isSameSight(before.sight, sight) &&
      below.canvas.width === size.width &&
      below.canvas.height === size.height;
    const spots = isAlike ? differences(before.shapes, floor.shapes) : undefined;
    if (!spots || spots.length > PATCHES_AT_MOST) {
      Object.assign(below.canvas, size);
      paintFloor(below, floor.shapes, floor);
    } else if (spots.length > 0) patch(below, spots, floor);
    const outlines = floor.shapes
      .filter(({ target }) => target !== undefined && target === selected)
      .map((shape) => ({ ...shape, color: 'transparent' }));
    const movers = [...outlines, ...shapes.slice(still)];
    last.current = { ...floor, movers, marked: selected };
    // Most events move nothing.
    if (spots?.length === 0 && before?.marked === selected && areAlike(before?.movers ?? [], movers)) return;
    pen.reset();
    pen.drawImage(below.canvas, 0, 0);
    paint(pen, movers, picture);
  });
  return <canvas ref={canvas} {...size} />;
}
