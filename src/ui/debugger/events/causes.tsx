import type { JSX } from 'preact';
import { causesOf } from '../../../log/causes.js';
import type { Session } from '../session.js';

const SHOWN_AT_MOST = 60;

/** Why the chosen event happened. A click goes to that cause and keeps the chain in view. */
export function Causes({ session }: { session: Session }): JSX.Element {
  const [branch, seq] = [session.branch.value, session.explained.value];
  const chain = seq === undefined ? [] : causesOf(branch.log.events, seq).slice(0, SHOWN_AT_MOST);
  const [event, last] = [chain[0], chain.at(-1)];
  if (!event || !last) return <p class="causes quiet">Click an event to see why it happened.</p>;
  return (
    <div class="causes">
      <ol aria-label="Causes">
        {chain.map((each, index) => (
          <li
            class={`clickable ${each.seq === session.seq.value ? 'current' : ''}`}
            onClick={() => session.goToEvent(each.seq)}
          >
            <span class="number">{each.tick}</span>
            <span>
              <span class="quiet">{index === 0 ? `#${each.seq} ` : 'because '}</span>
              {branch.tell(each)}
            </span>
          </li>
        ))}
      </ol>
      {last.cause !== null && (
        <button class="plain link" onClick={() => session.explain(last.seq)}>
          And why that?
        </button>
      )}
      <details>
        <summary class="quiet">As logged</summary>
        <code>{JSON.stringify(event)}</code>
      </details>
    </div>
  );
}
