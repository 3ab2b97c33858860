import type { ComponentChildren, JSX } from 'preact';
import type { Presence, TableStatus } from '../../server/page-lines.js';
import type { Connection } from './connection.js';
import { isLive, type TableView } from './seat-view.js';

const SPEEDS = [0.5, 1, 2, 4, 8, 16];

const PRESENCES: Record<Presence, readonly [words: string, badge: string]> = {
  absent: ['not here', 'stopped'],
  reading: ['reading', 'waiting'],
  ready: ['ready', 'acting'],
  out: ['out of the game', ''],
};

export function Roster({
  status: { seats, hasBegun },
  beside,
}: {
  status: TableStatus;
  beside?: (name: string, presence: Presence) => ComponentChildren;
}): JSX.Element {
  return (
    <ul class="roster" aria-label="Players" aria-live="polite">
      {seats.map(({ name, presence }) => (
        <li key={name}>
          <b>{name}</b>
          <span class={`badge ${PRESENCES[presence][1]}`}>
            {hasBegun && presence === 'ready' ? 'playing' : PRESENCES[presence][0]}
          </span>
          {beside?.(name, presence)}
        </li>
      ))}
    </ul>
  );
}

function whyPaused({ missing, secondsLeft, hold }: TableStatus): string | undefined {
  const limit = secondsLeft === undefined ? '' : ` The wait ends in ${secondsLeft} s.`;
  const paused = hold ? `Paused by ${hold.player ?? 'the host'}` : 'Paused';
  if (missing.length > 0) return `${paused}: waiting for ${missing.join(', ')} to come back.${limit}`;
  return hold && `${paused}.`;
}

/** Why nothing can be done at the moment, if that is so. */
export function Banner({ connection, status }: TableView): JSX.Element {
  const state = connection.state.value;
  const paused = whyPaused(status);
  return (
    <div class="banners" role="status">
      {status.outcome !== undefined ? undefined : state === 'displaced' ? (
        <p class="banner alarm">
          Another window has taken this seat. Nothing that you do here is sent.
          <button onClick={() => connection.connect()}>Play here instead</button>
        </p>
      ) : state !== 'open' ? (
        <p class="banner alarm">The connection is lost, so nothing is sent. Trying again…</p>
      ) : (
        paused && <p class="banner">{paused}</p>
      )}
    </div>
  );
}

export function NoticeLine({ connection }: { connection: Connection }): JSX.Element {
  const notice = connection.notice.value;
  return (
    <p class={`verdict ${notice ? (notice.isGood ? 'good' : 'alarm') : ''}`} role="alert">
      {notice?.text}
    </p>
  );
}

/** Pause and speed, as far as this page may set them. */
export function PaceControls({ isHost, ...view }: TableView & { isHost?: boolean }): JSX.Element {
  const { connection, status } = view;
  const { hold, speed, hasBegun, missing } = status;
  return (
    <>
      {(isHost ?? status.mayPause) && (
        <button
          disabled={!isLive(view) || !hasBegun || (!isHost && missing.length > 0)}
          onClick={() => connection.control({ isPaused: !hold })}
        >
          {hold ? 'Play' : 'Pause'}
        </button>
      )}
      {(isHost ?? status.maySetSpeed) && (
        <select
          aria-label="Speed"
          disabled={!isLive(view)}
          value={speed}
          onChange={(event) => connection.control({ speed: Number(event.currentTarget.value) })}
        >
          {[...new Set([...SPEEDS, speed])]
            .sort((a, b) => a - b)
            .map((each) => (
              <option value={each}>{each}×</option>
            ))}
        </select>
      )}
    </>
  );
}
