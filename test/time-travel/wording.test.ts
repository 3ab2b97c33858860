import { describe, expect, it } from 'vitest';
import { diffLogs, verifyLog } from '../../src/index.js';
import { forge } from '../support/forge.js';
import { play, playSteps } from '../support/play.js';
import { fork } from './forking.js';

const change = (lines, type, fields) =>
  forge(lines, {
    events: (events) => events.map((event) => (event.type === type ? { ...event, ...fields } : event)),
  });

const refusals = () => playSteps({ Bot1: [['putDown'], 20, ['goTo', 'RoomA1']] });

describe("the rules' wording", () => {
  it.each([
    ['ended', refusals],
    ['rejected', refusals],
  ])('of %s may differ in a log that verifies, under its own hash', async (type, game) => {
    const { lines, all, result } = await game();
    expect(all(type)[0].reason).toBeTypeOf('string');
    const old = change(lines, type, { reason: 'in the words of another release' });
    const verdict = await verifyLog(old);
    expect(verdict).toMatchObject({ ok: true, complete: true, hash: diffLogs(old, lines).runs[0].hash });
    expect(verdict.hash).not.toBe(result.hash);
    expect(diffLogs(old, lines).same).toBe(true);
  });

  it('does not keep a log from forking', async () => {
    const old = change((await refusals()).lines, 'rejected', { reason: 'no' });
    const child = await fork(old, { at: 30, team: 'silent' });
    expect(diffLogs(old, child.lines).firstDifference.tick).toBeGreaterThanOrEqual(30);
  });

  it.each([
    ['ended', { outcome: 'completed' }],
    ['ended', { cause: 0 }],
    ['ended', { score: 1 }],
    ['rejected', { cause: 0 }],
    ['rejected', { actor: 'robot:Bot2' }],
    ['rejected', { reason: 7 }],
  ])('excuses no other change to %s: %j', async (type, fields) => {
    const { lines, all } = await refusals();
    expect(await verifyLog(change(lines, type, fields))).toMatchObject({ ok: false, seq: all(type)[0].seq });
  });

  it('is still under the hash chain', async () => {
    const { lines } = await refusals();
    const edited = lines.with(-1, lines.at(-1).replace('"reason":"', '$&not '));
    expect(await verifyLog(edited)).toMatchObject({
      ok: false,
      reason: expect.stringContaining('was changed'),
    });
  });

  it('does not include the reason in a message between actors, which its receiver may act on', async () => {
    const { lines, all } = await playSteps({ Bot1: [['goTo', 'RoomA1']], Bot2: [50, ['goTo', 'RoomA1']] });
    expect(await verifyLog(change(lines, 'refused', { reason: 'tooLarge' }))).toMatchObject({
      ok: false,
      seq: all('refused')[0].seq,
    });
  });

  it("does not include an agent's own reasons", async () => {
    const { lines } = await play({ input: 'uxo-clear' });
    expect(diffLogs(lines, change(lines, 'intend', { reason: 'I felt like it' })).same).toBe(false);
  });
});
