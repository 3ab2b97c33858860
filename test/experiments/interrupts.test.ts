import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { holds } from '../../property-tests/support.js';
import { believe, cascade, doAll, forkLog, higher, interruptsIn, plan, whenDue } from '../../src/index.js';
import { answer } from '../support/answer.js';
import { play, scratch } from '../support/play.js';
import { agentOf, playAgent, timed } from '../support/scheduled.js';

const file = scratch();
const report = async (definition, options) => interruptsIn((await playAgent(definition, options)).lines);
const alarmed = (alarm, work = timed('work', 100)) => ({
  intends: [work],
  reactions: [whenDue(30, alarm)],
  priorities: [higher('alarm', 'work')],
});

/** One effector, tick by tick. Tasks are in the order of their priorities, and each comes once. */
function simulate(tasks, policy) {
  const jobs = tasks.map((task, rank) => ({ ...task, rank, left: task.ticks, invertedTicks: 0 }));
  for (let tick = 0, running; jobs.some(({ left }) => left > 0); tick++) {
    const ready = jobs.filter(({ at, left }) => at <= tick && left > 0);
    running =
      policy === 'sneps' ? ready[0] : running?.left > 0 ? running : ready.toSorted((a, b) => a.at - b.at)[0];
    if (!running) continue;
    for (const job of ready) if (job.rank < running.rank) job.invertedTicks++;
    running.delay ??= tick - running.at;
    if (--running.left === 0) running.response = tick + 1 - running.at;
  }
  return jobs.map(({ delay, response, invertedTicks }) => ({ delay, response, invertedTicks }));
}

describe('interrupts', () => {
  it('agree with a simulation, tick by tick, of generated tasks', () => {
    const task = fc.record({
      at: fc.nat(30),
      ticks: fc.integer({ min: 1, max: 15 }),
      isForked: fc.boolean(),
    });
    const tasks = fc.array(task, { minLength: 2, maxLength: 5 });
    return holds(
      fc.asyncProperty(tasks, fc.constantFrom('sneps', 'fifo'), async (set, policy) => {
        const body = ({ ticks, isForked }, rank) =>
          isForked ? doAll(believe('begun'), timed(`t${rank}(part)`, ticks)) : timed(`step${rank}`, ticks);
        const definition = {
          reactions: set.map((each, rank) => whenDue(each.at, plan(`t${rank}(x)`, body(each, rank)))),
          priorities: set.slice(1).map((_, rank) => higher(`t${rank}`, `t${rank + 1}`)),
        };
        const { kinds, inversions, starved } = await report(definition, { policy });
        const measured = set.map((_, rank) => {
          const { maxDelay, maxResponse } = kinds.find(({ act }) => act === `t${rank}`);
          const own = inversions.filter(({ act }) => act.startsWith(`t${rank}(`));
          return {
            delay: maxDelay,
            response: maxResponse,
            invertedTicks: own.reduce((sum, { from, to }) => sum + to - from, 0),
          };
        });
        expect(measured).toEqual(simulate(set, policy));
        expect(starved).toEqual([]);
      }),
      300,
    );
  });

  it('list an inversion with an event that why explains', async () => {
    const { lines } = await playAgent(alarmed(timed('alarm(3)', 10)), { policy: 'fifo' });
    const log = file('fifo.jsonl', `${lines.join('\n')}\n`);
    const { kinds, inversions } = (await answer(['interrupts', log, '--json'])).json;
    expect(kinds).toMatchObject([
      { act: 'alarm', raised: 1, finished: 1, meanDelay: 70, maxDelay: 70, maxResponse: 80 },
    ]);
    expect(inversions).toMatchObject([
      { player: 'Bot1', act: 'alarm(3)', behind: 'work', from: 30, to: 100 },
    ]);
    expect((await answer(['interrupts', log])).stdout).toContain(
      `#${inversions[0].seq}  Bot1: alarm(3) waited behind work from tick 30 to 100`,
    );
    expect((await answer(['why', log, inversions[0].seq])).stdout).toMatch(
      /I put off doing alarm\(3\) for work.*although alarm outranks work/,
    );
  });

  it('count the work that a restart throws away', async () => {
    const steps = cascade(timed('fetch', 8), timed('mix', 12), timed('bake', 50));
    const work = plan('work', steps, { resume: { restartFrom: 'mix' } });
    expect((await report(alarmed(timed('alarm', 10), work))).kinds).toMatchObject([
      { restarts: 1, lostTicks: 22 },
    ]);
  });

  it('count calls that were merged, and a delay that never ended', async () => {
    const definition = {
      intends: [timed('work', 1000)],
      reactions: [whenDue({ at: 50, every: 100 }, timed('alarm', 1))],
    };
    const { kinds, starved } = await report(definition);
    expect(kinds).toMatchObject([{ raised: 1, merged: 3, finished: 0, maxDelay: 350, maxResponse: null }]);
    expect(starved).toMatchObject([{ player: 'Bot1', act: 'alarm', since: 50 }]);
  });

  it('call starved what an endless act holds up, and not what has only just been stopped', async () => {
    expect(
      (await report(alarmed(timed('alarm', undefined, 'arm', { until: () => false })))).starved,
    ).toMatchObject([{ act: 'work', since: 30 }]);
    expect((await report(alarmed(timed('alarm', 10)), { maxTicks: 35 })).starved).toEqual([]);
  });

  it('find acts that keep stopping each other', async () => {
    const isEven = (me) => Math.floor(me.tick / 10) % 2 === 0;
    const definition = {
      intends: [timed('eat', 30), timed('drink', 30)],
      priorities: [higher('eat', 'drink', isEven), higher('drink', 'eat', (me) => !isEven(me))],
      wakeIn: () => 10,
    };
    expect((await report(definition)).thrashing).toMatchObject([
      { acts: ['eat', 'drink'], stops: 4, from: 10, to: 40 },
    ]);
    const periodic = {
      ...alarmed(timed('alarm', 2)),
      reactions: [whenDue({ every: 10 }, timed('alarm', 2))],
    };
    expect((await report(periodic)).thrashing).toEqual([]);
  });

  it('count once what another agent takes up in a fork', async () => {
    const definition = alarmed(timed('alarm', 10));
    const parent = await playAgent(definition, { policy: 'fifo' });
    const lines = [];
    const other = agentOf({ ...definition, intends: [...definition.intends, believe('other')] });
    await (
      await forkLog(parent.lines, { at: 60, agent: other, onLine: (line) => lines.push(line) })
    ).finish();
    expect(lines.join()).toContain('takenUp');
    const { kinds, inversions } = interruptsIn(lines);
    expect(kinds).toMatchObject([{ raised: 1, finished: 1, maxDelay: 70 }]);
    expect(inversions).toMatchObject([{ from: 30, to: 100 }]);
  });

  it('say what a log cannot show', async () => {
    const old = interruptsIn('test/fixtures/logs/v1-uxo.jsonl');
    expect(old.kinds.length).toBeGreaterThan(0);
    expect(old.warnings).toEqual([expect.stringMatching(/inversions and lost work cannot be seen/)]);
    const plain = await play({ agent: () => ({ turn() {} }) });
    expect(interruptsIn(plain.lines).warnings).toEqual([
      expect.stringMatching(/no agent told its intentions/),
    ]);
  });
});
