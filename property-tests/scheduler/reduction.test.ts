import fc from 'fast-check';
import { expect, it } from 'vitest';
import { act, believe, cascade, doAll, higher, onPercept, pDoAll, reduce } from '../../src/index.js';
import { runAgenda } from '../../test/support/agenda.js';
import { holds } from '../support.js';

const step = fc.record({
  uses: fc.constantFrom('legs', 'arm', 'voice'),
  ticks: fc.integer({ min: 1, max: 4 }),
  isMental: fc.nat(4).map((draw) => draw === 4),
});
const agendas = (forms, resumes) =>
  fc.record({
    jobs: fc.array(
      fc.record({
        arrives: fc.nat(8),
        form: fc.constantFrom(...forms),
        resume: fc.constantFrom(...resumes),
        steps: fc.array(step, { minLength: 1, maxLength: 3 }),
      }),
      { minLength: 2, maxLength: 5 },
    ),
    facts: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 8 }),
  });

function run({ jobs, facts }, policy) {
  const steps = new Map(
    jobs.flatMap((job, index) => job.steps.map((each, at) => [`s${index}${at}`, { ...each, job: index }])),
  );
  const names = [...steps.keys()];
  const priorities = facts.map((pair) => pair.map((index) => names[index % names.length]));
  const acts = jobs.map(({ form, resume }, index) =>
    form(
      ...[...steps]
        .filter(([, { job }]) => job === index)
        .map(([name, { uses, ticks, isMental }]) =>
          isMental ? believe(name) : act(name, { uses, ticks, resume }),
        ),
    ),
  );
  const percepts = {};
  jobs.forEach(({ arrives }, index) => (percepts[arrives] ??= []).push(['job', index]));
  const definition = {
    reactions: [onPercept('job', (_, [, index]) => acts[index])],
    priorities: priorities.map((pair) => higher(...pair)),
  };
  return { steps, priorities, notes: runAgenda(definition, { percepts, policy, ticks: 90 }).notes };
}

it.each(['sneps', 'stop-all', 'fifo'])(
  'under %s, mental acts go first, no intention is lost and no effector runs two acts',
  (policy) =>
    holds(
      fc.property(agendas([cascade, doAll, pDoAll], ['continue', 'continue', 'abort']), (agenda) => {
        const { notes, steps } = run(agenda, policy);
        const [open, running] = [new Set(), new Map()];
        let lastStart = -1;
        for (const { type, act: name, intention, whole, tick } of notes) {
          if (type === 'intend') open.add(intention);
          if (whole) expect(open.delete(intention)).toBe(true);
          if (['stop', 'finish', 'abort'].includes(type)) running.delete(intention);
          if (type === 'believe') expect(lastStart).toBeLessThan(tick);
          if (type !== 'start' && type !== 'resume') continue;
          expect([...running.values()]).not.toContain(steps.get(name).uses);
          running.set(intention, steps.get(name).uses);
          lastStart = tick;
        }
        expect([...open]).toEqual([]);
        if (notes.some(({ type }) => type === 'abort')) return;
        const done = notes.filter(
          ({ type, act: name }) => (type === 'finish' || type === 'believe') && steps.has(name),
        );
        expect(done.map(({ act: name }) => name).sort()).toEqual([...steps.keys()]);
      }),
      250,
    ),
);

it('under sneps, only winners of the reduction start, and a top act is never stopped', () =>
  holds(
    fc.property(agendas([cascade], ['continue']), (agenda) => {
      const { notes, steps, priorities } = run(agenda, 'sneps');
      const done = new Set();
      for (const { type, act: name, tick } of notes) {
        if (type === 'finish') done.add(name);
        if (!['start', 'resume', 'stop'].includes(type)) continue;
        const left = agenda.jobs.map((job, index) =>
          [...steps].filter(
            ([each, { job: owner, isMental }]) =>
              owner === index && job.arrives <= tick && !isMental && !done.has(each),
          ),
        );
        const { top } = reduce({
          scheduled: left.map((rest) => ({ cascade: rest.map(([each]) => each) })),
          priorities,
        });
        expect(top.includes(name)).toBe(type !== 'stop');
      }
    }),
    400,
  ));
