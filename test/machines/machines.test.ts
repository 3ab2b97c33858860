import { describe, expect, it } from 'vitest';
import { createActor } from 'xstate';
import { doorMachine } from '../../machines/door.js';
import { dropZoneMachine } from '../../machines/drop-zone.js';

function given(machine, input, earlier) {
  const actor = createActor(machine, { input }).start();
  earlier.forEach((event) => actor.send(event));
  return {
    when(event) {
      const emitted = [];
      actor.on('*', (fact) => emitted.push(fact));
      actor.send(event);
      return emitted;
    },
  };
}

describe('the door', () => {
  const room = { place: 'A', width: 4, inside: [] };
  const say = (type, robot, size = 2) => ({ type, robot, size });
  const answerToB = (earlier, input = room) =>
    given(doorMachine, input, earlier).when(say('knocked', 'b'))[0].type;

  it.each([
    ['nobody has come', [], 'admitted'],
    ['another was admitted and has not crossed yet', [say('knocked', 'a')], 'refused'],
    ['another is inside', [say('knocked', 'a'), say('entered', 'a')], 'refused'],
    ['the other has left', [say('knocked', 'a'), say('entered', 'a'), say('exited', 'a')], 'admitted'],
    ['the other gave its turn back', [say('knocked', 'a'), say('withdrew', 'a')], 'admitted'],
    [
      'a stranger says it has left',
      [say('knocked', 'a'), say('entered', 'a'), say('exited', 'c')],
      'refused',
    ],
    ['a stranger gives back a turn', [say('knocked', 'a'), say('withdrew', 'c')], 'refused'],
    ['a stranger says it has entered', [say('entered', 'c')], 'admitted'],
  ])('when %s', (_, earlier, answer) => expect(answerToB(earlier)).toBe(answer));

  it('refuses a robot as wide as itself', () => {
    expect(given(doorMachine, room, []).when(say('knocked', 'a', 4))).toEqual([
      { type: 'refused', to: 'robot:a', place: 'A', reason: 'too wide' },
    ]);
  });

  it('opens a hall only when all who started in it are out', () => {
    const hall = { place: 'H', width: null, inside: ['a', 'c'] };
    expect(answerToB([say('exited', 'a')], hall)).toBe('refused');
    expect(answerToB([say('exited', 'a'), say('exited', 'c')], hall)).toBe('admitted');
  });
});

describe('the drop zone', () => {
  const drop = (color) => ({ type: 'dropped', robot: 'a', block: 1, color });
  const input = { sequence: ['Red', 'Blue'] };

  it('advances on the colour that is due, and only on that', () => {
    expect(given(dropZoneMachine, input, [drop('Red')]).when(drop('Blue'))).toMatchObject([
      { type: 'delivered', sequenceIndex: 2 },
    ]);
    expect(given(dropZoneMachine, input, []).when(drop('Blue'))).toMatchObject([
      { type: 'misdelivered', wanted: 'Red' },
    ]);
  });
});
