import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { verifyLog } from '../../src/index.js';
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
