import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { clip } from '../../../input/problem.js';
import type { Fields, Json } from '../../../kernel/snapshot.js';
import type { TurnRecord } from '../../../time-travel/turns/turn-record.js';

const PARTS_SHOWN = 100;
const TEXT_SHOWN = 1000;

/** One value of an agent, over its turns. */
export interface Watched {
  readonly turns: readonly TurnRecord[];
  readonly place: number;
  /** The whole of which it is a part. Undefined in a turn that does not tell. */
  readonly rootIn: (turn: TurnRecord) => Json | undefined;
  readonly path: readonly string[];
  readonly goToTick: (tick: number) => void;
}

const hasParts = (value: Json | undefined): value is Fields => typeof value === 'object' && value !== null;

const partOf = (root: Json | undefined, path: readonly string[]): Json | undefined =>
  path.reduce((value, key) => (hasParts(value) && Object.hasOwn(value, key) ? value[key] : undefined), root);

/** The place of the last turn, at or before this one, in which the value became what it then was. */
function lastChange({ turns, rootIn, path }: Watched, from: number): number | undefined {
  let since: number | undefined;
  let [root, text]: [Json | undefined, string | undefined] = [undefined, undefined];
  for (let place = from; place >= 0; place--) {
    const earlier = rootIn(turns[place] as TurnRecord);
    if (earlier === undefined) continue;
    if (earlier !== root) {
      const then: string | undefined = JSON.stringify(partOf(earlier, path));
      if (since !== undefined && then !== text) break;
      [root, text] = [earlier, then];
    }
    since = place;
  }
  return since;
}

export function ValueRow({ name, watched }: { name: string; watched: Watched }): JSX.Element {
  const [isOpen, setOpen] = useState(name === 'watch');
  const { turns, place, rootIn, path, goToTick } = watched;
  const since = lastChange(watched, place);
  const value = since === undefined ? undefined : partOf(rootIn(turns[since] as TurnRecord), path);
  const keys = hasParts(value) ? Object.keys(value) : [];
  // From the turn of a change, the question leads on to the change before.
  const target = turns[(since === place ? lastChange(watched, place - 1) : since) ?? -1];
  return (
    <li>
      <div class={`value ${since === place && target ? 'fresh' : ''}`}>
        <button
          class="plain"
          disabled={keys.length === 0}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          <i aria-hidden>{keys.length === 0 ? '\u00a0' : isOpen ? '▾' : '▸'}</i>
          {clip(name, 40)}
        </button>
        <code class={keys.length > 0 ? 'folded' : ''}>
          {isOpen && keys.length > 0 ? '' : clip(JSON.stringify(value ?? null), TEXT_SHOWN)}
        </code>
        {target && (
          <button
            class="plain link"
            title="When did this last change?"
            aria-label={`When did ${name} last change? At tick ${target.tick}`}
            onClick={() => goToTick(target.tick)}
          >
            {since === place ? 'before that' : 'last changed'} at {target.tick}
          </button>
        )}
      </div>
      {isOpen && keys.length > 0 && (
        <ul>
          {keys.slice(0, PARTS_SHOWN).map((key) => (
            <ValueRow key={key} name={key} watched={{ ...watched, path: [...path, key] }} />
          ))}
          {keys.length > PARTS_SHOWN && <li class="quiet">and {keys.length - PARTS_SHOWN} more</li>}
        </ul>
      )}
    </li>
  );
}
