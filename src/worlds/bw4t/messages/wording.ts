import { COLORS } from '../colors.js';
import { PLACEHOLDER, type MessageFields } from './catalogue.js';

const FIELDS: Record<keyof MessageFields, string> = {
  room: '.+?',
  player: '.+?',
  color: COLORS.join('|'),
  count: '\\d{1,15}',
  block: '\\d{1,15}',
};

const BLOCK = '(?:blocks?|box(?:es)?)';
const SHORT: Readonly<Record<string, string>> = {
  am: "'m",
  are: "'re",
  is: "'s",
  has: "'s",
  have: "'ve",
  will: "'ll",
};

/**
 * Matches every wording of one of the catalogue's sentences, in text with single spaces. The group `room` includes
 * the word "room", which may be part of the name. It takes linear time: a second name always runs to the end.
 */
export function wordingsOf(sentence: string): RegExp {
  const source = sentence
    .replace(/[.?]$/, '')
    .replace('room <room>', '<room>')
    .replace("n't", ' not')
    .replace("'re", ' are')
    .replace(' not', "(?: not|n't)")
    .replace(
      /(?<=\b(?:I|you|What|Who|Where)|<room>) (am|are|is|has|have|will)\b/,
      (_, verb: string) => `(?: ${verb}|${SHORT[verb]})`,
    )
    .replace(/(<color> )?(?<!<)\b(?:blocks?|box)\b/, (_, color) => (color ? `<color>(?: ${BLOCK})?` : BLOCK))
    .replace(' a <color>', ' an? <color>')
    .replace(/^<player>,? |, /, (found) => (found === ', ' ? ' ?, ?' : '<player>(?: ?, ?| )'))
    .replaceAll("'", "['’]")
    .replace(PLACEHOLDER, (_, field: keyof MessageFields) => `(?<${field}>${FIELDS[field]})`);
  return new RegExp(`^${source}${sentence.endsWith('?') ? '(?: ?\\?)?' : ''}(?: ?\\.)?$`, 'i');
}
