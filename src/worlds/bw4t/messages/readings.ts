import { colorNamed } from '../colors.js';
import { CATALOGUE, type Message } from './catalogue.js';
import { isLikelyPlace, isLikelyPlayer } from './likely-names.js';
import { wordingsOf } from './wording.js';

export interface Reading {
  readonly message: Message;
  /** Whether its names, if any, look like names. */
  readonly isLikelyPlace: boolean;
  readonly isLikelyPlayer: boolean;
}

const SENTENCES_REMEMBERED = 10_000;
const ROOM = 'room ';

const forms = Object.entries(CATALOGUE).flatMap(([type, [term, ...sentences]]) =>
  sentences.map((sentence) => ({
    type,
    term,
    pattern: wordingsOf(sentence),
    saysRoom: sentence.includes('room <room>'),
  })),
);

/** The places that these words may name. The first is the one meant if they are worded as we send them. */
function placesIn(words: string, saysRoom: boolean): { room: string; isLikely: boolean }[] {
  const whole = { room: words, isLikely: isLikelyPlace(words, saysRoom) };
  if (words.slice(0, ROOM.length).toLowerCase() !== ROOM) return [whole];
  const room = words.slice(ROOM.length);
  const rest = { room, isLikely: isLikelyPlace(room, false) };
  return saysRoom && words.startsWith(ROOM) ? [rest, whole] : [whole, rest];
}

function read(text: string): Reading[] {
  return forms.flatMap(({ type, term, pattern, saysRoom }) => {
    const match = pattern.exec(text);
    if (!match) return [];
    const words = match.groups ?? {};
    // A wording may say more than its message holds.
    const held = Object.entries(words).filter(([field]) => term.includes(`<${field}>`));
    const fields = held.map(([field, word]): [string, unknown] => [
      field,
      field === 'count' || field === 'block' ? Number(word) : field === 'color' ? colorNamed(word) : word,
    ]);
    const places = words.room === undefined ? [{ isLikely: true }] : placesIn(words.room, saysRoom);
    return places.map(({ isLikely, ...place }) => ({
      message: Object.freeze({ type, ...Object.fromEntries(fields), ...place }) as Message,
      isLikelyPlace: isLikely,
      isLikelyPlayer: words.player === undefined || isLikelyPlayer(words.player),
    }));
  });
}

// Every receiver of a broadcast reads the same text.
const remembered = new Map<string, readonly Reading[]>();

/** All that a text may mean, whoever and wherever its names are, with the more exact readings first. */
export function readingsOf(text: string): readonly Reading[] {
  let readings = remembered.get(text);
  if (readings) return readings;
  if (remembered.size >= SENTENCES_REMEMBERED) remembered.clear();
  readings = read(text.replace(/\s+/g, ' ').trim());
  remembered.set(text, readings);
  return readings;
}
