import { countWhile } from '../../input/count-while.js';
import { valueIn, type Span, type Track } from './tracks.js';

/** The ticks on screen. */
export interface Window {
  readonly from: number;
  readonly to: number;
}

export const spansIn = ({ spans }: Track, { from, to }: Window): Span[] =>
  spans.slice(
    countWhile(spans, (span) => span.to <= from),
    countWhile(spans, (span) => span.from < to),
  );

/** Cuts the window into equal parts, and gives each piece of a span with its part. */
function eachPiece(
  spans: readonly Span[],
  { from, to }: Window,
  parts: number,
  take: (span: Span, part: number, start: number, end: number) => void,
): void {
  const width = (to - from) / parts;
  for (const span of spans) {
    for (let part = Math.max(0, Math.floor((span.from - from) / width)); part < parts; part++) {
      const start = Math.max(span.from, from + part * width);
      const end = Math.min(span.to, from + (part + 1) * width);
      if (end > start) take(span, part, start, end);
      if (span.to <= end) break;
    }
  }
}

/** For each kind of value, the share that it has of each part of the window. The commonest kind is first. */
export function sharesOf(
  spans: readonly Span[],
  window: Window,
  parts: number,
  kindOf: (value: string) => string,
): [kind: string, shares: number[]][] {
  const kinds = new Map<string, number[]>();
  eachPiece(spans, window, parts, ({ value }, part, start, end) => {
    const kind = kindOf(String(value));
    const shares = kinds.get(kind) ?? new Array<number>(parts).fill(0);
    shares[part] = (shares[part] ?? 0) + ((end - start) * parts) / (window.to - window.from);
    kinds.set(kind, shares);
  });
  const total = (shares: number[]): number => shares.reduce((sum, share) => sum + share, 0);
  return [...kinds].sort(([, a], [, b]) => total(b) - total(a));
}

/** The least and the most that a number is in each part of the window, so that no spike is lost. */
export function rangesOf(
  spans: readonly Span[],
  window: Window,
  parts: number,
): ([number, number] | undefined)[] {
  const ranges = new Array<[number, number] | undefined>(parts).fill(undefined);
  eachPiece(spans, window, parts, (span, part, start, end) => {
    if (typeof span.value !== 'number') return;
    const values = [Number(valueIn(span, start)), Number(valueIn(span, end)), ...(ranges[part] ?? [])];
    ranges[part] = [Math.min(...values), Math.max(...values)];
  });
  return ranges;
}
