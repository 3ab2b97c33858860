import type { JSX } from 'preact';
import type { Window } from '../../../time-travel/inspect/track-summary.js';
import type { Session } from '../session.js';
import { scaleOf } from './marks.js';

/** The present tick. It alone is drawn again as time moves. */
export function Cursor({
  session,
  window,
  width,
}: {
  session: Session;
  window: Window;
  width: number;
}): JSX.Element {
  const now = session.playhead.value + 0.5;
  const style = { transform: `translateX(${scaleOf(window, width)(now)}px)` };
  return <i class="now" hidden={now < window.from || now > window.to} style={style} />;
}
