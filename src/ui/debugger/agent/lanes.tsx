import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { stretchesOf, type IntentionHistory } from '../../../intentions/history.js';
import { kindOf } from '../../../intentions/priority-order.js';
import { useSize } from '../../use-size.js';
import type { Session } from '../session.js';

const [LABEL_WIDTH, LANE_HEIGHT, AXIS_HEIGHT, CHARACTER_WIDTH] = [84, 34, 16, 6];
const WINDOW_TICKS = 2400;

interface Scale {
  readonly from: number;
  readonly to: number;
  readonly right: number;
  x(tick: number | undefined): number;
}

/** A tooltip is written only when it is about to be needed. */
const entitle = ({ currentTarget }: Event, text: string): unknown =>
  (((currentTarget as Element).firstChild as Element).textContent = text);

function Lane({
  session,
  histories,
  scale,
}: {
  session: Session;
  histories: readonly IntentionHistory[];
  scale: Scale;
}): JSX.Element {
  const branch = session.branch.value;
  const color = branch.colorOf(session.player.value);
  const bar = (from: number, to: number | undefined, y: number, height: number): string =>
    `M${scale.x(from)} ${y}v${height}h${Math.max(2, scale.x(to) - scale.x(from) - 1)}V${y}z`;
  const stretches = histories.flatMap((history) =>
    stretchesOf(history).map((each) => ({ ...each, act: history.act })),
  );
  const stretchAt = ({ offsetX }: MouseEvent): (typeof stretches)[number] | undefined =>
    stretches.findLast(({ start }) => scale.x(start.tick) <= offsetX + 1);
  let labelledUpTo = 0;
  const stops = histories
    .flatMap(({ decisions }) =>
      decisions.filter(
        ({ type, tick }) => (type === 'stop' || type === 'defer') && tick >= scale.from && tick <= scale.to,
      ),
    )
    .sort((a, b) => a.seq - b.seq)
    // One mark would hide the other.
    .filter(
      (stop, place, all) =>
        all[place - 1]?.type !== stop.type || scale.x(stop.tick) - scale.x(all[place - 1]?.tick) > 1,
    );
  return (
    <>
      <path
        class="intended"
        d={histories.map(({ decisions, end }) => bar(decisions[0]?.tick ?? 0, end?.tick, 21, 4)).join('')}
      />
      <path
        class="clickable stretch"
        style={{ color }}
        d={stretches.map(({ start, end }) => bar(start.tick, end?.tick, 17, 12)).join('')}
        onClick={(event) => session.explain(stretchAt(event)?.start.seq)}
        onPointerMove={(event) => {
          const { act, start } = stretchAt(event) ?? {};
          entitle(event, `${act}: ${start?.says ?? start?.act}`);
        }}
      >
        <title />
      </path>
      {stops.map((stop) => {
        const [x, label] = [scale.x(stop.tick), stop.priority?.join(' > ') ?? ''];
        const length = label.length * CHARACTER_WIDTH;
        const left = x + 6 + length > scale.right ? x - 6 - length : x + 6;
        const isNamed =
          stop.type === 'stop' &&
          left > Math.max(labelledUpTo, LABEL_WIDTH) &&
          !stops.some(
            (other) =>
              other !== stop &&
              scale.x(other.tick) > left - 4 &&
              scale.x(other.tick) < left + length + 4 &&
              other.tick !== stop.tick,
          );
        if (isNamed) labelledUpTo = left + length;
        return (
          <g
            class={`clickable ${stop.type}`}
            onClick={() => session.explain(stop.seq)}
            onPointerEnter={(event) => entitle(event, branch.tell(stop))}
          >
            <title />
            <path d={`M${x} 16l4 -8h-8z`} />
            {isNamed && (
              <text x={left < x ? x - 6 : left} y="13" text-anchor={left < x ? 'end' : 'start'}>
                {label}
              </text>
            )}
          </g>
        );
      })}
    </>
  );
}

/** An agent's intentions over time, one lane for each kind. Thin while intended, thick while a step runs. */
export function Lanes({
  session,
  histories,
}: {
  session: Session;
  histories: readonly IntentionHistory[];
}): JSX.Element {
  const [box, { width }] = useSize<HTMLDivElement>();
  const [tick, { lastTick }] = [session.tick.value, session.branch.value];
  const half = WINDOW_TICKS / 2;
  const from = Math.max(0, Math.min(lastTick - WINDOW_TICKS, (Math.round(tick / half) - 1) * half));
  const to = Math.max(1, Math.min(lastTick, from + WINDOW_TICKS));
  const right = Math.max(LABEL_WIDTH + 1, width - 8);
  const scale: Scale = {
    from,
    to,
    right,
    x: (at = to) =>
      Math.round(
        LABEL_WIDTH + ((right - LABEL_WIDTH) * (Math.max(from, Math.min(to, at)) - from)) / (to - from),
      ),
  };

  const lanes = useMemo(() => {
    const { timeline } = session.branch.value.log;
    const [first, last] = [timeline.countThrough(from - 1), timeline.countThrough(to)];
    const shown = histories.filter((history) => history.from < last && history.to >= first);
    return [...new Set(shown.map(({ act }) => kindOf(act)))].map((kind, lane) => (
      <g transform={`translate(0 ${AXIS_HEIGHT + lane * LANE_HEIGHT})`}>
        <line class="rule" x2={right} y1={LANE_HEIGHT} y2={LANE_HEIGHT} />
        <text class="kind" y="27">
          {kind.length > 11 ? `${kind.slice(0, 10)}…` : kind}
        </text>
        <Lane session={session} histories={shown.filter(({ act }) => kindOf(act) === kind)} scale={scale} />
      </g>
    ));
  }, [histories, from, to, width]);
  const height = AXIS_HEIGHT + lanes.length * LANE_HEIGHT + 1;
  return (
    <div ref={box} class="lanes">
      <svg width={width} height={height} role="img" aria-label="Intentions over time">
        <text class="axis" x={LABEL_WIDTH} y="10">
          {from}
        </text>
        <text class="axis" x={right} y="10" text-anchor="end">
          {to}
        </text>
        {lanes}
      </svg>
      <i class="now" style={{ transform: `translateX(${scale.x(tick)}px)` }} />
    </div>
  );
}
