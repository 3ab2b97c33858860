import { beforeAll, describe, expect, it } from 'vitest';
import { diffLogs, forkLog, narrate, replayEpisode, runExperiment, showMap, why } from '../../src/index.js';
import { assertConforms, invariantsOf } from '../../src/testing.js';
import { worlds } from '../../src/worlds/registry.js';
import { cli, play, scratch } from '../support/play.js';
import { isLong, sized } from '../support/suite.js';
import { LIFT } from '../support/worlds.js';

const file = scratch();
const maxTicks = sized(300, 1500);

// A new bundled world needs no line here.
describe.each([...worlds.keys(), LIFT])('the world %s', (world) => {
  const options = { world, seed: 5, maxTicks };
  let game;
  beforeAll(async () => {
    game = await play(options);
  });

  it('conforms, and has invariants to keep', async () => {
    await assertConforms(world, { seeds: [5], maxTicks, runs: sized(2, 25) });
    expect(invariantsOf(world).length).toBeGreaterThan(0);
  });

  it.runIf(isLong || world === 'bw4t')(
    'repeats byte for byte in another process, and differs with the seed',
    async () => {
      const args = ['run', '--world', world, '--max-ticks', maxTicks, '--no-log', '--json', '--seed', 5];
      expect(cli(args).json.hash).toBe(game.result.hash);
      expect((await play({ ...options, seed: 6 })).result.hash).not.toBe(game.result.hash);
    },
  );

  it('has a sentence and a chain of causes for its events', () => {
    const told = [...narrate(game.lines, { world })];
    expect(told).toHaveLength(game.events.length);
    expect(told.filter(({ text }) => !/\w \w/.test(text))).toEqual([]);
    expect(told.some(({ player }) => player !== null)).toBe(true);
    expect(why(game.lines, game.all('action').at(-1).seq, { world }).length).toBeGreaterThan(1);
  });

  it('parts from its parent in a fork with an act, and counts the fault of an agent that throws', async () => {
    const [lines, player] = [[], game.run.header.players[0].name];
    const fork = { world, at: 3, acts: [`${player}:nonsense`], onLine: (line) => lines.push(line) };
    const run = await forkLog(game.lines, fork);
    await run.step();
    await run.stop();
    expect(diffLogs(game.lines, lines, { world }).firstDifference.tick).toBe(3);
    const { result } = await play({ ...options, maxTicks: 5, agents: { [player]: { agent: () => ({}) } } });
    expect(result.faults).toHaveLength(1);
  });

  it.runIf(isLong || world === LIFT)('runs an experiment whose rows replay with their hash', async () => {
    const out = file(game.result.world);
    await runExperiment({ world, seed: 4, seeds: 2, maxTicks, workers: 1, out });
    expect((await (await replayEpisode(out, 2, { world })).finish()).hash).toBe(game.result.hash);
  });

  it('draws itself as SVG', async () =>
    expect(await showMap(undefined, { world })).toMatch(/^<svg[^]*<\/svg>\n$/));
});
