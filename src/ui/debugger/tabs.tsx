import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';

/** The arrows, Home and End move among the tabs while one has the focus. */
export function Tabs<Name extends string>({
  names,
  chosen,
}: {
  names: readonly Name[];
  chosen: Signal<Name>;
}): JSX.Element {
  const onKeyDown = (event: KeyboardEvent): void => {
    const place = names.indexOf(chosen.value);
    const moves: Record<string, number> = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: -1 };
    const next = names.at((moves[event.key] ?? Infinity) % names.length);
    if (!(event.key in moves) || next === undefined) return;
    event.preventDefault();
    chosen.value = next;
    ((event.currentTarget as HTMLElement).children[names.indexOf(next)] as HTMLElement).focus();
  };
  return (
    <div role="tablist" onKeyDown={onKeyDown}>
      {names.map((name) => (
        <button
          role="tab"
          aria-selected={chosen.value === name}
          tabIndex={chosen.value === name ? 0 : -1}
          onClick={() => (chosen.value = name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
