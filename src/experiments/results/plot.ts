import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { escapeMarkup, fitForXml } from '../../input/escape.js';
import { clip } from '../../input/problem.js';
import type { Estimate } from './statistics.js';
import type { ConditionSummary, Summary } from './summary.js';

/** Okabe and Ito's colours, which the colour-blind can tell apart. */
const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const [WIDTH, LEGEND_LINE] = [560, 18];

function legendOf(series: readonly string[]): { markup: string; height: number } {
  let [x, y] = [56, 12];
  const items = series.map((name, index) => {
    const text = clip(name, 40);
    const width = 28 + text.length * 7;
    if (x + width > WIDTH) [x, y] = [56, y + LEGEND_LINE];
    const item = `<circle cx="${x + 5}" cy="${y}" r="4.5" fill="${COLORS[index % COLORS.length]}"/><text x="${x + 14}" y="${y + 4}" text-anchor="start">${escapeMarkup(text)}</text>`;
    x += width;
    return item;
  });
  return { markup: items.join(''), height: series.length > 0 ? y + 10 : 0 };
}

export interface Point {
  readonly series: string;
  readonly x: string | number;
  readonly estimate: Estimate | null | undefined;
}

/** One measure with its intervals, as SVG: a line for each level of the compared factor, across the other factors. */
export function plotOf(
  { varied, conditions }: Summary,
  title: string,
  measure: (condition: ConditionSummary) => Estimate | null | undefined,
): string {
  const [compared = 'team', ...others] = varied;
  const across = others.length > 0 ? others : [compared];
  const points = conditions.map((condition) => ({
    series: others.length > 0 ? String(condition.labels[compared]) : '',
    x: across.map((factor) => condition.labels[factor]).join(', '),
    estimate: measure(condition),
  }));
  const isOrdered = across.length === 1 && typeof conditions[0]?.labels[across[0] ?? compared] === 'number';
  return pointsPlot(points, title, across.join(', '), isOrdered ? 'ordered' : 'named');
}

export function pointsPlot(
  given: readonly Point[],
  title: string,
  label: string,
  axis: 'named' | 'ordered' | 'linear',
): string {
  const points = given.flatMap(({ series, x, estimate }) => {
    if (!estimate) return [];
    const { mean, low, high } = estimate;
    return { series, x, mean, low: low ?? mean, high: high ?? mean };
  });
  if (axis === 'linear') points.sort((a, b) => Number(a.x) - Number(b.x));
  const series = [...new Set(given.map((point) => point.series))];
  const places = [...new Set(given.map(({ x }) => String(x)))];
  const legend = legendOf(series.filter(Boolean));
  const longest = Math.min(24, Math.max(...places.map(({ length }) => length)));
  const isCrowded = axis !== 'linear' && places.length * longest * 7.5 > WIDTH - 80;

  const svg = Plot.plot({
    document: (parseHTML('<html></html>') as { document: never }).document,
    width: WIDTH,
    height: 300 + legend.height + (isCrowded ? longest * 4 : 0),
    marginTop: 28 + legend.height,
    marginLeft: isCrowded ? 100 : 56,
    marginBottom: 42 + (isCrowded ? longest * 4 : 0),
    style: { fontSize: '12px', background: 'white', color: '#0f172a' },
    x:
      axis === 'linear'
        ? { label, inset: 16, labelAnchor: 'center', labelArrow: 'none' }
        : {
            type: 'point',
            domain: places,
            label,
            padding: 0.4,
            tickRotate: isCrowded ? -35 : 0,
            tickFormat: (place: string) => clip(place, 24),
          },
    y: { label: null, grid: true, zero: true, nice: true },
    marks: series.flatMap((name, index) => {
      const [own, color] = [points.filter((point) => point.series === name), COLORS[index % COLORS.length]];
      // Side by side, so that equal values do not hide each other.
      const common = { x: 'x', dx: (index - (series.length - 1) / 2) * Math.min(6, 30 / series.length) };
      return [
        axis !== 'named' ? Plot.line(own, { ...common, y: 'mean', stroke: color }) : null,
        Plot.ruleX(own, { ...common, y1: 'low', y2: 'high', stroke: color, strokeWidth: 1.5 }),
        Plot.dot(own, { ...common, y: 'mean', fill: color, r: 3.5 }),
      ];
    }),
  }) as { toString(): string };
  const heading = `<text x="8" y="${legend.height + 14}" text-anchor="start" font-weight="600">${escapeMarkup(title)}</text>`;
  return fitForXml(svg.toString())
    .replace('<svg ', '<svg xmlns="http://www.w3.org/2000/svg" ')
    .replace(/<\/svg>$/, () => `${legend.markup}${heading}</svg>`);
}
