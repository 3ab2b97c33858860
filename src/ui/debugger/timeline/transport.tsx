import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { useSize } from '../../use-size.js';
import type { Branch, MarkKind } from '../branch.js';
import type { Session } from '../session.js';

const TRACK_HEIGHT = 26;
const INSET = 8;
/** Each kind has its own shape and height on the track, as well as its colour. */
const GLYPHS: Record<MarkKind, string> = {
  delivery: 'm0 1l4 4l-4 4l-4-4z',
  collision: 'm-3 10h6v6h-6z',
  interrupt: 'm0 18l4 7h-8z',
};
const ICONS = {
  start: 'M3 3h2v10H3zM13 3v10L6 8z',
  back: 'M12 3v10L3 8z',
  play: 'M4 3v10l9-5z',
  pause: 'M4 3h3v10H4zM9 3h3v10H9z',
  end: 'M11 3h2v10h-2zM3 3v10l7-5z',
};

const Icon = ({ path }: { path: string }): JSX.Element => (
  <svg width="16" height="16" aria-hidden="true">
    <path d={path} fill="currentColor" />
  </svg>
);

/** One path a kind, with at most one mark a pixel, however many events there are. */
function marksOf({ marks }: Branch, xOf: (tick: number) => number): JSX.Element[] {
  return Object.entries(marks).map(([kind, events]) => {
    const pixels = new Set(events.map(({ tick }) => Math.round(xOf(tick))));
    return <path class={kind} d={[...pixels].map((x) => `M${x} 0${GLYPHS[kind as MarkKind]}`).join('')} />;
  });
}

function Track({ session }: { session: Session }): JSX.Element {
  const [box, { width }] = useSize<HTMLDivElement>();
  const [branches, lastTick, tick, parting] = [
    session.branches.value,
    session.lastTick.value,
    session.tick.value,
    session.parting.value,
  ];
  const span = Math.max(1, width - 2 * INSET);
  const xOf = (at: number): number => INSET + (span * at) / Math.max(1, lastTick);
  const height = branches.length * (TRACK_HEIGHT + 3) + 1;
  const tracks = useMemo(
    () =>
      branches.map((branch, side) => (
        <g transform={`translate(0 ${2 + side * (TRACK_HEIGHT + 3)})`}>
          <rect
            class="rail"
            x={INSET}
            width={xOf(branch.log.lastTick) - INSET}
            height={TRACK_HEIGHT}
            rx="4"
          />
          {marksOf(branch, xOf)}
        </g>
      )),
    [branches, width],
  );
  const scrub = (event: PointerEvent): void => {
    if (event.buttons === 0 || !box.current) return;
    box.current.setPointerCapture(event.pointerId);
    session.direction.value = 0;
    session.goToTick(((event.clientX - box.current.getBoundingClientRect().left - INSET) / span) * lastTick);
  };
  return (
    <div
      ref={box}
      class="track"
      role="slider"
      tabIndex={0}
      aria-label="Timeline"
      aria-valuemin={0}
      aria-valuemax={lastTick}
      aria-valuenow={tick}
      onPointerDown={scrub}
      onPointerMove={scrub}
    >
      <svg width={width} height={height}>
        {tracks}
        {parting && <line class="parting" x1={xOf(parting.tick)} x2={xOf(parting.tick)} y2={height} />}
        <line class="cursor" x1={xOf(tick)} x2={xOf(tick)} y2={height} />
      </svg>
    </div>
  );
}

export function Transport({ session }: { session: Session }): JSX.Element {
  const { direction, tick, speed, lastTick, parting } = session;
  const button = (label: string, face: JSX.Element | string, onClick: () => void): JSX.Element => (
    <button aria-label={label} title={label} onClick={onClick}>
      {face}
    </button>
  );
  const first = parting.value;
  return (
    <footer class="card transport">
      <div class="controls">
        {button('To the start', <Icon path={ICONS.start} />, () => session.goToTick(0))}
        {button('Play backward', <Icon path={direction.value < 0 ? ICONS.pause : ICONS.back} />, () =>
          session.toggle(-1),
        )}
        {button(
          direction.value > 0 ? 'Pause' : 'Play',
          <Icon path={direction.value > 0 ? ICONS.pause : ICONS.play} />,
          () => session.toggle(1),
        )}
        {button('To the end', <Icon path={ICONS.end} />, () => session.goToTick(Infinity))}
        {button('One tick back', '−1', () => session.goToTick(tick.value - 1))}
        <label>
          Tick{' '}
          <input
            type="number"
            aria-label="Tick"
            min="0"
            value={tick.value}
            onChange={(event) => session.goToTick(event.currentTarget.valueAsNumber)}
          />
        </label>
        {button('One tick on', '+1', () => session.goToTick(tick.value + 1))}
        <span class="quiet">of {lastTick.value.toLocaleString('en')}</span>
        <label>
          Speed{' '}
          <input
            class="short"
            type="number"
            aria-label="Speed"
            min="0"
            step="any"
            value={speed.value}
            onChange={(event) => (speed.value = Math.abs(event.currentTarget.valueAsNumber) || 1)}
          />
          ×
        </label>
        {first && (
          <button class="parting" onClick={() => session.explain(first.seq)}>
            First difference: event {first.seq}, tick {first.tick}
          </button>
        )}
        {session.branches.value.length > 1 && !first && <span class="quiet">The two runs are the same</span>}
        <span class="legend">
          {(['delivery', 'collision'] as const).map((kind) => {
            const types = session.branch.value.log.world.marks[kind];
            return (
              types.length > 0 && (
                <>
                  <i class={kind}>{kind === 'delivery' ? '◆' : '■'}</i> {types.join(', ')}{' '}
                </>
              )
            );
          })}
          <i class="interrupt">▲</i> interrupt
        </span>
      </div>
      <Track session={session} />
    </footer>
  );
}
