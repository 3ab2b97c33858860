import { describe, expect, it } from 'vitest';
import {
  act,
  believe,
  cascade,
  condition,
  disbelieve,
  doAll,
  higher,
  ifThen,
  onFailure,
  onPercept,
  plan,
  whenDue,
  whenFree,
  whileDo,
} from '../../src/index.js';
import { runAgenda } from '../support/agenda.js';

const timed = (name, ticks, uses, more) => act(name, { ticks, uses, ...more });
const believed = (name, by) => condition(name, (mind) => mind.believes(name), by);
const prepared = (name, ticks = 5) => believed(name, cascade(timed('prepare', ticks, 'arm'), believe(name)));
const lookThenLift = cascade(timed('look', 10, 'head'), timed('lift', 10, 'arm'));
const alarmOver = (job, tick, alarm = timed('alarm', 10, 'arm')) => ({
  intends: [job],
  reactions: [whenDue(tick, alarm)],
  priorities: [higher(alarm, job)],
});

describe('preconditions', () => {
  it('are achieved again when an interrupt has undone them', () => {
    const job = plan('job', timed('work', 50, 'arm'), { needs: [prepared('ready')] });
    const alarm = plan('alarm', cascade(disbelieve('ready'), timed('flee', 10, 'arm')));
    expect(runAgenda(alarmOver(job, 20, alarm)).told('start', 'resume')).toEqual([
      '0 start prepare',
      '5 start work',
      '20 start flee',
      '30 start prepare',
      '35 resume work',
    ]);
  });

  it('may have preconditions of their own, to any depth', () => {
    const chain = ['door', 'key', 'safe'].reduceRight(
      (needs, name) => [
        believed(name, plan(`get(${name})`, cascade(timed(name, 2), believe(name)), { needs })),
      ],
      [],
    );
    const { told } = runAgenda({ intends: [timed('enter', 1, 'legs', { needs: chain })] });
    expect(told('start')).toEqual(['0 start safe', '2 start key', '4 start door', '6 start enter']);
  });

  it('fail where they need each other', () => {
    const needs = [];
    needs.push(believed('key', timed('openSafe', 1, 'arm', { needs })));
    const { notes } = runAgenda({ intends: [timed('enter', 1, 'legs', { needs })] });
    expect(notes.at(-1)).toMatchObject({ type: 'fail', fault: 'circles', whole: true });
  });

  it('get fresh tries after a recovery', () => {
    const open = believed(
      'open',
      ifThen((mind) => mind.believes('key'), believe('open'), timed('push', 2)),
    );
    const { told } = runAgenda({
      intends: [plan('job', timed('work', 5), { needs: [open] })],
      reactions: [onFailure('job', cascade(timed('fetchKey', 5), believe('key')))],
    });
    expect(told('start', 'fail').slice(2)).toEqual([
      '4 start push',
      '6 fail job',
      '6 start fetchKey',
      '11 start work',
    ]);
    expect(told('finish')).toContain('16 finish job');
  });

  it('are not asked again for each member of a doAll', () => {
    const useUp = cascade(timed('a', 10, 'arm'), disbelieve('ready'));
    const job = plan('job', doAll(useUp, timed('b', 10, 'arm')), { needs: [prepared('ready')] });
    expect(runAgenda({ intends: [job] }).told('start')).toEqual([
      '0 start prepare',
      '5 start a',
      '15 start b',
    ]);
  });

  it('of a plan are not achieved under the rule of a member that has yet to begin', () => {
    const members = doAll(timed('a', 5, 'arm', { resume: 'abort' }), timed('b', 5, 'arm'));
    const { told } = runAgenda({
      intends: [
        cascade(believe('ready'), timed('other', 5, 'arm'), disbelieve('ready')),
        plan('job', members, { needs: [prepared('ready')] }),
      ],
      reactions: [whenDue(7, timed('alarm', 10, 'arm'))],
      priorities: [higher('alarm', 'job')],
    });
    expect(told('abort', 'resume')).toEqual(['17 resume prepare']);
  });
});

describe('resume rules', () => {
  it('restart a plan that is stopped inside a doAll', () => {
    const steps = cascade(timed('prepare', 10, 'arm'), doAll(timed('a', 50, 'arm'), timed('b', 50, 'head')));
    const job = plan('job', steps, { resume: { restartFrom: 'prepare' } });
    expect(runAgenda(alarmOver(job, 20)).told('start').slice(3)).toEqual([
      '20 start alarm',
      '30 start prepare',
      '40 start a',
      '40 start b',
    ]);
  });

  it.each([
    [
      'a member of its own',
      'sneps',
      [plan('job', doAll(lookThenLift, timed('wave', 50, 'arm')), { resume: 'abort' })],
    ],
    ['another intention', 'fifo', [plan('job', lookThenLift, { resume: 'abort' }), timed('wave', 50, 'arm')]],
  ])('do not apply to a plan that waits for the effector of %s', (_, policy, intends) =>
    expect(runAgenda({ intends }, { policy }).story).toEqual([
      '0 start look',
      '0 start wave',
      '50 start lift',
    ]),
  );

  it('do not apply to a member that was outranked before its plan had run', () => {
    const job = plan('job', doAll(timed('a', 20, 'head'), timed('b', 5, 'arm')), { resume: 'abort' });
    const { story } = runAgenda({ intends: [job, timed('x', 10, 'arm')], priorities: [higher('x', 'b')] });
    expect(story).toEqual(['0 start a', '0 start x', '10 start b']);
  });

  it('do not apply to a plan that has done only mental acts, wherever it stands', () => {
    const job = plan('job', cascade(believe('busy'), timed('work', 5, 'arm')), { resume: 'abort' });
    const { told } = runAgenda({ ...alarmOver(job, 5), intends: [cascade(timed('first', 5), job)] });
    expect(told('start', 'abort')).toEqual(['0 start first', '5 start alarm', '15 start work']);
  });
});

describe('failures', () => {
  it('are counted afresh after each success of the plan', () => {
    let tries = 0;
    const shaky = act('shaky', { do: () => (++tries % 3 === 0 ? ['slip'] : ['fine']) });
    const { told } = runAgenda(
      {
        intends: [whileDo(() => tries < 30, plan('round', doAll(shaky, timed('rest', 10))))],
        reactions: [onFailure('round', timed('mend', 1))],
      },
      { ticks: 300, refuses: ([name]) => name === 'slip' },
    );
    expect([told('fail').length, told('abort')]).toEqual([10, []]);
    expect(told('finish').at(-1)).toMatch(/finish whileDo/);
  });

  it('lend their priority to the recovery', () => {
    const { told } = runAgenda(
      {
        intends: [
          plan(
            'chores',
            whileDo(() => true, timed('sweep', 30, 'arm')),
          ),
        ],
        reactions: [
          whenDue(20, plan('urgent', act('grab', { uses: 'arm', do: ['grab'] }))),
          onFailure('urgent', timed('mend', 5, 'arm')),
        ],
        priorities: [higher('urgent', 'chores')],
      },
      { ticks: 30, refuses: (_, tick) => tick === 20 },
    );
    expect(told('start', 'resume').slice(2)).toEqual(['21 start mend', '26 resume grab', '27 resume sweep']);
  });

  it('may be named by the act itself', () => {
    const job = cascade(
      timed('lift', 5, 'arm', { fails: ({ tick }) => tick === 2 && 'jammed' }),
      act('rest'),
    );
    expect(runAgenda({ intends: [job], reactions: [onFailure(job, timed('unjam', 3))] }).story).toEqual([
      '0 start lift',
      '2 fail lift',
      '2 start unjam',
      '5 resume lift',
      '10 start rest',
    ]);
  });

  it('stop nobody where the urgent act cannot even begin', () => {
    const hopeless = plan('alarm', timed('flee', 10, 'arm'), { needs: [believed('way out')] });
    const { story } = runAgenda(alarmOver(timed('work', 50, 'arm', { resume: 'abort' }), 20, hopeless));
    expect(story).toEqual(['0 start work', '20 fail alarm']);
  });

  it.each([cascade, doAll])(
    'go to the reaction for the innermost act, in a cascade as in a doAll',
    (form) => {
      const slip = timed('slip', 5, 'arm', { fails: ({ tick }) => tick === 2 && 'slipped' });
      const { told } = runAgenda({
        intends: [plan('job', form(slip, act('other')))],
        reactions: [onFailure('job', timed('rethink', 1)), onFailure('slip', timed('regrip', 1))],
      });
      expect(told('start').filter((line) => line.startsWith('2 '))).toEqual(['2 start regrip']);
    },
  );
});

describe('reactions and mental acts', () => {
  it('answer two askers of one tick by acts of one name', () => {
    const reactions = [onPercept('asks', (_, [, who]) => act('say', { do: ['tell', who] }))];
    const percepts = { 1: ['Ann', 'Bob'].map((who) => ['asks', who]) };
    expect(runAgenda({ reactions }, { percepts }).actions).toEqual(['1 tell,Ann', '1 tell,Bob']);
  });

  it('whenFree waits for its last act, though that begins on another effector', () => {
    const reactions = [whenFree('arm', () => ifThen(() => true, lookThenLift))];
    expect(runAgenda({ reactions }, { ticks: 19 }).told('intend')).toHaveLength(1);
  });

  it('whenDue wakes the agent in its very tick', () => {
    const reactions = [whenDue(7, act('once')), whenDue({ at: 3, every: 25 }, act('often'))];
    expect(runAgenda({ reactions }, { sleeps: true }).told('start')).toEqual([
      '3 start often',
      '7 start once',
      '28 start often',
      '53 start often',
    ]);
  });

  it('a cascade of 2,000 mental acts is no circle', () => {
    const intends = [cascade(...Array.from({ length: 2000 }, (_, n) => believe(`p${n}`)))];
    expect(runAgenda({ intends }, { ticks: 0 }).told('believe')).toHaveLength(2000);
  });

  it('a mental act ends the act that waits for it, in the same tick', () => {
    const wait = act('wait', { until: (mind) => mind.believes('done') });
    const intends = [cascade(wait, act('cheer')), cascade(timed('work', 5), believe('done'))];
    expect(runAgenda({ intends }, { sleeps: true }).told('start').at(-1)).toBe('5 start cheer');
  });
});
