import { beforeAll, describe, expect, it } from 'vitest';
import {
  diffLogs,
  forkLog,
  narrate,
  openLog,
  replayEpisode,
  replayLog,
  runExperiment,
  showMap,
  startRun,
  verifyLog,
  why,
} from '../../src/index.js';
import { check, assertHolds } from '../../src/testing.js';
import { worlds } from '../../src/worlds/registry.js';
import { cli, play, scratch } from '../support/play.js';

const file = scratch();

// What the kernel, the lab and the debugger ask of any world. A new one needs no line here.
describe.each([...worlds.values()])('the $name world', (world) => {
  const options = { world: world.name, seed: 5, maxTicks: 1500 };
  let game, log;
  beforeAll(async () => {
    game = await play(options);
    log = openLog(game.lines);
  });

  it('repeats byte for byte in another process, and differs with the seed', async () => {
    const args = ['run', '--world', world.name, '--max-ticks', 1500, '--no-log', '--json', '--seed'];
    expect(cli([...args, 5]).json.hash).toBe(game.result.hash);
    expect(cli([...args, 6]).json.hash).not.toBe(game.result.hash);
  });

  it('verifies, keeps its invariants, and loses no player', async () => {
    expect(await verifyLog(game.lines)).toMatchObject({ ok: true, complete: true, hash: game.result.hash });
    assertHolds(log);
    expect([world.invariants.length > 0, game.result.faults]).toEqual([true, []]);
  });

  it('has a view that equals its live actors, and that a seek gives again', async () => {
    const run = await startRun(options);
    for (let step = 0; await run.step(); step++) {
      for (const { address, state } of world.actors(run.engine.view, run.header.setup))
        expect([address, run.engine.bus.actors.get(address).getSnapshot().matches(state)]).toEqual([
          address,
          true,
        ]);
      if (step % 20 === 0) expect(log.at(run.tick)).toEqual(run.state());
    }
    expect(replayLog(game.lines)).toEqual(game.state);
  });

  it('has a sentence and a chain of causes for its events', () => {
    const told = [...narrate(game.lines)];
    expect(told).toHaveLength(game.events.length);
    expect(told.filter(({ text }) => !/\w \w/.test(text) || /undefined|\[object|NaN/.test(text))).toEqual([]);
    expect(told.some(({ player }) => player !== null)).toBe(true);
    expect(why(game.lines, game.all('action').at(-1).seq).length).toBeGreaterThan(1);
  });

  it('forks to the same events with no change, and to a log that verifies with one', async () => {
    const fork = async (change) => {
      const lines = [];
      const at = Math.floor(game.result.ticks / 3);
      await (await forkLog(game.lines, { at, ...change, onLine: (line) => lines.push(line) })).finish();
      return [diffLogs(game.lines, lines).same, (await verifyLog(lines)).ok];
    };
    expect(await fork()).toEqual([true, true]);
    expect(await fork({ acts: [`${game.run.header.players[0].name}:nonsense`] })).toEqual([false, true]);
  });

  it('plays on without an agent that throws, and the log verifies', async () => {
    const agent = () => ({
      turn() {
        throw new Error('broken');
      },
    });
    const { result, lines } = await play({
      ...options,
      agents: { [game.run.header.players[0].name]: { agent } },
    });
    expect([result.faults.length, (await verifyLog(lines)).ok]).toEqual([1, true]);
  });

  it('passes check', async () =>
    expect(await check({ world: world.name, runs: 25 })).toMatchObject({ runs: 25, violations: [] }));

  it('runs an experiment whose rows replay with their hash', async () => {
    const out = file(world.name);
    await runExperiment({ world: world.name, seed: 4, seeds: 2, maxTicks: 1500, workers: 1, out });
    expect((await (await replayEpisode(out, 2)).finish()).hash).toBe(game.result.hash);
  });

  it('draws itself with finite numbers', async () => {
    const view = game.run.engine.view;
    for (const viewer of [undefined, game.run.header.players[0].name])
      expect(JSON.stringify(world.draw(view, game.setup, game.result.ticks, viewer))).not.toMatch(
        /"(x|y)":null/,
      );
    expect(await showMap(undefined, { world: world.name })).toMatch(/^<svg[^]*<\/svg>\n$/);
  });
});
