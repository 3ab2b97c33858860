import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { planKitchen, verifyLog } from '../../src/index.js';
import { cli, play, range, root } from '../support/play.js';

const shared = process.env.BW4T_SHARED ?? join(root, '../shared');
const samples = (folder) =>
  readdirSync(join(shared, 'samples', folder)).map((name) => [name, join(shared, 'samples', folder, name)]);
const charging = join(shared, 'samples/maps/blockade-charging.xml');

async function expectWins(options, seeds) {
  for (const seed of range(seeds)) {
    const { result, lines } = await play({ ...options, seed });
    expect({ seed, outcome: result.outcome, ...(await verifyLog(lines)) }).toMatchObject({
      outcome: 'completed',
      ok: true,
      hash: result.hash,
    });
  }
}

describe.each(samples('maps'))('%s', (_, input) => {
  it.each([1, 3, undefined])('is won on 20 seeds by %s robots', (robots) =>
    expectWins({ input, robots }, 20),
  );
  it.each(['silent', 'share-beliefs', 'share-goals'])('is won by %s', (team) =>
    expectWins({ input, team }, 2),
  );
});

it.each(samples('scenarios'))('%s plays on blockade-charging.xml', (_, scenario) =>
  expectWins({ input: charging, scenario }, 3),
);

it('three robots with batteries of 40 win 50 of 50 seeds under sneps', () =>
  expectWins({ input: charging, battery: 40, robots: 3 }, 50));

it("on Random, the four teams win every run, and share-all takes under 0.9 of silent's ticks", async () => {
  const ticks = {};
  for (const team of ['silent', 'share-beliefs', 'share-goals', 'share-all'])
    for (const seed of range(50)) {
      const { result } = await play({ input: join(shared, 'samples/maps/Random'), robots: 3, team, seed });
      expect(result.outcome).toBe('completed');
      ticks[team] = (ticks[team] ?? 0) + result.ticks;
    }
  expect(ticks['share-all'] / ticks.silent).toBeLessThan(0.9);
});

it("the fetch-and-place source's sample state loads as printed, and is the bundled kitchen", () => {
  const text = readFileSync(join(shared, 'specs/fetch-and-place.md'), 'utf8').split('```')[1];
  const lines = (drawing) => drawing.trim().replaceAll(/ +/g, ' ').replaceAll(' \n', '\n');
  const [printed, bundled] = [{ name: 'source', text }, 'kitchen'].map(
    (input) => planKitchen(input, ['Location(pr2)=floor']).state,
  );
  expect([lines(printed), printed]).toEqual([lines(text), bundled]);
});

it('all the scheduler cases pass', () => {
  const path = join(shared, 'rules/scheduler-cases.json');
  const asSets = (answer) =>
    Object.fromEntries(
      Object.entries(answer).map(([part, acts]) => [part, acts.map((act) => JSON.stringify(act)).sort()]),
    );
  expect(cli(['schedule', path, '--json']).json.map(asSets)).toEqual(
    JSON.parse(readFileSync(path, 'utf8')).map(({ expected }) => asSets(expected)),
  );
});

it.each(['goal-team', 'marbel-alone'])('the program %s wins on 5 seeds', (name) =>
  expectWins({ agent: join(shared, 'cases/goal', name, 'bw4t.mas2g') }, 5),
);
