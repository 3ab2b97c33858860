import { existsSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { assign, createMachine, emit, enqueueActions } from 'xstate';
import { openLog, verifyLog } from '../../src/index.js';
import { always, assertHolds, check, checkLog, explore, never, within } from '../../src/testing.js';
import { forge } from '../support/forge.js';
import { answer } from '../support/answer.js';
import { play, playSteps, scratch } from '../support/play.js';
import { firstOf, sized } from '../support/suite.js';

const file = scratch();

/** A sound door, with hooks for planting a fault. */
function doorWith({
  isFree = (door) => door.guest === null && door.inside.length === 0,
  fits = (door, size) => size < (door.width ?? Infinity),
  busy = 'refused',
  ...changes
}) {
  const sound = {
    entered: (door, robot) => (door.guest === robot ? { guest: null, inside: [robot] } : {}),
    exited: (door, robot) => ({ inside: door.inside.filter((other) => other !== robot) }),
    withdrew: (door, robot) => (door.guest === robot ? { guest: null } : {}),
  };
  const handlers = Object.entries({ ...sound, ...changes }).map(([type, change]) => [
    type,
    { actions: assign(({ context, event }) => change(context, event.robot)) },
  ]);
  const knock = enqueueActions(({ context, event, enqueue }) => {
    const type = !fits(context, event.size) ? 'refused' : isFree(context) ? 'admitted' : busy;
    if (type === 'admitted') enqueue.assign({ guest: event.robot });
    enqueue.emit({ type, to: `robot:${event.robot}`, place: context.place, reason: 'occupied' });
  });
  return createMachine({
    id: 'door',
    context: ({ input }) => ({ ...input, guest: null }),
    on: { knocked: { actions: knock }, ...Object.fromEntries(handlers) },
  });
}

const isEmpty = (door) => door.guest === null && door.inside.length === 0;
const timedOpen = createMachine({
  id: 'door',
  context: ({ input }) => input,
  initial: 'open',
  states: {
    open: {
      on: {
        knocked: {
          guard: ({ event }) => event.size < 4,
          target: 'shut',
          actions: emit(({ context, event }) => ({
            type: 'admitted',
            to: `robot:${event.robot}`,
            place: context.place,
          })),
        },
      },
    },
    shut: { after: { 30: 'open' }, on: { withdrew: 'open', exited: 'open' } },
  },
  on: {
    knocked: {
      actions: emit(({ context, event }) => ({
        type: 'refused',
        to: `robot:${event.robot}`,
        place: context.place,
        reason: 'shut',
      })),
    },
  },
});

describe('planted faults', () => {
  it('start from a door that passes', async () => {
    const rules = { door: doorWith({}) };
    expect((await check({ rules, runs: sized(10, 100), out: false })).violations).toEqual([]);
    expect(await explore({ rules })).toMatchObject({ complete: true, violations: [] });
  });

  it.each(
    firstOf(1, [
      ['admits two in one tick', doorWith({ isFree: (door) => door.inside.length === 0 })],
      [
        'frees the room early',
        doorWith({ entered: (door, robot) => (door.guest === robot ? { guest: null } : {}) }),
      ],
      ['obeys a robot who is not inside', doorWith({ exited: () => ({ inside: [] }) })],
      ['opens when anybody withdraws', doorWith({ withdrew: () => ({ guest: null, inside: [] }) })],
      [
        'leaves the drop zone unguarded',
        doorWith({ isFree: (door) => door.place === 'DropZone' || isEmpty(door) }),
      ],
    ]),
  )('a door that %s is caught by check, shrunk, and caught by explore', async (_, door) => {
    const [{ invariant, trial }] = (await check({ rules: { door }, out: false })).violations;
    expect(invariant).toMatch(/^one-robot-in/);
    expect(trial.settings.scenario.robots).toHaveLength(2);
    expect(trial.script.length).toBeLessThanOrEqual(6);
    const [found] = (await explore({ rules: { door } })).violations;
    expect([found.invariant, found.steps.length <= 10]).toEqual(['one-robot-in-a-room', true]);
  });

  it.each(
    firstOf(1, [
      ['admits a robot that is too wide', doorWith({ fits: () => true }), 'entry-only-by-a-door', false],
      ['never frees the room', doorWith({ exited: () => ({}) }), 'a-free-room-admits', true],
      [
        'stays reserved for a robot that turned back',
        doorWith({ withdrew: () => ({}) }),
        'a-free-room-admits',
        true,
      ],
      ['forgets who waits', doorWith({ busy: 'queued' }), 'a-free-room-admits', true],
      ['opens by a timer', timedOpen, /^one-robot-in|a-free-room/, true],
      ['throws', doorWith({ exited: () => undefined.boom }), 'statecharts-do-not-fail', false],
    ]),
  )('a door that %s is caught', async (_, door, invariant, isExplorable) => {
    expect((await check({ rules: { door }, out: false })).violations).toMatchObject([
      { invariant: expect.stringMatching(invariant) },
    ]);
    if (isExplorable) expect((await explore({ rules: { door } })).violations).toHaveLength(1);
  });
});

describe('the invariants can fail', () => {
  const edit = (type, change) => (events) => {
    const at = events.findIndex((event) => event.type === type);
    return [...events.slice(0, at), ...[change(events[at])].flat(), ...events.slice(at + 1)];
  };
  let lines;
  beforeAll(async () => void ({ lines } = await play({ battery: 100, robots: 1 })));

  it.each([
    ['blocks-are-conserved', edit('pickedUp', (event) => [event, event])],
    [
      'the-sequence-advances-on-the-right-colour',
      edit('delivered', (event) => ({ ...event, sequenceIndex: 2 })),
    ],
    ['gripper-bounds', edit('pickedUp', (event) => ({ ...event, block: 38 }))],
    ['battery-and-speed-bounds', edit('crossed', (event) => ({ ...event, charge: 900 }))],
    ['occupied-tells-the-truth', edit('crossed', (event) => ({ ...event, place: 'RoomA1' }))],
    [
      'a-door-never-refuses-an-exit',
      edit('crossed', (event) => ({ ...event, type: 'collided', by: 'door', obstacle: event.place })),
    ],
  ])('%s', async (invariant, events) => {
    expect((await checkLog(lines)).violations).toEqual([]);
    expect(
      (await checkLog(forge(lines, { events }))).violations.map((violation) => violation.invariant),
    ).toContain(invariant);
  });

  it.each([
    ['robots-that-were-apart-never-overlap', { collisions: true }],
    ['one-robot-in-an-exclusive-hall', { exclusiveHalls: true }],
  ])('%s', async (invariant, rule) => {
    const { lines } = await playSteps(
      { Bot1: [['goTo', 'LeftHallD']] },
      { scenario: { robots: [{}, { start: 'LeftHallD' }] } },
    );
    const forged = forge(lines, { header: (header) => ({ ...header, setup: { ...header.setup, ...rule } }) });
    expect((await checkLog(forged)).violations).toMatchObject([{ invariant }]);
  });
});

describe('the commands', () => {
  it('explain a failure, and save it as a log that opens at the offending event', async () => {
    const rules = 'examples/late-lock-door.ts';
    const { status, stdout } = await answer(['check', '--rules', rules, '--out', file('failure')]);
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/are both in[^]*shrunk to 2 actions[^]*admitted Bot\d[^]*admitted Bot\d/),
    ]);
    const { header, events } = openLog(file('failure'));
    expect(events[header.focus.seq].type).toBe('crossed');
    expect((await answer(['check', '--log', file('failure'), '--json'])).json.violations[0]).toMatchObject({
      seq: header.focus.seq,
      log: file('failure'),
    });
    await expect(verifyLog(file('failure'))).rejects.toThrow(/--rules FILE/);
    expect((await answer(['verify', file('failure'), '--rules', rules])).status).toBe(0);
    expect(await answer(['explore', '--rules', rules, '--json'])).toMatchObject({
      status: 1,
      json: { complete: false, violations: [{ steps: { length: 6 } }] },
    });
  });

  it('pass the door with a queue, which admits a waiting robot later', async () => {
    const rules = 'examples/queue-door.ts';
    const runs = sized(10, 100);
    expect(await answer(['check', '--rules', rules, '--runs', runs, '--json'])).toMatchObject({
      status: 0,
      json: { runs, violations: [] },
    });
    expect((await answer(['explore', '--rules', rules, '--json'])).json).toMatchObject({
      complete: true,
      violations: [],
    });
    const steps = { Bot1: [100, ['goTo', 'FrontRoomC1']], Bot2: [['goTo', 'RoomC1']] };
    const { all } = await playSteps(steps, {
      rules,
      scenario: { robots: [{ start: 'RoomC1' }, { start: 'FrontRoomC1' }] },
    });
    expect([all('halted')[0].tick, all('entered')[0].tick, all('arrived').at(-1).tick]).toEqual([
      20, 122, 142,
    ]);
  });

  it('explore three robots completely, and say when a search was not', async () => {
    expect(await explore({ robots: 3, rooms: sized(1, 2) })).toMatchObject({
      complete: true,
      violations: [],
    });
    expect((await answer(['explore', '--max-states', 50])).stdout).toContain('NOT complete');
  });

  it("blame a user's agent that throws at once", async () =>
    expect(
      (await check({ agent: () => ({ turn: () => undefined.boom }), out: false })).violations,
    ).toMatchObject([{ invariant: 'agents-do-not-fail' }]));

  it('refuse a rules file that holds no rules', async () => {
    expect(await answer(['check', '--rules', file('none.ts', 'export const a = 1;')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('neither'),
    });
  });
});

it('has always, never and within over a log', async () => {
  const log = openLog((await playSteps({ Bot1: [['goTo', 'DropZone']] }, { robots: 1 })).lines);
  const arrivesIn = (ticks) =>
    within(
      'arrives',
      ticks,
      ({ type }) => type === 'departed',
      ({ type }) => type === 'arrived',
    );
  assertHolds(
    log,
    arrivesIn(40),
    always('south', ({ robots }) => robots[0].y >= 65),
  );
  expect(() => assertHolds(log, arrivesIn(39))).toThrow(/arrives: nothing answered event 2/);
  const leaves = within(
    'leaves',
    1000,
    ({ type }) => type === 'entered',
    ({ type }) => type === 'exited',
  );
  expect(() => assertHolds(log, leaves)).toThrow(/the run ended at tick 40, stalled, with 9\d\d of the 1000/);
  expect(() =>
    assertHolds(
      log,
      never('at 66', ({ robots }) => robots[0].y === 66),
    ),
  ).toThrow(/at tick 4/);
});

it('writes a page only of a counterexample, and over no file unless forced', async () => {
  const [out, rules] = [file('found.html'), 'examples/late-lock-door.ts'];
  const { page, warnings } = await explore({ input: 'tiny', robots: 2, out });
  expect([page, existsSync(out), warnings]).toEqual([
    undefined,
    false,
    [expect.stringContaining('is not written')],
  ]);
  expect((await explore({ input: 'tiny', rules, out })).page).toBe(out);
  await expect(explore({ rules, out })).rejects.toThrow('exists already');
});
