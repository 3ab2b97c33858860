import { describe, expect, it } from 'vitest';
import { openLog } from '../../../src/index.js';
import { play, playSteps, range, stockMap } from '../../support/play.js';
import { seeds, sized } from '../../support/suite.js';

const from = (...starts) => ({
  scenario: { robots: starts.map((start) => (start.start ? start : { start })) },
});

describe('trips', () => {
  it.each([
    ['DropZone', 'RoomA2', 480],
    ['DropZone', 'RoomB1', 360],
    ['RoomA3', 'RoomB1', 320],
    ['RoomB1', 'RoomB2', 120],
  ])('%s to %s takes %i ticks on the default map', async (start, goal, ticks) => {
    const { all } = await playSteps({ Bot1: [['goTo', goal]] }, { input: 'default', ...from(start) });
    expect(all('arrived').map(({ tick }) => tick)).toEqual([ticks]);
  });

  it('goes straight within a zone, and by its centre to another', async () => {
    const { all } = await playSteps(
      {
        Bot1: [
          ['goTo', 31, 68],
          ['goTo', 5, 66],
        ],
      },
      from([35, 65]),
    );
    expect(all('departed').map(({ route }) => route)).toEqual([
      [
        [35, 65, 0],
        [31, 68, 20],
      ],
      [
        [31, 68, 20],
        [25, 65, 47],
        [5, 65, 127],
        [5, 66, 131],
      ],
    ]);
  });

  it('lets a new goTo replace the trip under way', async () => {
    const { all, state } = await playSteps(
      { Bot1: [['goTo', 'RoomA1'], 8, ['goTo', 'FrontDropZone']] },
      { robots: 1 },
    );
    expect(all('arrived')).toMatchObject([{ tick: 16 }]);
    expect(state.robots[0]).toMatchObject({ x: 25, y: 65, state: 'arrived' });
  });

  it('is at the nearest hall in a gap', async () => {
    const { state } = await playSteps({ Bot1: [['goTo', 5, 58]] }, { robots: 1 });
    expect(state.robots[0]).toMatchObject({ y: 58, place: 'LeftHallD' });
  });

  it('routes round a blockade, and refuses to go into one', async () => {
    const input = stockMap({
      change: (zone) => (zone.name === 'LeftHallC' ? { ...zone, type: 'blockade' } : zone),
    });
    const { all, errors } = await playSteps(
      {
        Bot1: [
          ['goTo', 'LeftHallC'],
          ['goTo', 'RoomC1'],
        ],
      },
      { input, robots: 1 },
    );
    expect(errors('Bot1')).toEqual(['LeftHallC is a blockade']);
    expect(all('crossed').map(({ place }) => place)).toEqual([
      'RightHallD',
      'RightHallC',
      'FrontRoomC3',
      'FrontRoomC2',
      'FrontRoomC1',
      'RoomC1',
    ]);
  });

  it('stops at a wall', async () => {
    const input = stockMap({
      change: (zone) =>
        zone.name === 'RoomC1' ? { ...zone, doors: [{ x: 10, y: 55, orientation: 'vertical' }] } : zone,
    });
    const { all } = await playSteps({ Bot1: [['goTo', 'RoomC1']] }, { input, ...from('FrontRoomC1') });
    expect(all('collided')).toMatchObject([{ by: 'wall', obstacle: 'RoomC1', y: 49.75 }]);
  });
});

describe('doors', () => {
  it('stops a refused robot at its last position outside, and it does not retry', async () => {
    const steps = { Bot1: [100, ['goTo', 'LeftHallC']], Bot2: [['goTo', 'RoomC1']] };
    const { state, all } = await playSteps(steps, from('RoomC1', 'FrontRoomC1'));
    expect(all('collided')).toMatchObject([{ tick: 20, by: 'door' }]);
    expect(state.robots[1]).toMatchObject({ x: 15, y: 49.75, place: 'FrontRoomC1', state: 'collided' });
  });

  it.each([
    [1, 'admitted'],
    [0, 'refused'],
  ])('frees a room in the very tick its holder crosses out (setting off at %i: %s)', async (tick, answer) => {
    for (const seed of seeds(3, 8)) {
      const steps = { Bot1: [['goTo', 'FrontRoomC1']], Bot2: [tick, ['goTo', 'RoomC1']] };
      expect((await playSteps(steps, { seed, ...from('RoomC1', 'FrontRoomC1') })).all(answer)).toHaveLength(
        1,
      );
    }
  });

  it('refuses a robot of size 4', async () => {
    const { all } = await playSteps(
      { Bot1: [['goTo', 'DropZone']] },
      from({ start: 'FrontDropZone', size: 4 }),
    );
    expect(all('refused')).toMatchObject([{ reason: 'too wide' }]);
  });

  it('lets the seed pick the winner of a tie, with no bias', async () => {
    const wins = { 'robot:Bot1': 0, 'robot:Bot2': 0, 'robot:Bot3': 0 };
    const race = [['goTo', 'DropZone']];
    const races = seeds(60, 600);
    for (const seed of races) {
      const { all } = await playSteps(
        { Bot1: race, Bot2: race, Bot3: race },
        { seed, ...from(...Array(3).fill('FrontDropZone')) },
      );
      expect(all('admitted')).toHaveLength(1);
      wins[all('admitted')[0].to]++;
    }
    // A third each, give or take three standard deviations.
    for (const count of Object.values(wins))
      expect(Math.abs(count - races.length / 3)).toBeLessThan(sized(11, 35));
  });

  it('makes halls exclusive with oneBotPerCorridorZone, but for robots that start together', async () => {
    const steps = { Bot1: [['goTo', 'LeftHallD']], Bot2: [200, ['goTo', 'LeftHallD']] };
    const { state } = await playSteps(steps, { input: stockMap({ exclusiveHalls: true }), robots: 2 });
    expect(state.robots).toMatchObject([
      { place: 'LeftHallD' },
      { place: 'FrontDropZone', state: 'collided' },
    ]);
  });
});

describe('blocks', () => {
  const fetch = (id) => [
    ['goToBlock', id],
    ['pickUp', id],
  ];

  it('stacks blocks, and delivers from the top', async () => {
    const steps = [...fetch(39), ...fetch(38), ['goTo', 'DropZone'], ['putDown'], ['putDown']];
    const { result } = await playSteps({ Bot1: steps }, from({ start: 'RoomC1', grippers: 2 }));
    expect(result).toMatchObject({
      outcome: 'completed',
      players: [{ goodDrops: 2, wrongDrops: 0, roomsEntered: 1 }],
    });
  });

  it('puts a block down beside the robot in a room', async () => {
    const { state } = await playSteps(
      { Bot1: [...fetch(38), ['goTo', 'RoomB1'], ['putDown']] },
      from('RoomC1'),
    );
    const block = state.blocks.find(({ id }) => id === 38);
    expect(block.room).toBe('RoomB1');
    expect(Math.hypot(block.x - 15, block.y - 35)).toBeLessThan(1);
  });

  it.each([
    ['FrontRoomC1', 0],
    ['DropZone', 1],
  ])(
    'loses a block put down wrongly in %s, and says which colour no longer exists',
    async (place, wrongDrops) => {
      const { result } = await playSteps(
        { Bot1: [...fetch(39), ['goTo', place], ['putDown']] },
        from('RoomC1'),
      );
      expect(result).toMatchObject({
        outcome: 'stalled',
        reason: expect.stringContaining('no Blue block exists'),
        players: [{ wrongDrops }],
      });
    },
  );

  it('says who waits for what', async () => {
    const { result } = await playSteps({ Bot2: [['goTo', 'RoomC1']] }, from('RoomC1', 'FrontRoomC1'));
    expect(result.reason).toBe(
      'Red is needed next; Bot1 stays in RoomC1 and keeps it shut; Bot2 waits for RoomC1, which Bot1 holds',
    );
  });
});

describe('batteries', () => {
  it('drains 0.0204 a moving tick, wakes the player at each ten per cent, and stops the robot when empty', async () => {
    const { all, lines, sent, errors } = await playSteps(
      {
        Bot1: [
          ['goTo', 'RoomA2'],
          ['goTo', 'DropZone'],
        ],
      },
      { robots: 1, battery: 2.04 },
    );
    expect(all('collided')).toMatchObject([{ tick: 100, by: 'battery', x: 5, y: 60 }]);
    expect(openLog(lines).at(25).robots[0].battery).toBe(75);
    expect(sent('Bot1', 'battery')).toEqual(
      expect.arrayContaining(range(10).map((tenth) => [10 * tenth, ['battery', 100 - 10 * tenth]])),
    );
    expect(errors('Bot1')).toEqual(['the battery is empty']);
  });

  it('fills on entering a charging zone, and stays full there', async () => {
    const input = stockMap({
      change: (zone) => (zone.name === 'LeftHallD' ? { ...zone, type: 'charger' } : zone),
    });
    const log = openLog(
      (await playSteps({ Bot1: [['goTo', 'LeftHallC']] }, { input, robots: 1, battery: 20.4 })).lines,
    );
    expect([60, 61, 119, 120, 129].map((tick) => log.at(tick).robots[0].battery)).toEqual([
      94, 100, 100, 99.9, 99,
    ]);
  });
});

describe('collisions', () => {
  const collide = (steps, ...starts) => playSteps(steps, { collisions: true, ...from(...starts) });

  it('stops a robot before an overlap, tells both, and finds a way round', async () => {
    const { all, sent, state } = await collide(
      { Bot1: [['goTo', 'LeftHallD'], ['navigateObstacles']] },
      [25, 65],
      [15, 65],
    );
    expect(all('collided')).toMatchObject([{ by: 'robot', x: 17 }]);
    expect(sent('Bot1', 'bumped')).toEqual([[33, ['bumped', 'Bot2']]]);
    expect(sent('Bot2', 'bumped')).toEqual([[33, ['bumped', 'Bot1']]]);
    expect(state.robots[0]).toMatchObject({ x: 5, y: 65, state: 'arrived' });
  });

  it('gets two robots that meet head-on past each other', async () => {
    const pass = (goal) => [['goTo', goal], 200, ['navigateObstacles']];
    const { state } = await collide(
      { Bot1: pass('RightHallD'), Bot2: pass('LeftHallD') },
      'LeftHallD',
      'RightHallD',
    );
    expect(state.robots).toMatchObject([
      { x: 45, state: 'arrived' },
      { x: 5, state: 'arrived' },
    ]);
  });

  it('lets robots that start on top of each other part', async () => {
    expect((await collide({ Bot1: [['goTo', 'LeftHallD']] }, [25, 65], [24, 65])).all('collided')).toEqual(
      [],
    );
  });

  it('wins the default map on at least 95 per cent of the seeds', async () => {
    const games = seeds(3, 100);
    let wins = 0;
    for (const seed of games)
      wins += Number((await play({ seed, collisions: true })).result.outcome === 'completed');
    expect(wins).toBeGreaterThanOrEqual(0.95 * games.length);
  });
});

it("loses a block that is put down at the drop zone's shut door", async () => {
  const steps = {
    Bot1: [['goTo', 'RoomC2'], ['goToBlock', 40], ['pickUp'], ['goTo', 'DropZone'], ['putDown']],
  };
  const { all } = await playSteps(steps, from('FrontDropZone', 'DropZone'));
  expect([all('collided').length, all('discarded').length, all('delivered')]).toEqual([1, 1, []]);
});
