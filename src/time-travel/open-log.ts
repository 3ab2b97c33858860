import { firstPerson } from '../intentions/narrate.js';
import { describeFact } from '../kernel/describe.js';
import { checkTick, readAll, Recording, type Log } from './recording.js';
import type { World } from '../kernel/world.js';
import { nameIn, type LogEvent } from '../log/event.js';
import { LogReader } from '../log/log-reader.js';
import { givenWorld, type TypesOf, type WorldChoice, type WorldOption } from '../launch/choose-world.js';
import { worldOf } from '../worlds/registry.js';
import { readLogFile } from '../host/log-file.js';

/** A log's path, or its lines. */
export type LogSource = string | Iterable<string>;

/** For work that reads a log twice. */
export const rereadable = (log: LogSource): LogSource => (typeof log === 'string' ? log : [...log]);

/** A log whose first line has been read, and its world. */
export interface Opened {
  readonly reader: LogReader;
  readonly world: World;
}

export function open(log: LogSource, options: WorldOption = {}): Opened {
  const given = givenWorld(options);
  const reader = typeof log === 'string' ? readLogFile(log) : new LogReader(log, 'the log');
  return { reader, world: worldOf(reader, given) };
}

/** Reads a whole log into memory, for seeking. A damaged one throws an InputError that names the line. */
export function openLog<Choice extends WorldChoice = 'bw4t'>(
  log: LogSource,
  options?: WorldOption<Choice>,
): Log<TypesOf<Choice>['state']> {
  const { world, reader } = open(log, options);
  return Recording.read(world, reader);
}

/** The view at one tick, from a log of any size. The rest is still read, so that no damage goes unseen. */
export function foldTo(
  { world, reader }: Opened,
  at = Infinity,
): { view: unknown; tick: number; lastTick: number } {
  checkTick(at);
  const { setup } = reader.header;
  const view = world.initialView(setup);
  let lastTick = 0;
  readAll(reader, (event) => {
    lastTick = event.tick;
    if (event.tick <= at) world.evolve(view, event, setup);
  });
  return { view, tick: Math.min(at, lastTick), lastTick };
}

/** The state at one tick, without holding the log in memory. */
export function replayLog<Choice extends WorldChoice = 'bw4t'>(
  log: LogSource,
  at?: number,
  options?: WorldOption<Choice>,
): TypesOf<Choice>['state'] {
  const opened = open(log, options);
  const { view, tick } = foldTo(opened, at);
  return opened.world.state(view, opened.reader.header.setup, tick);
}

/** For a log that is to be re-executed, which takes the very rules that recorded it. */
export function openToRerun(log: LogSource, options: WorldOption): Opened {
  const { world, reader } = open(log, options);
  const { rules } = reader.header;
  if (rules === world.rules) return { world, reader };
  reader.close();
  const [newer, keep] = world.locate
    ? ['pass the newer world', `; keep them in earlierRules.${rules}`]
    : ['upgrade bw4t-kernel', ''];
  throw reader.fault(
    `it was recorded under version ${rules} of the ${world.name} rules and these are version ${world.rules}; it still replays, but ${rules > world.rules ? `to re-execute it, ${newer}` : `the world lacks the rules to re-execute it${keep}`}`,
  );
}

export interface Utterance {
  readonly seq: number;
  readonly tick: number;
  /** Null for what the world did. */
  readonly player: string | null;
  readonly text: string;
}

export function utteranceOf({ world, reader }: Opened, event: LogEvent): Utterance {
  const own = firstPerson(event);
  return {
    seq: event.seq,
    tick: event.tick,
    player: own === undefined ? null : nameIn(event.actor),
    text: own ?? describeFact(world, reader.header.setup, event),
  };
}

function* narrateFrom(opened: Opened): Generator<Utterance & { readonly type: string }> {
  for (const event of opened.reader) yield { ...utteranceOf(opened, event), type: event.type };
}

/** Every event as a sentence, the players' own in the first person. */
export const narrate = (log: LogSource, options?: WorldOption): Iterable<Utterance> =>
  narrateFrom(open(log, options));
