import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Entry } from '../../server/page-lines.js';
import type { Connection } from './connection.js';

/** One who has scrolled back further than this is reading, and is left there. */
const SLACK_PIXELS = 24;
const FATES = { waiting: 'sending…', relayed: 'given to your assistant', failed: 'not sent' };

function drawEntry(entry: Entry): JSX.Element {
  const fate = entry.kind === 'said' && entry.fate !== 'sent' ? entry : undefined;
  return (
    <li key={entry.number} class={`${entry.kind} ${fate?.fate ?? ''}`}>
      <span class="number">{entry.tick}</span>
      <span>
        {entry.kind === 'heard' && <b>{entry.from} </b>}
        {entry.kind === 'said' && <b>You to {entry.to} </b>}
        <bdi>{entry.text}</bdi>
        {fate && fate.fate !== 'sent' && (
          <i>
            {' '}
            ({FATES[fate.fate]}
            {fate.reason && `: ${fate.reason}`})
          </i>
        )}
      </span>
    </li>
  );
}

/** The chat, with what the seat was told of its own deeds and of the pauses. */
export function DiaryList({ connection }: { connection: Connection }): JSX.Element {
  const [entries, forgotten] = [connection.entries.value, connection.forgotten.value];
  const list = useRef<HTMLDivElement>(null);
  const isFollowing = useRef(true);
  const items = useMemo(() => entries.map(drawEntry), [entries]);
  const follow = (): void => {
    if (isFollowing.current) list.current?.scrollTo(0, list.current.scrollHeight);
  };
  useLayoutEffect(follow, [entries]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(follow);
    if (list.current) observer.observe(list.current);
    return () => observer.disconnect();
  }, []);
  const onScroll = ({
    currentTarget: { scrollHeight, scrollTop, clientHeight },
  }: {
    currentTarget: Element;
  }): void => void (isFollowing.current = scrollHeight - scrollTop - clientHeight < SLACK_PIXELS);
  return (
    <div class="chat" ref={list} role="log" aria-label="Chat" tabIndex={0} onScroll={onScroll}>
      {entries.length === 0 && <p class="quiet">Nobody has said anything yet.</p>}
      {forgotten > 0 && <p class="quiet">The first {forgotten} lines are no longer shown.</p>}
      <ol>{items}</ol>
    </div>
  );
}
