import fc from 'fast-check';
import { expect, it } from 'vitest';
import { messageFromSentence, messageFromTerm, messageToSentence, messageToTerm } from '../src/index.js';
import { COLORS } from '../src/worlds/bw4t/colors.js';
import { CATALOGUE } from '../src/worlds/bw4t/messages/catalogue.js';
import { holds } from './support.js';

const name = fc.stringMatching(/^[A-Za-z][\w$-]{0,8}( \d{1,2})?$/);
const fields = {
  room: name,
  player: name.filter((player) => player !== 'Sender'),
  color: fc.constantFrom(...COLORS),
  count: fc.nat(),
  block: fc.nat(),
};
const messages = fc.oneof(
  ...Object.entries(CATALOGUE).map(([type, [term]]) =>
    fc.record({
      type: fc.constant(type),
      ...Object.fromEntries(Object.entries(fields).filter(([field]) => term.includes(`<${field}>`))),
    }),
  ),
);

it('has messages that survive both conversions', () =>
  holds(
    fc.property(messages, (message) => {
      expect(messageFromSentence(messageToSentence(message))).toEqual(message);
      expect(messageFromTerm(messageToTerm(message, 'Sender'), 'Sender')).toEqual(message);
    }),
    3000,
  ));
