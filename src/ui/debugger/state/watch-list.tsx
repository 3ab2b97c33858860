import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../input/problem.js';
import { doubtsOf, evaluate } from '../../../time-travel/inspect/condition.js';
import { formatPath, partsOf } from '../../../time-travel/inspect/values.js';
import { Completer } from '../completer.js';
import type { Session } from '../session.js';
import { RunButtons, shortText } from './state-tree.js';

interface Props {
  readonly session: Session;
  readonly root: object;
}

/** A condition on the first number in the state that belongs to something. */
function exampleIn(value: unknown, path: readonly string[] = []): string | undefined {
  if (typeof value === 'number' && path.length > 1) return `${formatPath(path)} > ${Math.round(value)}`;
  if (path.length < 4)
    for (const [key, part] of partsOf(value)) {
      const example = exampleIn(part, [...path, key]);
      if (example) return example;
    }
  return undefined;
}

function WatchField({ session: { watches }, root }: Props): JSX.Element {
  const [[text, problem], setField] = useState(['', '']);
  const namesAfter = (typed: string): string[] => {
    const owner = typed.slice(0, Math.max(0, typed.lastIndexOf('.')));
    try {
      const value = owner === '' ? root : evaluate(watches.parse(owner), root);
      const keys = [...partsOf(owner.includes('*') ? (value as unknown[])[0] : value).keys()];
      return keys.map(
        (key) => owner + formatPath(owner === '' ? [key] : ['x', key]).slice(owner === '' ? 0 : 1),
      );
    } catch {
      return [];
    }
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    try {
      watches.add(text.trim());
      setField(['', '']);
    } catch (error) {
      setField([text, messageOf(error)]);
    }
  };
  return (
    <form class="watch-field" onSubmit={submit}>
      <Completer
        label="A value or condition to watch"
        placeholder={exampleIn(root) ?? 'tick > 5'}
        value={text}
        tail={/[^\s()<>=!&|]*$/}
        candidates={(typed) => (typed === '' ? [] : namesAfter(typed))}
        onValue={(value) => setField([value, ''])}
      />
      <button>Watch</button>
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
    </form>
  );
}

export function WatchList({ session, root }: Props): JSX.Element {
  const { watches } = session;
  const { list, sought } = watches;
  return (
    <>
      <WatchField session={session} root={root} />
      <ul class="watches" aria-label="Watches">
        {list.value.map((watch) => {
          const { text, stops } = watch;
          const condition = watches.parse(text);
          const doubts = doubtsOf(condition, root);
          const toggle = (): unknown =>
            (list.value = list.value.map((each) => (each === watch ? { text, stops: !stops } : each)));
          return (
            <li key={text}>
              <div class="value">
                <code>{text}</code>
                <b>{shortText(evaluate(condition, root))}</b>
                <RunButtons session={session} text={text} />
                <label class="stops" title="A breakpoint: playback stops here">
                  <input type="checkbox" aria-label={`Stop at ${text}`} checked={stops} onChange={toggle} />
                  stop
                </label>
                <button
                  class="plain"
                  aria-label={`Remove ${text}`}
                  onClick={() => (list.value = list.value.filter((each) => each !== watch))}
                >
                  ×
                </button>
              </div>
              {doubts.length > 0 && <p class="problem">At this moment, {doubts.join('; ')}</p>}
            </li>
          );
        })}
      </ul>
      {sought.value !== undefined && (
        <p class="quiet">
          Running to {sought.value}…{' '}
          <button class="plain link" onClick={() => watches.cancel()}>
            Give up
          </button>
        </p>
      )}
    </>
  );
}
