import { isLeft } from 'fp-ts/lib/Either.js';
import { quote, refuse, unlessAny, type Parsed, type Problem } from '../../../input/problem.js';
import { parseTerm, type Term } from '../../../kernel/term.js';
import { colorNamed, COLORS, type Color } from '../colors.js';
import { isOlderFormat, stampedLines, tabbedLines, type RecordLine } from './record-lines.js';

/** What a robot did, or that it collided. */
export interface Entry {
  readonly line: number;
  /** Since the first entry. */
  readonly seconds: number;
  readonly robot: string;
  /** `COLLIDED` for a collision. */
  readonly action: Term;
}

export const COLLIDED: Term = ['collided'];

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
  readonly entries: readonly Entry[];
  /** A record that merely breaks off does not say whether its game was won. */
  readonly ending: 'finished' | 'stopped' | 'unsaid';
  /** When play stopped. */
  readonly seconds: number;
  /** The robots whose last trip ended in a collision that came after the game. */
  readonly collidedAfter: ReadonlySet<string>;
  /** The older format tells of no collisions and of no finish. */
  readonly isOlderFormat: boolean;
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

function actionIn(written: string): Term | undefined {
  const [, receiver, words = ''] = /^sendMessage\(([^,]*),\s*(.*)\)$/.exec(written) ?? [];
  if (receiver !== undefined) return ['sendMessage', receiver.trim(), words];
  const parsed = parseTerm(written);
  return isLeft(parsed) ? undefined : parsed.right;
}

class Reader implements ServerLog {
  sequence: Color[] = [];
  readonly rooms: ServerLog['rooms'][number][] = [];
  readonly entries: Entry[] = [];
  ending: ServerLog['ending'] = 'unsaid';
  seconds = 0;
  readonly collidedAfter = new Set<string>();
  readonly summary = new Map<string, Record<string, number>>();
  readonly warnings: Problem[] = [];
  readonly problems: Problem[] = [];
  isOver = false;
  /** Whether the game was finished after a `total time` line, which then did not stop it. */
  wentOn = false;
  private summarised: Record<string, number> | undefined;
  private readonly summarisedAfter = new Set<string>();
  private readonly movedAfter = new Set<string>();
  private readonly actors = new Set<string>();
  private clock: number | undefined;

  constructor(
    readonly isOlderFormat: boolean,
    private readonly heedsStops: boolean,
  ) {}

  read({ line, clock, text }: RecordLine): void {
    const keyword = text.split(' ', 1)[0]?.toLowerCase();
    const room = /^room +(\S.*?) contains blocks:(.*)/i.exec(text);
    const collider = /^Bot +(\S.*) collided\.?$/i.exec(text)?.[1]?.trim();
    const hasBegun = this.entries.length > 0;
    if ((room !== null || keyword === 'sequence') && hasBegun) {
      this.warnings.push({ line, message: 'another game begins here; only the first is imported' });
      this.isOver = true;
    } else if (room)
      this.rooms.push({ line, name: room[1]?.trim() ?? '', colors: this.colorsIn(room[2] ?? '', line) });
    else if (keyword === 'sequence') {
      this.sequence = this.colorsIn(text.slice(keyword.length), line);
      // The server writes it empty whenever it sets a map up.
      if (this.sequence.length === 0) this.rooms.length = 0;
      this.summary.clear();
    } else if (keyword === 'agentsummary') this.readSummary(line, text);
    else if (keyword === 'action') this.readAction(line, clock, text);
    else if (collider !== undefined) this.readCollision(line, clock, collider);
    else if (hasBegun && /^Time to finish sequence/i.test(text)) this.end('finished', clock);
    else if (hasBegun && this.heedsStops && /^total time/i.test(text)) this.end('stopped', clock);
  }

  private end(ending: ServerLog['ending'], clock: number | undefined): void {
    this.wentOn ||= this.ending === 'stopped' && ending === 'finished';
    if (this.ending !== 'unsaid') return;
    this.ending = ending;
    this.passTo(clock);
  }

  private readAction(line: number, clock: number | undefined, text: string): void {
    const [, name = '', written = ''] = /^action +(\S.*?) (\w+(?:\(.*\))?)$/i.exec(text) ?? [];
    const [robot, action] = [name.trim(), actionIn(written)];
    // The server's own act of delivery.
    if (written.startsWith('receiveMessage(')) return;
    if (this.ending !== 'unsaid') {
      if (action?.[0].startsWith('goTo')) this.movedAfter.add(robot);
    } else if (action) {
      this.actors.add(robot);
      this.entries.push({ line, seconds: this.passTo(clock), robot, action });
    } else
      this.warnings.push({ line, message: `${quote(text)} is no action that can be read; it is skipped` });
  }

  private readCollision(line: number, clock: number | undefined, robot: string): void {
    if (!this.actors.has(robot) || this.movedAfter.has(robot)) return;
    if (this.ending !== 'unsaid') this.collidedAfter.add(robot);
    else this.entries.push({ line, seconds: this.passTo(clock), robot, action: COLLIDED });
  }

  /** The lines have no date. A clock that goes far back has passed midnight; threads also log slightly out of order. */
  private passTo(clock = this.clock ?? 0): number {
    const gap = clock - (this.clock ?? clock);
    const elapsed = this.isOlderFormat || gap > -DAY_SECONDS / 2 ? gap : gap + DAY_SECONDS;
    if (!this.isOlderFormat && elapsed > DAY_SECONDS - 1) return this.seconds;
    // A clock that was set back, as at the end of summer time, goes on from there.
    if (elapsed >= 0 || elapsed < -1) this.clock = clock;
    return (this.seconds += Math.max(0, elapsed));
  }

  /** Counts may bear the agent's name. They belong to the robot of the `handicaps` line before them. */
  private readSummary(line: number, text: string): void {
    const [, robot, handicaps = ''] = /^agentsummary +(\S.*?) handicaps\b(.*)/i.exec(text) ?? [];
    if (robot !== undefined) return this.beginSummary(line, robot.trim(), handicaps.trim());
    const [, ...words] = text.split(/ +/);
    const [key = '', value] = words.splice(-2);
    const [field, name] = [KEYS.get(key.toLowerCase()), words.join(' ')];
    if (field === undefined || !Number.isFinite(Number(value))) return;
    if (this.summarised) this.summarised[field] = Number(value);
    else if (this.actors.has(name))
      this.summary.set(name, { ...this.summary.get(name), [field]: Number(value) });
  }

  private beginSummary(line: number, robot: string, handicaps: string): void {
    // A robot's second summary after the game is a later one.
    if (this.summarisedAfter.has(robot)) return void (this.summarised = {});
    if (this.ending !== 'unsaid') this.summarisedAfter.add(robot);
    if (!this.summary.has(robot) && !/^(?:none|human|)$/i.test(handicaps))
      this.warnings.push({
        line,
        message: `${robot} had the handicaps ${quote(handicaps)}; here it has the stock robot's size and speed`,
      });
    this.summary.set(robot, (this.summarised = {}));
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
  const isOlder = isOlderFormat(text);
  const read = (heedsStops: boolean): Reader => {
    const reader = new Reader(isOlder, heedsStops);
    for (const line of (isOlder ? tabbedLines : stampedLines)(text, reader.warnings)) {
      reader.read(line);
      if (reader.isOver) break;
    }
    return reader;
  };
  const first = read(true);
  const reader = first.wentOn ? read(false) : first;
  if (reader.sequence.length > 0 || reader.problems.length > 0) return unlessAny(reader.problems, reader);
  return refuse(
    isOlder
      ? 'it names no colour sequence, so there is no game to import'
      : reader.entries.length > 0
        ? 'its start is missing: no line such as "12:00:00,000 - sequence R G B" comes before the actions'
        : 'this is no log of the Java server: it has no line such as "12:00:00,000 - sequence R G B"',
  );
}
