import { expect } from 'vitest';
import { importLog, verifyLog } from '../../src/index.js';
import { stamp } from './server-log.js';

const STORES = ['A1', 'A2', 'A3', 'B1', 'B2', 'B3', 'C1', 'C2', 'C3'].map((name) => `Room${name}`);

/**
 * A server log on the stock layout, from steps such as `1.5 A goTo(RoomC2)`, `4 A collided`, `9 finish` and
 * `9 stop`, separated by semicolons. Blocks are numbered from 38, in the order of the rooms' names.
 */
export function record(rooms, sequence, steps) {
  const lines = steps.split(';').map((step) => {
    const [, seconds, robot, what] = /([\d.]+) (\S+) ?(.*)/.exec(step.trim());
    const ending = { finish: 'Time to finish sequence is 1 seconds', stop: 'total time is 1 seconds' }[robot];
    const text = ending ?? (what === 'collided' ? `Bot ${robot} collided.` : `action ${robot} ${what}`);
    return `${stamp(Math.round(1000 * seconds))} - ${text}`;
  });
  const head = [
    ...STORES.map((name) => `room ${name} contains blocks: ${rooms[name] ?? ''}`),
    `sequence ${sequence}`,
  ];
  return [...head.map((text) => `${stamp(0)} - ${text}`), ...lines].join('\n');
}

/** Imports a record and verifies the log. `counts` gives each robot's good drops, wrong drops and rooms entered. */
export async function reenact(text, options = {}) {
  const lines = [];
  const result = importLog({ name: 'server.log', text }, { ...options, onLine: (line) => lines.push(line) });
  expect(await verifyLog(lines)).toMatchObject({ ok: true });
  const events = lines.slice(1).map((line) => JSON.parse(line));
  const all = (type) => events.filter((event) => event.type === type);
  const counts = Object.fromEntries(
    result.players.map((player) => [player.name, [player.goodDrops, player.wrongDrops, player.roomsEntered]]),
  );
  return {
    ...result,
    lines,
    all,
    counts,
    remarks: all('remark')
      .map(({ reason }) => reason)
      .join('\n'),
  };
}
