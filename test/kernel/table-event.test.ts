import { beforeAll, describe, expect, it } from 'vitest';
import { diffLogs, openLog, startRun, turnsOf, verifyLog } from '../../src/index.js';
import { isTableEvent } from '../../src/kernel/table-event.js';
import { answer } from '../support/answer.js';
import { forge } from '../support/forge.js';
import { play, scratch } from '../support/play.js';
import { expectToForkAgain, fork, seated, spread } from '../time-travel/forking.js';

const file = scratch();
const game = { input: 'tiny', robots: 2, latency: 2 };

const TOLD = [
  [{ type: 'connected', player: 'Bot1', as: 'person' }, 'Bot1 connected, as a person'],
  [{ type: 'ready', player: 'Bot1' }, 'Bot1 was ready'],
  [{ type: 'began', speed: 1 }, 'Play began, at speed 1×'],
  [{ type: 'paused', player: 'Bot1' }, 'Bot1 paused the game'],
  [{ type: 'resumed', seconds: 2.449 }, 'The host resumed the game after 2.4 s'],
  [{ type: 'speedSet', player: 'Bot2', speed: 4 }, 'Bot2 set the speed to 4×'],
  [{ type: 'disconnected', player: 'Bot2', reason: 'it broke' }, 'Bot2 disconnected: it broke'],
  [{ type: 'paused', player: 'Bot2', automatic: true }, 'The game was paused, with Bot2 missing'],
  [{ type: 'dismissed', player: 'Bot2' }, 'The host went on without Bot2'],
  [{ type: 'dismissed', player: 'Bot2', automatic: true }, 'The time to wait for Bot2 ran out'],
  [{ type: 'resumed', automatic: true, seconds: 60 }, 'The game resumed after 60 s'],
  [{ type: 'stopped', seconds: 3 }, 'The host ended the game, in a pause of 3 s'],
];

describe("a log with the table's events, in busy ticks and in empty ones", () => {
  const lines = [];
  let log;
  beforeAll(async () => {
    const run = await startRun({ ...game, onLine: (line) => lines.push(line) });
    for (let step = 0; await run.step(); step++) {
      if (step % 2 === 1) run.engine.advanceTo(Math.floor((run.tick + run.nextTick) / 2));
      const [fact] = TOLD[step % TOLD.length];
      run.engine.bus.publish('kernel', { ...fact, time: new Date(step * 1000).toISOString() }, 0);
    }
    log = openLog(lines);
  });

  it('is the same game as without them', async () => {
    const plain = await play(game);
    expect(log.events.length - log.events.filter(isTableEvent).length).toBe(plain.events.length);
    expect(log.at(log.lastTick)).toEqual(plain.state);
    const turnsIn = async (source) =>
      (await turnsOf(source, { player: 'Bot2' })).turns.map(({ tick, percepts, actions, differs }) => [
        tick,
        percepts,
        actions,
        differs,
      ]);
    expect(await turnsIn(lines)).toEqual(await turnsIn(plain.lines));
  });

  it('verifies, unless one of them is addressed to an actor', async () => {
    expect(await verifyLog(lines)).toMatchObject({ ok: true, complete: true });
    const { seq } = log.events.find(isTableEvent);
    const events = (all) => all.with(seq, { ...all[seq], to: 'dropZone' });
    expect(await verifyLog(forge(lines, { events }))).toMatchObject({ ok: false, seq });
  });

  it.each([
    ['agents', (given) => given],
    ['people', seated],
  ])('of %s forks with those of its past, and no later one', async (_, playedBy) => {
    const parent = playedBy(lines);
    for (const at of spread(log.lastTick, 3)) {
      const child = await fork(parent, { at });
      expect(child.warnings).toEqual([]);
      expect(child.events.filter(isTableEvent)).toEqual(
        log.events.filter((event) => isTableEvent(event) && event.tick < at),
      );
      expect(diffLogs(parent, child.lines).firstDifference.tick).toBeGreaterThanOrEqual(at);
      await expectToForkAgain(child, { at });
    }
  });

  it('is narrated with them', async () => {
    const { stdout } = await answer(['narrate', file('log', lines.join('\n'))]);
    for (const [, sentence] of TOLD) expect(stdout).toContain(`  ${sentence}.\n`);
  });
});
