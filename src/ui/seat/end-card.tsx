import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Outcome } from '../../log/event.js';
import { sequenceChips } from '../../worlds/bw4t/reports/pictures.js';
import { Chips } from '../scene/chips.js';
import { draft } from './tab-memory.js';
import { isOut, type SeatView } from './seat-view.js';

const HEADLINES: Record<Outcome, string> = {
  completed: 'Well done: the sequence is complete',
  timeout: 'The time is up',
  stalled: 'Nothing more can be done',
  interrupted: 'The host has ended the game',
};

export function EndCard({ outcome, ...view }: SeatView & { outcome: Outcome }): JSX.Element {
  const { connection, sight } = view;
  const heading = useRef<HTMLHeadingElement>(null);
  const { sequence, sequenceIndex } = sight;
  const { good, wrong } = connection.drops.value;
  useLayoutEffect(() => heading.current?.focus(), []);
  return (
    <section class="card ending">
      <h1 ref={heading} tabIndex={-1}>
        {HEADLINES[outcome]}
      </h1>
      {isOut(view) ? (
        <p>Your robot left the game before the end.</p>
      ) : (
        <>
          <Chips chips={sequenceChips(sequence, sequenceIndex)} />
          <p>
            Your team delivered {sequenceIndex} of {sequence.length} in{' '}
            {connection.tick.value.toLocaleString('en')} ticks.
          </p>
        </>
      )}
      <p>
        Your own drops: {good} right, {wrong} wrong.
      </p>
      {draft.value !== '' && <p class="problem">This was typed, but not sent: {draft.value}</p>}
      <p class="quiet">Thank you for playing. You may close this window.</p>
    </section>
  );
}
