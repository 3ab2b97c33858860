import type { JSX } from 'preact';
import type { Session } from '../session.js';
import { GLYPHS, marksOf, type MarkKind } from './marks.js';
import { Overview } from './overview.js';
import { Tracks } from './tracks.js';

const ICONS = {
  start: 'M3 3h2v10H3zM13 3v10L6 8z',
  back: 'M12 3v10L3 8z',
  play: 'M4 3v10l9-5z',
  pause: 'M4 3h3v10H4zM9 3h3v10H9z',
  end: 'M11 3h2v10h-2zM3 3v10l7-5z',
  bookmark: 'M4 2h8v12l-4-4l-4 4z',
  in: 'M7 3h2v4h4v2H9v4H7V9H3V7h4z',
  out: 'M3 7h10v2H3z',
  whole: 'M1 8l4-4v3h6V4l4 4l-4 4V9H5v3z',
};

const button = (label: string, icon: keyof typeof ICONS, onClick: () => void): JSX.Element => (
  <button aria-label={label} title={label} onClick={onClick}>
    <svg width="16" height="16" aria-hidden="true">
      <path d={ICONS[icon]} fill="currentColor" />
    </svg>
  </button>
);

const TickField = ({ session }: { session: Session }): JSX.Element => (
  <input
    type="number"
    aria-label="Tick"
    min="0"
    value={session.playhead.value}
    onChange={(event) => session.goToTick(event.currentTarget.valueAsNumber)}
  />
);

/** A click on a kind lists its events. */
function Legend({ session }: { session: Session }): JSX.Element {
  const branch = session.branch.value;
  const { marks: types } = branch.log.world;
  const kinds = Object.entries(marksOf(branch, [])).flatMap(([kind, { length }]) =>
    length > 0 ? (kind as MarkKind) : [],
  );
  return (
    <span class="legend">
      {kinds.map((kind) => (
        <button
          class="plain"
          title={`List each: type:${kind}`}
          onClick={() => (session.search.text.value = `type:${kind}`)}
        >
          <svg width="10" height="10" aria-hidden="true">
            <path class={`mark ${kind}`} d={`M5 1${GLYPHS[kind].path}`} />
          </svg>
          {kind === 'delivery' || kind === 'collision'
            ? types[kind].filter((type) => branch.index.value.types.has(type)).join(', ')
            : kind}
        </button>
      ))}
    </span>
  );
}

export function Transport({ session }: { session: Session }): JSX.Element {
  const { playback, zoom, direction } = session;
  const { speed } = playback;
  return (
    <footer class="card transport">
      <div class="controls">
        <span class="joined">
          {button('To the start', 'start', () => session.goToTick(0))}
          {button('Play backward', direction.value < 0 ? 'pause' : 'back', () => playback.toggle(-1))}
          {button(direction.value > 0 ? 'Pause' : 'Play', direction.value > 0 ? 'pause' : 'play', () =>
            playback.toggle(1),
          )}
          {button('To the end', 'end', () => session.goToTick(Infinity))}
        </span>
        <span class="joined" title={`Tick, of ${session.lastTick.value.toLocaleString('en')}`}>
          <button aria-label="One tick back" onClick={() => session.goToTick(session.tick.value - 1)}>
            −1
          </button>
          <TickField session={session} />
          <button aria-label="One tick on" onClick={() => session.goToTick(session.tick.value + 1)}>
            +1
          </button>
        </span>
        <label title="Speed">
          <input
            class="short"
            type="number"
            aria-label="Speed"
            min="0"
            step="any"
            value={speed.value}
            onChange={(event) => (speed.value = Math.abs(event.currentTarget.valueAsNumber) || 1)}
          />
          ×
        </label>
        <span class="joined">
          {button('Zoom in', 'in', () => zoom.scale(1 / 3))}
          {button('Zoom out', 'out', () => zoom.scale(3))}
          {button('The whole run', 'whole', () => zoom.scale(Infinity))}
        </span>
        {button('Bookmark this tick', 'bookmark', () => session.toggleBookmark())}
        <Legend session={session} />
      </div>
      <Overview session={session} />
      <Tracks session={session} />
    </footer>
  );
}
