import { describe, expect, it } from 'vitest';
import {
  achieve,
  act,
  believe,
  cascade,
  condition,
  disbelieve,
  doAll,
  doOne,
  higher,
  ifThen,
  onFailure,
  onPercept,
  pDoAll,
  plan,
  reduce,
  whenDo,
  wheneverDo,
  whileDo,
} from '../../src/index.js';
import { runAgenda } from '../support/agenda.js';
import { answer } from '../support/answer.js';
import { range, scratch } from '../support/play.js';

const file = scratch();
const timed = (name, more = {}) => act(name, { uses: 'body', ticks: 10, ...more });
const flag = (name) => ({ that: name, holds: (mind) => mind.flags.has(name) });
const lowAt = (tick) => ({ percepts: { [tick]: [['low', true]] } });
const onLow = wheneverDo(flag('low'), timed('Recharge'));

describe('one reduction', () => {
  it('puts the head of a winning cascade on top, or all of one that outranks the rest as a whole', () => {
    const job = { cascade: ['go', 'drop'] };
    const given = (winner) =>
      reduce({ scheduled: [job], ongoing: ['charge'], priorities: [[winner, 'charge']] });
    expect(given('go')).toEqual({
      top: ['go'],
      rest: ['charge', 'drop'],
      stopped: ['charge'],
      started: ['go'],
    });
    expect(given(job)).toEqual({ top: [job], rest: ['charge'], stopped: ['charge'], started: [job] });
  });

  it('is a command, which warns of a cycle and names the line of a fault', async () => {
    const cycle = await answer([
      'schedule',
      file('cycle', '{"scheduled": ["a", "b"], "priorities": [["a", "b"], ["b", "a"]]}'),
      '--json',
    ]);
    expect([cycle.json[0].top, cycle.stderr]).toEqual([['a', 'b'], expect.stringContaining('form a cycle')]);
    expect(await answer(['schedule', file('bad', '[\n{"scheduled": [\n7]}]')])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/bad:3: .*an act is a name/),
    });
  });
});

describe("the report's examples, over time", () => {
  it('4.1: the drop goes on, and then the recharge comes before the next search', () => {
    const work = whileDo(() => true, cascade(timed('Search'), timed('Pick'), timed('Drop')));
    const priorities = [higher('Drop', 'Recharge'), higher('Recharge', 'Search')];
    expect(
      runAgenda({ intends: [work], reactions: [onLow], priorities }, { ...lowAt(25), ticks: 45 }).story,
    ).toEqual(['0 start Search', '10 start Pick', '20 start Drop', '30 start Recharge', '40 start Search']);
  });

  it('4.2: a p-do-all that waits is ranked against the rest of the cascade', () => {
    const definition = {
      intends: [cascade(timed('Drop'), timed('GoSafe'), timed('Talk'))],
      reactions: [wheneverDo(flag('low'), pDoAll(timed('Recharge')))],
      priorities: [higher('Drop', 'Recharge'), higher('Recharge', 'GoSafe')],
    };
    expect(runAgenda(definition, lowAt(5)).story).toEqual([
      '0 start Drop',
      '10 start Recharge',
      '20 start GoSafe',
      '30 start Talk',
    ]);
  });

  it('5: a cascade wins whole, and its mental act is done before the next ranking', () => {
    const dispose = cascade(timed('GoZ4'), timed('Drop'), believe('complete'));
    const definition = {
      intends: [cascade(dispose, timed('GoSafe'))],
      reactions: [onLow],
      priorities: [higher(dispose, 'Recharge'), higher('Recharge', 'GoSafe')],
    };
    expect(runAgenda(definition, lowAt(0)).story).toEqual([
      '0 start GoZ4',
      '10 start Drop',
      '20 believe complete',
      '20 start Recharge',
      '30 start GoSafe',
    ]);
  });
});

describe('policies', () => {
  const definition = {
    intends: [timed('Work'), timed('Hum', { uses: 'voice' })],
    reactions: [onLow],
    priorities: [higher('Recharge', 'Work')],
  };
  it.each([
    ['sneps', ['4 stop Work', '4 start Recharge', '14 resume Work']],
    ['stop-all', ['4 stop Work', '4 stop Hum', '4 resume Hum', '4 start Recharge', '14 resume Work']],
    ['fifo', ['10 start Recharge']],
    [
      ({ contenders }) => ({ top: contenders.filter(({ acts }) => acts[0] !== 'Recharge') }),
      ['10 start Recharge'],
    ],
  ])('%s', (policy, story) =>
    expect(runAgenda(definition, { ...lowAt(4), policy }).story.slice(2)).toEqual(story),
  );

  it('follows a priority that changes with the situation, and logs the chain of facts', () => {
    const priorities = [higher('b', 'between', (mind) => mind.flags.has('low')), higher('between', 'a')];
    const { notes } = runAgenda({ intends: [timed('a'), timed('b')], priorities }, lowAt(3));
    expect(notes.filter(({ type }) => type === 'stop')).toMatchObject([
      { tick: 3, act: 'a', by: 'b', priority: ['b', 'between', 'a'] },
    ]);
  });
});

describe('resuming', () => {
  const interrupted = (second) =>
    runAgenda(
      {
        intends: [plan('job', cascade(timed('first'), timed('second', second)))],
        reactions: [onLow],
        priorities: [higher('Recharge', 'job')],
      },
      lowAt(14),
    );

  it('continues with the time that was left', () =>
    expect(interrupted({}).told('resume', 'finish').slice(2, 4)).toEqual([
      '24 resume second',
      '30 finish second',
    ]));
  it('restarts from a named step', () =>
    expect(interrupted({ resume: { restartFrom: 'first' } }).story.slice(4)).toEqual([
      '24 start first',
      '34 start second',
    ]));
  it('aborts', () =>
    expect(interrupted({ resume: 'abort' }).story.slice(2)).toEqual([
      '14 stop second',
      '14 abort job',
      '14 start Recharge',
    ]));
  it('sends the stop actions, and the first ones again', () =>
    expect(interrupted({ do: ['go'], stop: ['halt'] }).actions).toEqual(['10 go', '14 halt', '24 go']));

  it('checks preconditions again', () => {
    const ready = condition('ready', (mind) => mind.tick < 20 || mind.tick >= 34, timed('prepare'));
    expect(interrupted({ needs: [ready] }).story.slice(4)).toEqual(['24 start prepare', '34 resume second']);
  });

  it('treats a failure as an interrupt', () => {
    const job = timed('job', { fails: (mind) => mind.tick === 3 && 'jammed' });
    expect(runAgenda({ intends: [job], reactions: [onFailure('job', timed('unjam'))] }).story).toEqual([
      '0 start job',
      '3 fail job',
      '3 start unjam',
      '13 resume job',
    ]);
  });
});

describe('control acts and reactions', () => {
  const starts = (intends, more, options) => runAgenda({ intends, ...more }, options).told('start');
  const priorities = [higher('b', 'a')];

  it('doAll ignores priorities between its members, and waits for all', () =>
    expect(
      starts([cascade(doAll(timed('a'), timed('b'), timed('c', { uses: 'arm' })), timed('d'))], {
        priorities,
      }),
    ).toEqual(['0 start a', '0 start c', '10 start b', '20 start d']));
  it('pDoAll follows them', () =>
    expect(starts([pDoAll(timed('a'), timed('b'))], { priorities })).toEqual(['0 start b', '10 start a']));
  it('doOne picks by the seed', () =>
    expect(
      new Set(range(20).flatMap((seed) => starts([doOne(timed('a'), timed('b'))], {}, { seed }))).size,
    ).toBe(2));
  it('ifThen asks when it is reached', () =>
    expect(starts([timed('x'), ifThen(flag('low').holds, timed('a'), timed('b'))], {}, lowAt(5))).toEqual([
      '0 start x',
      '10 start a',
    ]));
  it('achieve acts only where it must', () =>
    expect(
      starts(range(2).map(() => achieve(condition('late', (mind) => mind.tick >= 20, timed('wait'))))),
    ).toEqual(['0 start wait', '10 start wait']));

  it('runs equal heads once', () => {
    const step = (name) => timed(name, { do: [name] });
    expect(
      runAgenda({ intends: [cascade(step('a'), step('b')), cascade(step('a'), step('c'))] }).actions,
    ).toEqual(['0 a', '10 b', '20 c']);
  });

  it('whenDo fires once, wheneverDo each time, and onPercept for each percept', () => {
    const reactions = [
      whenDo(flag('low'), act('once')),
      wheneverDo(flag('low'), act('each')),
      onPercept('low', (_, [, value]) => act(`saw(${value})`)),
    ];
    const percepts = { 1: [['low', true]], 3: [['low', false]], 5: [['low', true]] };
    expect(starts([], { reactions }, { percepts })).toEqual([
      '1 start saw(true)',
      '1 start once',
      '1 start each',
      '3 start saw(false)',
      '5 start saw(true)',
      '5 start each',
    ]);
  });
});

describe('faults end in a named result', () => {
  const forEver = plan('forEver', () => forEver);
  const throws = () => {
    throw new Error('boom');
  };
  const believesP = { that: 'p holds', holds: (mind) => mind.believes('p') };
  let count = 0;

  it.each([
    [
      'a priority cycle',
      { intends: [timed('a'), timed('b')], priorities: [higher('a', 'b'), higher('b', 'a')] },
      /a, b form a cycle/,
    ],
    [
      'a precondition with no act',
      { intends: [timed('a', { needs: [condition('luck', () => false)] })] },
      /"luck" cannot be achieved/,
    ],
    [
      'a precondition that its act never meets',
      { intends: [timed('a', { needs: [condition('luck', () => false, timed('try'))] })] },
      /"luck" cannot be achieved/,
    ],
    ['a plan that throws', { intends: [plan('p', throws)] }, /plan threw: boom/],
    ['an act that throws', { intends: [timed('a', { until: throws })] }, /threw: boom/],
    [
      'a reaction that throws',
      { reactions: [whenDo({ that: 'always', holds: () => true }, throws)] },
      /"always" threw: boom/,
    ],
    ['a plan that only calls itself', { intends: [forEver] }, /round in circles/],
    ['a loop of nothing', { intends: [whileDo(() => true, cascade())] }, /round in circles/],
    ['a loop of instant acts', { intends: [whileDo(() => true, act('blink'))] }, /round in circles/],
    [
      'a loop of forks',
      { intends: [whileDo(() => true, doAll(act('a'), believe('b')))] },
      /round in circles/,
    ],
    [
      'a restart from nowhere',
      {
        intends: [timed('a', { resume: { restartFrom: 'z' } })],
        reactions: [onLow],
        priorities: [higher('Recharge', 'a')],
      },
      /no step "z"/,
    ],
    [
      'a recovery that fails too',
      {
        intends: [act('a', { fails: () => 'no' })],
        reactions: [onFailure('a', () => act(`a(${count++})`, { fails: () => 'still no' }))],
      },
      /still no/,
    ],
    [
      'a reaction that triggers itself',
      {
        intends: [believe('p')],
        reactions: [
          wheneverDo(believesP, () => cascade(disbelieve('p'), act(`tick(${count++})`), believe('p'))),
        ],
      },
      /"p holds" keeps triggering itself/,
    ],
  ])('%s', (_, definition, reason) => {
    const { notes } = runAgenda(definition, lowAt(1));
    expect(
      notes.filter(({ type }) => type === 'fail' || type === 'warn').map((note) => note.reason),
    ).toContainEqual(expect.stringMatching(reason));
  });
});
