import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createActor } from 'xstate';
import { loadModule } from '../../../src/host/load-module.js';
import { playTrial, trials } from '../../../src/testing.js';
import { sized } from '../../support/suite.js';

const { door, capacity } = await loadModule('examples/two-robot-door.ts');

/** The answers to messages such as `knocked A`. */
function answers(inside, messages) {
  const said = [];
  const actor = createActor(door, { input: { place: 'Room', width: 4, inside } });
  actor.on('*', ({ type, to }) => said.push(`${type} ${to.replace('robot:', '')}`));
  actor.start();
  for (const [type, robot] of messages.split(', ').map((message) => message.split(' ')))
    actor.send({ type, robot, size: robot === 'Wide' ? 4 : 2 });
  return said.join(', ');
}

it.each([
  [
    [],
    'knocked A, knocked B, knocked C, knocked D, entered A, exited A, withdrew B',
    'admitted A, admitted B, queued C, queued D, admitted C, admitted D',
  ],
  [
    [],
    'knocked A, knocked A, entered A, entered A, knocked B, knocked C',
    'admitted A, admitted B, queued C',
  ],
  [
    ['A', 'B'],
    'knocked C, knocked D, exited X, withdrew A, entered D, exited A, exited A',
    'queued C, queued D, admitted C',
  ],
  [['A', 'B', 'C'], 'knocked D, exited A, knocked Wide, exited B', 'queued D, refused Wide, admitted D'],
])('with %j inside, answers %s', (inside, messages, said) => expect(answers(inside, messages)).toBe(said));

it('fills rooms to its capacity and no further, in generated trials', async () => {
  let most = 0;
  await fc.assert(
    fc.asyncProperty(trials(), async (trial) => {
      const { events, header } = await playTrial(trial, { rules: { door } });
      const places = new Map(header.setup.robots.map(({ name, place }) => [name, place]));
      for (const { type, robot, place, stray } of events) {
        if (type === 'crossed') places.set(robot, place);
        if (type === 'retired') places.delete(robot);
        if (type === 'entered' && !stray)
          most = Math.max(most, [...places.values()].filter((each) => each === places.get(robot)).length);
      }
    }),
    { seed: 1, numRuns: sized(40, 1500) },
  );
  expect([most, capacity]).toEqual([2, 2]);
});
