import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { holds } from '../../../property-tests/support.js';
import { lintMap, newMap, showMap } from '../../../src/index.js';
import { answer } from '../../support/answer.js';
import { play, scratch, stockMap } from '../../support/play.js';

const file = scratch();
const upTo = (max, min = 1) => fc.integer({ min, max });

it('makes maps that are tidy, hold what was asked for, and are won', () =>
  holds(
    fc.asyncProperty(
      fc.record({
        rows: upTo(4),
        columns: upTo(4),
        robots: upTo(6),
        blocks: upTo(10),
        chargers: upTo(4, 0),
        seed: fc.nat(),
      }),
      async (layout) => {
        const input = { name: 'new', text: newMap(layout) };
        const { result, setup } = await play({ input });
        const zones = (type) => setup.zones.filter((zone) => zone.type === type).length;
        expect([result.outcome, await lintMap(input)]).toEqual(['completed', []]);
        expect([
          zones('room'),
          zones('charger'),
          setup.robots.length,
          setup.blocks.length,
          result.seed,
        ]).toEqual([
          layout.rows * layout.columns + 1,
          layout.chargers,
          layout.robots,
          layout.blocks,
          layout.seed,
        ]);
      },
    ),
    25,
  ));

it('writes a map to a file only once, unless forced', async () => {
  const args = ['map', 'new', '--rows', 2, '--out', file('mine.xml')];
  const statuses = [];
  for (const each of [args, args, [...args, '--force']]) statuses.push((await answer(each)).status);
  expect(statuses).toEqual([0, 2, 0]);
  expect(await answer(['map', 'lint', file('mine.xml')])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('no problems'),
  });
});

it.each([
  [['--rows', 0], /--rows/],
  [['--rows', 500, '--columns', 500], /limit of 20000/],
  [['--blocks', 91], /space for 90/],
  [['--blocks', 3, '--sequence', 4], /cannot make a sequence/],
  [['--chargers', 9], /only the 8 halls/],
])('refuses the layout %j', async (args, message) =>
  expect(await answer(['map', 'new', ...args])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  }),
);

it('lists what is untidy and what cannot be won, with status 1', async () => {
  const { text } = stockMap({ blocks: { RoomC1: ['Red'] } });
  const untidy = text.replace('<neighbours>RoomA1<', '<neighbours>Attic<');
  const { status, json } = await answer(['map', 'lint', file('untidy', untidy), '--json']);
  expect([status, json.problems]).toEqual([
    1,
    [expect.stringContaining('Attic'), expect.stringContaining('Blue')],
  ]);
});

it('draws a map as well-formed SVG in which names stay text', async () => {
  const text = stockMap().text.replaceAll('>RoomA1<', '>&lt;script&gt;"&amp;<');
  const { root } = parseXml(await showMap({ name: 'marked', text }));
  expect(root.text).toContain('<script>"&');
  expect(root.children.map(({ name }) => name)).not.toContain('script');
});
