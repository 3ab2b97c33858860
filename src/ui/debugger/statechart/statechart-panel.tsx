import type { JSX } from 'preact';
import type { Point } from '../../../kernel/plane.js';
import { ANY_STATE, chartOf, LINE_HEIGHT } from './chart-layout.js';
import type { Session } from '../session.js';

/** A curve that bends at each inner point. */
function smooth(points: readonly Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const next = points[index + 1];
      if (index === 0 || !next) return `${index === 0 ? 'M' : 'L'}${x} ${y}`;
      return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
    })
    .join('');
}

export function StatechartPanel({ session }: { session: Session }): JSX.Element {
  const branch = session.branch.value;
  const { world, header } = branch.log;
  const actors = world.actors(branch.viewAfter(session.count.value), header.setup);
  const actor = actors.find(({ address }) => address === session.actor.value) ?? actors[0];
  if (!actor) return <p class="panel quiet">This world has no actors yet.</p>;
  const { width, height, states, arrows } = chartOf(actor.machine);
  const current = new Set(actor.state.split(', ').map((path) => path.split('.')[0]));
  return (
    <div class="statechart">
      <p>
        <select
          aria-label="Actor"
          value={actor.address}
          onChange={(event) => session.select(event.currentTarget.value)}
        >
          {actors.map(({ address }) => (
            <option value={address}>{address}</option>
          ))}
        </select>{' '}
        is <b aria-label="State">{actor.state}</b>
        {header.ownMachines?.includes(actor.machine.id) && (
          <span class="quiet"> (shown on the stock chart; this run had its own {actor.machine.id})</span>
        )}
      </p>
      <svg
        viewBox={`0 0 ${width} ${height}`}
        style={{ maxWidth: `${width * 1.4}px` }}
        role="img"
        aria-label="Statechart"
      >
        <marker
          id="tip"
          viewBox="0 0 8 8"
          refX="8"
          refY="4"
          markerWidth="7"
          markerHeight="7"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0 0L8 4L0 8z" fill="#64748b" />
        </marker>
        {arrows.map(({ from, points }) => (
          <path
            class={`arrow ${current.has(from) ? 'current' : ''}`}
            d={smooth(points)}
            marker-end="url(#tip)"
          />
        ))}
        {arrows.map(({ from, events, x, y }) =>
          events.map((event, line) => (
            <text
              class={`event ${current.has(from) ? 'current' : ''}`}
              x={x}
              y={y + (line - (events.length - 1) / 2) * LINE_HEIGHT + 3}
            >
              {event}
            </text>
          )),
        )}
        {states.map(({ name, x, y, width: across, height: down }) => (
          <g class={`state ${current.has(name) ? 'current' : name === ANY_STATE ? 'any' : ''}`}>
            <rect x={x - across / 2} y={y - down / 2} width={across} height={down} rx="8" />
            <text x={x} y={y + 4}>
              {name}
            </text>
          </g>
        ))}
      </svg>
    </div>
  );
}
