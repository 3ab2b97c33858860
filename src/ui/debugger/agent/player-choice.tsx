import type { JSX } from 'preact';
import { playerAddress } from '../../../log/event.js';
import type { Session } from '../session.js';

export const PlayerChoice = ({ session }: { session: Session }): JSX.Element => (
  <select
    aria-label="Player"
    value={session.player.value}
    onChange={(event) => session.select(playerAddress(event.currentTarget.value))}
  >
    {session.branch.value.players.map((name) => (
      <option value={name}>{name}</option>
    ))}
  </select>
);
