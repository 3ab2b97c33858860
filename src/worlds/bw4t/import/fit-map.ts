import { InputError, quote, type Problem } from '../../../input/problem.js';
import { unknownName } from '../../../input/suggest.js';
import type { GameMap } from '../map/tidy-map.js';
import { firstBlockId } from '../setup/blocks.js';
import { isStore } from '../space/zone.js';
import type { Entry, ServerLog } from './server-log.js';

const OTHER_MAP = 'If the game was on another map, pass that with --map';
/** Fewer blocks than this do not show that the record numbers them otherwise. */
const BLOCKS_TO_RENUMBER = 3;

const blockIn = ({ action: [name, id] }: Entry): number | undefined =>
  (name === 'goToBlock' || name === 'pickUp') && Number.isInteger(id) ? Number(id) : undefined;

function unknownPlaces({ entries }: ServerLog, { zones }: GameMap): Entry[] {
  const names = new Set(zones.map(({ name }) => name));
  return entries.filter(
    ({ action: [name, place] }) => name === 'goTo' && typeof place === 'string' && !names.has(place),
  );
}

/** For each number that the first block might have, how many blocks would lie in the room where they were sought. */
function votesForFirstId({ entries, rooms }: ServerLog): { votes: Map<number, number>; sought: Entry[] } {
  const spans = new Map<string, { offset: number; count: number }>();
  rooms.reduce(
    (offset, { name, colors }) => (spans.set(name, { offset, count: colors.length }), offset + colors.length),
    0,
  );
  const [bound, sought, votes] = [
    new Map<string, string>(),
    new Map<number, Entry>(),
    new Map<number, number>(),
  ];
  for (const entry of entries) {
    if (entry.action[0] === 'goTo') bound.set(entry.robot, String(entry.action[1]));
    const [id, span] = [blockIn(entry), spans.get(bound.get(entry.robot) ?? '')];
    if (id === undefined || !span || sought.has(id)) continue;
    sought.set(id, entry);
    for (let first = id - span.offset - span.count + 1; first <= id - span.offset; first++)
      votes.set(first, (votes.get(first) ?? 0) + 1);
  }
  return { votes, sought: [...sought.values()] };
}

/** A record and the map that it was played on. */
export interface Fit {
  readonly map: GameMap;
  readonly log: ServerLog;
  /** What had to be assumed to bring the two together. */
  readonly premises: readonly string[];
  readonly warnings: readonly Problem[];
}

/**
 * A log names no map, so its rooms, places and block numbers must tell whether it was played on one of these.
 * `isChosen` says that the user named the map. Throws an InputError where none fits.
 */
export function fitMap(log: ServerLog, file: string, maps: readonly GameMap[], isChosen: boolean): Fit {
  const refuse = (line: number, message: string): InputError =>
    new InputError([{ file, line, message: `${message} ${OTHER_MAP}` }]);
  const map = maps.reduce((best, each) =>
    unknownPlaces(log, each).length < unknownPlaces(log, best).length ? each : best,
  );
  const stores = new Set(map.zones.filter(isStore).map(({ name }) => name));
  const strange = log.rooms.find(({ name }) => !stores.has(name));
  if (strange) throw refuse(strange.line, unknownName('room', strange.name, stores));

  const [lost] = unknownPlaces(log, map);
  const warnings = lost
    ? [{ line: lost.line, message: `the map has no place ${quote(String(lost.action[1]))}. ${OTHER_MAP}` }]
    : [];
  const { votes, sought } = votesForFirstId(log);
  const ours = firstBlockId(map.zones);
  const [theirs = ours, most = 0] = [...votes].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0] ?? [];
  const [first] = sought;
  if (!first || 2 * (votes.get(ours) ?? 0) >= most) return { map, log, premises: [], warnings };

  const isSameLayout = isChosen || log.rooms.length === stores.size;
  if (!isSameLayout || most < BLOCKS_TO_RENUMBER || most < 0.8 * sought.length) {
    const last = ours + log.rooms.reduce((count, { colors }) => count + colors.length, 0) - 1;
    const message = `its blocks are not where robots look for them: on this map they would be numbered ${ours} to ${last}.`;
    if (!isSameLayout) throw refuse(first.line, message);
    return {
      map,
      log,
      premises: [],
      warnings: [...warnings, { line: first.line, message: `${message} ${OTHER_MAP}` }],
    };
  }
  const entries = log.entries.map((entry): Entry => {
    const id = blockIn(entry);
    return id === undefined
      ? entry
      : { ...entry, action: [entry.action[0], id - theirs + ours, ...entry.action.slice(2)] };
  });
  const premise = `the record numbers its blocks from ${theirs}, and they are renumbered from ${ours}`;
  return {
    map,
    log: { ...log, entries },
    premises: [premise],
    warnings: [...warnings, { line: first.line, message: `${premise}. ${OTHER_MAP}` }],
  };
}
