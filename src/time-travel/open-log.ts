import { firstPerson } from '../intentions/narrate.js';
import { describeFact } from '../kernel/describe.js';
import { checkTick, readAll, Recording, type Log } from './recording.js';
import { damageVerdict, verify, type Verdict } from './verify.js';
import type { World } from '../kernel/world.js';
import { nameIn } from '../log/event.js';
import { DamagedLog, LogReader } from '../log/log-reader.js';
import { worldOf, type WorldName, type Worlds } from '../worlds/registry.js';
import { readLogFile } from '../host/log-file.js';
import { machinesToRerun, type Rules } from '../launch/rules.js';

/** A log's path, or its lines. */
export type LogSource = string | Iterable<string>;

export const readerOf = (log: LogSource): LogReader =>
  typeof log === 'string' ? readLogFile(log) : new LogReader(log, 'the log');

function openRecording(log: LogSource): Recording {
  const reader = readerOf(log);
  return Recording.read(worldOf(reader), reader);
}

/** Reads a whole log into memory, for seeking. A damaged one throws an InputError that names the line. */
export const openLog = <Name extends WorldName = 'bw4t'>(log: LogSource): Log<Worlds[Name]['state']> =>
  openRecording(log) as Log as Log<Worlds[Name]['state']>;

/** The view at one tick, from a log of any size. The rest is still read, so that no damage goes unseen. */
export function foldTo(
  reader: LogReader,
  at = Infinity,
): { world: World; view: unknown; tick: number; lastTick: number } {
  checkTick(at);
  const world = worldOf(reader);
  const { setup } = reader.header;
  const view = world.initialView(setup);
  let lastTick = 0;
  readAll(reader, (event) => {
    lastTick = event.tick;
    if (event.tick <= at) world.evolve(view, event, setup);
  });
  return { world, view, tick: Math.min(at, lastTick), lastTick };
}

/** The state at one tick, without holding the log in memory. */
export function replayLog<Name extends WorldName = 'bw4t'>(
  log: LogSource,
  at?: number,
): Worlds[Name]['state'] {
  const reader = readerOf(log);
  const { world, view, tick } = foldTo(reader, at);
  return world.state(view, reader.header.setup, tick) as Worlds[Name]['state'];
}

/** The world of a log that is to be re-executed, which takes the very rules that recorded it. */
export function worldToRerun(reader: LogReader): World {
  const world = worldOf(reader);
  if (reader.header.rules === world.rules) return world;
  reader.close();
  throw reader.fault(
    `it was recorded under version ${reader.header.rules} of the ${world.name} rules and these are version ${world.rules}; it still replays, but re-executing it takes the release that recorded it`,
  );
}

/** Re-executes a log's inputs, with no agent code, and compares every event. */
export async function verifyLog(
  log: LogSource,
  options: { readonly rules?: string | Rules } = {},
): Promise<Verdict> {
  let reader: LogReader | undefined;
  try {
    reader = readerOf(log);
    const world = worldToRerun(reader);
    return verify(world, reader, await machinesToRerun(world, reader, options.rules));
  } catch (error) {
    if (error instanceof DamagedLog) return damageVerdict(error);
    throw error;
  } finally {
    reader?.close();
  }
}

export interface Utterance {
  readonly seq: number;
  readonly tick: number;
  /** Null for what the world did. */
  readonly player: string | null;
  readonly text: string;
}

export function* narrateFrom(reader: LogReader): Generator<Utterance & { readonly type: string }> {
  const world = worldOf(reader);
  for (const event of reader) {
    const { seq, tick, type } = event;
    const own = firstPerson(event);
    yield {
      seq,
      tick,
      type,
      player: own === undefined ? null : nameIn(event.actor),
      text: own ?? describeFact(world, reader.header.setup, event),
    };
  }
}

/** Every event as a sentence, the players' own in the first person. */
export const narrate = (log: LogSource): Iterable<Utterance> => narrateFrom(readerOf(log));
