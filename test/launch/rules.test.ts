import { describe, expect, it } from 'vitest';
import { emit } from 'xstate';
import { forkLog, openLog, verifyLog } from '../../src/index.js';
import { check, checkLog, doorMachine, dropZoneMachine, robotMachine } from '../../src/testing.js';
import { answer } from '../support/answer.js';
import { doorFor } from '../support/door-styles.js';
import { UNREPEATABLE } from '../support/doors.js';
import { play, scratch } from '../support/play.js';
import { firstOf, sized, isLong } from '../support/suite.js';

const file = scratch();
const broken = async (rules, options) =>
  (await check({ rules, runs: sized(40, 200), out: false, ...options })).violations.map(
    ({ invariant }) => invariant,
  );

describe('capacity', () => {
  const door = doorFor({ capacity: 2 });

  it('lets a door for two pass', async () => expect(await broken({ door, capacity: 2 })).toEqual([]));

  it.each(
    firstOf(2, [
      ['a door for three', { door: doorFor({ capacity: 3 }), capacity: 2 }, /^one-robot-in/],
      ['a door that keeps a second robot out', { capacity: 2 }, /^a-free-room-admits/],
      ['a door for two where none is stated', { door }, /^one-robot-in/],
      ['one place', { door, capacity: (place) => (place === 'DropZone' ? 1 : 2) }, /drop-zone/],
    ]),
  )('is held against %s', async (_, rules, invariant) =>
    expect(await broken(rules, { runs: 500 })).toContainEqual(expect.stringMatching(invariant)),
  );
});

it('leaves out the invariants that are disabled, and no others', async () => {
  const disable = ['one-robot-in-a-room', 'one-robot-in-the-drop-zone', 'one-robot-in-an-exclusive-hall'];
  const rules = { door: doorFor({ capacity: 2 }), disable };
  const [all, some] = [await check({ runs: 1 }), await check({ rules, runs: 40, out: false })];
  expect(some.invariants).toEqual(all.invariants.filter((name) => !disable.includes(name)));
  expect(some.violations).toEqual([]);
});

describe("a user's robot or drop zone", () => {
  it('takes the place of the stock one, and is asked for again to verify and fork', async () => {
    const rules = {
      dropZone: dropZoneMachine.provide({ guards: { isWanted: () => true } }),
      robot: robotMachine,
    };
    const { lines } = await play({ input: 'tiny', rules });
    expect(openLog(lines).header.ownMachines.toSorted()).toEqual(['dropZone', 'robot']);
    expect((await verifyLog(lines, { rules })).ok).toBe(true);
    const partial = { rules: { robot: robotMachine } };
    await expect(verifyLog(lines, partial)).rejects.toThrow(/own dropZone.*--rules/);
    await expect(forkLog(lines, { at: 5, ...partial })).rejects.toThrow(/own dropZone.*--rules/);
  });

  it.each([
    [
      'the-sequence-advances-on-the-right-colour',
      { dropZone: dropZoneMachine.provide({ guards: { isWanted: () => false } }) },
    ],
    ['entry-only-by-a-door', { robot: robotMachine.provide({ guards: { needsNoLeave: () => true } }) }],
  ])('can break %s', async (invariant, rules) => {
    const { lines } = await play({ input: 'tiny', rules, maxTicks: 3000 });
    expect((await checkLog(lines)).violations.map((each) => each.invariant)).toContain(invariant);
  });

  it.runIf(isLong)('is caught if it does not tell a door that it has dropped out', async () => {
    const robot = robotMachine.provide({
      actions: {
        leave: emit(({ context }) => ({
          type: 'retired',
          robot: context.body.name,
          x: context.fix.x,
          y: context.fix.y,
        })),
      },
    });
    expect(await broken({ robot, door: doorFor({}) }, { runs: 500 })).toEqual(['a-free-room-admits']);
  });
});

describe('an export', () => {
  it.each([
    ['invariant', 'invariants'],
    ['Capacity', 'capacity'],
    ['dropzone', 'dropZone'],
    ['max_wait', 'maxWait'],
    ['disabled', 'disable'],
  ])('named %s gets a warning that suggests %s', async (name, meant) => {
    const { warnings } = await check({ rules: { door: doorMachine, [name]: [] }, runs: 1 });
    expect(warnings).toEqual([expect.stringMatching(`"${name}".*did you mean "?${meant}`)]);
  });

  it('that is unknown is warned of by every command', async () => {
    const rules = file('typo.ts', 'export const capacity = 1;\nexport const invariant = [];');
    const log = file('typo.jsonl');
    for (const args of [
      ['run', 'tiny', '--out', log],
      ['verify', log],
      ['fork', log, '--at', 5, '--out', file('fork.jsonl')],
      ['check', '--log', log],
      ['check', '--runs', 1],
      ['explore', '--rooms', 1],
    ])
      expect(await answer([...args, '--rules', rules])).toMatchObject({
        status: 0,
        stderr: expect.stringMatching(/typo\.ts.*did you mean "?invariants/),
      });
  });

  it.each([
    [{ invariant: [] }, /did you mean "?invariants/],
    [{ capacity: '2' }, /"capacity" must be a whole number.*not "2"/],
    [{ capacity: 1.5 }, /not 1.5/],
    [{ capacity: () => undefined }, /"capacity" gives undefined for \w+/],
    [{ capacity: () => undefined.boom }, /"capacity" threw for \w+/],
    [{ maxWait: -1 }, /"maxWait" must be/],
    [{ disable: 'gripper-bounds' }, /must be a list/],
    [{ disable: ['gripper-bound'] }, /did you mean "?gripper-bounds/],
    [{ robot: {} }, /"robot" must be an XState machine/],
  ])('is refused in %o', (rules, message) =>
    expect(check({ rules, runs: 1, out: false })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    }),
  );
});

it.each(firstOf(2, UNREPEATABLE.toReversed()))('lets check go on with a warning of %s', async (what, door) =>
  expect((await check({ rules: { door }, runs: 5, out: false })).warnings).toContainEqual(
    expect.stringContaining(`your door uses ${what}`),
  ),
);
