import { assign, createMachine } from 'xstate';
import { expect, it } from 'vitest';
import { assertConforms, assertHolds, check, invariantsOf, playTrial } from '../../src/testing.js';
import { scratch } from '../support/play.js';
import { counter, eager, tally, tallyText } from '../support/worlds.js';

const file = scratch();
const quick = { seeds: [1], runs: 10 };
const countOf = (view) => view.actor('counter').context.count;
const onRest = (entry) => {
  const states = { ...counter.config.states, resting: { ...counter.config.states.resting, entry } };
  return { machines: { counter: createMachine({ ...counter.config, states }) } };
};
let outliving = 0;

it('passes a sound world', async () => expect(await assertConforms(tally(), quick)).toContain('repeats'));

it.each([
  ['chance in a statechart', tally(onRest(assign({ luck: () => Math.random() })))],
  ['a clock in the set-up', tally({ setup: () => ({ now: performance.now() }) })],
  ['a variable that outlives a run', tally(onRest(assign({ nth: () => outliving++ })))],
  [
    'a team with luck',
    tally({ teams: { lucky: () => ({ turn: () => ({ actions: [['add', Math.random()]], wakeOn: [] }) }) } }),
  ],
  [
    'chance as its file loads',
    file('luck.ts', tallyText('setup: () => ({ luck })', 'const luck = Math.random();')),
  ],
])('finds that a world does not repeat, by %s', (_, world) =>
  expect(assertConforms(world, { ...quick, maxTicks: 20 })).rejects.toThrow(
    /^.*\n- repeats \(seed 1\): the same seed gives another game[^\n]*$/,
  ),
);

it.each([
  [
    'keeps its invariants (seed 1): few: 2 is many',
    { invariants: [{ name: 'few', holds: (view) => countOf(view) < 2 || '2 is many' }] },
  ],
  ['has a team that does not fail', { teams: { broken: () => ({}) } }],
  [
    'Ann gets nothing but refusals: ad was refused',
    { teams: { typo: () => ({ turn: ({ tick }) => ({ actions: tick < 3 ? [['ad']] : [] }) }) } },
  ],
  ['tells every event', { sentences: ({ nothing }) => `It is ${nothing}` }],
  [
    'draws and reports itself',
    { drawing: (view) => [{ is: 'disc', x: 0, y: 0, radius: 1 / (2 - countOf(view)) }] },
  ],
  ['plays on without a player', { onLeave: ({ send }) => send('nobody', { type: 'add' }) }],
  [
    'under random play: none',
    {
      teams: { idle: () => ({ turn() {} }) },
      invariants: [{ name: 'none', holds: (view) => countOf(view) === 0 }],
    },
  ],
])('finds the failure "%s"', (failure, members) =>
  expect(assertConforms(tally(members), quick)).rejects.toThrow(failure),
);

it("check shrinks a break of a user's invariant, and its trial plays again", async () => {
  const world = tally({
    teams: { eager },
    invariants: [{ name: 'few', holds: (view) => countOf(view) < 2 }],
  });
  const [{ invariant, trial }] = (await check({ world, runs: 50, out: false })).violations;
  expect([invariant, (trial.script?.length ?? 0) <= 2]).toEqual(['few', true]);
  const log = await playTrial(trial, { world });
  expect(() => assertHolds(log, ...invariantsOf(world))).toThrow('few: it does not hold');
});

it('check gives no verdict on an invariant that returns nothing', () =>
  expect(
    check({ world: tally({ invariants: [{ name: 'odd', holds() {} }] }), runs: 2, out: false }),
  ).rejects.toThrow('must return true, false or a sentence'));

it('check gives no verdict on an invariant that throws', () =>
  expect(
    check({
      world: tally({ invariants: [{ name: 'odd', holds: (view) => view.no.such }] }),
      runs: 2,
      out: false,
    }),
  ).rejects.toThrow('invariants[0].holds threw'));
