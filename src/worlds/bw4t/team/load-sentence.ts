/**
 * A robot with several grippers says which slots of the sequence it has blocks for. The catalogue's messages
 * tell of one block only, and a colour would not do: the order of a stack depends on the very slots.
 */
const NOTHING = 'I carry nothing for the sequence';
const SOME = /^I carry numbers? (\d+(?:, \d+)*) of the sequence$/;

export const loadToSentence = (slots: readonly number[]): string =>
  slots.length === 0
    ? NOTHING
    : `I carry number${slots.length > 1 ? 's' : ''} ${slots.map((slot) => slot + 1).join(', ')} of the sequence`;

/** Undefined for any other text. */
export function loadFromSentence(text: string): number[] | undefined {
  if (text === NOTHING) return [];
  return SOME.exec(text)?.[1]
    ?.split(', ')
    .map((number) => Number(number) - 1);
}
