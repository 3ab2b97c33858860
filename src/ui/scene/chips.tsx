import type { JSX } from 'preact';
import type { Chip } from '../../kernel/scene.js';

const CHIPS_SHOWN = 10;

export function Chips({ chips }: { chips: readonly Chip[] }): JSX.Element {
  const due = chips.findIndex(({ status }) => status !== 'done');
  const first = Math.max(0, Math.min((due < 0 ? chips.length : due) - 2, chips.length - CHIPS_SHOWN));
  const hidden = chips.length - first - CHIPS_SHOWN;
  return (
    <ol class="chips" aria-label="Progress">
      {first > 0 && <li class="more">{first} done</li>}
      {chips.slice(first, first + CHIPS_SHOWN).map(({ text, title, color, status }) => (
        <li class={`${status ?? ''} ${color ? 'painted' : ''}`} title={title} style={{ '--paint': color }}>
          {text}
        </li>
      ))}
      {hidden > 0 && <li class="more">+{hidden}</li>}
    </ol>
  );
}
