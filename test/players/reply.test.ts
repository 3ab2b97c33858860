import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isUsualReply, readReply, replySchema } from '../../src/players/reply.js';

const atom = fc.constantFrom(undefined, null, true, 0, 2, -1, 0.5, 2 ** 53, NaN, Infinity, 'at', {});
const value = fc.oneof(atom, fc.array(fc.oneof(atom, fc.array(atom, { maxLength: 3 })), { maxLength: 2 }));
const fields = Object.keys(replySchema().shape);

it('passes no reply unread that the schema would refuse', () => {
  const reply = fc.dictionary(fc.constantFrom(...fields), value, { maxKeys: 2 });
  const isSound = (answer) => !isUsualReply(answer) || replySchema().safeParse(answer).success;
  fc.assert(fc.property(fc.oneof(value, reply, reply, reply), isSound), { seed: 1, numRuns: 5000 });
});

it('knows every field of the schema', () => {
  const reply = Object.fromEntries(fields.map((field) => [field, undefined]));
  expect(Object.keys(readReply(reply))).toEqual(fields);
});
