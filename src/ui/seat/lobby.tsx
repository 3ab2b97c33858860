import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Instructions } from './instructions.js';
import { isLive, type SeatView } from './seat-view.js';
import { readiness } from './tab-memory.js';
import { Banner, NoticeLine, Roster } from './table-parts.js';

/** Before the game: the instructions and the ready check. */
export function Lobby(view: SeatView): JSX.Element {
  const { connection, status, sight } = view;
  const presence = status.seats.find(({ name }) => name === sight.self.name)?.presence;
  const awaited = status.seats.filter(({ presence }) => presence === 'absent' || presence === 'reading');
  const isAsked = isLive(view) && presence === 'reading';
  const isReady = readiness.value !== '';
  // The server asks each connection anew, since another window may be another person.
  useEffect(() => {
    if (isAsked && isReady) connection.control({ isReady: true });
  }, [connection, isAsked, isReady]);
  return (
    <div class="sheet">
      <Banner {...view} />
      <section class="card">
        <Instructions {...view} />
      </section>
      <section class="card">
        <Roster status={status} />
        <div class="strip">
          <button class="primary" disabled={!isAsked} onClick={() => (readiness.value = 'ready')}>
            I am ready
          </button>
          <span role="status">
            {presence === 'out'
              ? 'The host goes on without you.'
              : presence === 'ready'
                ? `Waiting for ${awaited.map(({ name }) => name).join(', ')}.`
                : 'The game begins as soon as everyone is ready.'}
          </span>
        </div>
        <NoticeLine connection={connection} />
      </section>
    </div>
  );
}
