import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { isRoom } from '../../worlds/bw4t/space/zone.js';
import { useKeys } from './keys.js';
import { placesIn } from './marker.js';
import { IDLE_KEYS, standingMoves, thingMoves, type Move } from './moves.js';
import { isLive, isOut, type SeatView } from './seat-view.js';

export function MovePanel(view: SeatView): JSX.Element {
  const { connection, status, sight, zones } = view;
  const places = useRef<HTMLSelectElement>(null);
  const mayAct = isLive(view) && !status.isPaused && !isOut(view);
  const [standing, things] = [standingMoves(sight), thingMoves(sight)];
  const options = useMemo(
    () =>
      placesIn(zones)
        .sort(
          (a, b) =>
            Number(isRoom(b)) - Number(isRoom(a)) || a.name.localeCompare(b.name, 'en', { numeric: true }),
        )
        .map(({ name }) => <option value={name}>{name}</option>),
    [zones],
  );
  // A key is sent even where its button is disabled, so that the refusal says why.
  const onKey = ({ key, action }: Move): [string, () => unknown][] =>
    key === undefined ? [] : [[key.toLowerCase(), () => connection.act(action)]];
  const idle = IDLE_KEYS.map(([key, reason]) => [key, () => connection.decline(reason)] as const);
  useKeys(
    new Map([...idle, ...[...standing, ...things].flatMap(onKey), ['g', () => places.current?.focus()]]),
  );

  const button = ({ label, key, action, isPossible }: Move): JSX.Element => (
    <button
      aria-label={label}
      aria-keyshortcuts={key}
      disabled={!isPossible || !mayAct}
      onClick={() => void connection.act(action)}
    >
      {label}
    </button>
  );
  const go = (): void => void connection.act(['goTo', places.current?.value ?? '']);
  const goOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    go();
    document.getElementById('map')?.focus({ preventScroll: true });
    // Else the map would take the same Enter for its marker.
    event.stopPropagation();
  };
  const held = (sight.self.held ?? []).map(
    ({ id, color }) => `${color === 'Dark_gray' ? '' : `${color} `}block ${id}`,
  );
  return (
    <div class="actions">
      <div class="strip">
        <select ref={places} aria-label="Place" aria-keyshortcuts="G" onKeyDown={goOnEnter}>
          {options}
        </select>
        <button disabled={!mayAct} onClick={go}>
          Go
        </button>
        <span class="quiet">{held.length > 0 ? `You hold ${held.join(', ')}` : 'You hold nothing'}</span>
      </div>
      <div class="strip">{standing.map(button)}</div>
      {things.length > 0 && (
        <div class="strip things" role="group" aria-label="Things here">
          {things.map(button)}
        </div>
      )}
    </div>
  );
}
