import { expect, it } from 'vitest';
import { act, believe, cascade, disbelieve, higher, plan, wheneverDo, whileDo } from '../../src/index.js';
import { schedulerInvariants } from '../../src/intentions/invariants.js';
import { check, checkLog } from '../../src/checking/check.js';
import { answer } from '../support/answer.js';
import { play, scratch } from '../support/play.js';
import { agentOf, never, timed } from '../support/scheduled.js';
import { sized } from '../support/suite.js';

const file = scratch();
const steps = cascade(timed('fetch', 20), timed('carry', 60));
const interrupted = (job, alarm = timed('alarm', 5)) =>
  agentOf({ intends: [job], reactions: [wheneverDo(never, alarm)], priorities: [higher('alarm', 'job')] });
const search = (agent, options) => check({ agent, input: 'tiny', runs: 40, out: false, ...options });
const misspelt = interrupted(plan('job', steps, { resume: { restartFrom: 'fecth' } }));

it('finds no fault with a sound agent, though it stops its acts', async () => {
  const report = await search(interrupted(plan('job', steps, { resume: { restartFrom: 'fetch' } })), {
    runs: 10,
  });
  expect(report.violations).toEqual([]);
  expect(report.invariants).toContain('one-act-per-effector');
  expect(report.coverage.stoppedActs).toBeGreaterThan(0);
});

it.each(['sneps', 'stop-all', 'fifo'])('finds no fault with the default team under %s', async (policy) => {
  expect((await check({ team: 'share-all', policy, runs: sized(2, 25), out: false })).violations).toEqual([]);
});

it('shrinks a fault that only an interrupt shows to one interrupt, in a log that shows it again', async () => {
  const [{ invariant, trial, log }] = (await search(misspelt, { out: file('found.jsonl') })).violations;
  expect(invariant).toBe('restarts-have-their-step');
  expect(trial.interrupts).toEqual([{ player: 'Bot1', reaction: 'alarm', tick: 1 }]);
  expect((await answer(['check', '--log', log])).stdout).toContain('Broken: restarts-have-their-step');
  expect((await checkLog(log, { rules: { disable: [invariant] } })).violations).toEqual([]);
});

const upset = plan('alarm', cascade(believe('upset'), timed('flee', 2)));
const later = (then) => plan('job', cascade(timed('fetch', 50), then));
it.each([
  [
    'plans-do-not-throw',
    interrupted(later(plan('next', (me) => (me.believes('upset') ? me.no.such : undefined))), upset),
  ],
  ['plans-take-time', interrupted(later(whileDo((me) => me.believes('upset'), disbelieve('calm'))), upset)],
  ['no-wait-for-nothing', interrupted(plan('job', steps)), { policy: () => ({ top: [] }) }],
])('finds a breach of %s', async (name, agent, options) => {
  const [{ invariant, trial }] = (await search(agent, options)).violations;
  expect([invariant, trial.interrupts.length]).toEqual([name, 1]);
});

const [intend, start] = [
  (intention) => ({ type: 'intend', intention, act: `a${intention}` }),
  (intention, uses = ['arm']) => ({ type: 'start', intention, act: `a${intention}`, uses }),
];
it.each([
  ['one-act-per-effector', [intend(0), intend(1), start(0), start(1, ['leg', 'arm'])]],
  ['intentions-keep-their-life-cycle', [intend(0), start(0), start(0)]],
  ['intentions-keep-their-life-cycle', [intend(0), start(0), { type: 'stop', intention: 0, act: 'a0' }]],
  ['intentions-keep-their-life-cycle', [intend(0), start(0), start(1, ['leg'])]],
])('sees a breach of %s in a log', async (name, notes) => {
  const { lines } = await play({
    input: 'tiny',
    agent: () => ({ turn: ({ tick }) => (tick === 0 ? { notes } : {}) }),
  });
  expect((await checkLog(lines)).violations.map(({ invariant }) => invariant)).toContain(name);
});

it('leaves alone an agent that keeps notes of its own', async () => {
  const notes = [{ type: 'stop', intention: 4, act: 'nothing' }];
  const report = await search(() => ({ turn: () => ({ notes }) }), { runs: 2 });
  expect(report.violations).toEqual([]);
  for (const { name } of schedulerInvariants) expect(report.invariants).not.toContain(name);
});

it('warns of a cycle, which is a tie and no fault', async () => {
  const agent = agentOf({
    intends: [act('a', { ticks: 5 }), act('b', { ticks: 5 })],
    priorities: [higher('a', 'b'), higher('b', 'a')],
  });
  expect(await search(agent, { runs: 2 })).toMatchObject({
    violations: [],
    warnings: [expect.stringMatching(/form a cycle/)],
  });
});
