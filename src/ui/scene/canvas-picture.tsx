import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Box } from '../../kernel/plane.js';
import { extentOf, type Shape } from '../../kernel/scene.js';
import { countStill, fit, isSameSight, type Picture } from './picture.js';
import { elementOf } from './theme.js';

/** Smaller text cannot be read. It appears as one zooms in. */
const LEAST_TEXT_PIXELS = 3.6;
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
    const { attributes: look } = elementOf(
      shape,
      picture.theme,
      shape.target !== undefined && shape.target === picture.selected,
    );
    pen.globalAlpha = Number(look.opacity ?? 1);
    if (look.fill !== 'none') pen.fillStyle = String(look.fill);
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
    const pixels = isRoute ? 1 / dots : Number(look['stroke-width'] ?? 1);
    pen.strokeStyle = String(look.stroke);
    pen.lineWidth = look['vector-effect'] ? pixels / scale : pixels;
    pen.setLineDash(
      isRoute
        ? []
        : (look['stroke-dasharray']
            ?.toString()
            .split(' ')
            .map((dash) => Number(dash) / scale) ?? []),
    );
    pen.stroke();
  }
}

/** Paints again only around the shapes that have come or gone. False if they are too many. */
function patch(
  pen: CanvasRenderingContext2D,
  before: readonly Shape[],
  now: readonly Shape[],
  picture: Sized,
): boolean {
  let [head, tail] = [0, 0];
  const most = Math.min(before.length, now.length);
  while (head < most && before[head] === now[head]) head++;
  while (tail < most - head && before[before.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  const gone = new Set(before.slice(head, before.length - tail));
  const come = now.slice(head, now.length - tail).filter((shape) => !gone.delete(shape));
  const spots = [...gone, ...come].map(extentOf);
  if (spots.length === 0 || spots.length > PATCHES_AT_MOST) return spots.length === 0;
  const { left, top, scale } = fit(picture.sight, picture);
  const reach = (2 * OUTLINE_PIXELS + 2) / scale;
  pen.save();
  pen.resetTransform();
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
  pen.clearRect(0, 0, pen.canvas.width, pen.canvas.height);
  const touches = (a: Box, b: Box): boolean =>
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 + reach &&
    Math.abs(a.y - b.y) < (a.height + b.height) / 2 + reach;
  const isTouched = (shape: Shape): boolean => {
    const box = extentOf(shape);
    return spots.some((spot) => touches(spot, box));
  };
  paint(pen, now.filter(isTouched), picture);
  pen.restore();
  return true;
}

/** A scene with too many shapes for elements. */
export function CanvasPicture(picture: Sized): JSX.Element {
  const [floor, moving] = [useRef<HTMLCanvasElement>(null), useRef<HTMLCanvasElement>(null)];
  const last = useRef<Sized & { above: string }>(undefined);
  const { sight, theme, selected, width, height } = picture;
  useLayoutEffect(() => {
    const [below, above] = [floor.current?.getContext('2d'), moving.current?.getContext('2d')];
    if (!below || !above || width === 0) return;
    const least = LEAST_TEXT_PIXELS / fit(sight, picture).scale;
    const shapes = picture.shapes.filter((shape) => shape.is !== 'text' || shape.size >= least);
    const [still, before] = [countStill(shapes), last.current];
    const stills = shapes.slice(0, still);
    const plain = { ...picture, selected: undefined, shapes: stills };
    const isAlike =
      before?.theme === theme &&
      before.width === width &&
      before.height === height &&
      isSameSight(before.sight, sight);
    if (!isAlike || !patch(below, before.shapes, stills, plain)) {
      below.reset();
      paint(below, stills, plain);
    }
    const outlines = stills
      .filter(({ target }) => target !== undefined && target === selected)
      .map((shape) => ({ ...shape, color: 'transparent' }));
    const movers = [...outlines, ...shapes.slice(still)];
    last.current = { ...plain, above: JSON.stringify([selected, movers]) };
    // Most events move nothing.
    if (isAlike && before.above === last.current.above) return;
    above.reset();
    paint(above, movers, picture);
  });
  const size = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
  return (
    <>
      <canvas ref={floor} {...size} />
      <canvas ref={moving} {...size} />
    </>
  );
}
