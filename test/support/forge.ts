import { Journal } from '../../src/log/journal.js';

/** A log with sound hashes whose header and events have been edited. */
export function forge(lines, { header = (same) => same, events = (same) => same }) {
  const [first, ...rest] = lines.map((line) =>
    JSON.parse(line, (key, value) => (key === 'hash' ? undefined : value)),
  );
  const forged = [];
  const journal = new Journal(header(first), (line) => forged.push(line));
  for (const { tick, actor, cause, ...fact } of events(rest)) {
    delete fact.seq;
    journal.append(tick, actor, fact, cause === null ? null : Math.min(cause, journal.events - 1));
  }
  return forged;
}
