import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { forkLog, importLog, openLog, verifyLog } from '../../../src/index.js';
import { answer } from '../../support/answer.js';
import { root, scratch } from '../../support/play.js';

const file = scratch();
const RECORD = readFileSync(join(root, 'test/fixtures/server.log'), 'utf8');

function imported(text) {
  const lines = [];
  return { lines, ...importLog({ name: 'server.log', text }, { onLine: (line) => lines.push(line) }) };
}

it('re-enacts a game across midnight, with the counts of the summary that follows the finish', async () => {
  const out = file('game.jsonl');
  const { stdout } = await answer(['import', 'test/fixtures/server.log', '--out', out]);
  expect(stdout).toMatch(/Zoë +2 \(2\) +1 \(1\) +0 \(0\) +6 \(6\)\n\nNo count differs/);
  const log = openLog(out);
  expect(log).toMatchObject({ header: { reconstructed: true }, outcome: 'completed' });
  expect(log.lastTick).toBeLessThan(3000);
  expect((await verifyLog(out)).ok).toBe(true);
});

it.each([
  ['no-break spaces', (line) => line.replaceAll(' ', '\u00a0')],
  ['typeset dashes', (line) => line.replace(' - ', ' – ')],
  ['colour codes', (line) => `\x1b[32m${line}\x1b[0m`],
])('reads a record that was copied with %s', (_, copy) =>
  expect(imported(RECORD.replaceAll(/.+/g, copy))).toEqual(imported(RECORD)),
);

it('warns of a line of the game without its time, but not of a stack trace', () =>
  expect(
    imported(
      RECORD.replace('00:00:19,701 - agentsummary robot nm', 'agentsummary robot nm').replace(
        '[]',
        '[]\n\tat Server.run(Server.java:12)',
      ),
    ).warnings,
  ).toEqual([expect.stringMatching(/server.log:26: "agentsummary robot nmessage 0" does not begin like/)]));

it('names each count that differs', () =>
  expect(imported(RECORD.replace('wrongdrops 1', 'wrongdrops 4')).differences).toEqual([
    'Zoë: wrongDrops is 1 here and 4 on the server',
  ]));

it('finishes a trip that the record evidently finished, however fast its server ran', () => {
  const hurried = RECORD.replaceAll(/^\S+/gm, '10:00:00,000');
  expect(imported(hurried)).toMatchObject({ outcome: 'completed', differences: [] });
});

it('takes a pickUp without a goToBlock to have failed where the game went on as if it had', () => {
  const text = RECORD.replace(/.*goToBlock\(38\)\n/, '').replace(/^23:59:5(0,150|5,).*\n/gm, '');
  expect(imported(text)).toMatchObject({
    outcome: 'completed',
    players: [{ goodDrops: 2, wrongDrops: 0 }],
    warnings: [expect.stringContaining(":7: Zoë's pickUp(38) must have failed")],
  });
});

it('imports a game that was broken off, which the built-in team can finish in a fork', async () => {
  const { lines, outcome, ticks } = imported(RECORD.slice(0, RECORD.indexOf('00:00:07,850')));
  expect(outcome).toBe('stalled');
  expect((await (await forkLog(lines, { at: ticks - 1, team: 'silent' })).finish()).outcome).toBe(
    'completed',
  );
});

it.each([
  ['Dear reader,', /bad.log: this is no log of the Java server/],
  [RECORD.slice(RECORD.indexOf('23:59:45,010')), /its start is missing/],
  [RECORD.replace('G R', 'G X'), /bad.log:2: "X" is no colour/],
  [RECORD.replace('room RoomC1', 'room RoomD7'), /bad.log:3: unknown room "RoomD7".*--map/],
  [RECORD.slice(0, RECORD.indexOf('23:59:45,010')), /no robot acts/],
])('refuses a record that it cannot re-enact (%#)', async (text, message) =>
  expect(await answer(['import', file('bad.log', text), '--out', file('never')])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  }),
);
