import fc from 'fast-check';
import { expect, it } from 'vitest';
import { frozen } from '../../../src/kernel/term.js';
import { Beliefs } from '../../../src/worlds/bw4t/agents/beliefs.js';
import { Mates } from '../../../src/worlds/bw4t/team/mates.js';
import { Stock } from '../../../src/worlds/bw4t/team/stock.js';
import { range } from '../../support/play.js';

const [ROOMS, COLORS] = [
  ['A', 'B', 'C'],
  ['Red', 'Blue'],
];
const [room, color] = [fc.constantFrom(...ROOMS), fc.constantFrom(...COLORS)];
const messages = (...types) =>
  fc.array(
    fc.record({
      type: fc.constantFrom(...types),
      room,
      color,
      count: fc.nat(2),
      mate: fc.constantFrom('P', 'Q'),
    }),
  );
const holds = (arbitrary, test) => fc.assert(fc.property(arbitrary, test), { seed: 1, numRuns: 100 });

it('keeps the claims and the rooms that mates are bound for in step with their goals', () =>
  holds(messages('amGettingColor', 'willGetColor', 'hasColor', 'goingToRoom', 'couldNot'), (heard) => {
    const mates = new Mates();
    for (const message of heard) {
      mates.hear(message.mate, message);
      expect(mates.claims).toEqual(mates.all.filter((goal) => goal.color));
      for (const each of ROOMS)
        expect(mates.isBoundFor(each)).toBe(mates.all.some((goal) => goal.room === each));
    }
  }));

it('keeps the rooms with a colour, and those unchecked, in step with the stock', () =>
  holds(messages('roomContainsAmount', 'roomContains', 'roomIsEmpty', 'look'), (heard) => {
    const stock = new Stock();
    for (const message of heard) {
      if (message.type === 'look')
        stock.see(message.room, new Array(message.count).fill(message), 0, () => true);
      else stock.hear(message, 0);
      expect(stock.uncheckedAmong(ROOMS)).toEqual(
        ROOMS.filter((name) => stock.checkedAt(name) === undefined),
      );
      for (const each of COLORS)
        expect(stock.roomsWith(each).toSorted()).toEqual(ROOMS.filter((name) => stock.count(name, each) > 0));
    }
  }));

it('knows the players of each turn in a crowd', () => {
  const terms = range(14).map((index) => frozen(['player', `Bot${index}`]));
  const turns = fc.array(fc.oneof(fc.constant(terms), fc.subarray(terms, { minLength: 7 })));
  holds(turns, (all) => {
    const beliefs = new Beliefs();
    for (const players of all) {
      beliefs.update({ tick: 0, percepts: [...players, ['message', 'Bot1', 'hello']], errors: [] });
      expect(beliefs.players).toEqual(players.map(([, name]) => name));
      expect(beliefs.messages).toEqual([{ sender: 'Bot1', text: 'hello', message: undefined }]);
      beliefs.players.reverse();
    }
  });
});
