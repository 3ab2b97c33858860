import { useSignalEffect } from '@preact/signals';
import type { JSX } from 'preact';
import { useSize } from '../../use-size.js';
import type { Session } from '../session.js';
import { Cursor } from './cursor.js';
import { drawMarks, marksOf, MARKS_HEIGHT, scaleOf } from './marks.js';

const GAP = 3;

/** Which part of the run the tracks show. */
function Frame({ session, xOf }: { session: Session; xOf: (tick: number) => number }): JSX.Element {
  const { from, to } = session.zoom.window.value;
  const style = { left: `${xOf(from)}px`, width: `${xOf(to) - xOf(from)}px` };
  return <i class="frame" hidden={to - from > session.lastTick.value} style={style} />;
}

/** The whole of each shown run, to drag through. */
export function Overview({ session }: { session: Session }): JSX.Element {
  const [box, { width }] = useSize<HTMLDivElement>();
  const [branches, lastTick, parting] = [session.shown.value, session.lastTick.value, session.parting.value];
  const window = { from: 0, to: lastTick + 1 };
  const xOf = scaleOf(window, width);
  const height = branches.length * (MARKS_HEIGHT + GAP) - GAP;
  useSignalEffect(() => box.current?.setAttribute('aria-valuenow', String(session.playhead.value)));
  const scrub = (event: PointerEvent): void => {
    if (event.buttons === 0 || !box.current) return;
    if (event.type === 'pointerdown') box.current.setPointerCapture(event.pointerId);
    const share = (event.clientX - box.current.getBoundingClientRect().left) / (width - 2);
    session.rushTo(Math.floor(share * window.to));
  };
  return (
    <div class="lined">
      <div class="names">
        {branches.map(({ name }, side) => (
          <p title={name}>
            {branches.length > 1 && <b class="side">{'AB'[side]}</b>}{' '}
            {branches.length > 1 ? name : 'The whole run'}
          </p>
        ))}
      </div>
      <div
        ref={box}
        class="overview"
        role="slider"
        tabIndex={0}
        aria-label="Timeline"
        aria-valuemin={0}
        aria-valuemax={lastTick}
        aria-valuenow={session.tick.peek()}
        onPointerDown={scrub}
        onPointerMove={scrub}
        onPointerUp={() => session.settle()}
      >
        <svg width={width} height={height}>
          {branches.map((branch, side) => (
            <g transform={`translate(0 ${side * (MARKS_HEIGHT + GAP)})`}>
              <rect class="rail" width={xOf(branch.lastTick + 1)} height={MARKS_HEIGHT} rx="4" />
              {drawMarks(marksOf(branch, session.bookmarks.value), window, width)}
            </g>
          ))}
          {parting && (
            <line class="parting" x1={xOf(parting.tick + 0.5)} x2={xOf(parting.tick + 0.5)} y2={height} />
          )}
        </svg>
        <Frame session={session} xOf={xOf} />
        <Cursor session={session} window={window} width={width} />
      </div>
    </div>
  );
}
