import { startRun } from '../../dist/src/index.js';
import { bareSend, milliseconds, ratio, report } from './measure.js';

/** Plays seeds 1 to `seeds`, and gives the milliseconds of an episode and of an event. */
async function play(options, seeds) {
  let events = 0;
  const time = await milliseconds(async () => {
    for (let seed = 1; seed <= seeds; seed++) {
      const result = await (await startRun({ ...options, seed })).finish();
      if (result.outcome !== 'completed') throw new Error(`seed ${seed} ended as ${result.outcome}`);
      events += result.events;
    }
  });
  return { episode: time / seeds, event: time / events };
}

const episode = (options) => async () => (await play(options, 30)).episode;

export async function benchKernel() {
  report(
    'An episode (default map, 3 robots, share-all, hashed)',
    await ratio(episode({}), bareSend, { rounds: 21, warmUp: 6 }),
    'bare sends',
    { atMost: 2400 },
  );

  const team = (speed) => ({ scenario: { robots: [{ count: 3, speed }] } });
  report(
    'Robots ten times slower, against the same at stock speed',
    await ratio(episode(team(0.05)), episode(team(0.5))),
    'times',
    { atMost: 1.2 },
  );

  const crowd = async () => (await play({ input: 'large', robots: 100, team: 'silent' }, 1)).event;
  const few = async () => (await play({ team: 'silent' }, 30)).event;
  report(
    'An event with 100 robots on 100 rooms, against 3 on 9 (silent)',
    await ratio(crowd, few, { rounds: 3, warmUp: 0 }),
    'times',
    { atMost: 2 },
  );

  const talking = (robots, seeds) => async () =>
    (await play({ input: 'large', robots, team: 'share-all' }, seeds)).event;
  report(
    'An event with 300 robots, against 10 (100 rooms, share-all)',
    await ratio(talking(300, 1), talking(10, 10), { rounds: 3, warmUp: 0 }),
    'times',
    { atMost: 2 },
  );
}
