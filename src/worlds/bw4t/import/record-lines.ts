import { quote, type Problem } from '../../../input/problem.js';

/** A line of a server log, in the words of the newer format. */
export interface RecordLine {
  readonly line: number;
  /** In seconds, from any start. The older format gives it for actions only. */
  readonly clock: number | undefined;
  readonly text: string;
}

const STAMPED_LINE = /^(\d\d?):(\d\d):(\d\d)[,.](\d{3}) +[-–—] *(.*)$/;
const RECORD_WORDS = /(?:^| )(?:action|sequence|agentsummary|contains blocks:|collided\.)(?: |$)/i;
// eslint-disable-next-line no-control-regex -- A log copied from a terminal has colour codes.
const COLOR_CODES = /\x1b\[[\d;]*m/g;

const plain = (saved: string): string =>
  saved
    .replace(COLOR_CODES, '')
    .replace(/[^\S\t]/g, ' ')
    .trim();

export const isOlderFormat = (text: string): boolean =>
  /^logcreationtime\b/i.test(plain(text.trimStart().slice(0, 100)));

/** The format with lines such as `12:00:00,000 - sequence R G B`. */
export function* stampedLines(text: string, warnings: Problem[]): Generator<RecordLine> {
  for (const [index, saved] of text.split('\n').entries()) {
    const [line, words] = [index + 1, plain(saved).replaceAll('\t', ' ')];
    const [, hours, minutes, seconds, thousandths, rest] = STAMPED_LINE.exec(words) ?? [];
    const clock = Number(hours) * 3600 + Number(minutes) * 60 + Number(`${seconds}.${thousandths}`);
    if (rest !== undefined) yield { line, clock, text: rest };
    else if (RECORD_WORDS.test(words))
      warnings.push({
        line,
        message: `${quote(words)} does not begin like "12:00:00,000 - "; it is skipped`,
      });
  }
}

/** The older format: tab-separated fields, times in milliseconds and colours written out. */
export function* tabbedLines(text: string, warnings: Problem[]): Generator<RecordLine> {
  for (const [index, saved] of text.split('\n').entries()) {
    const [line, words] = [index + 1, plain(saved)];
    // An editor may have turned the tabs into spaces.
    const fields = words.split(words.includes('\t') ? /\t+/ : / +/).map((field) => field.trim());
    const [keyword = '', first = '', ...rest] = fields;
    const kind = keyword.toLowerCase();
    if (kind === 'room')
      yield { line, clock: undefined, text: `room ${first} contains blocks: ${rest.join(' ')}` };
    else if (kind !== 'action') yield { line, clock: undefined, text: fields.join(' ') };
    else if (/^\d{1,15}$/.test(first))
      yield { line, clock: Number(first) / 1000, text: `action ${rest.join(' ')}` };
    else warnings.push({ line, message: `${quote(words)} has no time in milliseconds; it is skipped` });
  }
}
