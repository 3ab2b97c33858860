import type { JSX } from 'preact';
import { useState } from 'preact/hooks';

const OFFERED = 8;

/** Those that begin with what was typed, then those that hold it. Case and spaces do not count. */
function offersFor(typed: string, candidates: readonly string[]): string[] {
  const plain = (text: string): string => text.toLowerCase().replace(/\s/g, '');
  const wanted = plain(typed);
  const fitting = [...new Set(candidates)].filter(
    (each) => each !== typed.trim() && plain(each).includes(wanted),
  );
  const begins = (each: string): boolean => plain(each).startsWith(wanted);
  return [...fitting.filter(begins), ...fitting.filter((each) => !begins(each))].slice(0, OFFERED);
}

interface Props {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly isMultiline?: boolean;
  /** The end of the text that a candidate takes the place of. */
  readonly tail: RegExp;
  readonly candidates: (typed: string) => readonly string[];
  readonly onValue: (value: string) => void;
}

/** A field that offers completions as one types. The arrows choose one, and Tab or Enter takes it. */
export function Completer({
  label,
  value,
  placeholder,
  isMultiline,
  tail,
  candidates,
  onValue,
}: Props): JSX.Element {
  const [place, setPlace] = useState<number | 'shut'>('shut');
  const typed = tail.exec(value)?.[0] ?? '';
  const offers =
    place === 'shut' || value === '' || (isMultiline && typed === '')
      ? []
      : offersFor(typed, candidates(typed));
  const take = (offer: string): void => (
    onValue(value.slice(0, value.length - typed.length) + offer),
    setPlace('shut')
  );
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (place === 'shut' || offers.length === 0 || event.shiftKey) return;
    const offer = offers[key === 'Tab' ? Math.max(0, place) : place];
    if (key === 'ArrowDown' || key === 'ArrowUp')
      setPlace(
        (Math.max(key === 'ArrowUp' ? 0 : -1, place) + (key === 'ArrowUp' ? offers.length - 1 : 1)) %
          offers.length,
      );
    else if ((key === 'Tab' || key === 'Enter') && offer !== undefined) take(offer);
    else return key === 'Enter' ? setPlace('shut') : undefined;
    event.preventDefault();
  };
  const field = {
    'aria-label': label,
    value,
    placeholder,
    spellcheck: false,
    autocomplete: 'off',
    onInput: (event: Event) => (onValue((event.currentTarget as HTMLInputElement).value), setPlace(-1)),
    onBlur: () => setPlace('shut'),
    onKeyDown,
  };
  return (
    <div class="completer">
      {isMultiline ? <textarea rows={2} {...field} /> : <input {...field} />}
      {offers.length > 0 && (
        <ul class="card" role="listbox" aria-label="Completions">
          {offers.map((offer, row) => (
            <li
              role="option"
              aria-selected={row === place}
              onPointerDown={(event) => (event.preventDefault(), take(offer))}
            >
              {offer}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
