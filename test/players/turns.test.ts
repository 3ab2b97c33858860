import { describe, expect, it } from 'vitest';
import { verifyLog } from '../../src/index.js';
import { play, playSteps, range, stockMap } from '../support/play.js';

/** Bot1 gives these replies, one a turn. Bot2 walks into the drop zone, which it enters at tick 36. */
async function ticksOfTurns(replies, options) {
  const ticks = [];
  const agent = () => ({ turn: ({ tick, outcome }) => (outcome ?? ticks.push(tick), replies.shift()) });
  await playSteps({ Bot2: [['goTo', 'DropZone']] }, { robots: 2, agents: { Bot1: { agent } }, ...options });
  return ticks;
}

describe('a player gets a turn', () => {
  it('at tick 0 and when a percept changes', async () => expect(await ticksOfTurns([])).toEqual([0, 36]));
  it('at the tick after it acted', async () =>
    expect(await ticksOfTurns([{ actions: [['putDown']] }])).toEqual([0, 1, 36]));
  it('wakeIn ticks after its last turn', async () =>
    expect(await ticksOfTurns([{ wakeIn: 5 }, { wakeIn: 90 }, { wakeIn: 4 }])).toEqual([0, 5, 36, 40]));

  it.each([
    [['state'], [0]],
    [[['occupied', 'RoomA1']], [0]],
    [[['occupied', 'DropZone']], [0, 36]],
  ])('only for the percepts that it names: %j', async (wakeOn, ticks) =>
    expect(await ticksOfTurns([{ wakeOn }])).toEqual(ticks),
  );

  it('not for those that it ignores', async () =>
    expect(await ticksOfTurns([{ ignore: ['occupied', 'robotSize'] }])).toEqual([0]));

  it('at the very tick a block comes into reach', async () => {
    const { sent, setup } = await playSteps(
      { Bot1: [['goToBlock', 40]] },
      { scenario: { robots: [{ start: [20.1, 50.1], size: 0.5 }] } },
    );
    const block = setup.blocks[2];
    expect(sent('Bot1', 'atBlock')[0][0]).toBe(
      Math.ceil((Math.hypot(block.x - 20.1, block.y - 50.1) - 1.5) / 0.25),
    );
  });

  it('with its state again when a trip began and ended between two turns', async () => {
    const { sent } = await playSteps({ Bot1: [['goTo', 'FrontDropZone']] }, { robots: 1 });
    expect(sent('Bot1', 'state')).toEqual([
      [0, ['state', 'arrived']],
      [1, ['state', 'arrived']],
    ]);
  });
});

describe('messages', () => {
  const chatter = (actions) => () => ({ turn: ({ tick }) => (tick === 0 ? { actions } : {}) });
  const words = ['a', 'b', 'a'].map((text) => ['sendMessage', 'Bot2', text]);

  it('of one tick all arrive, in order, and only at their receiver', async () => {
    const { sent } = await playSteps({}, { agents: { Bot1: { agent: chatter(words) } } });
    expect(sent('Bot2', 'message')).toEqual([
      [1, ...['a', 'b', 'a'].map((text) => ['message', 'Bot1', text])],
    ]);
    expect(sent('Bot3', 'message')).toEqual([]);
  });

  it('can cost ticks, which hold up what follows', async () => {
    const { all } = await playSteps(
      {},
      { messageCost: 7, agents: { Bot1: { agent: chatter([...words, ['goTo', 'DropZone']]) } } },
    );
    expect(all('action').map(({ tick }) => tick)).toEqual([0, 7, 14, 21]);
  });
});

describe('latency', () => {
  it('repeats with the seed, and the log verifies', async () => {
    const [a, b, none] = [await play({ latency: 9 }), await play({ latency: 9 }), await play()];
    expect(a.lines).toEqual(b.lines);
    expect(a.result.ticks).not.toBe(none.result.ticks);
    expect((await verifyLog(a.lines)).ok).toBe(true);
  });

  it('lets an agent find a room taken that it saw free', async () => {
    let surprises = 0;
    for (const seed of range(20)) {
      const sawFree = [];
      const agent = () => ({
        turn({ tick, percepts }) {
          if (sawFree.length > 0 || tick < 30) return { wakeIn: 1 };
          sawFree.push(tick, !percepts.some(([name]) => name === 'occupied'));
          return { actions: [['goTo', 'DropZone']], wakeOn: [] };
        },
      });
      const { all } = await playSteps(
        { Bot1: [['goTo', 'DropZone']] },
        { seed, latency: 15, robots: 2, maxTicks: 200, agents: { Bot2: { agent } } },
      );
      surprises += Number(sawFree[1] && all('entered')[0].tick < sawFree[0] && all('refused').length === 1);
    }
    expect(surprises).toBeGreaterThan(0);
  });
});

describe('e-Partners', () => {
  const withPal = (steps, pal) =>
    playSteps(
      { Bot1: steps },
      {
        input: stockMap(),
        scenario: { robots: [{ start: 'RoomC1', human: true }], epartners: [{ name: 'Pal', ...pal }] },
      },
    );
  const heard = ({ sent }) => sent('Bot1', 'message').map(([, [, , text]]) => text);

  it('with GPS answer with the route from where they are', async () => {
    const steps = [
      ['pickUpEPartner'],
      ['goTo', 'LeftHallC'],
      ['sendMessage', 'Pal', 'I want to go to RoomB1'],
    ];
    expect(heard(await withPal(steps, { gps: true }))).toEqual([
      'The route to RoomB1 is LeftHallC, LeftHallB, FrontRoomB1, RoomB1',
    ]);
    expect(heard(await withPal(steps, { forgetMeNot: true }))).toEqual([]);
  });

  it('with GPS answer a request however it is worded, and no other text', async () => {
    const steps = ['bed after this', 'Narnia', 'room RoomC1'].map((to) => [
      'sendMessage',
      'Pal',
      `I want to go to ${to}`,
    ]);
    expect(heard(await withPal(steps, { gps: true }))).toEqual([
      'I know no such place',
      'The route to RoomC1 is RoomC1',
    ]);
  });

  it('with Forget-me-not call out when their last holder leaves', async () => {
    const steps = [['pickUpEPartner'], ['goTo', 'RoomA1'], ['dropEPartner'], ['goTo', 'RoomA2']];
    expect(heard(await withPal(steps, { forgetMeNot: true }))).toEqual(['You forgot me in RoomA1']);
    expect(heard(await withPal(steps, { gps: true }))).toEqual([]);
  });

  it("can be driven by a user's agent", async () => {
    const agent = () => ({
      turn: ({ tick }) =>
        tick === 0
          ? {
              actions: [
                ['goTo', 'RoomA1'],
                ['sendMessage', 'Bot1', 'beep'],
              ],
            }
          : {},
    });
    const game = await withPal([], { agent });
    expect([heard(game), game.all('rejected')[0].reason]).toEqual([
      ['beep'],
      'an e-Partner can only send messages',
    ]);
  });
});

describe('a note', () => {
  const noting = (note) => play({ robots: 1, agent: () => ({ turn: () => ({ notes: [note] }) }) });

  it("is logged with a note's fields alone", async () => {
    const { all } = await noting({ type: 'remark', reason: 'hm', actor: 'kernel', to: 'dropZone' });
    expect(all('remark')).toEqual([
      { seq: 1, tick: 0, actor: 'player:Bot1', type: 'remark', cause: 0, reason: 'hm' },
    ]);
  });

  it.each([
    [null, 'type must be one of'],
    [{ type: 'ended' }, 'type must be one of'],
    [{ type: 'stop', priority: [1] }, 'priority must be a list'],
    [{ type: 'stop', after: -1 }, 'after must be a whole number'],
  ])('such as %j is a fault of its agent', async (note, reason) =>
    expect((await noting(note)).result.faults[0].reason).toContain(`notes[0].${reason}`),
  );
});
