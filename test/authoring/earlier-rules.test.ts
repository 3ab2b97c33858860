import { createMachine } from 'xstate';
import { expect, it } from 'vitest';
import { forkLog, replayEpisode, replayLog, runExperiment, verifyLog } from '../../src/index.js';
import { play, scratch } from '../support/play.js';
import { counter, tally, tallyMembers } from '../support/worlds.js';

const file = scratch();
const slower = createMachine({
  ...counter.config,
  states: { ...counter.config.states, resting: { after: { 10: 'ready' } } },
});
const isOver = (view) => view.actor('counter').context.count >= 5;

const first = tally();
const second = tally({ rules: 2, machines: { counter: slower } });
const third = tally({
  rules: 3,
  machines: { counter: slower },
  isOver,
  earlierRules: { 2: { isOver: tallyMembers.isOver }, 1: { machines: { counter } } },
});

it.each([
  [1, first, 6],
  [2, second, 20],
  [3, third, 40],
])('a log of rules %i verifies and forks under those, and so does its fork', async (rules, then, ticks) => {
  const { lines, result } = await play({ world: then });
  expect(await verifyLog(lines, { world: third })).toMatchObject({ ok: true, hash: result.hash });
  const forked = [];
  const fork = await forkLog(lines, { world: third, at: 2, onLine: (line) => forked.push(line) });
  expect([fork.header.rules, (await fork.finish()).ticks, result.ticks]).toEqual([rules, ticks, ticks]);
  expect((await verifyLog(forked, { world: third })).ok).toBe(true);
});

it('replays a log whose rules it lacks, and says why it cannot re-execute it', async () => {
  const [old, later] = await Promise.all([first, third].map((world) => play({ world })));
  expect(replayLog(old.lines, undefined, { world: second })).toEqual(old.state);
  await expect(verifyLog(old.lines, { world: second })).rejects.toThrow('keep them in earlierRules.1');
  await expect(forkLog(later.lines, { world: second, at: 1 })).rejects.toThrow('pass the newer world');
});

it("plays an old experiment's row under the rules of that time", async () => {
  await runExperiment({ world: first, seeds: 1, out: file('old') });
  const { hash } = await (await replayEpisode(file('old'), 1, { world: third })).finish();
  expect(hash).toBe((await play({ world: first })).result.hash);
});

it('tells a world with its own mechanics which rules a run is played by', async () => {
  const wired = (more) =>
    tally({
      machines: undefined,
      actions: undefined,
      isOver: undefined,
      percepts: () => ({}),
      trials: { actions: () => [['add']] },
      mechanics: {
        initialView: () => ({}),
        evolve() {},
        start: ({ clock, bus, rules }) => {
          clock.at(rules < 2 ? 5 : 9, () => bus.publish('bell', { type: 'rang' }, 0));
          return { act() {}, remove() {}, isComplete: () => false };
        },
      },
      ...more,
    });
  const world = wired({ rules: 2, earlierRules: { 1: {} } });
  const [old, now] = await Promise.all([wired(), world].map((each) => play({ world: each })));
  expect([old.result.ticks, now.result.ticks, (await verifyLog(old.lines, { world })).ok]).toEqual([
    5,
    9,
    true,
  ]);
});
