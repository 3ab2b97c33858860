import { describe, expect, it } from 'vitest';
import { createMachine, emit, enqueueActions } from 'xstate';
import { check, checkLog } from '../../src/testing.js';
import { doorFor } from '../support/door-styles.js';
import { playSteps } from '../support/play.js';
import { sized } from '../support/suite.js';

const answer = (type, { place }, robot) => ({ type, to: `robot:${robot}`, place });
const heart = { initial: 'on', states: { on: { after: { 10: { target: 'on', reenter: true } } } } };

/** For one robot: it says `queued`, and opens after so many ticks. Its heart keeps the run going. */
const opensAfter = (ticks) =>
  createMachine({
    context: ({ input }) => input,
    ...heart,
    on: {
      knocked: {
        actions: enqueueActions(({ context, event, enqueue }) => {
          enqueue.emit(answer('queued', context, event.robot));
          enqueue.raise({ type: 'open', robot: event.robot }, { delay: ticks });
        }),
      },
      open: { actions: emit(({ context, event }) => answer('admitted', context, event.robot)) },
    },
  });

async function judged(door, steps, rules, robots = [{ start: 'FrontRoomC1' }]) {
  const { lines } = await playSteps(steps, { rules: { door }, scenario: { robots }, maxTicks: 900 });
  return (await checkLog(lines, { rules })).violations;
}
const enter = { Bot1: [['goTo', 'RoomC1']] };

describe('a wait at a room with space', () => {
  it.each([
    [10, undefined, false],
    [199, undefined, false],
    [201, undefined, true],
    [5000, undefined, true],
    [10, { maxWait: 9 }, true],
    [10, { maxWait: 10 }, false],
    [300, { maxWait: 400 }, false],
    [5000, { maxWait: Infinity }, false],
    [5000, { disable: ['a-free-room-admits'] }, false],
  ])('of %i ticks, under %j, is a fault: %s', async (ticks, rules, isFault) =>
    expect(await judged(opensAfter(ticks), enter, rules)).toMatchObject(
      isFault ? [{ invariant: 'a-free-room-admits', reason: expect.stringContaining('maxWait') }] : [],
    ),
  );

  it('is a fault at a door that never answers, however long the stated wait', async () =>
    expect(await judged(createMachine({}), enter, { maxWait: Infinity })).toMatchObject([
      { reason: 'Bot1 waits for ever at the door of RoomC1, which has space' },
    ]));

  it('ends when the robot turns back', async () =>
    expect(await judged(opensAfter(5000), { Bot1: [...enter.Bot1, 150, ['goTo', 'FrontRoomC2']] })).toEqual(
      [],
    ));

  it('does not count the ticks for which the room was full', async () => {
    const steps = { Bot1: [600, ['goTo', 'FrontRoomC1']], Bot2: enter.Bot1 };
    const robots = [{ start: 'RoomC1' }, { start: 'FrontRoomC1' }];
    const door = doorFor({ isSlow: true });
    expect(await judged(door, steps, undefined, robots)).toEqual([]);
    expect(await judged(door, steps, { capacity: 2 }, robots)).toMatchObject([
      { invariant: 'a-free-room-admits' },
    ]);
  });
});

describe('check', () => {
  it.each(['first', 'refuse'])('passes a door that takes 10 ticks to open, and serves by %s', async (order) =>
    expect(
      await check({ rules: { door: doorFor({ order, isSlow: true }) }, runs: sized(15, 200), out: false }),
    ).toMatchObject({ violations: [] }),
  );

  it('plays long enough to judge a long stated wait', async () => {
    // An agent's run is 3,000 ticks by itself.
    const rules = { door: opensAfter(1e6), maxWait: 3500 };
    const agent = () => {
      const actions = [['goTo', 'DropZone']];
      return { turn: () => ({ actions: actions.splice(0), wakeOn: [] }) };
    };
    expect((await check({ input: 'tiny', agent, rules, runs: 5, out: false })).violations).toMatchObject([
      { invariant: 'a-free-room-admits' },
    ]);
  });
});
