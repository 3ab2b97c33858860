import type { JSX } from 'preact';
import { sequenceChips } from '../../worlds/bw4t/reports/pictures.js';
import { Chips } from '../scene/chips.js';
import { keysOf } from './keys.js';
import type { SeatView } from './seat-view.js';

/** The host's words take the place of ours on the task. The controls are always explained. */
export function Instructions(view: SeatView): JSX.Element {
  const { instructions, sight } = view;
  return (
    <>
      <h1>You are {sight.self.name}</h1>
      {instructions === undefined ? (
        <ul class="points">
          <li>Your team must bring blocks to the DropZone, in the order of colours below.</li>
          <li>You see a room's blocks only while you are in it, so tell the others what you find.</li>
          <li>A room holds one robot at a time, and so does the DropZone. A thick red door is shut.</li>
          <li>A block of the wrong colour, or one that is put down in a hall, is gone.</li>
        </ul>
      ) : (
        <p class="brief">{instructions}</p>
      )}
      <h2>The colours to deliver</h2>
      <Chips chips={sequenceChips(sight.sequence, sight.sequenceIndex)} />
      <h2>With the mouse</h2>
      <p>
        Click a place to go there, or Shift-click a point. Click a block to go to it, and again to pick it up.
        The wheel zooms the map, and dragging moves it.
      </p>
      <h2>With the keyboard</h2>
      <dl class="key-list">
        {keysOf(view).map(([keys, meaning]) => (
          <div>
            <dt>{keys}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
