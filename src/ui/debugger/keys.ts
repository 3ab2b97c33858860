import type { Session } from './session.js';

export const KEYS: readonly (readonly [keys: string, meaning: string])[] = [
  ['Space', 'play or pause; with Shift, backward'],
  ['← →', 'one tick; with Shift, 50'],
  ['↑ ↓', 'one event'],
  ['P N', 'previous or next match of the filter'],
  ['C E', "to the event's cause, or its first effect"],
  ['Home End', 'start or end'],
  ['- +', 'slower or faster'],
  ['W S', 'zoom the tracks in or out'],
  ['A D', 'pan them'],
  ['B [ ]', 'set a bookmark; go to one'],
  ['/', 'filter'],
  ['? Esc', 'show these keys; close them'],
];

const PRESSED_BY_SPACE = 'button, summary, [type="checkbox"], [type="file"]';
const TYPED_IN = 'select, textarea, input:not([type="checkbox"], [type="file"])';

export function onKey(session: Session, event: KeyboardEvent): void {
  const { shiftKey, key } = event;
  const target = event.target instanceof HTMLElement ? event.target : document.body;
  const { tick, playback, zoom, showsKeys } = session;
  if (key === 'Escape' && showsKeys.value) {
    showsKeys.value = false;
    return event.preventDefault();
  }
  // Left to itself, a search field would be emptied.
  if (key === 'Escape') return (event.preventDefault(), session.watches.cancel(), target.blur());
  // A tab, a divider or a list of completions has used the key.
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (target.matches(TYPED_IN) || (key === ' ' && target.matches(PRESSED_BY_SPACE))) return;
  const nudge = (direction: number): void => session.goToTick(tick.value + direction * (shiftKey ? 50 : 1));
  const { log, index } = session.branch.value;
  const seq = session.count.value - 1;
  const commands = new Map<string, () => unknown>([
    [' ', () => playback.toggle(shiftKey ? -1 : 1)],
    ['arrowleft', () => nudge(-1)],
    ['arrowright', () => nudge(1)],
    ['arrowup', () => session.stepEvent(-1)],
    ['arrowdown', () => session.stepEvent(1)],
    ['p', () => session.stepEvent(-1, true)],
    ['n', () => session.stepEvent(1, true)],
    ['c', () => session.explain(log.events[seq]?.cause ?? undefined)],
    ['e', () => session.explain(index.value.effectsOf(seq)[0])],
    ['home', () => session.goToTick(0)],
    ['end', () => session.goToTick(Infinity)],
    ['-', () => (playback.speed.value = Math.max(1 / 64, playback.speed.value / 2))],
    ['+', () => (playback.speed.value = Math.min(4096, playback.speed.value * 2))],
    ['w', () => zoom.scale(1 / 2)],
    ['s', () => zoom.scale(2)],
    ['a', () => zoom.pan(-1 / 5)],
    ['d', () => zoom.pan(1 / 5)],
    ['b', () => session.toggleBookmark()],
    ['[', () => session.stepBookmark(-1)],
    [']', () => session.stepBookmark(1)],
    ['/', () => document.getElementById('filter')?.focus()],
    ['?', () => (showsKeys.value = !showsKeys.value)],
  ]);
  const command = commands.get(key === '=' ? '+' : key.toLowerCase());
  if (!command) return;
  event.preventDefault();
  session.settle();
  command();
}
