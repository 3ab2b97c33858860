import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { clip } from '../../../input/problem.js';
import { EVERYONE } from '../../../time-travel/inspect/exchanges.js';
import { useSize } from '../../use-size.js';

export interface Row {
  /** Its number, and its tick if it has one. */
  readonly margin: string;
  readonly tick?: number;
  readonly from: string;
  readonly to?: string;
  /** The row in which a message was sent, where that is not its own. */
  readonly sentIn?: number;
  readonly label: string;
  /** What the receiver became. */
  readonly effect?: string;
  readonly title: string;
  /** Any of `current`, `future`, `fault` and `loop`. */
  readonly looks: readonly (string | false)[];
  readonly onClick?: () => void;
}

const [MARGIN, LEAST_COLUMN, CHARACTER_WIDTH, STUB] = [70, 84, 6.4, 26];
const [ROW_HEIGHT, EFFECT_HEIGHT] = [25, 12];

/** Players stand on both sides of what they share, so that few arrows cross a lifeline. */
export function playersOutside(
  lifelines: readonly string[],
  isPlayer: (lifeline: string) => boolean,
): string[] {
  const players = lifelines.filter(isPlayer);
  return players.toSpliced(Math.ceil(players.length / 2), 0, ...lifelines.filter((each) => !isPlayer(each)));
}

interface Props {
  readonly lifelines: readonly string[];
  readonly rows: readonly Row[];
  readonly headOf: (lifeline: string) => ComponentChildren;
}

/** Time runs downward. A message whose other end has no lifeline is a short arrow with that end's name. */
export function Diagram({ lifelines, rows, headOf }: Props): JSX.Element {
  const [box, size] = useSize<HTMLDivElement>();
  const column = Math.max(LEAST_COLUMN, (size.width - MARGIN) / Math.max(1, lifelines.length));
  const width = Math.floor(MARGIN + column * lifelines.length);
  const xs = new Map(lifelines.map((lifeline, place) => [lifeline, MARGIN + column * (place + 0.5)]));
  const tops = [4];
  for (const { effect } of rows) tops.push((tops.at(-1) ?? 0) + ROW_HEIGHT + (effect ? EFFECT_HEIGHT : 0));
  const lineOf = (row: number): number => (tops[row] ?? 0) + ROW_HEIGHT - 7;
  const height = Math.max(tops.at(-1) ?? 0, size.height - 34);
  const current = rows.findIndex(({ looks }) => looks.includes('current'));

  useLayoutEffect(() => {
    if (box.current && current >= 0)
      box.current.scrollTop = tops.find((top) => top >= (tops[current + 1] ?? 0) + 80 - size.height) ?? 0;
  }, [rows[current]?.margin, lineOf(current), size.height]);

  const isSloped = rows.some(({ sentIn }) => sentIn !== undefined);
  /** Sloping arrows leave room only on the outer side of a lifeline. */
  const sideOf = (x: number): number => (isSloped ? (x < (MARGIN + width) / 2 - 1 ? -1 : 1) : 0);
  /** As near to `x` as it fits. */
  const text = (words: string, x: number, y: number, look: string, side = 0): JSX.Element => {
    const shown = clip(words, Math.floor((width - MARGIN - 8) / CHARACTER_WIDTH) - 1);
    const half = (shown.length * CHARACTER_WIDTH) / 2;
    return (
      <text class={look} x={Math.max(MARGIN + half, Math.min(width - 4 - half, x + side * (half + 4)))} y={y}>
        {shown}
      </text>
    );
  };
  const arrow = (x1: number, y1: number, x2: number, y2: number): JSX.Element => (
    <>
      <path class="shaft" d={`M${x1} ${y1}L${x2} ${y2}`} />
      <path
        class="tip"
        d="M0 0l-8-3.5v7z"
        transform={`translate(${x2} ${y2}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`}
      />
    </>
  );
  const drawRow = (
    { from, to, sentIn, label }: Row,
    row: number,
  ): [line: JSX.Element, words: JSX.Element] => {
    const [start, end, y] = [xs.get(from), xs.get(to ?? from), lineOf(row)];
    if (start === undefined)
      return [arrow((end ?? 0) - STUB, y, end ?? 0, y), text(`${from}: ${label}`, end ?? 0, y - 7, 'label')];
    if (to === EVERYONE)
      return [
        <>
          <path class="shaft to-all" d={`M${MARGIN} ${y}H${width - 6}`} />
          <circle cx={start} cy={y} r="3.5" />
        </>,
        text(label, start, y - 7, 'label'),
      ];
    if (end === undefined)
      return [arrow(start, y, start + STUB, y), text(`${label} → ${to}`, start, y - 7, 'label')];
    if (start === end) return [<circle cx={start} cy={y} r="3.5" />, text(label, start, y - 7, 'label')];
    if (sentIn === undefined)
      return [arrow(start, y, end, y), text(label, (start + end) / 2, y - 5, 'label')];
    return [arrow(start, lineOf(sentIn), end, y), text(label, end, y, 'label', Math.sign(end - start))];
  };
  const drawn = rows.map(drawRow);
  const classOf = ({ looks }: Row): string => looks.filter(Boolean).join(' ');
  return (
    <div ref={box} class="diagram">
      <ol style={{ width: `${width}px`, paddingLeft: `${MARGIN}px` }} aria-label="Lifelines">
        {lifelines.map((lifeline) => (
          <li title={lifeline}>{headOf(lifeline)}</li>
        ))}
      </ol>
      <svg width={width} height={height} role="img" aria-label="Sequence diagram">
        {rows.map((row, place) => (
          <rect
            class={`band ${classOf(row)}`}
            y={tops[place]}
            width={width}
            height={(tops[place + 1] ?? 0) - (tops[place] ?? 0)}
            onClick={row.onClick}
          >
            <title>{row.title}</title>
          </rect>
        ))}
        {[...xs.values()].map((x) => (
          <path class="lifeline" d={`M${x} 0V${height}`} />
        ))}
        {rows.map((row, place) => (
          <g class={classOf(row)}>{drawn[place]?.[0]}</g>
        ))}
        {rows.map((row, place) => (
          <g class={`exchange ${classOf(row)}`}>
            {row.tick !== undefined && row.tick !== rows[place - 1]?.tick && (
              <text class="margin tick" x="6" y={lineOf(place) - 9}>
                tick {row.tick}
              </text>
            )}
            <text class="margin" x="6" y={lineOf(place) + 3}>
              {row.margin}
            </text>
            {drawn[place]?.[1]}
            {row.effect &&
              text(
                row.effect,
                xs.get(row.to ?? row.from) ?? 0,
                lineOf(place) + EFFECT_HEIGHT + 3,
                'effect',
                sideOf(xs.get(row.to ?? row.from) ?? 0),
              )}
          </g>
        ))}
      </svg>
    </div>
  );
}
