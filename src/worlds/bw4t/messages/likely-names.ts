// Where no names are known, only their shape tells a message from free text.

const WORD = /^[^,;:?!"'’()]*[^,;:?!"'’().]$/;
const NUMBER = /^\d+$/;
const CAPITALISED = /^[\p{Lu}\d]/u;
const MAX_WORDS = 3;
/** Such as "Room 1" and "Room B2", where the word belongs to the name. */
const NUMBERED_ROOM = /^Room [A-Z]?\d*$/;
/** Such as "RoomA1" and "DropZone". */
const NO_ENGLISH = /\d|\p{Ll} ?\p{Lu}/u;
const OPENING = /^(?:I|we|you|please|hey|now|then|just|(?:every|some|any|no)(?:body|one))(?: |$)/i;

/** One word, a word and a number, or a few capitalised words. */
function isLikelyName(name: string): boolean {
  const words = name.split(' ');
  if (words.length > MAX_WORDS || !words.every((word) => WORD.test(word))) return false;
  const [, second] = words;
  if (second === undefined || (words.length === 2 && NUMBER.test(second))) return true;
  return words.every((word) => CAPITALISED.test(word));
}

export const isLikelyPlayer = (name: string): boolean => isLikelyName(name) && !OPENING.test(name);

/** A sentence that `lacksRoom`, the word, says less for itself: "I am in trouble" names no place. */
export const isLikelyPlace = (name: string, lacksRoom: boolean): boolean =>
  isLikelyName(name) &&
  (!/^room /i.test(name) || NUMBERED_ROOM.test(name)) &&
  (!lacksRoom || NO_ENGLISH.test(name));
