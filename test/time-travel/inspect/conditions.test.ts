import fc from 'fast-check';
import { expect, it } from 'vitest';
import { holds, mangled } from '../../../property-tests/support.js';
import { InputError } from '../../../src/index.js';
import { doubtsOf, evaluate } from '../../../src/time-travel/inspect/condition.js';
import { nextStop } from '../../../src/time-travel/inspect/moments.js';
import { parseCondition } from '../../../src/time-travel/inspect/parse-condition.js';
import { probeOf } from '../../../src/time-travel/inspect/state-root.js';
import { changesBetween, formatPath } from '../../../src/time-travel/inspect/values.js';
import { toTheEnd } from '../../../src/time-travel/inspect/work.js';
import { range } from '../../support/play.js';
import { inspected } from './support.js';

const state = {
  tick: 7,
  robots: [
    { name: 'Bot1', battery: 15, place: 'RoomA1', holding: [4] },
    { name: 'a.b c', battery: 80, place: 'RoomA1', holding: [] },
  ],
  actors: new Map([
    ['door:RoomA1', { state: 'busy.held, light.on', guest: null, inside: new Set(['Bot1']) }],
  ]),
};
const parse = (text, root = state) => parseCondition(text, Object.keys(root));

it.each([
  ['robots.Bot1.battery', 15],
  ['robots.*.battery', [15, 80]],
  ['robots["a.b c"].battery>=80', true],
  ['robots.*.battery < 20 AND tick = 7', true],
  ['robots.*.battery > 20 and robots.*.holding contains 4', false],
  ['actors.door:RoomA1.state == busy', true],
  ['actors.*.state == busy.held and actors.*.state == light.on', true],
  ['actors.door:RoomA1.state != bus', true],
  ['robots.Bot1.place == RoomA1', true],
  ["robots.Bot1.place !== 'RoomA1'", false],
  ['robots.Bot1.place == robots["a.b c"].place', true],
  ['robots.Bot1.holding[0] == 4', true],
  ['not robots.Bot1.holding or tick > -1.5', true],
  ['!(tick < 9 || false) && true', false],
  ['actors.door:RoomA1.inside contains Bot1', true],
  ['actors.door:RoomA1.inside.length > 1', false],
  ['actors.door:RoomA1.guest == null', true],
  ['robots.constructor', undefined],
  ['__proto__.toString', undefined],
])('gives %s its value', (text, value) => expect(evaluate(parse(text), state)).toEqual(value));

it.each([
  ['tick >', 'a value is missing at the end'],
  ['a.* == b.*.*', 'at most 2 lists'],
  ['alert(1)', 'missing before "(1)"'],
  ['('.repeat(501), 'limit of 500'],
])('refuses %s', (text, message) => expect(() => parse(text)).toThrow(message));

it.each([
  ['robots.Bot1.batery < 5', 'in robots.Bot1, unknown name "batery"; did you mean battery?'],
  ['robots.*.place > 3', '> compares numbers only'],
  ['robot.*.place', 'unknown name "robot"; did you mean robots?'],
  ['tick == "7"', 'a number never equals a string'],
  ['robots.Bot1.holding == 4', '== compares the whole list; use contains or .length'],
])('doubts %s', (text, doubt) => expect(doubtsOf(parse(text), state)).toEqual([doubt]));

it('answers any text with a value or a clear error, and reads back every path that it writes', async () => {
  await holds(
    fc.property(mangled('not (robots.*.battery <= 2.5 and robots["x"].y contains \'z\')'), (text) => {
      try {
        [evaluate, doubtsOf].forEach((use) => use(parse(text), state));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    2000,
  );
  const key = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.constantFrom('1', 'true', 'not', 'or', '1e3', '*'),
  );
  await holds(
    fc.property(
      fc.array(key, { minLength: 1, maxLength: 3 }),
      (keys) => void expect(parse(formatPath(keys))).toEqual({ is: 'path', keys }),
    ),
    2000,
  );
});

it('tells changes by name, so a robot that leaves does not change the others', () => {
  const later = { ...state, robots: [{ ...state.robots[1], holding: [2] }] };
  expect([...changesBetween(state, later)].map(({ path, now }) => [formatPath(path), now])).toEqual([
    ['robots["a.b c"].holding', [2]],
    ['robots.Bot1', undefined],
  ]);
});

it.each([
  ['robots.Bot2.place', (now) => [now.robots[1].place]],
  ['robots.*.battery < 71.5', (now) => now.robots.map(({ battery }) => battery < 71.5)],
  ['actors.door:DropZone.state == held', (now) => [now.actors['door:DropZone'].state === 'held']],
])('runs both ways to the very stops of %s that a look at every moment finds', async (text, read) => {
  const { log, root, rootAt } = await inspected({ input: 'charging', battery: 30, robots: 6, maxTicks: 900 });
  const moments = range(log.lastTick + 1, 0).flatMap((tick) => {
    const [before, after] = [tick - 1, tick].map((each) => log.timeline.countThrough(each));
    return (after > before ? range(after - before, before + 1) : [after]).map((count) => ({ count, tick }));
  });
  const values = moments.map((moment) => read(root(moment)));
  const expected = moments.filter(
    (_, at) => at > 0 && values[at].some((value, each) => value !== values[at - 1][each] && value !== false),
  );
  const probes = [probeOf(parse(text, root(moments[0])), rootAt)];
  const walk = (from, direction) => {
    const stop = toTheEnd(nextStop(log, probes, from, direction));
    return stop ? [{ count: stop.count, tick: stop.tick }, ...walk(stop, direction)] : [];
  };
  expect([log.events.length > 256, expected.length > 0]).toEqual([true, true]);
  expect(walk(moments[0], 1)).toEqual(expected);
  expect(walk(moments.at(-1), -1)).toEqual(expected.toReversed());
});
