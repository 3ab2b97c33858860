import { useLayoutEffect } from 'preact/hooks';
import type { SeatView } from './seat-view.js';

type Explained = readonly [keys: string, meaning: string];

export const keysOf = ({ status }: SeatView): Explained[] => [
  ['Arrows', 'move the marker to a place'],
  ['Shift+Arrows', 'move it one step'],
  ['Enter', 'go to the marker'],
  ['G', 'choose a place from a list'],
  ['1 to 9, 0', 'go to a block; again, take it'],
  ['P, D', 'pick up, put down'],
  ['R', 'go round an obstacle'],
  ['E', 'take or drop an e-Partner'],
  ['T', 'type a message; Enter sends it'],
  ['Esc', 'back to the map'],
  ['+, -', 'zoom the map at the marker'],
  ...(status.mayPause ? [['Space', 'pause or play'] as const] : []),
  ['Tab', 'to the next button or field'],
  ['?', 'show these instructions'],
];

/** A command is given the event, and named by its key in lower case. */
export type Commands = ReadonlyMap<string, (event: KeyboardEvent) => unknown>;

/** Whether the focused element has its own use for the key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLElement) || target.closest('dialog')) return true;
  if (target.matches('input, select')) return key !== 'Escape';
  if (target.matches('button')) return key === 'Enter' || key === ' ';
  return target.matches('.chat') && key.startsWith('Arrow');
}

/** Some layouts have their digits only with Shift, and some have our signs on the keys of digits. */
const nameOf = ({ key, code }: KeyboardEvent, commands: Commands): string =>
  commands.has(key.toLowerCase()) || '+-=?'.includes(key)
    ? key.toLowerCase()
    : (/^Digit(\d)$/.exec(code)?.[1] ?? '');

export function useKeys(commands: Commands): void {
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const command = commands.get(nameOf(event, commands));
      if (!command || event.ctrlKey || event.metaKey || event.altKey || isTaken(event)) return;
      event.preventDefault();
      // A key that is held down must not put down a second block, or pause and play in turn.
      if (!event.repeat || event.key.startsWith('Arrow')) command(event);
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });
}
