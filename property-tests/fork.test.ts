import fc from 'fast-check';
import { expect, it } from 'vitest';
import { door as queueDoor } from '../examples/queue-door.js';
import { diffLogs, forkLog, verifyLog } from '../src/index.js';
import { play } from '../test/support/play.js';
import { actionsIn, fork as forkToEnd, reworded } from '../test/time-travel/forking.js';
import { moody, settings, temperaments } from './own-agents.js';
import { holds } from './support.js';

const games = fc.record({
  input: fc.constant('tiny'),
  seed: fc.nat(),
  robots: fc.integer({ min: 1, max: 4 }),
  team: fc.constantFrom('share-all', 'silent', 'random'),
  latency: fc.constantFrom(0, 6),
  messageCost: fc.constantFrom(0, 3),
  collisions: fc.boolean(),
});
const changes = fc.record(
  {
    acts: fc.constantFrom(['Bot1:goTo(RoomA2)'], ['Bot1:putDown', 'Bot1:goTo(5, 5)'], ['Bot1:nonsense']),
    policy: fc.constantFrom('fifo', 'stop-all'),
    team: fc.constantFrom('share-goals', 'silent'),
  },
  { requiredKeys: [] },
);

/** Forks at the tick of some event, where the most can go wrong, or just after. It may warn only as `allowed`, and of refusals. */
async function fork(parent, pick, change, allowed = /^$/) {
  const { tick } = JSON.parse(parent[1 + (pick % (parent.length - 1))]);
  const at = Math.min(tick + (pick % 3 === 0 ? 1 : 0), JSON.parse(parent.at(-1)).tick);
  const lines = [];
  const run = await forkLog(parent, { at, ...change, onLine: (line) => lines.push(line) });
  await run.finish();
  expect(
    run.warnings.filter((warning) => !allowed.test(warning) && !/'s forced .* was refused/.test(warning)),
  ).toEqual([]);
  return { at, lines };
}

it('ends a fork with no change with the same events as its parent', () =>
  holds(
    fc.asyncProperty(games, fc.nat(), async (game, pick) => {
      const { lines } = await play(game);
      expect(diffLogs(lines, (await fork(lines, pick)).lines).firstDifference).toBeNull();
    }),
    60,
  ));

it('keeps the past in a changed fork, which verifies and can be forked again', () =>
  holds(
    fc.asyncProperty(
      games,
      fc.array(fc.tuple(fc.nat(), changes), { minLength: 1, maxLength: 3 }),
      fc.nat(),
      async (game, forks, last) => {
        let { lines } = await play({ ...game, maxTicks: 5000 });
        for (const [pick, change] of forks) {
          const child = await fork(lines, pick, change, /^the log was itself forked later/);
          expect(diffLogs(lines, child.lines).firstDifference?.tick ?? Infinity).toBeGreaterThanOrEqual(
            child.at,
          );
          expect((await verifyLog(child.lines)).ok).toBe(true);
          lines = child.lines;
        }
        expect(diffLogs(lines, (await fork(lines, last)).lines).firstDifference).toBeNull();
      },
    ),
    50,
  ));

it('lets agents that do not repeat their past listen, and a fork of that fork repeats it', () =>
  holds(
    fc.asyncProperty(
      games,
      fc.constantFrom('says', 'act'),
      fc.nat(),
      fc.nat(),
      async (game, field, pick, last) => {
        const parent = await play({ ...game, maxTicks: 1000 });
        const lines = [];
        const at = pick % parent.result.ticks;
        const run = await forkLog(reworded(parent.lines, field), { at, onLine: (line) => lines.push(line) });
        await run.finish();
        expect(lines.filter((line) => line.includes('"type":"left"'))).toEqual([]);
        expect((await verifyLog(lines)).ok).toBe(true);
        expect(diffLogs(lines, (await fork(lines, last)).lines).firstDifference).toBeNull();
      },
    ),
    15,
  ));

const lastFirst = ({ contenders }) => ({ top: contenders.slice(-1) });
const ownParts = fc.record(
  {
    temperament: temperaments,
    policy: fc.constant(lastFirst),
    rules: fc.constant({ door: queueDoor }),
  },
  { requiredKeys: [] },
);
const ownChanges = fc.record(
  {
    acts: fc.subarray(['Bot1:sendMessage(all, a)', 'Bot1:sendMessage(all, b)', 'Bot1:goTo(RoomA2)']),
    edit: fc.constant(1),
    policy: fc.constant('fifo'),
  },
  { requiredKeys: ['acts'] },
);

it("does all that with users' agents, policies and rules, and message costs", () =>
  holds(
    fc.asyncProperty(
      settings,
      ownParts,
      fc.array(fc.tuple(fc.nat(), ownChanges), { maxLength: 3 }),
      fc.nat(),
      async (game, { temperament, ...parts }, forks, last) => {
        let salt = 0;
        const again = () => ({
          ...parts,
          agent: temperament && moody({ ...temperament, quits: 0 }, {}, salt),
        });
        let { lines } = await play({ ...game, ...again() });
        for (const [pick, { acts, edit = 0, policy }] of forks) {
          salt += edit;
          const forkUnder = (rule) =>
            fork(lines, pick, { ...again(), acts, policy: rule }, /^the (log|agent)/);
          // A fork that goes back before the change of policy asks for the user's own again.
          const child = await forkUnder(policy ?? parts.policy).catch((error) =>
            error.message.includes('--policy FILE') ? forkUnder(lastFirst) : Promise.reject(error),
          );
          const { forks: kept, policy: first } = JSON.parse(child.lines[0]);
          // Only a policy that still rules is passed again.
          const ruling = kept.findLast((each) => each.policy)?.policy ?? first;
          parts.policy = ruling === '(own)' ? lastFirst : undefined;
          const parting = diffLogs(lines, child.lines).firstDifference?.tick ?? Infinity;
          expect(parting).toBeGreaterThanOrEqual(child.at);
          expect((await verifyLog(child.lines, { rules: parts.rules })).ok).toBe(true);
          lines = child.lines;
        }
        expect(diffLogs(lines, (await fork(lines, last, again())).lines).firstDifference).toBeNull();
      },
    ),
    60,
  ));

it('changes nothing where it forces the very actions that the player did', () =>
  holds(
    fc.asyncProperty(settings, temperaments, fc.nat(), async (game, temperament, pick) => {
      const got = {};
      // It is told nothing of a forced action's refusal, so this agent does not read its errors.
      const agent = (seat) => {
        const inner = moody({ ...temperament, quits: 0 }, got)(seat);
        return { turn: (turn) => inner.turn({ ...turn, errors: [] }) };
      };
      const parent = await play({ ...game, latency: 0, messageCost: 4, robots: 1, agent });
      const { tick: at = 0 } = parent.all('action')[pick % parent.all('action').length] ?? {};
      const logged = parent.all('action').flatMap(({ tick, action }) => (tick === at ? [action] : []));
      const actions = got.Bot1.find(({ tick, outcome }) => tick === at && !outcome)?.actions ?? logged;
      const acts = actions.map((action) => ({ player: 'Bot1', action }));
      const child = await forkToEnd(parent.lines, { at, acts, agent });
      expect(actionsIn(child.events)).toEqual(actionsIn(parent.events));
    }),
    40,
  ));
