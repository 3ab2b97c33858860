import type { JSX } from 'preact';
import { countWhile } from '../../../input/count-while.js';
import type { Window } from '../../../time-travel/inspect/track-summary.js';
import type { Branch } from '../branch.js';

export const MARKS_HEIGHT = 24;
/** Marks that are closer than this, on average, are shown by their number. */
const PIXELS_A_MARK = 14;
const ROW_HEIGHT = 8;

/** Each kind has its own shape, as well as its colour. */
export const GLYPHS = {
  delivery: { row: 0, path: 'm0 0l4 4l-4 4l-4-4z' },
  collision: { row: 1, path: 'm-3 1h6v6h-6z' },
  interrupt: { row: 2, path: 'm0 0l4 7h-8z' },
  inversion: { row: 2, path: 'm-4 0h8l-4 8z' },
  pause: { row: 1, path: 'm-3 0h2v8h-2zm4 0h2v8h-2z' },
  violation: { row: 0, path: 'm-2-1l2 2l2-2l2 2l-2 2l2 2l-2 2l-2-2l-2 2l-2-2l2-2l-2-2z' },
  bookmark: { row: 0, path: 'm-3 0h6v9l-3-3l-3 3z' },
} as const;

export type MarkKind = keyof typeof GLYPHS;

export const marksOf = (
  branch: Branch,
  bookmarks: readonly number[],
): Record<MarkKind, readonly { tick: number }[]> => ({
  ...branch.marks.value,
  bookmark: bookmarks.map((tick) => ({ tick })),
});

export const scaleOf =
  ({ from, to }: Window, width: number) =>
  (tick: number): number =>
    Math.round((10 * width * (Math.max(from, Math.min(to, tick)) - from)) / (to - from)) / 10;

/** A smooth band whose height is how many there are. */
function band(xs: readonly number[], width: number, base: number): string {
  const counts = new Array<number>(Math.ceil(width / PIXELS_A_MARK)).fill(0);
  for (const x of xs) counts[Math.min(counts.length - 1, Math.floor(x / PIXELS_A_MARK))]! += 1;
  const most = Math.max(...counts);
  const points = counts.map(
    (count, place) =>
      `L${Math.min(width, (place + 0.5) * PIXELS_A_MARK)} ${base - (count && 1 + ((ROW_HEIGHT - 2) * count) / most)}`,
  );
  return `M0 ${base}${points.join('')}V${base}z`;
}

export function drawMarks(marks: ReturnType<typeof marksOf>, window: Window, width: number): JSX.Element[] {
  const xOf = scaleOf(window, width);
  return Object.entries(marks).flatMap(([kind, all]) => {
    const { row, path } = GLYPHS[kind as MarkKind];
    const xs = all
      .slice(
        countWhile(all, ({ tick }) => tick + 0.5 < window.from),
        countWhile(all, ({ tick }) => tick + 0.5 <= window.to),
      )
      .map(({ tick }) => xOf(tick + 0.5));
    const pixels = [...new Set(xs.map(Math.round))];
    if (pixels.length === 0) return [];
    const isLine = kind === 'violation' || kind === 'bookmark';
    const isDense = !isLine && pixels.length > width / PIXELS_A_MARK;
    const stem = (x: number): string => (isLine ? `M${x - 1} 4h2V${MARKS_HEIGHT}h-2z` : '');
    const d = isDense
      ? band(xs, width, (row + 1) * ROW_HEIGHT)
      : pixels.map((x) => `${stem(x)}M${x} ${row * ROW_HEIGHT}${path}`).join('');
    return <path class={`mark ${kind} ${isDense ? 'summed' : ''}`} d={d} />;
  });
}
