import type { JSX } from 'preact';
import type { Connection } from './connection.js';
import { HostPage } from './host-page.js';
import { Lobby } from './lobby.js';
import { SeatPage } from './seat-page.js';

/** The page behind any link that `bw4t play` prints. */
export function PlayPage({ connection }: { connection: Connection }): JSX.Element {
  const [welcome, status, sight] = [
    connection.welcome.value,
    connection.status.value,
    connection.sight.value,
  ];
  if (welcome && status && !welcome.seat) return <HostPage connection={connection} status={status} />;
  if (!welcome?.seat || !status || !sight) {
    return connection.state.value === 'connecting' || connection.state.value === 'open' ? (
      <p class="splash">Taking your seat…</p>
    ) : (
      <p class="splash problem" role="alert">
        {connection.state.value === 'displaced'
          ? 'Another window has this seat. Reload to play here.'
          : 'No connection: the link is wrong or the game is gone. Trying again…'}
      </p>
    );
  }
  const view = { connection, status, sight, zones: welcome.seat.zones, instructions: welcome.instructions };
  return status.hasBegun || status.outcome !== undefined ? <SeatPage {...view} /> : <Lobby {...view} />;
}
