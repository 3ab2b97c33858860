import type { Message } from './catalogue.js';
import type { Reading } from './readings.js';

type Names = readonly string[] | ReadonlySet<string>;

/** The names that a sentence may hold. Where a kind is left out, whatever looks like a name passes for one. */
export interface KnownNames {
  readonly players?: Names;
  readonly places?: Names;
}

type Find = (name: string, among: Names) => string | undefined;

const exactly: Find = (name, among) =>
  ('has' in among ? among.has(name) : among.includes(name)) ? name : undefined;

/** Without what reading lets pass, or takes for the sentence's own: case, spacing, commas and full stops. */
const bare = (name: string): string => name.toLowerCase().replace(/[.,]/g, '').replace(/\s+/g, ' ').trim();

const loosely: Find = (name, among) => {
  const wanted = bare(name);
  for (const each of among) if (bare(each) === wanted) return each;
  return undefined;
};

function withNames(reading: Reading, known: KnownNames, find: Find): Message | undefined {
  let { message } = reading;
  if ('room' in message) {
    const { places } = known;
    const room = places ? find(message.room, places) : reading.isLikelyPlace ? message.room : undefined;
    if (room === undefined) return undefined;
    if (room !== message.room) message = Object.freeze({ ...message, room });
  }
  if ('player' in message) {
    const { players } = known;
    const player = players
      ? find(message.player, players)
      : reading.isLikelyPlayer
        ? message.player
        : undefined;
    if (player === undefined) return undefined;
    if (player !== message.player) message = Object.freeze({ ...message, player });
  }
  return message;
}

function firstWithNames(readings: readonly Reading[], known: KnownNames, find: Find): Message | undefined {
  for (const reading of readings) {
    const message = withNames(reading, known, find);
    if (message) return message;
  }
  return undefined;
}

/** The first reading whose names are known, spelt as they are known. */
export const knownReading = (readings: readonly Reading[], known: KnownNames): Message | undefined =>
  firstWithNames(readings, known, exactly) ?? firstWithNames(readings, known, loosely);
