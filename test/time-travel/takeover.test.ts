import { describe, expect, it } from 'vitest';
import {
  act,
  believe,
  cascade,
  defineAgent,
  doAll,
  doOne,
  forkLog,
  higher,
  Mind,
  onFailure,
  onPercept,
  plan,
  whenDo,
  wheneverDo,
  whenFree,
  why,
} from '../../src/index.js';
import { agendaAfter, intentionHistories } from '../../src/intentions/history.js';
import { firstPerson } from '../../src/intentions/narrate.js';
import { kitchenAgent } from '../../src/worlds/kitchen/agent.js';
import { disposalAgent } from '../../src/worlds/uxo/agent.js';
import { play, range, scratch } from '../support/play.js';
import { LIFT } from '../support/worlds.js';
import { actionsIn, expectToForkAgain, fork, mute, reworded, seated, spread } from './forking.js';

const file = scratch();

/** A step that shows in the log, and that the kitchen never refuses. */
const step = (name, place, more = {}) => act(name, { uses: 'body', do: ['Go', place], ticks: 3, ...more });
const [a, b, c, d] = ['fridge', 'floor', 'sink_drawer_lower', 'sink_drawer_upper'].map((place, index) =>
  step('abcd'[index], place),
);
const agentOf = (definition) => defineAgent({ beliefs: () => new Mind(), ...definition });
const game = (agent) => play({ input: 'kitchen', agent, maxTicks: 70 });
const stepsFrom = ({ events }, at) =>
  events.filter(({ type, tick }) => type === 'start' && tick >= at).map(({ act }) => act);
const during = (from, to) => ({ that: `it is ${from}`, holds: ({ tick }) => tick >= from && tick < to });

describe("a user's agent that takes over", () => {
  const agents = {
    'a script': {
      intends: [cascade(a, believe('half'), b, doOne(c, d), a, doAll(b, act('hum', { ticks: 9 })), c)],
    },
    reactions: {
      intends: [
        plan('main', cascade(a, step('long', 'floor', { ticks: 12, stop: ['ExamineEnv'] }), believe('done'))),
      ],
      reactions: [
        whenDo(during(5, 8), plan('once', cascade(c, d))),
        wheneverDo({ that: 'done', holds: (mind) => mind.believes('done') }, a),
        onPercept('goal', (_, [, number]) => plan(`goal(${number})`, cascade(d, c))),
      ],
      priorities: [higher('once', 'main')],
      wakeIn: ({ tick }) => (tick < 5 ? 5 - tick : undefined),
      wakeOn: () => ['goal'],
    },
    'a recovery and a filler': {
      intends: [plan('try', cascade(a, act('bad', { uses: 'body', do: ['nonsense'] }), b))],
      reactions: [
        onFailure('bad', c),
        whenFree('body', ({ tick }) => (tick < 30 ? d : undefined)),
        onPercept('went', () => b),
      ],
      ignore: ['went'],
    },
  };

  it.each(Object.keys(agents))(
    'goes on with %s just as it would have, whatever the log says of it',
    async (name) => {
      const agent = agentOf(agents[name]);
      const [parent, silent] = [await game(agent), await game(mute(agent))];
      const pasts = [reworded(parent.lines), reworded(parent.lines, 'act'), silent.lines];
      for (const at of [...range(14), 20, 27, 61].filter((tick) => tick <= parent.result.ticks)) {
        const child = await fork(pasts[at % 3], { at, agent });
        expect(actionsIn(child.events), `at ${at}`).toEqual(actionsIn(parent.events));
        if (at % 7 === 0) await expectToForkAgain(child, { at, agent });
      }
    },
  );

  const job = (...steps) => agentOf({ intends: [plan('job', cascade(...steps))] });
  it.each([
    ['has a new step that the log has passed', job(a, d, b, c, a), 7, ['a']],
    ['has a new step still ahead', job(a, b, c, d, a), 7, ['d', 'a']],
    ['has lost a step', job(a, c, a), 7, ['a']],
    ['does a step in another way', job(a, step('b', 'fridge'), c, a), 7, ['a']],
    ['takes longer over a step', job(step('a', 'fridge', { ticks: 50 }), b, c, a), 7, ['a']],
    ['would have done a finished job in another way', job(d, d), 20, []],
    ['has other work', agentOf({ intends: [cascade(d, d)] }), 20, ['d', 'd']],
  ])('neither repeats nor loses anything where it %s', async (_, agent, at, steps) => {
    const { lines } = await game(job(a, b, c, a));
    const child = await fork(reworded(lines), { at, agent });
    expect(stepsFrom(child, at)).toEqual(steps);
    await expectToForkAgain(child, { at, agent });
  });

  it('does what was raised while the robot stood idle, unless the call for it has passed', async () => {
    const { lines } = await game(() => ({ turn: () => undefined }));
    const agent = agentOf({
      reactions: [
        whenFree('body', ({ tick }) => (tick === 0 ? step('filler', 'floor') : undefined)),
        whenDo(during(5, 8), a),
        wheneverDo(during(5, 8), b),
        wheneverDo(during(5, 99), c),
        onPercept('goal', (_, [, number]) => (number === 0 ? undefined : d)),
      ],
      wakeIn: ({ tick }) => (tick < 5 ? 5 - tick : undefined),
    });
    const child = await fork(seated(lines), { at: 60, agent });
    expect(stepsFrom(child, 60)).toEqual(['a', 'c', 'd']);
  });

  it('goes on from a file, in its own thread', async () => {
    const agent = file(
      'script.js',
      `import { act, cascade, defineAgent, Mind, onPercept } from 'bw4t-kernel';
      const go = (place) => act(place, { uses: 'body', do: ['Go', place], ticks: 4 });
      export default defineAgent({ beliefs: () => new Mind(), reactions: [onPercept('goal', () => cascade(go('fridge'), go('floor'), go('fridge')))] });`,
    );
    const parent = await game(agent);
    const child = await fork(reworded(parent.lines), { at: 6, agent });
    expect(child.warnings).toHaveLength(1);
    expect(actionsIn(child.events)).toEqual(actionsIn(parent.events));
  });

  it('leaves at the takeover if it failed while it listened', async () => {
    const holds = () => {
      throw new Error('no such belief');
    };
    const agent = agentOf({ reactions: [whenDo({ that: 'never', holds }, a)] });
    const run = await forkLog((await game(job(a, b))).lines, { at: 5, agent });
    const left = [];
    run.events$.subscribe((event) => event.type === 'left' && left.push(event));
    await run.finish();
    expect(left).toMatchObject([{ tick: 5, reason: 'no such belief' }]);
  });

  it('is sent plain turns if it has no observe', async () => {
    const fields = new Set();
    const agent = () => ({ turn: (turn) => void Object.keys(turn).forEach((field) => fields.add(field)) });
    await fork((await game(job(a, b))).lines, { at: 5, agent });
    expect([...fields]).toEqual(['tick', 'percepts', 'errors', 'outcome']);
  });
});

describe('a bundled agent that takes over', () => {
  it('logs what it takes up, and why leads back to the command', async () => {
    const parent = await play({ input: 'uxo-clear' });
    const at = parent.all('pickedUp')[0].tick + 2;
    const { lines, events } = await fork(reworded(parent.lines), { at });
    const takenUp = events.filter((event) => event.takenUp);
    expect(takenUp.map(firstPerson)).toEqual([
      'I take up talk from before the fork',
      'I am still talking to you',
      'I take up clear from before the fork (I perceived command("Clear the field."))',
      'I am still going to Z4',
    ]);
    const next = events.find(({ type, tick }) => type === 'action' && tick >= at);
    expect(why(lines, next.seq).map(({ type }) => type)).toEqual([
      'action',
      'start',
      'intend',
      'intend',
      'commanded',
    ]);
    const agenda = agendaAfter(intentionHistories(events).get('Robot'), takenUp.at(-1).seq + 1);
    expect(agenda.map(({ act, last }) => `${act} ${last.type}`)).toEqual(['talk resume', 'clear resume']);
  });

  it('traces a mission that no note tells of to the command', async () => {
    const { lines } = await play({ input: 'uxo-clear', agent: mute(disposalAgent) });
    const child = await fork(seated(lines), { at: 100 });
    const { seq } = child.events.find(({ act, takenUp }) => takenUp && act === 'clear');
    expect(why(child.lines, seq).map(({ type }) => type)).toEqual(['intend', 'commanded']);
  });

  it('searches again where a person has blown up the UXO that it was about to pick up', async () => {
    const saboteur = (seat) => {
      const agent = mute(disposalAgent)(seat);
      const misheard = (percept) => (percept[0] === 'command' ? ['command', 'Blow up the UXOs.'] : percept);
      return { turn: (turn) => agent.turn({ ...turn, percepts: turn.percepts.map(misheard) }) };
    };
    const { lines, all } = await play({ input: 'uxo-clear', agent: saboteur });
    const child = await fork(seated(lines), { at: all('subsided')[0].tick + 1 });
    expect(child.result.outcome).toBe('completed');
  });

  it.each([
    ['uxo-blow-up', disposalAgent],
    ['uxo-intruder', disposalAgent],
    ['kitchen', kitchenAgent],
  ])('completes %s after a person who went about it in another order', async (input, agent) => {
    const { lines, result } = await play({ input, agent: mute(agent), policy: 'fifo' });
    for (const at of spread(result.ticks, 3)) {
      const child = await fork(seated(lines), { at });
      expect(child.result.outcome).toBe('completed');
      expect(child.events.filter(({ type }) => type === 'rejected')).toEqual([]);
    }
  });
});

it("takes intentions up in a user's world too", async () => {
  const { lines, result } = await play({ world: LIFT });
  for (const at of [45, 80, 150]) {
    const run = await forkLog(reworded(lines, 'says'), { world: LIFT, at });
    expect([run.warnings.length, (await run.finish()).ticks]).toEqual([2, result.ticks]);
  }
});
