import type { JSX } from 'preact';
import type { Control } from '../../server/page-lines.js';
import { isLive, type TableView } from './seat-view.js';
import { Banner, NoticeLine, PaceControls, Roster } from './table-parts.js';

export function HostPage(view: TableView): JSX.Element {
  const { connection, status } = view;
  const irrevocably = (label: string, question: string, control: Control): JSX.Element => (
    <button disabled={!isLive(view)} onClick={() => confirm(question) && connection.control(control)}>
      {label}
    </button>
  );
  const stage = status.hasBegun ? 'The game has begun' : 'The game begins when all are ready';
  return (
    <div class="sheet">
      <Banner {...view} />
      <section class="card">
        <h1>{status.outcome === undefined ? stage : `The game is over: ${status.outcome}`}</h1>
        <p class="quiet">This page is for the host alone. Tick {connection.tick}.</p>
        {status.outcome === undefined && (
          <>
            {connection.whyLost.value !== undefined && (
              <p class="problem" role="alert">
                This game can no longer be won: {connection.whyLost}. The players are not told.
              </p>
            )}
            <Roster
              status={status}
              beside={(name, presence) =>
                presence !== 'out' &&
                irrevocably(`Go on without ${name}`, `Take ${name}'s robot out of the game for good?`, {
                  without: name,
                })
              }
            />
            <div class="strip">
              <PaceControls {...view} isHost />
              {irrevocably('End the game', 'End the game for everyone?', { end: true })}
            </div>
          </>
        )}
        <NoticeLine connection={connection} />
      </section>
    </div>
  );
}
