import { expect, it } from 'vitest';
import { higher, onFailure, plan, whenDue } from '../../src/index.js';
import { answer } from '../support/answer.js';
import { scratch } from '../support/play.js';
import { playAgent, timed } from '../support/scheduled.js';

const file = scratch();
const written = { intends: [timed('Recharge', 5), timed('go(RoomA1)', 5)] };
const computed = { intends: [timed('talk', 50), plan('job', () => timed('sweep', 5))] };
const warningsOf = async (definition) => (await playAgent(definition)).run.warnings;

it.each([
  [
    { ...written, priorities: [higher('recharge', 'go')] },
    'a priority names "recharge", which nothing defines; did you mean Recharge?',
  ],
  [
    { ...written, reactions: [onFailure('goo', timed('mend', 1))] },
    'a recovery names "goo", which nothing defines; did you mean go?',
  ],
  [
    { ...computed, priorities: [higher('sweap', 'talk')] },
    'a priority names "sweap", and no such act came up; did you mean sweep?',
  ],
])('warns of a name that no act has: %#', async (definition, warning) =>
  expect(await warningsOf(definition)).toEqual([warning]),
);

it.each([
  ['a kind', { ...written, priorities: [higher('Recharge', 'go')] }],
  ['a mere level', { ...written, priorities: [higher('Recharge', 'normal'), higher('normal', 'go')] }],
  [
    'an act that a function gives late',
    { ...computed, reactions: [whenDue(30, () => timed('walk', 1))], priorities: [higher('walk', 'talk')] },
  ],
  ['a declared act', { ...computed, acts: ['walk'], priorities: [higher('walk', 'talk')] }],
])('does not warn of %s', async (_, definition) => expect(await warningsOf(definition)).toEqual([]));

it('warns in bw4t schedule, where the cases of a file share their acts', async () => {
  const cases = [
    {
      scheduled: ['Recharge', { cascade: ['Talk', 'Go'] }],
      priorities: [
        ['recharge', 'Talk'],
        ['Drop', 'Go'],
      ],
    },
    {
      name: 'second',
      scheduled: ['Drop', 'Talk'],
      priorities: [
        ['Drop', 'level'],
        ['level', 'Tlak'],
      ],
    },
  ];
  const { stderr } = await answer(['schedule', file('cases.json', JSON.stringify(cases))]);
  expect(stderr.trim().split('\n')).toEqual([
    'warning: case 1: a priority names "recharge", which nothing defines; did you mean Recharge?',
    'warning: second: a priority names "Tlak", which nothing defines; did you mean Talk?',
  ]);
});
