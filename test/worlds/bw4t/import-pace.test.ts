import { expect, it } from 'vitest';
import { Pace } from '../../../src/worlds/bw4t/import/inference/pace.js';
import { range } from '../../support/play.js';

/** One trip after another, each ending `reaction` ticks past a door, at the pace that `paceAt` gives for it. */
function laps(paceAt, reaction) {
  let to = 0;
  return range(40, 0).map((index) => {
    const [from, ticks] = [to, [20, 260, 340, 460][index % 4]];
    to += (ticks + reaction) / paceAt(index);
    return { from, to, ticks, doubt: 0, kind: 'putDown' };
  });
}

it.each([
  [50, 0],
  [95, 28],
  [190, 12],
])('tells a pace of %i from a reaction of %i ticks, whatever the pauses', (speed, reaction) => {
  const pausing = laps(() => speed, reaction).map((lap, index) =>
    index % 5 ? lap : { ...lap, to: lap.to + 7 },
  );
  const pace = new Pace(pausing);
  expect(pace.ticksPerSecond / speed).toBeCloseTo(1, 1.5);
  expect(Math.abs(pace.reaction('putDown').ticks - reaction)).toBeLessThanOrEqual(4);
});

it('follows a server that speeds up', () => {
  const trips = laps((index) => 90 + index / 2, 20);
  const pace = new Pace(trips);
  for (const { from, to, ticks } of trips.slice(4, -4))
    expect(Math.abs(pace.tickAt(to) - pace.tickAt(from) - ticks - 20)).toBeLessThan(10);
});

it('has the nominal pace, and no trust in it, without a trip', () =>
  expect([new Pace([]).tickAt(2), new Pace([]).spread(400, 0) >= 400]).toEqual([100, true]));

it('takes the pace from a few long trips, not from many short ones with a pause in each', () => {
  const short = range(200).map((index) => ({
    from: 100 + 2 * index,
    to: 102 + 2 * index,
    ticks: 20,
    doubt: 0,
    kind: 'goTo',
  }));
  expect(new Pace([...laps(() => 60, 20).slice(0, 12), ...short]).ticksPerSecond / 60).toBeCloseTo(1, 0.4);
});

it('tells thought before every action from a slow server', () => {
  const thinking = laps(() => 150, 20).map((lap, index) => ({ ...lap, to: lap.to + 0.5 + (index % 7) / 10 }));
  expect(new Pace(thinking).ticksPerSecond / 150).toBeCloseTo(1, 0.7);
});
