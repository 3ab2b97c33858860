import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Session } from '../session.js';

const WORDS = 'type:stop,collision  actor:Bot1  to:RoomA1  tick:900-950  #494  "a phrase"  -leave-out';

export function FilterBar({ session }: { session: Session }): JSX.Element {
  const { text, isSearching, listed, filter, stopsPlayback } = session.search;
  const hasFocus = useSignal(false);
  const { log, index } = session.branch.value;
  const total = listed.value?.length ?? log.events.length;
  const routine = log.world.routine.filter((type) => index.value.types.has(type));
  const isEmpty = filter.value !== undefined && total === 0 && !isSearching.value;
  const hint = filter.value?.hints.join('; ') || (isEmpty && 'No event has all of these words.');
  return (
    <>
      <header>
        <input
          id="filter"
          type="search"
          aria-label="Filter"
          placeholder="Filter"
          value={text.value}
          onInput={(event) => (text.value = event.currentTarget.value)}
          onKeyDown={(event) => event.key === 'Enter' && session.stepEvent(event.shiftKey ? -1 : 1, true)}
          onFocus={() => (hasFocus.value = true)}
          onBlur={() => (hasFocus.value = false)}
        />
        <span class="quiet" aria-label="Matches">
          {isSearching.value ? '…' : total.toLocaleString('en')}
        </span>
        <span class="joined">
          <button
            aria-label="Previous match"
            title="Run back to the previous match (P)"
            onClick={() => session.stepEvent(-1, true)}
          >
            ↑
          </button>
          <button
            aria-label="Next match"
            title="Run on to the next match (N)"
            onClick={() => session.stepEvent(1, true)}
          >
            ↓
          </button>
        </span>
        {filter.value?.isPicking && (
          <label class="stops" title="Playback stops at each match">
            <input
              type="checkbox"
              checked={stopsPlayback.value}
              onChange={() => (stopsPlayback.value = !stopsPlayback.value)}
            />
            stop
          </label>
        )}
        {hasFocus.value && text.value === '' && (
          <code class="card words">{WORDS.replaceAll('  ', '\n')}</code>
        )}
      </header>
      {hint && (
        <p class="hint" aria-label="Hint">
          {hint} {isEmpty && <span class="quiet">Try {WORDS.replaceAll('  ', ' ')}</span>}
        </p>
      )}
      {!filter.value && routine.length > 0 && (
        <button class="plain link hint" onClick={() => (text.value = `type:${routine.join()}`)}>
          {(log.events.length - total).toLocaleString('en')} {routine.join(' and ')} events are left out
        </button>
      )}
    </>
  );
}
