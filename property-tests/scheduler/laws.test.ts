import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkLog } from '../../src/checking/check.js';
import { cascade, defineAgent, doAll, pDoAll, plan } from '../../src/index.js';
import { FlagMind } from '../../test/support/agenda.js';
import { play } from '../../test/support/play.js';
import { holds } from '../support.js';
import { build, perform } from './build.js';
import { expectSame, pickAt, trials } from './compare.js';
import { agents, LAST_TICK } from './generate.js';
import { hidesTest, rootsOf, within } from './terms.js';

/** Wraps the acts that the bits of `mask` pick. Equal acts are wrapped alike, and so stay equal. */
function wrapping(wrap, mask) {
  const keys = new Map();
  return (act, term) => {
    const key = hidesTest(term) ? term : act.name;
    if (!keys.has(key)) keys.set(key, keys.size);
    return (mask >> (keys.get(key) % 30)) & 1 ? wrap(act, `wrap${keys.get(key)}`) : act;
  };
}

const WRAPS = [(act, name) => plan(name, act), ...[cascade, doAll, pDoAll].map((form) => (act) => form(act))];
const wraps = fc.tuple(fc.oneof(fc.constant(0), fc.nat(3)), fc.noBias(fc.nat()));

it('wrapping an act changes no action and no tick', () =>
  holds(
    fc.property(trials, wraps, ([agent, policy], [wrap, mask]) => {
      const [bare, wrapped] = [undefined, wrapping(WRAPS[wrap], mask)].map((adapt) =>
        perform(agent, { policy, pick: pickAt, adapt }),
      );
      expectSame(wrapped.actions, bare.actions);
      expectSame(wrapped.told('start', 'stop', 'resume'), bare.told('start', 'stop', 'resume'));
    }),
    300,
  ));

it('under fifo nothing is stopped or aborted, except after a failure', () =>
  holds(
    fc.property(agents, (agent) => {
      const [first] = perform(agent, { policy: 'fifo' }).told('stop', 'abort', 'fail');
      expect(first ?? ' fail ').toContain(' fail ');
    }),
    300,
  ));

it('every act that is logged as finished has sent its actions', () =>
  holds(
    fc.property(trials, ([agent, policy]) => {
      const { notes, actions } = perform(agent, { policy });
      const primitives = rootsOf(agent).flatMap(within);
      const since = new Map();
      for (const { type, act, tick, intention } of notes) {
        if (type === 'start' || type === 'resume') since.set(intention, tick);
        const namesakes = type === 'finish' ? primitives.filter(({ name }) => name === act) : [];
        if (namesakes.length === 0 || namesakes.some((each) => !each.do)) continue;
        // An act that joins an equal one has the actions that were sent for that.
        const ticks = Array.from({ length: since.get(intention) + 1 }, (_, each) => each);
        const sent = ticks.filter((each) => namesakes.some((one) => actions.includes(`${each} ${one.do}`)));
        const joined = notes.filter((each) => each.act === act && each.intention !== intention);
        if (joined.length === 0) expect(sent).toContain(since.get(intention));
        else expect(sent).not.toEqual([]);
      }
    }),
    300,
  ));

it('an agent that sleeps until it asks for a turn does what one with a turn in every tick does', () =>
  holds(
    fc.property(trials, ([agent, policy]) => {
      // The clock is no percept, so a test that reads it needs `wakeIn`.
      const clockless = JSON.parse(JSON.stringify(agent).replaceAll('late"', 'g"'));
      const [awake, asleep] = [false, true].map((sleeps) =>
        perform(clockless, { policy, pick: pickAt, sleeps }),
      );
      if (!awake.notes.some(({ fault }) => fault === 'circles')) expectSame(asleep.actions, awake.actions);
    }),
    300,
  ));

/** The agent in a seat of a real run, where it perceives its own flags and its actions go nowhere. */
const seated = (agent) => (seat) => {
  const inner = defineAgent({ beliefs: () => new FlagMind(), ...build(agent) })(seat);
  return {
    turn({ tick }) {
      const percepts = agent.percepts.filter(([at]) => at === tick).map(([, ...percept]) => percept);
      return { notes: inner.turn({ tick, percepts, errors: [] }).notes, wakeIn: 1 };
    },
  };
};

it('the invariants of `check` raise no false alarm', () =>
  holds(
    fc.asyncProperty(trials, async ([agent, policy]) => {
      const { lines, result } = await play({
        input: 'tiny',
        robots: 1,
        agent: seated(agent),
        policy,
        maxTicks: LAST_TICK,
      });
      expect(result.faults).toEqual([]);
      // Generated agents do have these faults.
      const rules = { disable: ['plans-take-time', 'restarts-have-their-step'] };
      expect((await checkLog(lines, { rules })).violations).toEqual([]);
    }),
    200,
  ));
