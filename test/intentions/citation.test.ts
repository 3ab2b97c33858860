import { expect, it } from 'vitest';
import { act, believe, cascade, whenDo, whenDue } from '../../src/index.js';
import { playAgent, timed } from '../support/scheduled.js';

const drive = act('drive', { uses: 'wheels', do: ['goTo', 'RoomA1'], until: (me) => me.room === 'RoomA1' });
const noticing = (holds) => whenDo({ that: 'so it is', holds }, timed('react', 1));

async function cited(reaction) {
  const intends = [cascade(drive, believe('there'))];
  const { all } = await playAgent({ intends, reactions: [reaction] }, { input: undefined, maxTicks: 1000 });
  return all('intend').find((event) => event.act === 'react');
}

it('cites the percept that the trigger reads, among those of its turn', async () => {
  expect((await cited(noticing((me) => me.room === 'RoomA1'))).percept).toEqual(['in', 'RoomA1']);
  expect((await cited(noticing((me) => me.state === 'traveling'))).percept).toEqual(['state', 'traveling']);
});

it.each([
  ['the clock', noticing((me) => me.tick >= 30)],
  ['a due tick', whenDue(1, timed('react', 1))],
  ['a mental act', noticing((me) => me.believes('there'))],
])('cites no percept where %s is the cause', async (_, reaction) => {
  expect((await cited(reaction)).percept).toBeUndefined();
});
