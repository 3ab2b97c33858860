import { InputError } from '../input/problem.js';

/** Far more than the first line of the largest map, and far less than would exhaust the memory. */
const MAX_LINE_CHARACTERS = 1 << 27;

/** Cuts a log that comes in pieces into lines, whatever its line ends. */
export class LineSplitter {
  /** What has come since the last line end. */
  unfinished = '';

  constructor(private readonly file: string) {}

  linesEndingIn(text: string): string[] {
    const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() ?? '';
    if (this.unfinished.length > MAX_LINE_CHARACTERS)
      throw new InputError([{ file: this.file, message: 'this is no bw4t log: a line has no end' }]);
    return lines;
  }
}
