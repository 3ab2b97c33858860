import fc from 'fast-check';
import { expect, it } from 'vitest';
import { forkLog, openLog, turnsOf, verifyLog } from '../src/index.js';
import { play } from '../test/support/play.js';
import { moody, settings, temperaments } from './own-agents.js';
import { holds } from './support.js';

const plain = (turns) =>
  turns.map(({ tick, percepts, errors, outcome, actions, watch }) =>
    JSON.stringify([tick, outcome, errors, actions, watch, percepts]),
  );

/** `turns` with the agent gives each of its players just what it got, and `verify` agrees. */
async function expectTurns(lines, temperament, got, salt) {
  const agent = moody(temperament, {}, salt);
  for (const [player, turns] of Object.entries(got)) {
    const shown = (await turnsOf(lines, { player, agent })).turns;
    expect(plain(shown)).toEqual(plain(turns));
    expect(shown.filter(({ differs }) => differs)).toEqual([]);
  }
  expect(await verifyLog(lines, { agent })).toMatchObject({ ok: true });
}

it('shows an agent every turn just as it got it, whatever the latency, wake settings and dialect', () =>
  holds(
    fc.asyncProperty(settings, temperaments, fc.boolean(), async (game, temperament, isMixed) => {
      const got = {};
      const agents = isMixed && game.robots > 1 ? { [`Bot${game.robots}`]: { team: 'share-all' } } : {};
      const { lines } = await play({ ...game, agent: moody(temperament, got), agents });
      await expectTurns(lines, temperament, got);
    }),
    120,
  ));

const forced = fc.subarray(['Bot1:sendMessage(all, a)', 'Bot1:sendMessage(Bot9, b)', 'Bot1:goTo(RoomA2)']);

it('does so in forks too, with forced actions and after an edited agent has taken over', () =>
  holds(
    fc.asyncProperty(
      settings,
      temperaments,
      fc.array(fc.tuple(fc.nat(), forced, fc.nat(1)), { minLength: 1, maxLength: 2 }),
      async (game, mood, forks) => {
        const temperament = { ...mood, quits: 0 };
        let { lines } = await play({ ...game, agent: moody(temperament) });
        let [got, salt] = [{}, 0];
        for (const [pick, acts, edit] of forks) {
          const [at, parent] = [pick % (openLog(lines).lastTick + 1), lines];
          [got, salt, lines] = [{}, salt + edit, []];
          const agent = moody(temperament, got, salt);
          await (await forkLog(parent, { at, acts, agent, onLine: (line) => lines.push(line) })).finish();
        }
        await expectTurns(lines, temperament, got, salt);
      },
    ),
    60,
  ));

/** The plain way to find where two agents part: play both, and compare what they did. */
const movesIn = (events) =>
  events
    .filter(({ type }) => type === 'action' || type === 'left')
    .map(({ seq, tick, actor, action, voluntary }) => ({
      seq,
      tick,
      move: `${tick} ${actor} ${action} ${voluntary}`,
    }));

it('finds an edit just where a fresh run of the edited agent parts from the log, and goes on as recorded', () =>
  holds(
    fc.asyncProperty(settings, temperaments, fc.nat(40), async (game, mood, nth) => {
      const temperament = { ...mood, quits: 0 };
      const edited = (seat) => {
        const [agent, left] = [moody(temperament)(seat), { turns: nth }];
        return {
          turn(turn) {
            const reply = agent.turn(turn);
            if (seat.name !== 'Bot1' || left.turns-- !== 0) return reply;
            return {
              ...reply,
              actions: nth % 2 ? reply.actions.slice(1) : [...reply.actions, ['goTo', 1, 1]],
            };
          },
        };
      };
      const got = {};
      const [old, fresh] = [
        await play({ ...game, agent: moody(temperament, got) }),
        await play({ ...game, agent: edited }),
      ];
      const [was, now] = [movesIn(old.events), movesIn(fresh.events)];
      const index = [...was, {}].findIndex(({ move }, place) => move !== now[place]?.move);
      const { ok, difference } = await verifyLog(old.lines, { agent: edited });
      expect(ok).toBe(index < 0);
      if (ok) return;
      expect(difference.player).toBe('Bot1');
      if (game.latency > 0) return;
      expect(difference.tick).toBeLessThanOrEqual(
        Math.min(was[index]?.tick ?? Infinity, now[index]?.tick ?? Infinity),
      );
      const { turns } = await turnsOf(old.lines, { player: 'Bot1', agent: edited });
      expect(turns.flatMap(({ differs }, place) => (differs ? place : []))).toEqual([nth]);
      expect(turns.map(({ percepts }) => percepts)).toEqual(got.Bot1.map(({ percepts }) => percepts));
    }),
    60,
  ));

it('shows, from the log alone, each turn in which an agent acted, and loses no message or refusal', () =>
  holds(
    fc.asyncProperty(settings, temperaments, async (game, mood) => {
      const got = {};
      const agent = moody({ ...mood, narrows: 0, quits: 0 }, got);
      const { lines } = await play({ ...game, latency: 0, messageCost: 0, agent });
      const { turns } = await turnsOf(lines, { player: 'Bot1' });
      const acted = got.Bot1.filter(({ actions, outcome }) => outcome ?? actions.length > 0);
      const done = (all) => all.map(({ tick, actions }) => [tick, actions]);
      const told = (all) => [
        all.flatMap(({ errors }) => errors),
        all.flatMap(({ percepts }) => percepts.filter(([name]) => name === 'message')),
      ];
      expect([done(turns), told(turns)]).toEqual([done(acted), told(got.Bot1)]);
      if (acted.length === got.Bot1.length)
        expect(turns.map(({ percepts }) => percepts)).toEqual(acted.map(({ percepts }) => percepts));
    }),
    40,
  ));
