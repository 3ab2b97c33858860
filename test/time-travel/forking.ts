import { expect } from 'vitest';
import { diffLogs, forkLog, openLog, verifyLog } from '../../src/index.js';
import { forge } from '../support/forge.js';

/** Plays a fork to its end. It must verify, and no agent may fail in it. */
export async function fork(parent, options) {
  const lines = [];
  const run = await forkLog(parent, { ...options, onLine: (line) => lines.push(line) });
  const result = await run.finish();
  const { events } = openLog(lines);
  expect(await verifyLog(lines)).toMatchObject({ ok: true });
  expect(events.filter(({ type }) => type === 'left')).toEqual([]);
  return { lines, result, events, warnings: run.warnings };
}

/** A fork of a fork, with no change, repeats it. */
export async function expectToForkAgain({ lines, result }, options) {
  const again = await fork(lines, { ...options, at: Math.ceil((options.at + result.ticks) / 2) });
  expect(again.warnings).toEqual([]);
  expect(diffLogs(lines, again.lines).firstDifference).toBeNull();
}

/** Ticks spread over a run, none of them 0. */
export const spread = (ticks, count) =>
  Array.from({ length: count }, (_, index) => 1 + Math.floor(((ticks - 1) * (index + 0.4)) / count));

export const actionsIn = (events) =>
  events
    .filter(({ type }) => type === 'action')
    .map(({ tick, actor, action }) => `${tick} ${actor} ${action}`);

/** The log as if its agents had used other words in this field of their notes. */
export const reworded = (lines, field = 'says') =>
  forge(lines, {
    events: (events) =>
      events.map((event) =>
        (event.intention ?? event.rule) === undefined
          ? event
          : { ...event, [field]: `formerly ${event[field]}` },
      ),
  });

/** An agent that acts as this one does and, like a person, logs no notes. */
export const mute = (factory) => (seat) => {
  const agent = factory(seat);
  return { turn: (turn) => ({ actions: [], ...agent.turn(turn), notes: undefined, because: undefined }) };
};

/** The log as if people had played it under the default policy. */
export const seated = (lines) =>
  forge(lines, {
    header: (header) => ({
      ...header,
      policy: 'sneps',
      players: header.players.map(({ name }) => ({ name, agent: '(seat)' })),
    }),
  });
