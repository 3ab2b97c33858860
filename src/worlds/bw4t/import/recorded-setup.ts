import { InputError, type Source } from '../../../input/problem.js';
import { Chance } from '../../../kernel/chance.js';
import type { GameMap } from '../map/tidy-map.js';
import { firstBlockId } from '../setup/blocks.js';
import { castPlayers, EVERYONE } from '../setup/cast.js';
import type { Setup } from '../setup/setup.js';
import { FloorPlan } from '../space/floor-plan.js';
import { scatter, spaceIn } from '../space/spots.js';
import type { ServerLog } from './server-log.js';

/** The record's blocks, sequence and robots on a map. Where each block lay is drawn from the seed. */
export function recordedSetup(log: ServerLog, file: Source['name'], map: GameMap, seed: number): Setup {
  const spots = new Chance(seed, 'spots');
  const listed = new Set<string>();
  let id = firstBlockId(map.zones);
  const blocks = log.rooms.flatMap(({ line, name, colors }) => {
    const room = FloorPlan.of(map.zones).zone(name);
    if (listed.has(name) || colors.length > spaceIn(room))
      throw new InputError([
        { file, line, message: `${name} is listed twice, or with more blocks than fit into it` },
      ]);
    listed.add(name);
    return scatter(room, colors.length, spots).flatMap((spot, index) =>
      colors[index] ? [{ id: id++, color: colors[index], room: name, ...spot }] : [],
    );
  });

  const names = [...new Set([...log.summary.keys(), ...log.entries.map(({ robot }) => robot)])].sort(
    (a, b) => a.length - b.length || (a < b ? -1 : 1),
  );
  if (log.entries.length === 0 || names.includes(EVERYONE))
    throw new InputError([{ file, message: 'no robot acts in it, so there is no game to import' }]);
  const { exclusiveHalls, area, zones } = map;
  const starts = new Map(map.entities.map(({ name, x, y }): [string, [number, number]] => [name, [x, y]]));
  const scenario = { robots: names.map((name) => ({ name, start: starts.get(name) })) };
  const { robots } = castPlayers({
    map,
    scenario,
    robots: undefined,
    battery: undefined,
    humans: undefined,
    exclusiveHalls,
    firstId: id,
    warnings: { map: [], scenario: [] },
  });
  return {
    dialect: 'bw4t3',
    collisions: false,
    exclusiveHalls,
    messageCost: 0,
    dropsAtDoor: true,
    area,
    zones,
    sequence: log.sequence,
    blocks,
    robots,
    epartners: [],
  };
}
