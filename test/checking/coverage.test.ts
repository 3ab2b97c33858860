import { expect, it } from 'vitest';
import { createMachine } from 'xstate';
import { doorCoverage } from '../../src/worlds/bw4t/invariants/coverage.js';
import { playSteps } from '../support/play.js';

const enter = ['goTo', 'RoomC1'];
const scenario = { robots: [{ start: 'FrontRoomC1' }, { start: 'FrontRoomC1' }] };

it.each([
  ['a robot alone', { Bot1: [enter] }, undefined, [1, 1, 0, 0]],
  ['two in one tick', { Bot1: [enter], Bot2: [enter] }, undefined, [2, 1, 1, 1]],
  ['one after the other', { Bot1: [enter], Bot2: [50, enter] }, undefined, [2, 1, 1, 0]],
  ['a door that never opens', { Bot1: [enter], Bot2: [enter] }, { door: createMachine({}) }, [2, 0, 0, 0]],
])('counts as entries only robots that got in: %s', async (_, steps, rules, expected) => {
  const met = doorCoverage((await playSteps(steps, { scenario, rules })).events);
  expect([met.knocks, met.doorEntries, met.contestedEntries, met.sameTickEntries]).toEqual(expected);
});
