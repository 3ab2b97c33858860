import { expect, it } from 'vitest';
import { readFilter } from '../../../src/time-travel/inspect/filter.js';

const events = [
  ['robot:Bot1', 'knocked', 900, 'Bot1 knocked at the door', 'door:RoomA1'],
  ['robot:Bot10', 'collided', 900, 'Bot10 stopped at the door'],
  ['player:Bot1', 'stop', 901, "Bot1: I stop, as it's late"],
  ['door:RoomA1', 'refused', 950, 'The door refused Bot1'],
].map(([actor, type, tick, text, to], seq) => ({
  seq,
  actor,
  type,
  tick,
  text,
  to,
  cause: seq ? seq - 1 : null,
}));
const log = {
  types: new Set(events.map(({ type }) => type)),
  addresses: new Set(events.map(({ actor }) => actor)),
  marks: { collision: [events[1]], interrupt: [events[2]], violation: [] },
  tell: ({ text }) => text,
};

it.each([
  ['type:collision', [1]],
  ['Type:Interrupt,refused', [2, 3]],
  ['interrupt', [2]],
  ['#2', [2]],
  ['#1-2', [1, 2]],
  ['tick:900', [0, 1]],
  ['tick:901..', [2, 3]],
  ['tick:901-1,200', [2, 3]],
  ['cause:0', [1]],
  ['"at the door" -type:knocked', [1]],
  ['“the door refused”', [3]],
  ['-"the door', [2]],
  ["it's", [2]],
  ['Bot1:', [2]],
  ['actor:bot1', [0, 2]],
  ['actor:Bot', [0, 1, 2]],
  ['door:RoomA1', [0, 3]],
  ['to:RoomA1', [0]],
  ['type:', [0, 1, 2, 3]],
])('lets %s through', (text, seqs) => {
  const { matches, hints } = readFilter(text, log);
  expect([events.filter(matches).map(({ seq }) => seq), hints]).toEqual([seqs, []]);
});

it.each([
  ['type:knoked', 'did you mean knocked?'],
  ['type:violation', 'this run has no violation'],
  ['actor:Bot7', 'unknown actor "Bot7"'],
  ['tick:soon', 'is no number'],
])('says why %s matches nothing', (text, hint) => {
  const { matches, hints } = readFilter(text, log);
  expect([events.some(matches), hints]).toEqual([false, [expect.stringContaining(hint)]]);
});
