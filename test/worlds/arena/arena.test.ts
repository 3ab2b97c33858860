import { describe, expect, it } from 'vitest';
import { openLog, startRun, verifyLog } from '../../../src/index.js';
import { assertHolds } from '../../../src/testing.js';
import { alone, ARENA, FORAGER, staged } from '../../support/arena.js';
import { play, playSteps, scratch } from '../../support/play.js';
import { seeds } from '../../support/suite.js';

const file = scratch();

describe('the arena', () => {
  it('has both sides deliver in at least nine of ten matches, all sound and verified', async () => {
    const matches = seeds(1, 50);
    let both = 0;
    for (const seed of matches) {
      const { result, lines, all } = await play({ world: 'arena', seed });
      both += Number(result.score.left > 0 && result.score.right > 0);
      assertHolds(openLog(lines));
      expect([(await verifyLog(lines)).ok, result.faults, all('warn')]).toEqual([true, [], []]);
    }
    expect(both).toBeGreaterThanOrEqual(0.9 * matches.length);
  }, 400_000);

  it.each([
    ['the snail', [20.5, 15], 'green'],
    ['a wrong lobby', [9, 1.5], 'red'],
    ["the other side's lobby", [35, 14], 'blue'],
  ])('delivers a flag from %s', async (_, at, color) => {
    for (const seed of seeds(1, 5))
      expect((await alone(at, color, { seed })).result.score).toEqual({ left: 1, right: 0 });
  });

  it('is trapped in the snail without the interrupts', async () => {
    const left = file(
      'plain.pl',
      FORAGER.replace('proc(snail,', 'proc(unused,').replace(
        'proc(recover,',
        'proc(recover, nil). proc(idle,',
      ),
    );
    const { result, state } = await alone([20.5, 15], 'green', { left });
    expect([result.score.left, state.robots[0]]).toMatchObject([
      0,
      { region: expect.stringMatching(/^snail/), flag: 0 },
    ]);
  });

  it.each([
    ['the snail', [28, 10], 'snail > execute'],
    ['a stall', [27, 14], 'recover > execute'],
  ])('interrupts its plan for %s, and then takes it up again', async (_, at, chain) => {
    const { all, result } = await alone(at, 'green');
    expect(all('stop').map(({ act, priority }) => [act, priority.join(' > ')])).toEqual([
      ['goto(green_door)', chain],
    ]);
    expect(result.score.left).toBe(1);
  });

  it('waits for a mate that has all the field to cross, and deposits with it', async () => {
    const { all, result } = await staged({
      starts: [
        [10, 14],
        [36.5, 14],
      ],
      flags: [
        ['green', [9, 14]],
        ['red', [35.5, 14]],
      ],
    });
    const [start, finish] = [...all('start'), ...all('finish')].filter(({ act }) => act === 'wait');
    const [first, second] = all('scored');
    expect(finish.tick - start.tick).toBeGreaterThan(200);
    expect([finish.tick, result.score.left]).toEqual([all('message')[1].tick + 1, 2]);
    expect(second.tick - first.tick).toBeLessThan(40);
  });

  it('waits for its mate for the set time, and then deposits alone', async () => {
    const { events } = await alone([9, 14], 'green');
    const [start, finish] = events.filter(({ act }) => act === 'wait');
    expect(finish.tick - start.tick).toBe(150);
  });

  it('keeps to the top speed, sees only ahead, and leaves a flag that a bin does not take', async () => {
    const text = ARENA.replace(
      '"flags": 20',
      '"flags": [{ "color": "red", "at": [3.8, 14] }, { "color": "red", "at": [5.2, 14] }]',
    ).replace('[32, 5]', '[4.4, 14]');
    const steps = { Left1: [['grab'], ['grab'], ['steer', [2.5, 14]], 40, ['release']] };
    const { sent, errors, all, result } = await playSteps(steps, {
      world: 'arena',
      input: { name: 'bin', text },
    });
    expect(sent('Left1', 'flag')[0]).toEqual([0, ['flag', 0, 'red', 3.8, 14]]);
    expect([errors('Left1'), all('spurned').length, result.score.left]).toEqual([
      ['the gripper is full'],
      1,
      0,
    ]);
  });

  it.each([
    [
      'go_flag, pass_by',
      'go_flag, fly, pass_by',
      'go_flag, nil)',
      'fly, nil)',
      /no binding: unknown action "fly"/,
    ],
    ['goto(snail_6)', 'goto(snail_7)', '', '', /unknown point "snail_7"/],
    ['case(load,', 'case(lod,', '', '', /unknown fluent "lod"; did you mean load/],
  ])('names what it cannot bind (%#)', (a, b, c, d, message) =>
    expect(
      startRun({ world: 'arena', left: file('own.pl', FORAGER.replace(a, b).replace(c, d)) }),
    ).rejects.toThrow(message),
  );
});
