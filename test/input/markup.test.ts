import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pointsPlot } from '../../src/experiments/results/plot.js';
import { showMap } from '../../src/index.js';
import { treeSvg } from '../../src/planners/golog/draw-tree.js';

const AWKWARD = [...'a<>&"\'\0\x01\x1b\x7f\x85\xa0\t\n\ufffe😀', '\ud83d', ']]>', '&nbsp;'];
const label = fc.string({ unit: fc.constantFrom(...AWKWARD), minLength: 1, maxLength: 30 });
const estimate = { mean: 2, low: 1, high: 3 };
const plot = (series, x, title = 'Ticks') => pointsPlot([{ series, x, estimate }], title, x, 'named');

it('gives well-formed SVG whatever a label holds', () =>
  fc.assert(
    fc.property(label, label, label, (series, x, title) =>
      [plot(series, x, title), treeSvg([x])].every((svg) => parseXml(svg).root.name === 'svg'),
    ),
    { seed: 1, numRuns: 40 },
  ));

it("spells a control character out in a plot's legend and axis, and on a map", async () => {
  expect(parseXml(plot('a\x01b', 'c\x1bd')).root.text).toMatch(/c\\u001bd.*a\\u0001b/s);
  const text =
    'S 30 30\nZ 15 25 10 10\nD 15 20 H 15 25\nN Ha\x01ll 15 15 DropZone\nN DropZone 15 25\nE B\x01ot 15 15';
  expect(parseXml(await showMap({ name: 'map', text })).root.text).toContain('B\\u0001ot');
});
