import { expect, it } from 'vitest';
import { showMap } from '../../src/index.js';
import { tally } from '../support/worlds.js';

const show = (drawing) => showMap(undefined, { world: tally({ drawing }) });

it('shows a world with no drawing as its actors and their states', async () =>
  expect(await show()).toMatch(/>counter<[^]*>ready<[^]*>count: 0</));

it("frames a drawing by its shapes, and keeps users' text as text", async () => {
  const svg = await show(() => [{ is: 'box', x: 100, y: 50, width: 100, height: 20, color: '"><script>' }]);
  expect(svg).toContain('viewBox="47 37 106 26"');
  expect(svg).not.toContain('<script>');
});

it.each([
  [undefined, 'drawing must return a list of shapes'],
  [[{ is: 'dsic' }], 'shape 1: is: unknown shape "dsic"; did you mean disc?'],
  [[{ is: 'disc', x: 0, y: NaN, radius: 1 }], 'shape 1: y must be a finite number'],
  [[{ is: 'line', points: [[0, 1]] }], 'points must be a list of { x, y }'],
])('refuses the drawing %j', (drawing, message) => expect(show(() => drawing)).rejects.toThrow(message));
