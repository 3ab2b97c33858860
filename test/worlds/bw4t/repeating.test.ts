import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { diffLogs, verifyLog } from '../../../src/index.js';
import { forge } from '../../support/forge.js';
import { play, root, stockMap } from '../../support/play.js';
import { fork, seated } from '../../time-travel/forking.js';

const doing =
  (decide, more) =>
  ({ name }) => ({ turn: (turn) => ({ actions: decide(turn, name), ...more?.(turn) }) });
const alone = (decide, options) => play({ input: stockMap(), robots: 1, agent: doing(decide), ...options });
const moves = ({ events }, until) =>
  events
    .filter(({ actor, tick }) => actor === 'robot:Bot1' && tick <= until)
    .map(({ tick, type, x, y }) => [tick, type, x, y]);

describe('an action that is repeated in every turn', () => {
  it.each([
    [['goTo', 'RoomB1'], {}],
    [['goTo', 7, 45], { latency: 0, battery: 50 }],
    [['goToBlock', 40], { dialect: 'bw4t2' }],
  ])('%j makes the same trip as if it were sent once', async (action, options) => {
    const once = await alone(({ tick }) => (tick === 0 ? [action] : []), options);
    const [{ tick: arrival }] = once.all('arrived');
    const always = await alone(({ tick }) => (tick < arrival ? [action] : []), options);
    expect([always.all('action').length, moves(always, arrival)]).toEqual([arrival, moves(once, arrival)]);
  });

  it('still gives way to another target', async () => {
    const { all } = await alone(({ tick }) => (tick < 20 ? [['goTo', tick < 9 ? 'RoomB1' : 'RoomA3']] : []));
    expect(all('departed').map(({ tick, target }) => `${tick} ${target}`)).toEqual(['0 RoomB1', '9 RoomA3']);
  });

  it("keeps its robot's place in a door's queue", async () => {
    const { all } = await play({
      input: stockMap(),
      rules: join(root, 'examples/queue-door.ts'),
      scenario: { robots: [{ start: 'FrontRoomC1' }, { start: 'RoomC1' }] },
      agent: doing((_, name) => (name === 'Bot1' ? [['goTo', 'RoomC1']] : [])),
      maxTicks: 200,
    });
    expect([all('halted').length, all('withdrew')]).toEqual([1, []]);
  });

  it('lets navigateObstacles get round', async () => {
    const { state } = await play({
      input: stockMap(),
      collisions: true,
      scenario: { robots: [{ start: 'RightHallD' }, { start: 'FrontDropZone' }] },
      agent: doing(({ tick }, name) =>
        name !== 'Bot1' ? [] : [tick < 5 ? ['goTo', 'LeftHallD'] : ['navigateObstacles']],
      ),
      maxTicks: 400,
    });
    expect(state.robots[0].place).toBe('LeftHallD');
  });

  it('goes nowhere in a log of rules 1, which verifies and forks as it was played', async () => {
    const path = join(root, 'test/fixtures/rules-1/v1-bw4t-repeated-goto.jsonl');
    const lines = readFileSync(path, 'utf8').trim().split('\n');
    expect((await verifyLog(lines)).ok).toBe(true);
    const child = await fork(lines, { at: 5, agent: doing(() => [['goTo', 'RoomA1']]) });
    expect(child.events.filter(({ type }) => type === 'departed')).toHaveLength(13);
    expect(diffLogs(lines, child.lines).same).toBe(true);
  });
});

describe('a run whose actions have no effect', () => {
  /** Tries again every 500 ticks, which keeps the log short. */
  const trying = (decide) =>
    doing(
      (turn, name) => (turn.tick % 500 === 0 ? decide(turn.tick, name) : []),
      ({ tick }) => ({ wakeIn: 500 - (tick % 500) }),
    );
  const game = (decide, options) => alone(undefined, { agent: trying(decide), maxTicks: 30_000, ...options });
  const typo = ['goto', 'RoomA1'];

  it.each([
    [typo, 10_000, /Bot1 keeps trying goto\(RoomA1\), which is refused: unknown action/],
    [['putDown'], 10_000, /putDown, which is refused: the gripper is empty/],
    [['goTo', 'RoomC1'], 10_500, /goTo\(RoomC1\), which changes nothing/],
  ])('stalls, names %j, and verifies', async (action, ticks, reason) => {
    const { result, lines, events } = await game(() => [action]);
    expect(result).toMatchObject({ outcome: 'stalled', ticks, reason: expect.stringMatching(reason) });
    expect([events.at(-1).action, (await verifyLog(lines)).ok]).toEqual([action, true]);
  });

  it.each([
    ['a message', (tick) => (tick === 4000 ? [typo, ['sendMessage', 'all', 'yes']] : [typo]), 14_500],
    ['a trip that begins in the last tick', (tick) => [tick === 10_000 ? ['goTo', 'RoomC1'] : typo], 20_500],
  ])('counts anew after %s', async (_, decide, ticks) =>
    expect((await game(decide)).result).toMatchObject({ outcome: 'stalled', ticks }),
  );

  it('goes on while a slow robot is on one long leg, and while an agent merely sleeps', async () => {
    const scenario = { robots: [{ speed: 0.001, start: 'FrontDropZone' }] };
    const slow = await game((tick) => [tick === 0 ? ['goTo', 'LeftHallD'] : typo], { scenario });
    const asleep = await game((tick) => (tick === 0 ? [typo] : []));
    expect([slow.result.outcome, asleep.result.outcome]).toEqual(['timeout', 'timeout']);
  });

  it('does not verify as stalled any sooner, and goes on under rules 1', async () => {
    const { lines } = await game(() => [typo], { maxTicks: 9500 });
    const ending = (events) => events.with(-1, { ...events.at(-1), outcome: 'stalled', action: typo });
    expect((await verifyLog(forge(lines, { events: ending }))).ok).toBe(false);
    const old = forge(lines, { header: (header) => ({ ...header, rules: 1, maxTicks: 12_000 }) });
    expect((await fork(old, { at: 0, agent: trying(() => [typo]) })).result.outcome).toBe('timeout');
  });

  it('can be forked past that point where people played it', async () => {
    const { lines } = await game(() => [typo], { maxTicks: 500 });
    const old = forge(lines, { header: (header) => ({ ...header, rules: 1, maxTicks: 14_000 }) });
    const long = await fork(old, { at: 0, agent: trying(() => [typo]) });
    const played = forge(seated(long.lines), { header: (header) => ({ ...header, rules: 2, forks: [] }) });
    expect((await fork(played, { at: 11_000 })).result.outcome).toBe('completed');
  });
});
