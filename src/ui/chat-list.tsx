import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

export interface ChatLine {
  readonly tick: number;
  readonly from: string;
  readonly text: string;
  readonly color?: string;
  readonly onClick?: () => void;
}

/** Messages, kept scrolled to the newest. */
export function ChatList({ lines }: { lines: readonly ChatLine[] }): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  const last = lines.at(-1);
  useLayoutEffect(() => list.current?.scrollTo(0, list.current.scrollHeight), [lines.length, last?.tick]);
  return (
    <ol class="chat" ref={list} aria-label="Chat">
      {lines.length === 0 && <li class="quiet">Nobody has said anything yet.</li>}
      {lines.map(({ tick, from, text, color, onClick }) => (
        <li onClick={onClick} class={onClick && 'clickable'}>
          <span class="number">{tick}</span>
          <span>
            {color && <i class="dot" style={{ background: color }} />} <b>{from}</b> {text}
          </span>
        </li>
      ))}
    </ol>
  );
}
