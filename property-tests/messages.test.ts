import fc from 'fast-check';
import { expect, it } from 'vitest';
import { messageFromSentence, messageFromTerm, messageToSentence, messageToTerm } from '../src/index.js';
import { COLORS } from '../src/worlds/bw4t/colors.js';
import { CATALOGUE } from '../src/worlds/bw4t/messages/catalogue.js';
import { holds } from './support.js';

const name = fc.stringMatching(/^[A-Za-z][\w$-]{0,8}( \d{1,2})?$/);
const fields = {
  room: name,
  // Without known names, "I go to RoomA1" is free text.
  player: name.filter((player) => player !== 'Sender' && !/^(I|we|you|hey|now)( |$)/i.test(player)),
  color: fc.constantFrom(...COLORS),
  count: fc.nat(),
  block: fc.nat(),
};
const messagesOf = (fields) =>
  fc.oneof(
    ...Object.entries(CATALOGUE).map(([type, [term]]) =>
      fc.record({
        type: fc.constant(type),
        ...Object.fromEntries(Object.entries(fields).filter(([field]) => term.includes(`<${field}>`))),
      }),
    ),
  );

it('has messages that survive both conversions', () =>
  holds(
    fc.property(messagesOf(fields), (message) => {
      expect(messageFromSentence(messageToSentence(message))).toEqual(message);
      expect(messageFromTerm(messageToTerm(message, 'Sender'), 'Sender')).toEqual(message);
    }),
    3000,
  ));

const known = {
  places: ['RoomA1', 'DropZone', 'Room 1', 'room', 'room 7', 'the  old hall', 'Red box', 'Hall No.', "Al's"],
  players: ['Bot2', 'Bot 2', 'room', 'I', 'OK', 'big bad Bob', 'R2,', 'Dr. No'],
};
const among = ({ places, players }) =>
  messagesOf({ ...fields, room: fc.constantFrom(...places), player: fc.constantFrom(...players) });

const SWAPS = [
  [/^<player>,? /, ['<player> ', '<player>, ', '<player> ,']],
  [/(room )?<room>/, ['<room>', 'room <room>']],
  [/<color> (blocks?|box)/, ['<color>', '<color> block', '<color> box', '<color> blocks', '<color> boxes']],
  [/(?<=^|a |the )block/, ['block', 'box']],
  [/I am/, ['I am', "I'm", 'I’m']],
  [/I will/, ['I will', "I'll"]],
  [/I have/, ['I have', "I've"]],
  [/(?<=What|Who|Where) (is|has)/, [' $1', "'s"]],
  [/don't/, ["don't", 'do not']],
  [/could not/, ['could not', "couldn't"]],
  [/you're/, ["you're", 'you are']],
  [/[.?]$/, ['', '$&', ' $&']],
  [/ /g, [' ', '   ', '\t']],
];
const variants = (names) =>
  fc
    .tuple(among(names), fc.nat(), ...SWAPS.map(([, ways]) => fc.constantFrom(...ways)))
    .map(([message, pick, ...ways]) => {
      const sentences = CATALOGUE[message.type].slice(1);
      const text = SWAPS.reduce(
        (now, [words], index) => now.replace(words, ways[index]),
        sentences[pick % sentences.length],
      );
      return [message, text.replace(/<(\w+)>/g, (_, field) => message[field] ?? 'Red')];
    });

it.each([
  ['any names that are known', known, known],
  [
    'usual names, though none is known',
    { places: ['RoomA1', 'DropZone', 'Room 1'], players: ['Bot2', 'Bot 2', 'Al'] },
    undefined,
  ],
])('reads every wording with %s', (_, names, told) =>
  holds(
    fc.property(variants(names), ([message, text]) => {
      expect([text, messageFromSentence(text, told)]).toEqual([text, message]);
      expect(messageFromSentence(messageToSentence(message), told)).toEqual(message);
    }),
    10_000,
  ),
);
