import { describe, expect, it } from 'vitest';
import { act, extendTeam, forkLog, higher, whenDue } from '../../../src/index.js';
import { seeds } from '../../support/suite.js';
import { BLOW, CLEAR, playField, told, uxoAt } from '../../support/uxo.js';

/** Its fuse is lit at tick 145. */
const open = { command: BLOW, objects: [uxoAt(140, 100)] };
const intruded = { ...open, incidents: [{ type: 'intruder', tick: 155, ticks: 200 }] };
/** The shelter lies beyond the charge, as seen from the charger, and the battery is low there. */
const cornered = { command: BLOW, objects: [uxoAt(75, 165)], reserve: 1050, fuseTicks: 120 };

const tickOf = ({ events }, wanted) =>
  events.find((event) => Object.entries(wanted).every(([field, value]) => event[field] === value)).tick;

describe('with the stock priorities', () => {
  it('the robot runs for cover first, and then stands still for an intruder', async () => {
    const game = await playField(intruded);
    expect(game.result.outcome).toBe('completed');
    expect(game.all('defer')[0]).toMatchObject({ tick: 155, priority: ['hide', 'standStill'] });
    expect(tickOf(game, { type: 'start', act: 'standStill' })).toBe(
      tickOf(game, { type: 'finish', act: 'hide' }),
    );
  });

  it('it waits where its way to the charger passes the charge', async () => {
    const game = await playField(cornered);
    expect(game.result.outcome).toBe('completed');
    expect(tickOf(game, { type: 'departed', goal: 'Z3' })).toBe(tickOf(game, { type: 'subsided' }));
  });

  it('it gets to safety before it gives up for a motor fault, and the run says why it stalled', async () => {
    const game = await playField({
      ...cornered,
      reserve: 500,
      incidents: [{ type: 'motorFault', tick: 130 }],
    });
    const tick = tickOf(game, { type: 'subsided' });
    expect([game.all('destroyed'), game.all('serviced').length]).toEqual([[], 1]);
    expect(game.result.reason).toContain(`gave its mission up at tick ${tick} for a motor fault`);
  });

  it('it goes back for a service that it needs just after leaving the charger', async () => {
    const fault = (tick) => ({ type: 'motorFault', tick });
    const incidents = [fault(20), told(30, BLOW)];
    const left = tickOf(await playField({ ...open, incidents }), { type: 'serviced' });
    const { all } = await playField({ ...open, incidents: [...incidents, fault(left + 10)] });
    expect([all('serviced').length, all('rejected')]).toEqual([2, []]);
  });

  it('it takes cover when it takes over a robot that stands by its charge', async () => {
    const { lines } = await playField(intruded, { priorities: 'standStill>hide' });
    const fork = await forkLog(lines, { at: 170, priorities: 'none' });
    expect((await fork.finish()).outcome).toBe('completed');
  });

  it.each([BLOW, CLEAR])('it finishes random fields: %s', async (command) => {
    for (const seed of [49, ...seeds(1, 30)])
      expect((await playField({ command, randomObjects: 12 }, { seed })).result.outcome).toBe('completed');
  });

  it('it recharges before a trip that its reserve would not cover', async () => {
    const { result, all } = await playField({
      objects: [uxoAt(235, 5), uxoAt(230, 5)],
      range: 700,
      reserve: 50,
    });
    expect(result.outcome).toBe('completed');
    expect(all('intend').find(({ act }) => act === 'recharge').reason).toBe(
      'the battery would not last the next trip',
    );
  });

  it('it works on a low battery where a recharge would bring it back no better off', async () =>
    expect((await playField({ objects: [uxoAt(235, 5)], reserve: 1100 })).result.outcome).toBe('completed'));
});

describe("a user's own priority may destroy it", () => {
  const pairs = [
    ['standStill', 'hide', intruded, 'as it stood 10'],
    ['standStill', 'blowUp', intruded, 'as it stood 10'],
    ['recharge', 'awaitExplosion', cornered, 'on its way to Z3,'],
  ];

  it.each(pairs)('%s over %s', async (higher, lower, field, doing) => {
    const games = [
      await playField({ ...field, priorities: [{ higher, lower }] }),
      await playField(field, { priorities: `${higher}>${lower}` }),
    ];
    for (const { result, all } of games) {
      expect(result.reason).toContain(`an explosion destroyed the robot ${doing}`);
      expect(all('warn')).toEqual([]);
    }
  });

  it('in an extended team', async () => {
    const agent = extendTeam('uxo', {
      reactions: [whenDue(150, act('rest', { uses: 'body', ticks: 200 }))],
      priorities: [higher('rest', 'hide')],
    });
    expect((await playField(open, { agent })).all('destroyed')).toHaveLength(1);
  });
});

describe('a field that cannot be done', () => {
  it('has its short fuse named at the start and at the end', async () => {
    const { run, result } = await playField({ ...open, fuseTicks: 29 });
    const words = 'a fuse of 29 ticks is too short';
    expect([run.warnings, result.reason]).toEqual([
      [expect.stringContaining(words)],
      expect.stringContaining(words),
    ]);
  });

  it.each([
    ['a fuse that just suffices', { ...open, fuseTicks: 31 }],
    ['a short fuse that is never lit', { ...open, command: CLEAR, fuseTicks: 1 }],
    ['a battery that just suffices', { objects: [uxoAt(235, 5)], range: 567, reserve: 0 }],
  ])('is not one with %s', async (_, field) => {
    const { run, result } = await playField(field);
    expect([run.warnings, result.outcome]).toEqual([[], 'completed']);
  });

  it('has the object named that no battery reaches', async () => {
    const { run, result } = await playField({ objects: [uxoAt(60, 180), uxoAt(235, 5)] }, { battery: 400 });
    const words =
      'a full battery goes 400, and the trip from the charger to object 1 at (235, 5) and back takes 567';
    expect([run.warnings, result.reason]).toEqual([
      [expect.stringContaining(words)],
      expect.stringContaining(words),
    ]);
  });

  it('gets no charge that the battery could not take the robot away from', async () => {
    const { result, all } = await playField({ ...open, range: 140, reserve: 0 });
    expect(all('charged')).toEqual([]);
    expect(result.reason).toContain('too low to get away from a charge');
  });

  it('is told from a robot that latency held up', async () =>
    expect((await playField({ ...open, fuseTicks: 31 }, { latency: 10 })).result.reason).toContain(
      'it had set off too late for a fuse of 31 ticks',
    ));
});
