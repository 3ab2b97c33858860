import type { JSX } from 'preact';
import { clip } from '../../../input/problem.js';
import { kindOf } from '../../../intentions/priority-order.js';
import { playerColor } from '../../../kernel/player-color.js';
import { rangesOf, sharesOf, spansIn, type Window } from '../../../time-travel/inspect/track-summary.js';
import { valueIn, type Span, type Track } from '../../../time-travel/inspect/tracks.js';
import type { Branch } from '../branch.js';
import { scaleOf } from './marks.js';
import { INVERSION } from './track-list.js';

export const ROW_HEIGHT = 18;
const [TOP, BOTTOM] = [1, ROW_HEIGHT - 1];
const CHARACTER_WIDTH = 6.4;
/** Spans that are narrower than this, on average, are summed up. */
const PIXELS_A_SPAN = 9;
const PIXELS_A_SUM = 36;
const KINDS_SUMMED = 4;
const AT_REST = new Set(['standing', 'idle', 'nothing', 'closed']);
const TONES = ['#2563eb', '#059669', '#db2777', '#65a30d', '#d97706', '#0891b2', '#9333ea'];

interface Props {
  readonly branch: Branch;
  readonly track: Track;
  readonly window: Window;
  readonly width: number;
}

/** By a track's name, so that every robot's `does` has the same colours. */
const palettes = new Map<string, Map<string, string>>();

function toneOf(branch: Branch, { name }: Track, value: string): string {
  const kind = kindOf(value);
  if (name === INVERSION || /^(blocked|flat)$/.test(kind)) return 'var(--alarm)';
  if (AT_REST.has(kind)) return 'var(--edge)';
  const own = branch.colorOf(value.split(', ')[0] ?? '');
  const family = name.replace(/ \d+$/, '');
  const tones = palettes.get(family) ?? new Map<string, string>();
  const palette = family === 'intends' ? TONES.toReversed() : TONES;
  if (!own && !tones.has(kind))
    palettes.set(family, tones.set(kind, palette[tones.size] ?? playerColor(tones.size + 1)));
  return own ?? (tones.get(kind) as string);
}

const numbers = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
export const formatNumber = (value: number): string => numbers.format(value);

function Bars({ branch, track, window, width, spans }: Props & { spans: readonly Span[] }): JSX.Element[] {
  const [xOf, end] = [scaleOf(window, width), branch.lastTick + 1];
  return spans.map(({ from, to, value }) => {
    const [x, text] = [xOf(from), String(value)];
    const length = Math.max(1, xOf(Math.min(to, end)) - x - 1);
    const fitting = Math.floor((length - 5) / CHARACTER_WIDTH);
    const label =
      [text, kindOf(text), kindOf(text).replace(/.*\./, '')].find((each) => each.length <= fitting) ??
      (fitting > 3 && clip(text, fitting - 1));
    return (
      <g class="span">
        <rect
          x={x}
          y={TOP}
          width={length}
          height={BOTTOM - TOP}
          rx="2"
          style={{ color: toneOf(branch, track, text) }}
        />
        <title>{`${text}, from tick ${from}${to < end ? ` to ${to}` : ''}`}</title>
        {label && (
          <text x={x + 3} y={BOTTOM - 4}>
            {label}
          </text>
        )}
      </g>
    );
  });
}

/** The shares of time that the commonest kinds have, one upon the other. */
function Shares({ branch, track, window, width, spans }: Props & { spans: readonly Span[] }): JSX.Element {
  const parts = Math.max(1, Math.round(width / PIXELS_A_SUM));
  const closed = spans.map((span) => (span.to === Infinity ? { ...span, to: branch.lastTick + 1 } : span));
  // Who holds a room changes too often to show, so players count as one kind.
  const kinds = sharesOf(closed, window, parts, (value) =>
    branch.colorOf(value.split(', ')[0] ?? '') ? 'taken' : kindOf(value),
  );
  const sums = new Array<number>(parts).fill(0);
  const layers = kinds.map(([kind, shares]) => {
    shares.forEach((share, part) => (sums[part] = (sums[part] ?? 0) + share));
    const ys = sums.map((sum) => (BOTTOM - sum * (BOTTOM - TOP)).toFixed(1));
    const line = ys.map((y, part) => `L${((part + 0.5) * width) / parts} ${y}`).join('');
    return { kind, d: `M0 ${BOTTOM}V${ys[0]}${line}H${width}V${BOTTOM}z` };
  });
  const told = kinds
    .slice(0, KINDS_SUMMED)
    .map(([kind, shares]) => `${kind} ${Math.round((100 * shares.reduce((a, b) => a + b)) / parts)}%`);
  return (
    <g class="span summed">
      <title>{`${spans.length.toLocaleString('en')} spans: ${told.join(', ')}. Zoom in to see each`}</title>
      {layers.length > KINDS_SUMMED && <path d={layers.at(-1)?.d} style={{ color: 'var(--edge)' }} />}
      {layers
        .slice(0, KINDS_SUMMED)
        .reverse()
        .map(({ kind, d }) => (
          <path d={d} style={{ color: toneOf(branch, track, kind) }} />
        ))}
    </g>
  );
}

function Plot({ branch, track, window, width, spans }: Props & { spans: readonly Span[] }): JSX.Element {
  const [xOf, end] = [scaleOf(window, width), branch.lastTick + 1];
  const [low = 0, high = 0] = rangesOf(track.spans, { from: 0, to: end }, 1)[0] ?? [];
  const least = Math.min(0, low);
  const yOf = (value: number | string): string =>
    (BOTTOM - ((Number(value) - least) / (high - least || 1)) * (BOTTOM - TOP - 1)).toFixed(1);
  const parts = Math.max(1, Math.round(width / 2));
  const isDense = spans.length > parts;
  const step = (window.to - window.from) / parts;
  // Each piece is its ticks and its values at both ends. A dense plot has the least and the most of each instead.
  const pieces = isDense
    ? rangesOf(spans, window, parts).flatMap((range, part) =>
        range ? [[window.from + part * step, window.from + (part + 1) * step, ...range] as const] : [],
      )
    : spans.map((span) => {
        const [from, to] = [Math.max(span.from, window.from), Math.min(span.to, window.to, end)];
        return [from, to, valueIn(span, from), valueIn(span, to)] as const;
      });
  const runs: string[][] = [];
  pieces.forEach(([from, to, first, last], place) => {
    if (Math.abs((pieces[place - 1]?.[1] ?? -1) - from) > 1e-6) runs.push([]);
    runs.at(-1)?.push(`${xOf(from)} ${yOf(first)}`, `${xOf(to)} ${yOf(last)}`);
  });
  return (
    <g class="plot">
      <title>{`${track.name}: from ${formatNumber(low)} to ${formatNumber(high)}`}</title>
      <path
        class="under"
        d={runs.map((run) => `M${run[0]?.split(' ')[0]} ${BOTTOM}L${run.join('L')}V${BOTTOM}z`).join('')}
      />
      <path d={runs.map((run) => `M${run.join('L')}`).join('')} />
    </g>
  );
}

export function TrackRow(props: Props): JSX.Element {
  const spans = spansIn(props.track, props.window);
  const isNumeric = props.track.spans.every(({ value }) => typeof value === 'number');
  const Body = isNumeric ? Plot : spans.length > props.width / PIXELS_A_SPAN ? Shares : Bars;
  return <Body {...props} spans={spans} />;
}
