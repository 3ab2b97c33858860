import { describe, expect, it } from 'vitest';
import { Beliefs, messageFromSentence } from '../../../src/index.js';
import { frozen } from '../../../src/kernel/term.js';
import { playSteps, range } from '../../support/play.js';

const [player, room, color] = ['Bot2', 'RoomA1', 'Red'];
const known = { players: [player], places: [room] };

it.each([
  ['Bot2, go to room RoomA1', { type: 'goToRoom', player, room }],
  ['  Bot2 ,go  to\nRoom RoomA1 . ', { type: 'goToRoom', player, room }],
  ['Bot2, find a Red block', { type: 'findColor', player, color }],
  ['Bot2, get the Red from room RoomA1', { type: 'getColorFromRoom', player, color, room }],
  ['Bot2, put down the box you are holding', { type: 'putDown', player }],
  ['Bot2 will you be long?', { type: 'willYouBeLong', player }],
  ['I am going to room RoomA1', { type: 'goingToRoom', room }],
  ["I'm going to RoomA1 to get a Red", { type: 'amGettingColor', color, room }],
  ['I am getting a Red block from room RoomA1', { type: 'amGettingColor', color, room }],
  ["I'll get a Red block from room RoomA1", { type: 'amGettingColor', color, room }],
  ['I am getting a Red block', { type: 'willGetColor', color }],
  ['I am about to drop off a Red block', { type: 'aboutToDropOffBlock' }],
  ['I am at a Red block', { type: 'atBox', color }],
  ["I've a Red box from RoomA1", { type: 'hasColorFromRoom', color, room }],
  ['RoomA1 contains 2 Red boxes', { type: 'roomContainsAmount', count: 2, color, room }],
  ["room RoomA1's empty", { type: 'roomIsEmpty', room }],
  ['RoomA1 has been checked by Bot2.', { type: 'checkedBy', player, room }],
  ['box 12 is Red', { type: 'blockColor', block: 12, color }],
  ["What's in RoomA1?", { type: 'whatIsInRoom', room }],
  ["Who's in room RoomA1?", { type: 'whoIsInRoom', room }],
  ['OK, RoomA1', { type: 'okRoom', room }],
  ['I do not know', { type: 'iDoNotKnow' }],
  ['I do not', { type: 'iDoNot' }],
  ["I couldn't", { type: 'couldNot' }],
])('reads %j', (text, message) =>
  expect([messageFromSentence(text), messageFromSentence(text, known)]).toEqual([message, message]),
);

it.each([
  'I am going to get some coffee now',
  'I am going to check RoomA1',
  'I am going to try to get a Red block',
  'I am going to RoomA1, then RoomA2',
  'I think we should go to RoomA1',
  'Please go to sleep',
  'Hey Bot2, go to RoomA1',
  'Bot2, Bot3, go to RoomA1',
  'Bot2, go to RoomA1!',
  'I am in trouble',
  'It is empty',
  'OK, thanks',
])('leaves %j as text', (text) =>
  expect([messageFromSentence(text), messageFromSentence(text, known)]).toEqual([undefined, undefined]),
);

it('can be mapped over texts', () =>
  expect(['yes', 'I am going to RoomA1'].map(messageFromSentence)).toEqual([
    { type: 'yes' },
    { type: 'goingToRoom', room },
  ]));

it.each([
  ['I am going to win', ['RoomA1'], undefined],
  ['I am going to win', ['win'], 'win'],
  ['I am going to rooma1', ['RoomA1'], 'RoomA1'],
  ['I am going to rooma1', ['RoomA1', 'rooma1'], 'rooma1'],
  ['I am going to room 1', ['1'], '1'],
  ['I am going to room 1', ['Room 1'], 'Room 1'],
  ['I am going to room 1', ['1', 'room 1'], 'room 1'],
  ['I am in room 1', ['1', 'room 1'], '1'],
  ['I am in Room 1', ['1', 'Room 1'], 'Room 1'],
  ['I am in room', ['room'], 'room'],
])('reads %j among %j as about %j', (text, places, place) =>
  expect(messageFromSentence(text, { places })?.room).toBe(place),
);

it('takes the longest texts for text', () => {
  const parts = [' ', '.', ', ', 'a', 'room ', 'a go to ', 'a has been checked by ', 'a get the Red from '];
  for (const part of parts)
    for (const opening of ['', 'I am going to '])
      expect(messageFromSentence(`${opening}${part.repeat(65_536 / part.length)}!`, known)).toBeUndefined();
});

describe('beliefs', () => {
  const map = [['zone', 1, room, 0, 0, []]];
  const hear = (beliefs, percepts) => {
    beliefs.update({ tick: 0, percepts, errors: [] });
    return beliefs.messages.map(({ message }) => message);
  };
  const asking = (name) => frozen(['message', 'Pal', `${name}, are you close?`]);

  it.each(['bw4t3', 'bw4t3.8', 'bw4t2'])('know the names of the game in %s', async (dialect) => {
    const texts = ['Bot1', 'Bot2', 'Bot3', 'Bot4'].map((name) => `${name}, go to room RoomA1`);
    const [beliefs, heard] = [new Beliefs(), []];
    const agent = ({ name }) => ({
      turn: (turn) => void (name === 'Bot2' && heard.push(...hear(beliefs, turn.percepts))),
    });
    await playSteps(
      { Bot1: [...texts, 'I am going to win'].map((text) => ['sendMessage', 'Bot2', text]) },
      { dialect, robots: 3, agent },
    );
    expect(heard.map((message) => message?.player)).toEqual(['Bot1', 'Bot2', 'Bot3', undefined, undefined]);
  });

  it('know the sender, e-Partners seen, robots that have left, and names told later in the turn', () => {
    const beliefs = new Beliefs();
    const first = [asking('Gone'), ['player', 'Gone'], ['epartner', 9, 'Seen', -1, []]];
    expect(hear(beliefs, first)).toEqual([{ type: 'areYouClose', player: 'Gone' }]);
    const names = ['Pal', 'Seen', 'Gone'];
    expect(hear(beliefs, [...names, 'Stranger'].map(asking)).map((message) => message?.player)).toEqual([
      ...names,
      undefined,
    ]);
  });

  it('each go by their own names in a crowd', () => {
    const crowd = range(12).map((index) => frozen(['player', `Bot${index}`]));
    const letters = [asking('Me'), frozen(['message', 'Pal', 'I am going to RoomA1'])];
    expect(hear(new Beliefs(), [...crowd, ...map, ['ownName', 'Me'], ...letters])).toEqual([
      { type: 'areYouClose', player: 'Me' },
      { type: 'goingToRoom', room },
    ]);
    expect(hear(new Beliefs(), [...crowd, ['ownName', 'You'], ...letters])).toEqual([undefined, undefined]);
  });
});
