import { signal } from '@preact/signals';
import { INKS, paintOf, type Inks, type Paint, type Shape } from '../../kernel/scene.js';

/** How a picture looks. */
export interface Theme {
  readonly inks: Inks;
  readonly isDark: boolean;
  readonly selection: string;
}

const EDGE = '#7c8aa0';
const LIGHT: Theme = { inks: INKS, isDark: false, selection: '#0f172a' };
const DARK: Theme = {
  isDark: true,
  selection: '#fde047',
  inks: {
    ...INKS,
    ground: { fill: '#0e131b' },
    hall: { ...INKS.hall, fill: '#171e29', stroke: '#2b3544' },
    room: { ...INKS.room, fill: '#242e3d', stroke: EDGE },
    unknown: { ...INKS.unknown, fill: '#090c11', stroke: EDGE },
    goal: { ...INKS.goal, fill: '#173a27', stroke: EDGE },
    charger: { ...INKS.charger, fill: '#3d3413', stroke: '#2b3544' },
    wall: { ...INKS.wall, fill: '#536175', stroke: EDGE },
    link: { ...INKS.link, stroke: '#536175' },
    caption: { fill: '#a3b0c2' },
    label: { fill: '#e6ebf2' },
  },
};

const query = matchMedia('(prefers-color-scheme: dark)');
const isSystemDark = signal(query.matches);
query.addEventListener('change', ({ matches }) => (isSystemDark.value = matches));

/** A user's drawing has colours of its own, which are meant for a light ground. */
export const themeFor = (isOwn = false): Theme => (isSystemDark.value && !isOwn ? DARK : LIGHT);

export function paintIn(
  { inks, isDark, selection }: Theme,
  shape: Shape,
  selected: string | undefined,
): Paint {
  const paint = paintOf(shape, inks);
  // A door is too thin for an outline, and its room has one.
  if (shape.target !== undefined && shape.target === selected && shape.ink !== 'open' && shape.ink !== 'shut')
    return { ...paint, stroke: selection, 'stroke-width': 2.5 };
  return isDark && shape.is === 'line' && shape.color !== undefined
    ? { ...paint, stroke: `color-mix(in srgb, ${shape.color} 45%, white)` }
    : paint;
}
