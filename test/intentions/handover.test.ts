import { describe, expect, it } from 'vitest';
import { act, cascade, doAll, higher, onPercept, plan } from '../../src/index.js';
import { runAgenda } from '../support/agenda.js';

const POLICIES = ['sneps', 'stop-all', 'fifo'];
const step = (name, more) => act(name, { uses: 'body', do: [name], stop: ['halt'], ticks: 10, ...more });
const job = (name, body) => plan(`job(${name})`, body, { replaces: ['job'] });

/** An agent that is told, at each of these ticks, to do these acts. */
function ordered(acts, orders, { priorities, policy } = {}) {
  const percepts = Object.fromEntries(
    Object.entries(orders).map(([tick, names]) => [tick, [...names].map((name) => ['order', name])]),
  );
  const reactions = [onPercept('order', (_, [, name]) => acts[name])];
  return runAgenda({ reactions, priorities }, { percepts, policy });
}

describe('an act that replaces others', () => {
  const jobs = { a: job('a', cascade(step('a1'), step('a2'))), b: job('b', step('b1')) };

  it.each(POLICIES)('stops them and has them given up under %s', (policy) => {
    const { actions, notes } = ordered(jobs, { 0: 'a', 5: 'b' }, { policy });
    expect(actions).toEqual(['0 a1', '5 halt', '5 b1']);
    expect(notes.filter(({ type }) => type === 'abort')).toMatchObject([
      { tick: 5, act: 'job(a)', by: 'job(b)', whole: true },
    ]);
  });

  it('joins its equal', () => expect(ordered(jobs, { 0: 'a', 5: 'a' }).actions).toEqual(['0 a1', '10 a2']));

  it.each([
    ['ab', ['0 a1', '5 halt', '5 b1']],
    ['ba', ['0 a1', '5 halt', '5 a1', '15 a2']],
    ['bab', ['0 a1', '5 halt', '5 b1']],
  ])('leaves the last of %s, called for in one turn', (names, expected) =>
    expect(ordered(jobs, { 0: 'a', 5: names }).actions).toEqual(expected),
  );

  it('ends all their parts, and no other intention', () => {
    const a = job('a', doAll(step('a1'), step('wave', { uses: 'arm', stop: ['lower'] })));
    const { actions, told } = ordered({ ...jobs, a, c: step('c', { uses: 'voice' }) }, { 0: 'ac', 5: 'b' });
    expect(actions.slice(3)).toEqual(['5 halt', '5 lower', '5 b1']);
    expect(told('finish')).toContain('10 finish c');
  });
});

describe('a seamless act', () => {
  const run = step('run', { seamless: true });

  it('goes on where the act that replaces its plan begins with it', () =>
    expect(ordered({ a: job('a', run), b: job('b', run) }, { 0: 'a', 5: 'b' }).actions).toEqual(['0 run']));

  it('is sent once where its plan is replaced in the turn in which it was called for', () =>
    expect(ordered({ a: job('a', run), b: job('b', run) }, { 0: 'ab' }).actions).toEqual(['0 run']));

  it('goes on through a stop of everything, and ends on time', () => {
    const { actions, story } = ordered({ a: run, b: step('b') }, { 0: 'a', 5: 'b' }, { policy: 'stop-all' });
    expect(story).toEqual(['0 start run', '5 stop run', '5 resume run', '10 start b']);
    expect(actions).toEqual(['0 run', '10 b']);
  });

  it('is stopped and sent again where another act comes between', () => {
    const priorities = [higher('b', 'run')];
    expect(ordered({ a: run, b: step('b') }, { 0: 'a', 5: 'b' }, { priorities }).actions).toEqual([
      '0 run',
      '5 halt',
      '5 b',
      '15 run',
    ]);
  });
});
