import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { clip } from '../../../input/problem.js';
import {
  formatPath,
  hasParts,
  partOf,
  partsOf,
  textOf,
  type Path,
} from '../../../time-travel/inspect/values.js';
import type { Session } from '../session.js';

const PARTS_SHOWN = 50;
const TEXT_SHOWN = 200;

export const shortText = (value: unknown): string =>
  clip(typeof value === 'string' && /^\p{L}/u.test(value) ? value : textOf(value), TEXT_SHOWN);

/** To the previous and the next change of a value, or to where a condition comes to hold. */
export const RunButtons = ({ session, text }: { session: Session; text: string }): JSX.Element => (
  <>
    {([-1, 1] as const).map((direction) => {
      const label = `Run ${direction < 0 ? 'back' : 'on'} to ${text}`;
      return (
        <button
          class="plain link run"
          aria-label={label}
          title={`To its ${direction < 0 ? 'previous' : 'next'} change`}
          onClick={() => session.watches.runTo(text, direction)}
        >
          {direction < 0 ? '‹' : '›'}
        </button>
      );
    })}
  </>
);

interface Props {
  readonly session: Session;
  readonly path: Path;
  readonly value: unknown;
  readonly before: unknown;
  /** The paths that are open until the user shuts them. */
  readonly unfolds?: (path: Path) => boolean;
}

function Node({ session, path, value, before, unfolds }: Props): JSX.Element {
  const [choice, setChoice] = useState<boolean>();
  const [size, text] = [partsOf(value).size, formatPath(path)];
  const isOpen = size > 0 && (choice ?? unfolds?.(path) ?? false);
  const isChanged = !isOpen && value !== before && textOf(value) !== textOf(before);
  return (
    <li>
      <div class={`value ${isChanged ? 'fresh' : ''}`} data-path={text}>
        <button class="plain" disabled={size === 0} aria-expanded={isOpen} onClick={() => setChoice(!isOpen)}>
          <i aria-hidden>{size === 0 ? '\u00a0' : isOpen ? '▾' : '▸'}</i>
          {clip(path.at(-1) ?? '', 40)}
        </button>
        <code class={size > 0 ? 'folded' : ''}>
          {isChanged && !hasParts(value) && <del>{shortText(before)}</del>} {!isOpen && shortText(value)}
        </code>
        <span class="tools">
          <RunButtons session={session} text={text} />
          <button
            class="plain link"
            aria-label={`Watch ${text}`}
            onClick={() => (session.watches.add(text), (session.tab.value = 'State'))}
          >
            watch
          </button>
        </span>
      </div>
      {isOpen && <StateTree session={session} path={path} value={value} before={before} unfolds={unfolds} />}
    </li>
  );
}

/** The parts of a value, with those marked that differ from `before`. */
export function StateTree({
  label,
  value,
  before,
  path,
  ...props
}: Props & { readonly label?: string }): JSX.Element {
  const [most, setMost] = useState(PARTS_SHOWN);
  const parts = [...partsOf(value)];
  return (
    <ul class="values" aria-label={label}>
      {parts.slice(0, most).map(([key, part]) => (
        <Node key={key} {...props} path={[...path, key]} value={part} before={partOf(before, key)} />
      ))}
      {parts.length > most && (
        <li>
          <button class="plain link" onClick={() => setMost(4 * most)}>
            and {parts.length - most} more
          </button>
        </li>
      )}
    </ul>
  );
}
