import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { countWhile } from '../../../input/count-while.js';
import { useSize } from '../../use-size.js';
import type { Session } from '../session.js';

const ROW_HEIGHT = 22;
/** Browsers cannot scroll much further than this, so a longer list scrolls by proportion. */
const MAX_HEIGHT = 8_000_000;

function FilterBar({ session, total }: { session: Session; total: number }): JSX.Element {
  const { filter, isSearching } = session;
  return (
    <header>
      <input
        id="filter"
        type="search"
        aria-label="Filter"
        placeholder="Filter: type:stop actor:Bot1 red"
        value={filter.value}
        onInput={(event) => (filter.value = event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && session.stepEvent(event.shiftKey ? -1 : 1, true)}
      />
      <span class="quiet" aria-label="Matches">
        {isSearching.value ? '…' : total.toLocaleString('en')}
      </span>
      <button
        aria-label="Previous match"
        title="Run back to the previous match (P)"
        onClick={() => session.stepEvent(-1, true)}
      >
        ↑
      </button>
      <button
        aria-label="Next match"
        title="Run on to the next match (N)"
        onClick={() => session.stepEvent(1, true)}
      >
        ↓
      </button>
    </header>
  );
}

/** Only the rows in sight exist, so the length of the log does not matter. */
export function EventList({ session }: { session: Session }): JSX.Element {
  const [box, { height }] = useSize<HTMLDivElement>();
  const [scrollTop, setScrollTop] = useState(0);
  const [branch, matches, count] = [session.branch.value, session.matches.value, session.count.value];
  const { events } = branch.log;
  const total = matches?.length ?? events.length;
  const fullHeight = Math.min(MAX_HEIGHT, total * ROW_HEIGHT);
  const stretch = Math.max(1, (total * ROW_HEIGHT - height) / Math.max(1, fullHeight - height));
  const top = Math.min(scrollTop, Math.max(0, fullHeight - height));
  const offset = top * stretch;
  const current = (matches ? countWhile(matches, (seq) => seq < count) : count) - 1;

  useLayoutEffect(() => {
    const isInSight = current * ROW_HEIGHT >= offset && (current + 1) * ROW_HEIGHT <= offset + height;
    if (!box.current || height === 0) return;
    if (!isInSight) box.current.scrollTop = Math.max(0, (current * ROW_HEIGHT - height * 0.6) / stretch);
    setScrollTop(box.current.scrollTop);
  }, [current, matches, height, branch]);

  const first = Math.floor(offset / ROW_HEIGHT);
  const rows = Array.from(
    { length: Math.max(0, Math.min(total - first, Math.ceil(height / ROW_HEIGHT) + 1)) },
    (_, row) => {
      const index = first + row;
      const event = events[matches ? (matches[index] ?? -1) : index];
      if (!event) return undefined;
      const text = branch.tell(event);
      const classes = [
        'row',
        index === current && 'current',
        event.seq >= count && 'future',
        event.seq === session.parting.value?.seq && 'parts',
      ];
      return (
        <div
          role="listitem"
          class={classes.filter(Boolean).join(' ')}
          style={{ top: `${top + index * ROW_HEIGHT - offset}px` }}
          title={`#${event.seq} ${event.type}: ${text}`}
          onClick={() => session.explain(event.seq)}
        >
          <span class="number">{event.tick}</span>
          <i style={{ background: branch.colorOf(event.actor) }} />
          <span class="text">{text}</span>
        </div>
      );
    },
  );
  return (
    <>
      <FilterBar session={session} total={total} />
      <div
        ref={box}
        class="event-list"
        role="list"
        aria-label="Events"
        onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      >
        <div style={{ height: `${fullHeight}px` }}>{rows}</div>
      </div>
    </>
  );
}
