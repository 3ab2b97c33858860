import type { Session } from './session.js';

export const KEYS: readonly (readonly [keys: string, meaning: string])[] = [
  ['Space', 'play or pause; with Shift, backward'],
  ['← →', 'one tick; with Shift, 50'],
  ['↑ ↓', 'one event'],
  ['P N', 'previous or next match of the filter'],
  ['C', "to the event's cause"],
  ['Home End', 'start or end'],
  ['- +', 'slower or faster'],
  ['/', 'filter'],
];

export function onKey(session: Session, event: KeyboardEvent): void {
  const { target, shiftKey, key } = event;
  const isTyping =
    target instanceof HTMLInputElement ||
    target instanceof HTMLSelectElement ||
    target instanceof HTMLTextAreaElement;
  if (isTyping && key === 'Escape') target.blur();
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  // Someone who tabbed to a button means to press it.
  if (key === ' ' && target instanceof HTMLButtonElement) return;
  const { tick, speed } = session;
  const nudge = (direction: number): void => {
    session.direction.value = 0;
    session.goToTick(tick.value + direction * (shiftKey ? 50 : 1));
  };
  const commands = new Map<string, () => unknown>([
    [' ', () => session.toggle(shiftKey ? -1 : 1)],
    ['arrowleft', () => nudge(-1)],
    ['arrowright', () => nudge(1)],
    ['arrowup', () => session.stepEvent(-1)],
    ['arrowdown', () => session.stepEvent(1)],
    ['p', () => session.stepEvent(-1, true)],
    ['n', () => session.stepEvent(1, true)],
    [
      'c',
      () => session.explain(session.branch.value.log.events[session.count.value - 1]?.cause ?? undefined),
    ],
    ['home', () => session.goToTick(0)],
    ['end', () => session.goToTick(Infinity)],
    ['-', () => (speed.value = Math.max(1 / 64, speed.value / 2))],
    ['+', () => (speed.value = Math.min(4096, speed.value * 2))],
    ['/', () => document.getElementById('filter')?.focus()],
  ]);
  const command = commands.get(key === '=' ? '+' : key.toLowerCase());
  if (!command) return;
  event.preventDefault();
  command();
}
