import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { attempt, judge } from '../src/checking/play-trial.js';
import { explore, teams, trials } from '../src/testing.js';
import { decide, doorRules, firstState } from '../test/support/door-rules.js';
import { doorOf, doorStyles } from '../test/support/door-styles.js';
import { holds } from './support.js';

const RUNS = 30;
const tally = {};
const count = (what) => (tally[what] = (tally[what] ?? 0) + 1);
afterAll(() => process.env.PROPERTY_SCALE && console.log(tally));

const search = (rule, style, options = {}, disable = []) => {
  count('doors searched');
  return explore({
    rooms: 1,
    robots: rule.capacity + (options.starvation ? 2 : 1),
    strays: rule.capacity === 1 ? 1 : 0,
    rules: { door: doorOf(rule, style), capacity: rule.capacity, disable },
    ...options,
  });
};
const verdictOf = ({ complete, stopped, violations }) =>
  complete ? 'sound' : (violations[0]?.invariant ?? stopped);

/** The first of some real runs that overfills a room, and the first that keeps a robot waiting at one with space. */
async function playRuns(rule, style, seed) {
  const rules = { door: doorOf(rule, style), capacity: rule.capacity };
  const found = {};
  for (const trial of fc.sample(trials({ teams: teams(rule.capacity) }), { seed, numRuns: RUNS })) {
    const { log, invariants, mishap } = await attempt({ ...trial, maxTicks: 900 }, { rules });
    expect(mishap).toBeUndefined();
    for (const { invariant, reason, seq } of judge(log, invariants)) {
      const strays = log.events.slice(0, seq).filter(({ action }) => action?.[0] === 'stray').length;
      const kind = /^one-robot/.test(invariant) ? 'overfull' : /wait/.test(reason) ? 'waiting' : 'other';
      found[kind] ??= { robots: trial.settings.scenario.robots.length, strays: Math.min(8, strays) };
    }
  }
  return found;
}

it('never calls a door safe that a real run breaks, and passes in both checkers one without faults', () =>
  holds(
    fc.asyncProperty(doorRules, doorStyles, fc.nat(), async (rule, style, seed) => {
      const found = await playRuns(rule, style, seed);
      count('doors played');
      if (rule.mutations.length === 0) {
        count('doors without faults');
        expect([found, verdictOf(await search(rule, style, { anyStart: true }))]).toEqual([{}, 'sound']);
      }
      for (const [kind, disable] of [
        ['overfull', ['freedom-from-deadlock']],
        ['waiting', []],
      ]) {
        if (!found[kind]) continue;
        count(`doors ${kind} in a run`);
        let { violations } = await search(rule, style, { anyStart: true }, disable);
        // The proof is for so many robots and strays, and the run may have had more.
        if (violations.length === 0) {
          count(`doors ${kind} only with more robots or strays`);
          ({ violations } = await search(rule, style, { anyStart: true, ...found[kind] }, disable));
        }
        expect(violations).toHaveLength(1);
      }
    }),
    5,
  ));

it('gives one rule one verdict, however it is written', () =>
  holds(
    fc.asyncProperty(doorRules, doorStyles, async (rule, style) => {
      const options = { starvation: rule.capacity === 1 && !rule.isSlow };
      const verdict = verdictOf(await search(rule, undefined, options));
      count(`rules found ${verdict}`);
      expect(verdict).toMatch(/^(sound|one-robot|freedom)/);
      expect(verdictOf(await search(rule, style, options))).toBe(verdict);
    }),
    5,
  ));

it('gives the same verdict without its reductions', () =>
  holds(
    fc.asyncProperty(doorRules, fc.boolean(), async (rule, hasStrays) => {
      const options = {
        robots: 2,
        starvation: true,
        ...(hasStrays ? { rooms: 1 } : { rooms: 2, strays: 0 }),
      };
      const small = { ...rule, capacity: 1 };
      count('rules searched without reductions');
      expect(verdictOf(await search(small, undefined, { ...options, reduce: false }))).toBe(
        verdictOf(await search(small, undefined, options)),
      );
    }),
    5,
  ));

it('gives counterexamples that the bare rule follows, message by message', () =>
  holds(
    fc.asyncProperty(doorRules, async (rule) => {
      const [violation] = (await search(rule, undefined, { starvation: rule.capacity === 1 })).violations;
      fc.pre(violation !== undefined);
      const { steps, loopFrom } = violation.trace;
      let [state, isOdd] = [firstState(rule, { inside: [] }), false];
      let atLoop;
      for (const [index, { kind, actor, message, from, sentIn, sent }] of steps.entries()) {
        if (index === loopFrom) atLoop = [state, isOdd];
        if (from)
          expect(steps[sentIn]).toMatchObject({
            actor: from,
            sent: expect.arrayContaining([expect.objectContaining({ type: message.type, to: actor })]),
          });
        if (actor !== 'door:DropZone') continue;
        const next = decide(rule, 4, state, isOdd, kind === 'timer' ? { type: 'rang' } : message);
        expect(sent.map(({ type, to }) => [type, to])).toEqual(
          next.answers.map(({ type, robot }) => [type, `robot:${robot}`]),
        );
        [state, isOdd] = [next.state, isOdd !== next.flips];
      }
      if (atLoop) expect([state, isOdd]).toEqual(atLoop);
    }),
    5,
  ));
