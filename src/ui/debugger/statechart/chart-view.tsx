import type { JSX } from 'preact';
import { isWithin } from '../../../authoring/actor-view.js';
import type { Point } from '../../../kernel/plane.js';
import type { MachineOutline } from '../../../time-travel/inspect/machine-outline.js';
import { chartOf, LINE_HEIGHT } from './chart-layout.js';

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

/** `paths` are those of the states that the actor is in. */
export function ChartView({
  machine,
  paths,
}: {
  machine: MachineOutline;
  paths: readonly string[];
}): JSX.Element {
  const { width, height, states, arrows } = chartOf(machine);
  const isIn = (path: string): boolean => paths.some((each) => path === '' || isWithin(each, path));
  const current = new Set(states.flatMap(({ name, within }) => (isIn(within ?? name) ? name : [])));
  return (
    <svg
      viewBox={`0 0 ${width} ${height}`}
      style={{ maxWidth: `${width * 1.25}px`, minWidth: `${width * 0.7}px` }}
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
        <path d="M0 0L8 4L0 8z" />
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
      {states.map(({ name, x, y, width: across, height: down, within }) => (
        <g class={`state ${within !== undefined ? 'any' : current.has(name) ? 'current' : ''}`}>
          <rect x={x - across / 2} y={y - down / 2} width={across} height={down} rx="8" />
          <text x={x} y={y + 4}>
            {name}
          </text>
        </g>
      ))}
    </svg>
  );
}
