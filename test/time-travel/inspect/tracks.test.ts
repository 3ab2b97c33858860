import { expect, it } from 'vitest';
import { intentionHistories } from '../../../src/intentions/history.js';
import { rangesOf, sharesOf, spansIn } from '../../../src/time-travel/inspect/track-summary.js';
import { intentionTracks, spanAt, TrackRecorder, valueIn } from '../../../src/time-travel/inspect/tracks.js';
import { toTheEnd } from '../../../src/time-travel/inspect/work.js';
import { Recording } from '../../../src/time-travel/recording.js';
import { playSteps, range } from '../../support/play.js';
import { LIFT, tally } from '../../support/worlds.js';
import { openLog } from '../../../src/index.js';
import { inspected } from './support.js';

async function recorded(options, lines) {
  const log = lines ? openLog(lines) : (await inspected(options)).log;
  const recorder = new TrackRecorder(log);
  toTheEnd(recorder.catchUp());
  const track = (of, name) => recorder.tracks.find((each) => each.of === of && each.name === name);
  const at = (of, name, tick) => {
    const span = track(of, name) && spanAt(track(of, name), tick);
    return span && valueIn(span, tick);
  };
  return { log, recorder, track, at };
}

it('agrees with replay at every tick on battery, progress and holders', async () => {
  const { log, at, recorder } = await recorded({ input: 'charging', battery: 20, robots: 5, team: 'silent' });
  for (const tick of range(log.lastTick + 1, 0)) {
    const { robots, sequenceIndex } = log.at(tick);
    expect(at('', 'delivered', tick)).toBe(sequenceIndex);
    expect(at('robot:Bot1', 'battery', tick)).toBeCloseTo(robots[0].battery, 3);
    expect(at('door:DropZone', 'holder', tick)).toBe(robots.find(({ place }) => place === 'DropZone')?.name);
  }

  const growing = new Recording(log.world, log.header);
  const follower = new TrackRecorder(growing);
  for (const event of log.events) toTheEnd((growing.timeline.append(event), follower.catchUp()));
  for (const { of, name, spans } of recorder.tracks)
    expect(follower.tracks.find((each) => each.of === of && each.name === name).spans).toEqual(spans);

  const [{ spans }] = intentionTracks('robot:Bot1', intentionHistories(log.events).get('Bot1'));
  expect(spans[0]).toMatchObject({ from: 0, value: expect.stringMatching(/^search/) });
  expect(spans.every(({ from }, place) => from >= (spans[place - 1]?.to ?? 0))).toBe(true);
});

it.each([
  ['stands at the shut door', 1, undefined],
  ['keeps trying it', 400, undefined],
  ['is told to wait', 1, 'examples/queue-door.ts'],
])('has a robot in the queue that %s', async (_, tries, rules) => {
  const enter = ['goTo', 'RoomC1'];
  const { lines, all } = await playSteps(
    { Bot1: [enter], Bot2: [20, ...Array(tries).fill(enter), 500] },
    { rules },
  );
  const { at } = await recorded({}, lines);
  const { tick } = all('knocked').find(({ robot }) => robot === 'Bot2');
  expect([-1, 0, 1, 2, 51].map((later) => at('door:RoomC1', 'queue', tick + later))).toEqual([
    undefined,
    ...Array(4).fill('Bot2'),
  ]);
});

it("gives a user's world its states and numbers unasked, or its own tracks, or says what is wrong", async () => {
  const { log, at } = await recorded({ world: LIFT });
  const { state, context } = log.at(80).actors['lift:B'];
  expect([at('lift:B', 'is', 80), at('lift:B', 'floor', 80)]).toEqual([state, context.floor]);
  const tracks = (view) => [{ name: 'twice', value: 2 * view.actor('counter').context.count }];
  const own = await recorded({ world: tally({ timeline: { tracks } }) });
  expect(own.track('', 'twice').spans.map(({ value }) => value)).toEqual([2, 4, 6]);
  const bad = await recorded({ world: tally({ timeline: { tracks: () => [{ name: 'x' }] } }) });
  expect(bad.recorder.problem).toContain('timeline.tracks must return');
});

it('sums many spans up without losing time or a spike', () => {
  const spans = range(1000, 0).map((from) => ({ from, to: from + 1, value: from % 4 ? 'a' : 'b', slope: 0 }));
  const window = { from: 200, to: 600 };
  expect(sharesOf(spansIn({ spans }, window), window, 2, String)).toEqual([
    ['a', [0.75, 0.75].map((share) => expect.closeTo(share))],
    ['b', [0.25, 0.25].map((share) => expect.closeTo(share))],
  ]);
  const spiked = spans.map((span) => ({ ...span, value: span.from === 401 ? 9 : 1 }));
  expect(rangesOf(spiked, window, 2)).toEqual([
    [1, 1],
    [1, 9],
  ]);
});
