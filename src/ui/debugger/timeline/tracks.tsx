import { useComputed, useSignal, useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Window } from '../../../time-travel/inspect/track-summary.js';
import { spanAt, valueIn, type Track } from '../../../time-travel/inspect/tracks.js';
import { useSize } from '../../use-size.js';
import type { Session } from '../session.js';
import { Cursor } from './cursor.js';
import { scaleOf } from './marks.js';
import { isAskedFor, ownerOf } from './track-list.js';
import { formatNumber, ROW_HEIGHT, TrackRow } from './track-row.js';

const DRAG_PIXELS = 4;
const PIXELS_A_LABEL = 70;

function Axis({ window, width }: { window: Window; width: number }): JSX.Element {
  const least = ((window.to - window.from) * PIXELS_A_LABEL) / Math.max(1, width);
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(least)));
  const step = [1, 2, 5, 10].map((times) => times * unit).find((each) => each >= least) ?? unit;
  const first = step === 1 ? Math.floor(window.from) : Math.ceil(window.from / step) * step;
  const xOf = scaleOf(window, width);
  const ticks = Array.from(
    { length: Math.ceil((window.to - first) / step) },
    (_, place) => first + place * step,
  );
  return (
    <svg
      class="axis"
      width={width}
      height={ROW_HEIGHT}
      role="img"
      aria-label={`Ticks ${Math.floor(window.from)} to ${Math.ceil(window.to) - 1}`}
    >
      {ticks.map((tick) => (
        <g transform={`translate(${xOf(tick)} 0)`}>
          <line y1="4" y2={ROW_HEIGHT} />
          {xOf(tick) < width - 45 && xOf(tick + step) - xOf(tick) > 45 && (
            <text x="3" y="13">
              {tick.toLocaleString('en')}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}

function NumberNow({ session, track }: { session: Session; track: Track }): JSX.Element {
  const { tick } = session.moment.value;
  const span = spanAt(track, tick);
  return <output>{span && formatNumber(Number(valueIn(span, tick)))}</output>;
}

/** Only the rows in sight exist. A click goes to that tick, a drag pans, and Ctrl with the wheel zooms. */
export function Tracks({ session }: { session: Session }): JSX.Element {
  const [scroller, { height }] = useSize<HTMLDivElement>();
  const [ruler, { width }] = useSize<HTMLDivElement>();
  const [wanted, scrollTop] = [useSignal(''), useSignal(0)];
  const all = session.tracks;
  const listed = useComputed(() => all.value.filter((track) => isAskedFor(track, wanted.value)));
  const first = useComputed(() => Math.floor(scrollTop.value / ROW_HEIGHT)).value;
  const drag = useRef<{ x: number; from: number; hasMoved: boolean }>(undefined);
  const [{ zoom }, branch, tracks] = [session, session.branch.value, listed.value];
  const window = zoom.window.value;
  const [ticks, xOf] = [window.to - window.from, scaleOf(window, width)];
  const tickAt = ({ clientX }: MouseEvent): number =>
    window.from + ((clientX - (ruler.current?.getBoundingClientRect().left ?? 0)) * ticks) / width;

  useSignalEffect(() => {
    // Stepping through events selects one actor after another, and the rows would never rest.
    const actor = session.actor.value;
    const timer = setTimeout(() => {
      const [box, top] = [scroller.current, listed.peek().findIndex(({ of }) => of === actor) * ROW_HEIGHT];
      if (box && top >= 0 && (top < box.scrollTop || top + ROW_HEIGHT > box.scrollTop + box.clientHeight))
        box.scrollTo({ top });
    }, 250);
    return () => clearTimeout(timer);
  });
  const gestures = {
    onPointerDown: (event: PointerEvent) =>
      (drag.current = { x: event.clientX, from: window.from, hasMoved: false }),
    onPointerMove(event: PointerEvent) {
      const held = drag.current;
      if (!held || event.buttons === 0) return;
      held.hasMoved ||= Math.abs(event.clientX - held.x) > DRAG_PIXELS;
      if (!held.hasMoved) return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      zoom.show(held.from - ((event.clientX - held.x) * ticks) / width, ticks);
    },
    onClick(event: MouseEvent) {
      if (drag.current?.hasMoved) return;
      session.goToTick(Math.floor(tickAt(event)));
      const of = (event.target as Element).closest<SVGElement>('[data-of]')?.dataset.of;
      if (of) session.select(of);
    },
    onWheel(event: WheelEvent) {
      const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
      if (isSideways || event.shiftKey) zoom.pan((event.deltaX || event.deltaY) / width);
      else if (event.ctrlKey || event.metaKey || event.currentTarget === ruler.current)
        zoom.scale(Math.exp(event.deltaY / 250), tickAt(event));
      else return;
      event.preventDefault();
    },
  };
  const rows = tracks.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 1);
  const lines = [
    ...session.bookmarks.value.map((tick) => ({
      tick,
      kind: 'bookmark',
      reason: `A bookmark at tick ${tick}`,
    })),
    ...branch.violations.value.map(({ tick, reason }) => ({ tick, kind: 'violation', reason })),
  ].filter(({ tick }) => tick + 0.5 >= window.from && tick + 0.5 <= window.to);
  return (
    <section class="tracks" aria-label="Tracks" aria-busy={branch.isBusy.value}>
      <div class="lined">
        <input
          type="search"
          aria-label="Which tracks"
          placeholder={`Find in ${all.value.length} tracks`}
          value={wanted.value}
          onInput={(event) => (wanted.value = event.currentTarget.value)}
        />
        <div
          ref={ruler}
          class="ruler"
          title="The wheel zooms here, and with Ctrl on the tracks"
          {...gestures}
        >
          <Axis window={window} width={width} />
        </div>
      </div>
      <div
        ref={scroller}
        class="rows"
        onScroll={(event) => (scrollTop.value = event.currentTarget.scrollTop)}
      >
        <div
          class="lined"
          style={{
            height: `${tracks.length * ROW_HEIGHT + (height % ROW_HEIGHT)}px`,
            paddingTop: `${first * ROW_HEIGHT}px`,
          }}
        >
          <ol class="names">
            {rows.map((track, row) => {
              const isFirst = row === 0 || rows[row - 1]?.of !== track.of;
              return (
                <li
                  key={`${track.of} ${track.name}`}
                  class={`clickable ${isFirst ? 'first' : ''}`}
                  title={`${track.of} ${track.name}`}
                  onClick={() => track.of && session.select(track.of)}
                >
                  {isFirst && track.of && <b>{ownerOf(track)}</b>}
                  <span>{track.name}</span>
                  {typeof track.spans[0]?.value === 'number' && <NumberNow session={session} track={track} />}
                </li>
              );
            })}
          </ol>
          <div class="lanes-over-time" {...gestures}>
            <svg width={width} height={rows.length * ROW_HEIGHT}>
              {rows.map((track, row) => (
                <g
                  key={`${track.of} ${track.name}`}
                  data-of={track.of}
                  aria-label={`${track.of} ${track.name}`.trim()}
                  transform={`translate(0 ${row * ROW_HEIGHT})`}
                >
                  <rect class="ground" width={width} height={ROW_HEIGHT} />
                  <TrackRow branch={branch} track={track} window={window} width={width} />
                </g>
              ))}
              {lines.map(({ tick, kind, reason }) => (
                <rect
                  class={`mark ${kind}`}
                  x={xOf(tick + 0.5) - 1.5}
                  width="3"
                  height={rows.length * ROW_HEIGHT}
                >
                  <title>{reason}</title>
                </rect>
              ))}
            </svg>
            <Cursor session={session} window={window} width={width} />
          </div>
        </div>
        {tracks.length === 0 && (
          <p class="quiet">{branch.isBusy.value ? 'Reading the tracks…' : 'No track has that name.'}</p>
        )}
      </div>
    </section>
  );
}
