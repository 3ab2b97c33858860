import { describe, expect, it } from 'vitest';
import { importLog } from '../../../src/index.js';
import { play, scratch } from '../../support/play.js';
import { record, reenact } from '../../support/record.js';
import { asServerLog } from '../../support/server-log.js';

const file = scratch();

function older(steps) {
  const actions = steps.split(';').map((step) => {
    const [seconds, ...rest] = step.trim().split(' ');
    return ['action ', 1_500_000_000_000 + 1000 * seconds, ...rest].join('\t');
  });
  const head = [
    'logcreationtime 1500000000000',
    'sequence\tBlue',
    'room\tRoomA1',
    'room\tRoomC1\tGreen\tBlue',
  ];
  return [...head, ...actions, ''].join('\n');
}
const fetching = (block) =>
  `0 Ann goTo(RoomC1); 2.3 Ann goToBlock(${block}); 2.5 Ann pickUp; 2.6 Ann goTo(DropZone); 5.2 Ann putDown`;

describe('the older format', () => {
  it.each([
    ['as it is', (text) => text],
    ['with spaces for tabs', (text) => text.replaceAll('\t', '    ')],
    ['after blank lines', (text) => `\n\n${text.replaceAll('\n', '\n\n')}`],
  ])('is read %s', async (_, saved) =>
    expect(await reenact(saved(older(fetching(39))))).toMatchObject({
      outcome: 'completed',
      counts: { Ann: [1, 0, 2] },
      differences: [],
      warnings: [],
    }),
  );

  it("is played on BW4T2's stock map where it names those halls", async () =>
    expect(await reenact(older(`0 Bob goTo(FrontA1); ${fetching(39)}`))).toMatchObject({
      outcome: 'completed',
      warnings: [],
    }));

  it('turns a robot away at a held door, though it tells of no collisions', async () => {
    const game = await reenact(
      older('0 Ann goTo(RoomC1); 1 Bob goTo(RoomC1); 2.3 Ann goToBlock(39); 9 Bob goTo(RoomC1)'),
    );
    expect([game.counts, game.all('collided').length]).toEqual([{ Ann: [0, 0, 1], Bob: [0, 0, 0] }, 1]);
  });

  it('lets a robot into a room that another left long ago, with no line since', async () => {
    const later = fetching(39).replaceAll(/([\d.]+) Ann/g, (_, seconds) => `${10 + 2 * seconds} Ann`);
    const game = await reenact(older(`0 Bob goTo(RoomC1); 2.4 Bob goTo(LeftHallA); ${later}`));
    expect([game.outcome, game.all('collided')]).toEqual(['completed', []]);
  });

  it('asks for --map where its blocks have the numbers of another map', () =>
    expect(() => importLog({ name: 'old.txt', text: older(fetching(17)) })).toThrow(
      /old.txt:6: .*38 to 39.*--map/,
    ));
});

describe('the map', () => {
  const steps = (first) =>
    ['A1', 'A2', 'A3'].map(
      (room, index) =>
        `${5 + 2 * index} A goTo(Room${room}); ${6.9 + 2 * index} A goToBlock(${first + index})`,
    );

  it('renumbers the blocks of a server that counts from elsewhere, and says so', async () => {
    const game = await reenact(
      record({ RoomA1: 'R', RoomA2: 'G', RoomA3: 'B' }, 'R', [...steps(41), '12 stop'].join(';')),
    );
    expect(game.warnings).toEqual([expect.stringContaining('numbers its blocks from 41')]);
    expect(game.all('rejected')).toEqual([]);
  });

  it('is doubted where a place is not on it', async () =>
    expect((await reenact(record({}, 'R', '0 A goTo(Attic)'))).warnings[0]).toMatch(/:11: .*"Attic".*--map/));

  it('may be any other', async () => {
    const { setup, ...game } = await play({ input: 'charging', robots: 2 });
    const path = file('charging.log', asServerLog({ setup, ...game }, { pace: 80 }));
    expect(importLog(path, { map: 'charging' })).toMatchObject({ outcome: 'completed', differences: [] });
  });
});

it("skips the server's own receiveMessage lines", async () =>
  expect(
    await reenact(record({}, 'R', '0 A sendMessage(all,yes); 0 A receiveMessage(A,yes); 1 stop')),
  ).toMatchObject({
    players: [{ messages: 1 }],
    warnings: [],
  }));

it('warns of handicaps, which it does not re-enact', async () => {
  const text = `${record({}, 'R', '0 A goTo(RoomA1); 1 stop')}\n00:00:01,000 - agentsummary A handicaps MoveSpeed`;
  expect((await reenact(text)).warnings).toEqual([
    expect.stringContaining('A had the handicaps "MoveSpeed"'),
  ]);
});
