import { describe, expect, it } from 'vitest';
import { checkLog } from '../../../src/testing.js';
import { record, reenact } from '../../support/record.js';

// The times are those of a server at 100 ticks a second. From the drop zone, RoomC2's door is 260 ticks away.
const ROOMS = { RoomC1: 'B G', RoomC2: 'R R' };
const FETCH = '0 A goTo(RoomC2); 2.7 A goToBlock(40); 2.9 A pickUp(40); 3 A goTo(DropZone)';

describe('at doors', () => {
  it('turns away the robot that the record shows as collided, though it set out first', async () => {
    const race =
      '0 A goTo(RoomC2); 0.02 B goTo(RoomC2); 2.6 A collided; 2.7 B goToBlock(40); 2.9 B pickUp(40)';
    const game = await reenact(record(ROOMS, 'R', `${race}; 3 B goTo(DropZone); 6 B putDown; 6 finish`));
    expect(game).toMatchObject({
      outcome: 'completed',
      counts: { A: [0, 0, 0], B: [1, 0, 2] },
      warnings: [],
    });
    expect(game.all('collided')).toMatchObject([{ robot: 'A', obstacle: 'RoomC2' }]);
  });

  it('has a robot inside, however early, where another is turned away', async () => {
    const steps = '0 A goTo(RoomC2); 0.1 B goTo(RoomC2); 2.5 A collided; 2.5 stop';
    expect((await reenact(record(ROOMS, 'R', steps))).counts).toEqual({ A: [0, 0, 0], B: [0, 0, 1] });
  });

  it('counts a drop at the shut door of the drop zone, in a log that passes the checks', async () => {
    const game = await reenact(
      record(ROOMS, 'R', `0 B goTo(DropZone); ${FETCH}; 5.7 A collided; 5.8 A putDown; 5.8 finish`),
    );
    expect(game).toMatchObject({
      outcome: 'completed',
      counts: { A: [1, 0, 1], B: [0, 0, 1] },
      warnings: [],
    });
    expect(game.remarks).toContain('my putDown is at the door of the drop zone');
    expect((await checkLog(game.lines)).violations).toEqual([]);
  });

  it.each([
    ['just before its collision', '5.62 A putDown; 5.7 A collided'],
    ['just after it has turned away', '5.7 A collided; 5.75 A goTo(RoomC1); 5.8 A putDown'],
    ['just after it has tried again', '5.7 A collided; 5.75 A goTo(DropZone); 5.8 A putDown'],
  ])('counts a wrong drop %s', async (_, steps) => {
    const game = await reenact(record(ROOMS, 'B', `0 B goTo(DropZone); ${FETCH}; ${steps}; 5.9 stop`));
    expect(game.counts.A).toEqual([0, 1, 1]);
  });

  it('stops a robot that collides in the open, and lets it navigate on', async () => {
    const game = await reenact(
      record(ROOMS, 'R', `${FETCH}; 4 A collided; 4.5 A navigateObstacles; 6.6 A putDown; 6.6 finish`),
    );
    expect(game).toMatchObject({ outcome: 'completed', counts: { A: [1, 0, 2] } });
    expect(game.remarks).toContain('a collision, and no door is near');
  });

  it('keeps a robot out of a room that it turns back from, and says that the times decide it', async () => {
    const game = await reenact(
      record(ROOMS, 'R R', `${FETCH}; 6 A putDown; 6.1 A goTo(RoomC2); 7.5 A goTo(FrontDropZone); 12 stop`),
    );
    expect(game.counts).toEqual({ A: [1, 0, 2] });
    expect(game.remarks).toContain('I have not got into RoomC2');
  });
});

it.each([
  ['room RoomC1 is empty', 3],
  ['I am going to RoomA1', 2],
])('lets "%s" decide whether a robot that turns at the door was in', async (text, rooms) => {
  const turning = `8.1 B sendMessage(all,hurry); 8.11 A sendMessage(all,${text}); 8.11 A goTo(RoomA1); 8.2 stop`;
  const game = await reenact(record(ROOMS, 'R R', `${FETCH}; 6 A putDown; 6.1 A goTo(RoomC1); ${turning}`));
  expect(game.counts.A).toEqual([1, 0, rooms]);
});

it('does not take a repeated goTo for a trip of its own', async () => {
  const repeats = [0.5, 1, 1.5, 2].map((seconds) => `${seconds} A goTo(RoomC2)`).join(';');
  const game = await reenact(
    record(ROOMS, 'R', `${FETCH.replace(';', `; ${repeats};`)}; 6 A putDown; 6 finish`),
  );
  expect([game.outcome, game.ticks < 800]).toEqual(['completed', true]);
});

describe('with blocks', () => {
  it.each([38, 39])('gives a bare pickUp the block of its goToBlock(%i)', async (id) => {
    const game = await reenact(
      record(ROOMS, 'R', `0 A goTo(RoomC1); 2.3 A goToBlock(${id}); 2.31 A pickUp; 3 stop`),
    );
    expect(game.all('pickedUp')).toMatchObject([{ block: id }]);
  });

  it.each([
    ['B', 38],
    ['G', 39],
  ])('gives a pickUp that names nothing the colour that wins (%s)', async (color, block) => {
    const game = await reenact(
      record(ROOMS, color, '0 A goTo(RoomC1); 2.5 A pickUp; 2.6 A goTo(DropZone); 5.1 A putDown; 5.1 finish'),
    );
    expect([game.outcome, game.all('pickedUp')]).toMatchObject(['completed', [{ block }]]);
  });

  it.each([
    [3.05, 'placed'],
    [4.2, 'discarded'],
    [6, 'delivered'],
  ])('has a putDown at %f s where the robot then is: %s', async (seconds, type) => {
    const game = await reenact(record(ROOMS, 'R R', `${FETCH}; ${seconds} A putDown; 7 stop`));
    expect(game.all(type)).toMatchObject([{ block: 40 }]);
  });

  it('takes a pickUp to have missed where another robot later picks up the same block', async () => {
    const game = await reenact(
      record(
        ROOMS,
        'R',
        `0 A goTo(RoomC2); 2 B goTo(RoomC2); 2.5 A pickUp(40); 2.7 A goTo(DropZone); 4.7 B pickUp(40);
         4.9 B goTo(DropZone); 5.6 A putDown; 5.7 A goTo(FrontRoomC1); 7.8 B putDown; 7.8 finish`,
      ),
    );
    expect(game.counts).toEqual({ A: [0, 0, 2], B: [1, 0, 2] });
  });

  it.each([
    ['2.5 A pickUp; 2.6 A goTo(DropZone); 5.6 A putDown; 5.6 finish', [1, 0, 2]],
    ['9 stop', [0, 0, 0]],
  ])('lets a goToBlock lead to another room only where the game needs it (%s)', async (rest, counts) =>
    expect((await reenact(record(ROOMS, 'R', `0 A goToBlock(40); ${rest}`))).counts.A).toEqual(counts),
  );

  it('finds that a robot has a second gripper', async () => {
    const game = await reenact(
      record(
        ROOMS,
        'R R',
        `0 A goTo(RoomC2); 2.7 A goToBlock(40); 2.9 A pickUp(40); 3 A goToBlock(41); 3.2 A pickUp(41);
         3.3 A goTo(DropZone); 6.3 A putDown; 6.4 A putDown; 6.4 finish`,
      ),
    );
    expect(game).toMatchObject({ outcome: 'completed', counts: { A: [2, 0, 2] } });
    expect(game.remarks).toContain('A is taken to have 2 grippers');
  });
});

describe('at the end', () => {
  it.each([
    [7, 2],
    [9.5, 3],
  ])('moves nothing after play stops at %f s', async (seconds, rooms) => {
    const steps = `${FETCH}; 6 A putDown; 6.1 A goTo(RoomC2); ${seconds} stop; 20 A goTo(RoomC1)`;
    expect(await reenact(record(ROOMS, 'R R', steps))).toMatchObject({
      outcome: 'stalled',
      counts: { A: [1, 0, rooms] },
    });
  });

  it('warns of a record that breaks off', async () =>
    expect((await reenact(record(ROOMS, 'R', FETCH))).warnings).toEqual([
      expect.stringContaining('breaks off'),
    ]));

  it('goes on past a total time where the same game is finished later', async () =>
    expect(await reenact(record(ROOMS, 'R', `${FETCH}; 4 stop; 6 A putDown; 6 finish`))).toMatchObject({
      outcome: 'completed',
      differences: [],
    }));

  it('says so where no story ends as the record does', async () => {
    const game = await reenact(record(ROOMS, 'B', `${FETCH}; 6 A putDown; 6 finish`));
    expect(game.differences).toEqual(["the server's game was finished, and ours ended as stalled"]);
  });

  it("gives the same log whatever the server's summary says", async () => {
    const logs = [0, 7].map(async (count) => {
      const summary = ['handicaps none', `gooddrops ${count}`, `nroomsentered ${count}`];
      const lines = summary.map((text) => `\n00:00:06,000 - agentsummary A ${text}`);
      return (await reenact(record(ROOMS, 'R', `${FETCH}; 6 A putDown; 6 finish`) + lines.join(''))).lines;
    });
    expect(await logs[0]).toEqual(await logs[1]);
  });
});

it.each([40, 100, 250])('takes a pace of %i ticks a second from trips alone', async (pace) => {
  const trips = [
    [0, 'A1'],
    [410, 'A3'],
    [570, 'C1'],
    [970, 'C2'],
    [1090, 'B2'],
  ].map(([tick, room]) => `${tick / pace} A goTo(Room${room})`);
  const game = await reenact(record(ROOMS, 'R', `${trips.join(';')}; ${1200 / pace} stop`));
  expect(game.counts.A).toEqual([0, 0, 4]);
  expect(/about (\d+) ticks/.exec(game.remarks)[1] / pace).toBeCloseTo(1, 0.7);
});
