import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { countWhile } from '../../../input/count-while.js';
import type { LogEvent } from '../../../log/event.js';
import { useSize } from '../../use-size.js';
import type { Session } from '../session.js';

const ROW_HEIGHT = 22;
/** Browsers cannot scroll much further than this, so a longer list scrolls by proportion. */
const MAX_HEIGHT = 8_000_000;

/** Only the rows in sight exist, so the length of the log does not matter. It scrolls a whole row at a time. */
export function EventList({ session }: { session: Session }): JSX.Element {
  const [box, { height }] = useSize<HTMLDivElement>();
  const [, redrawFor] = useState<object>();
  const [branch, listed, count] = [session.branch.value, session.search.listed.value, session.count.value];
  const [{ events }, faults, parting] = [branch.log, branch.violations.value, session.parting.value];
  void branch.index.value;
  const total = listed?.length ?? events.length;
  const fitting = Math.max(1, Math.floor(height / ROW_HEIGHT));
  const lastFirst = Math.max(0, total - fitting);
  const pixelsARow = Math.min(ROW_HEIGHT, MAX_HEIGHT / Math.max(1, lastFirst));
  const current = (listed ? countWhile(listed, (seq) => seq < count) : count) - 1;

  const place = useRef({ first: 0, follows: [] as unknown[], scrolledTo: 0 }).current;
  const follows = [current, listed, fitting, branch];
  if (
    follows.some((each, at) => each !== place.follows[at]) &&
    (fitting !== place.follows[2] || current < place.first || current >= place.first + fitting)
  )
    place.first = current - Math.floor(fitting * 0.6);
  const first = Math.max(0, Math.min(lastFirst, place.first));
  Object.assign(place, { first, follows });
  useLayoutEffect(() => {
    // Scrolling lays the page out, so the bar waits until the user rests. The rows are in place without it.
    const timer = setTimeout(() => {
      if (!box.current || Math.round(box.current.scrollTop / pixelsARow) === first) return;
      box.current.scrollTop = first * pixelsARow;
      place.scrolledTo = box.current.scrollTop;
    }, 100);
    return () => clearTimeout(timer);
  }, [first, pixelsARow]);
  const onScroll = ({ currentTarget }: Event): void => {
    const { scrollTop } = currentTarget as HTMLElement;
    if (scrollTop === place.scrolledTo) return;
    Object.assign(place, { first: Math.round(scrollTop / pixelsARow), scrolledTo: scrollTop });
    redrawFor({});
  };

  const rows = Array.from({ length: Math.min(total - first, fitting) }, (_, row) => {
    const event = events[listed?.[first + row] ?? first + row] as LogEvent;
    const text = branch.tell(event);
    const classes = [
      'row',
      first + row === current && 'current',
      event.seq >= count && 'future',
      faults.some(({ seq }) => seq === event.seq) && 'fault',
      event.seq === parting?.seq && 'parts',
    ];
    return (
      <div
        role="listitem"
        class={classes.filter(Boolean).join(' ')}
        title={`#${event.seq} ${event.type}: ${text}`}
        onClick={() => session.explain(event.seq)}
      >
        <span class="number">{event.tick}</span>
        <i class="dot" style={{ background: branch.colorOf(event.actor) }} />
        <span class="text">{text}</span>
        <span class="seq">#{event.seq}</span>
      </div>
    );
  });
  return (
    <div ref={box} class="event-list" onScroll={onScroll}>
      <div style={{ height: `${lastFirst * pixelsARow + height}px` }}>
        <div role="list" aria-label="Events" style={{ height: `${height}px` }}>
          {rows}
        </div>
      </div>
    </div>
  );
}
