import { describe, expect, it } from 'vitest';
import { Chance } from '../../../src/kernel/chance.js';
import { ArenaMind } from '../../../src/worlds/arena/arena-mind.js';
import { actsOf, alone, staged, strategy } from '../../support/arena.js';
import { scratch } from '../../support/play.js';

const file = scratch();
/** In a bin's room, where no search leads. */
const HIDDEN = [['red', [1, 1]]];

const ORIGIN = { x: 0, y: 0 };
const HALF = [
  [0, 0],
  [3, 0],
  [3, 2],
  [0, 2],
];

/** What a robot that explores knows in the far corner of a bare field of 6 by 2 m, after these further percepts. */
function mindIn(...more) {
  const mind = new ArenaMind(new Chance(1, 'mind'));
  const percepts = [['arena', 6, 2, 0], ['plan', 'execute', '["explore"]'], ['pose', 6, 2, 0], ...more];
  mind.update({ tick: 0, percepts });
  return mind;
}

const goalsOf = ({ all }) => all('steered').flatMap(({ path }) => path);
const trackOf = ({ all }) =>
  all('stepped').map(({ tick, poses: [x, y, heading] }) => ({
    tick,
    x: x / 1000,
    y: y / 1000,
    heading: heading / 1000,
  }));

describe("the forager's search", () => {
  it('goes from cell to cell of a metre, and to none twice', async () => {
    const goals = goalsOf(await staged({ starts: [[30, 4]], flags: HIDDEN, ticks: 300 }));
    const steps = goals.slice(1).map(({ x, y }, index) => Math.hypot(x - goals[index].x, y - goals[index].y));
    expect(goals.filter(({ x, y }) => x % 1 !== 0.5 || y % 1 !== 0.5)).toEqual([]);
    expect(new Set(goals.map(({ x, y }) => `${x} ${y}`)).size).toBe(goals.length);
    expect(steps.toSorted((a, b) => a - b)[steps.length >> 1]).toBe(1);
  });

  it('leaves out the cells that it passed on another errand', async () => {
    const left = file('errand.pl', strategy('proc(execute, goto(far_green_attractor) : explore).'));
    // The trip bends round the end of a wall.
    const game = await staged({ starts: [[31, 19]], flags: HIDDEN, ticks: 600 }, { left });
    const trip = trackOf(game).filter(({ tick }) => tick <= game.all('arrived')[0].tick);
    const nearest = goalsOf(game)
      .slice(1)
      .map((goal) => Math.min(...trip.map(({ x, y }) => Math.hypot(x - goal.x, y - goal.y))));
    // It searches right beside its track, and never on it.
    expect(Math.min(...nearest)).toBeGreaterThan(0.55);
    expect(Math.min(...nearest)).toBeLessThan(1.1);
  });

  it('takes in the lobbies', async () => {
    const goals = goalsOf(await staged({ starts: [[9, 14]], flags: HIDDEN, ticks: 200 }));
    expect(goals.filter(({ x }) => x > 6 && x < 11).length).toBeGreaterThan(10);
  });

  it('counts a part of the snail as searched once it is in it, if `snail` will lead it through', () => {
    const inSnail = (...more) => mindIn(['area', 'snail', HALF, []], ['region', 'snail'], ...more);
    expect(inSnail().map.nearestTo(ORIGIN)).toEqual({ x: 0.5, y: 0.5 });
    expect(inSnail(['plan', 'snail', '[]']).map.nearestTo(ORIGIN)).toEqual({ x: 3.5, y: 0.5 });
  });

  it("leaves out the bins' rooms", () => {
    const { map } = mindIn(['area', 'red_room', HALF, []], ['point', 'red_bin', 1, 1]);
    expect(map.nearestTo(ORIGIN)).toEqual({ x: 3.5, y: 0.5 });
  });
});

describe("the forager's cure for a stall", () => {
  it('in the search is to free the cells around it, and to turn by a third', async () => {
    const game = await staged(
      { starts: [[30, 4]], flags: HIDDEN, ticks: 250 },
      { interrupt: ['Left1:recover@200'] },
    );
    const headingAt = (when) => trackOf(game).find(({ tick }) => tick === when).heading;
    const turned = (headingAt(209) - headingAt(200) + 2 * Math.PI) % (2 * Math.PI);
    const [before, after] = [(tick) => tick < 190, (tick) => tick > 200].map((isThen) =>
      game.all('steered').flatMap(({ tick, path: [{ x, y }] }) => (isThen(tick) ? `${x} ${y}` : [])),
    );
    expect(actsOf(game)).toEqual(['explore', 'free_cells', 'turn_away', 'explore']);
    expect((turned * 180) / Math.PI).toBeCloseTo(120, -1.5);
    expect(before).toContain(after[0]);
  });

  it('does not free the cell that it stalled on the way to', () => {
    const mind = mindIn();
    const cell = mind.map.nearestTo(ORIGIN);
    Object.assign(mind, { errand: 'explore', path: [cell] });
    mind.update({ tick: 45, percepts: [['state', 'stalled']] });
    mind.map.freeAround(cell);
    expect(mind.map.nearestTo(cell)).not.toEqual(cell);
  });

  it('frees it from the pointed end of a lobby', async () => {
    const game = await staged({ starts: [[9.8, 21.5]], flags: HIDDEN, ticks: 1500 });
    expect(actsOf(game)).toContain('free_cells');
    expect(game.all('came').map(({ region }) => region)).toContain(null);
  });

  it("at the snail's east wall is the way through the snail", async () => {
    const game = await alone([27, 14], 'green');
    const points = actsOf(game).flatMap((act) => act.match(/snail_(\d)/)?.[1] ?? []);
    expect([points.join(''), game.all('stalled').length, game.result.score.left]).toEqual(['123456', 1, 1]);
  });

  it("at the snail's west wall is the way through it in the other direction", async () => {
    const idle = { agent: () => ({ turn: () => undefined }) };
    const game = await staged(
      { starts: [[28, 14]], flags: [['green', [17, 14]]], waitTicks: 0 },
      { right: 'forager', agents: { Left1: idle, Left2: idle, Right2: idle } },
    );
    const points = actsOf(game, 'Right1').flatMap((act) => act.match(/snail_(\d)/)?.[1] ?? []);
    expect([points.join(''), game.result.score.right]).toEqual(['654321', 1]);
  });

  it('is a step aside anywhere else', async () => {
    const game = await alone([30, 4], 'blue', { interrupt: ['Left1:recover@30'] });
    expect(actsOf(game).slice(2, 4)).toEqual(['goto(blue_door)', 'back_off']);
  });
});

describe('the forager', () => {
  it.each([
    ['passes by', "the red lobby's corner", [9.3, 21.6]],
    ['passes by', "the blue lobby's corner", [9.3, 6.4]],
    ['passes by', "the green lobby's north corner", [8, 19]],
    ['passes by', "the green lobby's south corner", [8, 9]],
    ['takes', 'the rest of the green lobby', [8, 17.5]],
    ['takes', 'the rest of the red lobby', [9.3, 22.4]],
    ['takes', "a corner of the other side's", [35.5, 19]],
  ])('%s a flag in %s', async (does, _, [x, y]) => {
    const { all } = await staged({ starts: [[x + 1, y]], flags: [['red', [x, y]]], ticks: 100 });
    const passes = all('start').filter(({ act }) => act === 'pass_by');
    expect([passes.length, all('taken').length]).toEqual(does === 'takes' ? [0, 1] : [1, 0]);
  });

  it("goes to a bin and back by the report's waypoints", async () => {
    const flags = [['blue', [15, 5]], ...HIDDEN];
    const game = await staged({ starts: [[16, 5]], flags, waitTicks: 5, ticks: 400 });
    expect(actsOf(game).slice(2, 12)).toEqual([
      ...[
        'goto(blue_door)',
        'goto(blue_attractor)',
        'send_message',
        'wait',
        'goto(blue_bin)',
        'open_gripper',
      ],
      ...['goto(blue_attractor)', 'goto(blue_door)', 'goto(to_field_from_blue)', 'explore'],
    ]);
  });
});
