import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { startRun } from '../../../src/index.js';
import { gridMap } from '../../../src/worlds/bw4t/map/grid-map.js';
import { writeXmlMap } from '../../../src/worlds/bw4t/map/write-xml-map.js';
import { play, playSteps, stockMap } from '../../support/play.js';
import { sized } from '../../support/suite.js';

const warningsOf = async (options) => (await startRun(options)).warnings;

describe('colours', () => {
  const blind = { colorBlind: true };

  it.each([
    [[blind], 'every robot is colour-blind'],
    [[blind, blind], 'every robot is colour-blind'],
    [[blind, { size: 4 }], 'no robot that sees them fits through a door'],
  ])('that nobody of %j can tell are warned of, and explain the stall', async (robots, cause) => {
    const { run, result } = await play({ scenario: { robots } });
    expect(run.warnings).toEqual([expect.stringMatching(`cannot be won except by luck: nobody .* ${cause}`)]);
    expect(result).toMatchObject({ outcome: 'stalled', reason: expect.stringContaining(cause) });
  });

  it('that a scout can tell are not', async () => {
    const { run, result } = await play({ scenario: { robots: [blind, { grippers: 0 }] } });
    expect([run.warnings, result.outcome]).toEqual([[], 'completed']);
  });
});

describe('batteries', () => {
  it.each([
    [{ battery: 0.5, scenario: { robots: [{ start: 'FrontRoomA2' }] } }, 'no battery reaches the drop zone'],
    [{ battery: 2 }, /no battery reaches as many \w+ blocks as the sequence needs/],
    [{ input: 'charging', battery: 2 }, /no battery reaches as many/],
    [{ battery: 20, robots: 1 }, /no battery reaches a charger, and together they last 246 units/],
    [{ scenario: { robots: [{ battery: 20 }, { grippers: 0 }] } }, /no battery reaches a charger/],
  ])('that are too small in %j are warned of', async (options, cause) =>
    expect(await warningsOf(options)).toEqual([expect.stringMatching(cause)]),
  );

  it.each([
    { battery: 100 },
    { input: 'charging', battery: 12 },
    { scenario: { robots: [{ battery: 1 }, {}] } },
  ])('that may do in %j are not', async (options) => expect(await warningsOf(options)).toEqual([]));

  it('that only just do, for a robot that knows where the block lies, are not', async () => {
    const steps = {
      Bot1: [['goTo', 'RoomC1'], ['goToBlock', 38], ['pickUp'], ['goTo', 'DropZone'], ['putDown']],
    };
    const on = (battery) => playSteps(steps, { input: stockMap({ sequence: ['Red'] }), robots: 1, battery });
    const spent = 100 - (await on(100)).state.robots[0].battery;
    const { run, result } = await on(spent + 0.1);
    expect([result.outcome, run.warnings]).toEqual(['completed', []]);
    expect((await on(spent / 3)).run.warnings).toHaveLength(1);
  });

  it('are never warned of in a generated game that is won', async () => {
    const upTo = (max, min = 1) => fc.integer({ min, max });
    const layout = fc.record({
      rows: upTo(3),
      columns: upTo(3),
      chargers: upTo(2, 0),
      sequence: upTo(4),
      spareBlocks: upTo(4, 0),
    });
    const robot = fc.record({ battery: upTo(24), grippers: upTo(3), speed: fc.constantFrom(0.2, 0.5, 1) });
    const met = { won: 0, warned: 0 };
    await fc.assert(
      fc.asyncProperty(
        layout,
        fc.array(robot, { minLength: 1, maxLength: 3 }),
        upTo(99),
        async (plan, robots, seed) => {
          const input = { name: 'map', text: writeXmlMap(gridMap({ ...plan, robots: 3 })) };
          const { run, result } = await play({ input, scenario: { robots }, seed, maxTicks: 10_000 });
          const [won, warned] = [
            result.outcome === 'completed',
            run.warnings.some((text) => /battery/.test(text)),
          ];
          met.won += Number(won);
          met.warned += Number(warned);
          return !(won && warned);
        },
      ),
      { seed: 1, numRuns: sized(40, 150) },
    );
    expect(Math.min(met.won, met.warned)).toBeGreaterThan(3);
  });
});
