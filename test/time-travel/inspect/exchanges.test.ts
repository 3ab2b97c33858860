import { expect, it } from 'vitest';
import { Exchanges } from '../../../src/time-travel/inspect/exchanges.js';
import { tally } from '../../support/worlds.js';
import { inspected } from './support.js';

const told = ({ from, to, label }) => [from, to, label];

it('has every message of the chosen actors around a moment, and finds who they talk to', async () => {
  const { log } = await inspected();
  const exchanges = new Exchanges(log);
  const { seq, actor, to } = log.events.find(
    (event) => event.type === 'knocked' && event.to === 'door:DropZone',
  );
  expect(exchanges.around([to], 0, 0, Infinity).map(({ event }) => event)).toEqual(
    log.events.filter((event) => [event.actor, event.to].includes(to)),
  );
  expect(exchanges.around([to], seq + 1, 1, 1).map(told)).toEqual([
    [actor, to, 'knocked'],
    [to, actor, 'admitted'],
  ]);
  expect(exchanges.partnersOf([to], seq, 2)).toEqual([to, actor]);
});

it("draws what an action sends in a user's world, though the log has only the step that took it", async () => {
  const exchanges = new Exchanges((await inspected({ world: tally() })).log);
  expect(exchanges.around(['player:Ann'], 0, 0, 2).map(told)).toEqual([
    ['player:Ann', undefined, 'add'],
    ['player:Ann', 'counter', 'add'],
  ]);
});
