import { isLeft } from 'fp-ts/lib/Either.js';
import { quote, refuse, unlessAny, type Parsed, type Problem } from '../../../input/problem.js';
import { parseTerm, type Term } from '../../../kernel/term.js';
import { colorNamed, COLORS, type Color } from '../colors.js';

export interface RecordedAction {
  readonly line: number;
  /** Since the first action. */
  readonly seconds: number;
  readonly robot: string;
  readonly action: Term;
  /** Whether the server reported a collision before the robot's next action. */
  hasCollided: boolean;
}

export interface ServerCounts {
  readonly goodDrops?: number;
  readonly wrongDrops?: number;
  readonly messages?: number;
  readonly roomsEntered?: number;
}

/** The first game in a log of the Java server. */
export interface ServerLog {
  readonly sequence: readonly Color[];
  /** In the order in which their blocks are numbered. */
  readonly rooms: readonly {
    readonly line: number;
    readonly name: string;
    readonly colors: readonly Color[];
  }[];
  readonly actions: readonly RecordedAction[];
  readonly isFinished: boolean;
  /** By robot. */
  readonly summary: ReadonlyMap<string, ServerCounts>;
  readonly warnings: readonly Problem[];
}

const KEYS = new Map([
  ['gooddrops', 'goodDrops'],
  ['wrongdrops', 'wrongDrops'],
  ['nmessage', 'messages'],
  ['nroomsentered', 'roomsEntered'],
]);
const DAY_SECONDS = 86_400;
const STAMPED_LINE = /^(\d\d?):(\d\d):(\d\d)[,.](\d{3}) +[-–—] *(.*)$/;
const RECORD_WORDS = /(?:^| )(?:action|sequence|agentsummary|contains blocks:|collided\.)(?: |$)/;
// eslint-disable-next-line no-control-regex -- A log copied from a terminal has colour codes.
const COLOR_CODES = /\x1b\[[\d;]*m/g;

class Reader implements ServerLog {
  sequence: Color[] = [];
  readonly rooms: ServerLog['rooms'][number][] = [];
  readonly actions: RecordedAction[] = [];
  readonly summary = new Map<string, Record<string, number>>();
  readonly warnings: Problem[] = [];
  readonly problems: Problem[] = [];
  isFinished = false;
  isOver = false;
  private summarised: Record<string, number> | undefined;
  private readonly latest = new Map<string, RecordedAction>();
  private clock: number | undefined;
  private seconds = 0;

  read(line: number, clock: number, text: string): void {
    const [keyword = '', name = ''] = text.split(/\s+/, 2);
    const room = /^room\s+(.+?)\s+contains blocks:(.*)/i.exec(text);
    const isSetUp = room !== null || keyword === 'sequence';
    if (isSetUp && this.actions.length > 0) {
      this.warnings.push({ line, message: 'another game begins here; only the first is imported' });
      this.isOver = true;
    } else if (room)
      this.rooms.push({ line, name: room[1] ?? '', colors: this.colorsIn(room[2] ?? '', line) });
    else if (keyword === 'sequence') {
      this.sequence = this.colorsIn(text.slice(keyword.length), line);
      // The server writes it empty whenever it sets a map up.
      if (this.sequence.length === 0) this.rooms.length = 0;
    } else if (keyword === 'agentsummary') this.readSummary(text);
    else if (this.isFinished) return;
    else if (keyword === 'action') this.readAction(line, clock, text);
    else if (/^Time to finish sequence/i.test(text)) {
      this.isFinished = true;
      this.summary.clear();
    } else if (keyword === 'Bot' && text.endsWith('collided.'))
      Object.assign(this.latest.get(name) ?? {}, { hasCollided: true });
  }

  private readAction(line: number, clock: number, text: string): void {
    const [, robot = '', written = ''] = /^action\s+(.+?)\s+(\w+(?:\(.*\))?)$/.exec(text) ?? [];
    const [, receiver, words] = /^sendMessage\(([^,]*),\s*(.*)\)$/.exec(written) ?? [];
    const parsed = parseTerm(written);
    const action =
      receiver !== undefined
        ? (['sendMessage', receiver.trim(), words ?? ''] as const)
        : isLeft(parsed)
          ? undefined
          : parsed.right;
    if (!action)
      return void this.warnings.push({
        line,
        message: `${quote(text)} is no action that can be read; it is skipped`,
      });
    // The lines have no date. A clock that goes far back has passed midnight; threads also log slightly out of order.
    const elapsed = clock - (this.clock ?? clock);
    this.seconds += elapsed < -DAY_SECONDS / 2 ? elapsed + DAY_SECONDS : Math.max(0, elapsed);
    this.clock = clock;
    const recorded = { line, seconds: this.seconds, robot, action, hasCollided: false };
    this.actions.push(recorded);
    if (action[0] !== 'sendMessage') this.latest.set(robot, recorded);
  }

  /** Counts may bear the agent's name. They belong to the robot of the `handicaps` line before them. */
  private readSummary(text: string): void {
    const robot = /^agentsummary\s+(.+?)\s+handicaps\b/.exec(text)?.[1];
    if (robot !== undefined) {
      // A robot's second summary is a later one, after the game.
      this.isOver = this.isFinished && this.summary.has(robot);
      if (!this.isOver) this.summary.set(robot, (this.summarised = {}));
      return;
    }
    const [key = '', value] = text.split(/\s+/).slice(-2);
    const field = KEYS.get(key.toLowerCase());
    if (field !== undefined && this.summarised && Number.isFinite(Number(value)))
      this.summarised[field] = Number(value);
  }

  private colorsIn(text: string, line: number): Color[] {
    return (text.match(/\S+/g) ?? []).flatMap((word) => {
      const color = colorNamed(word) ?? COLORS.find((each) => each.charAt(0) === word.toUpperCase());
      if (!color)
        this.problems.push({
          line,
          message: `${quote(word)} is no colour's letter; use one of ${COLORS.map((each) => each.charAt(0)).join(', ')}`,
        });
      return color ?? [];
    });
  }
}

export function readServerLog(text: string): Parsed<ServerLog> {
  const reader = new Reader();
  for (const [index, saved] of text.split('\n').entries()) {
    const line = saved.replace(COLOR_CODES, '').replace(/\s/g, ' ').trim();
    const [, hours, minutes, seconds, thousandths, rest] = STAMPED_LINE.exec(line) ?? [];
    if (rest !== undefined)
      reader.read(
        index + 1,
        Number(hours) * 3600 + Number(minutes) * 60 + Number(`${seconds}.${thousandths}`),
        rest,
      );
    else if (RECORD_WORDS.test(line))
      reader.warnings.push({
        line: index + 1,
        message: `${quote(line)} does not begin like "12:00:00,000 - "; it is skipped`,
      });
    if (reader.isOver) break;
  }
  if (reader.sequence.length === 0 && reader.problems.length === 0) {
    return refuse(
      'this is no log of the Java server: it has no line such as "12:00:00,000 - sequence R G B"',
    );
  }
  return unlessAny(reader.problems, reader);
}
