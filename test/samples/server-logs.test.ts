import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { importLog, verifyLog } from '../../src/index.js';
import { checkLog } from '../../src/testing.js';
import { root } from '../support/play.js';

const shared = process.env.BW4T_SHARED ?? join(root, '../shared');
const logsIn = (folder) =>
  readdirSync(join(shared, folder))
    .filter((name) => name.endsWith('.log'))
    .map((name) => [name, join(shared, folder, name)]);

async function imported(path, options = {}) {
  const lines = [];
  const result = importLog(path, { ...options, onLine: (line) => lines.push(line) });
  expect([(await verifyLog(lines)).ok, (await checkLog(lines)).violations]).toEqual([true, []]);
  return result;
}

function expectServersCounts({ players, server, differences }) {
  const counts = (each) => [each.name, each.goodDrops, each.wrongDrops, each.messages, each.roomsEntered];
  expect([players.map(counts).sort(), differences]).toEqual([server.map(counts).sort(), []]);
}

it.each([...logsIn('samples/server-logs'), ...logsIn('samples/more-server-logs')])(
  "the real game %s is won with the server's own counts",
  async (_, path) => {
    const game = await imported(path);
    expectServersCounts(game);
    expect(game.outcome).toBe('completed');
  },
);

it.each(logsIn('cases/server-logs'))(
  "the case %s gives its summary's counts, with no warning",
  async (_, path) => {
    const game = await imported(path);
    expectServersCounts(game);
    expect(game.warnings).toEqual([]);
  },
);

it('the case in the older format is won with one good drop', async () =>
  expect(await imported(join(shared, 'cases/server-logs/old-format.txt'))).toMatchObject({
    outcome: 'completed',
    players: [{ goodDrops: 1 }],
    warnings: [],
  }));

it('the real game in the older format asks for its map, and is re-enacted on it', async () => {
  const path = join(shared, 'samples/more-server-logs/older-format.txt');
  expect(() => importLog(path)).toThrow('--map');
  const { players, warnings } = await imported(path, {
    map: join(shared, 'samples/maps/firstresponders-mini'),
  });
  expect([players.filter(({ goodDrops }) => goodDrops > 0), warnings]).toMatchObject([
    [{ name: 'medic1' }],
    [],
  ]);
});
