import { expect, it } from 'vitest';
import { openLog } from '../../../src/index.js';
import { distance } from '../../../src/kernel/plane.js';
import { play } from '../../support/play.js';

const luminance = (hex) =>
  [0.2126, 0.7152, 0.0722].reduce((sum, weight, at) => {
    const share = parseInt(hex.slice(1 + 2 * at, 3 + 2 * at), 16) / 255;
    return sum + weight * (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
  }, 0);

it('draws 60 robots apart, each in a colour of its own under white text, and names every place', async () => {
  const log = openLog((await play({ robots: 60, maxTicks: 150 })).lines);
  for (const tick of [0, 20, 150]) {
    const { shapes } = log.world.draw(log.viewAt(tick), log.header.setup, tick);
    const robots = shapes.filter(({ ink }) => ink === 'robot');
    expect(robots[0]).toMatchObject({ is: 'disc', x: log.at(tick).robots[0].x, y: log.at(tick).robots[0].y });
    const gaps = robots.flatMap((a, place) =>
      robots.slice(0, place).map((b) => distance(a, b) / (a.radius + b.radius)),
    );
    expect(Math.min(...gaps)).toBeGreaterThan(0.9);
    expect(new Set(robots.map(({ color }) => color)).size).toBe(60);
    expect(Math.min(...robots.map(({ color }) => 1.05 / (luminance(color) + 0.05)))).toBeGreaterThan(4.5);
    expect(shapes.map(({ text }) => text)).toEqual(
      expect.arrayContaining(log.header.setup.zones.map(({ name }) => name)),
    );
  }
});
