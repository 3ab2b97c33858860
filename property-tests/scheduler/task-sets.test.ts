import fc from 'fast-check';
import { expect, it } from 'vitest';
import { act, higher, whenDue } from '../../src/index.js';
import { runAgenda } from '../../test/support/agenda.js';
import { holds } from '../support.js';

/** Joseph and Pandya (1986): the least R that is the task's cost plus that of all released above it within R. */
function responseTime({ cost, period }, above) {
  for (let time = cost; time <= period;) {
    const next = above.reduce((sum, each) => sum + Math.ceil(time / each.period) * each.cost, cost);
    if (next === time) return time;
    time = next;
  }
  return Infinity;
}

const analysis = (tasks) => tasks.map((task, index) => responseTime(task, tasks.slice(0, index)));

const task = fc.record({ cost: fc.integer({ min: 1, max: 9 }), period: fc.integer({ min: 4, max: 60 }) });
const admit = (tasks, next) => (responseTime(next, tasks) < Infinity ? [...tasks, next] : tasks);

/** In order of priority, which need not be that of their periods. Each ends within its period. */
const taskSets = fc
  .noBias(fc.array(task, { minLength: 3, maxLength: 8 }))
  .map((all) => all.reduce(admit, []));

it('periodic acts on one effector respond in exactly the times of fixed-priority analysis', () =>
  holds(
    fc.property(taskSets, (tasks) => {
      const acts = tasks.map(({ cost }, index) => act(`task${index}`, { uses: 'cpu', ticks: cost }));
      const { notes } = runAgenda(
        {
          // Lowest first, so that the order of arrival is of no help.
          reactions: acts.map((each, index) => whenDue({ every: tasks[index].period }, each)).reverse(),
          priorities: acts.slice(1).map((each, index) => higher(acts[index], each)),
        },
        { ticks: 240, sleeps: true },
      );
      const worst = acts.map(({ name }, index) => {
        const ends = notes.filter((note) => note.type === 'finish' && note.act === name);
        return Math.max(...ends.map(({ tick }, release) => tick - release * tasks[index].period));
      });
      expect(worst).toEqual(analysis(tasks));
    }),
    200,
  ));
