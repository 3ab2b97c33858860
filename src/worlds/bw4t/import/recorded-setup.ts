import { InputError, type Source } from '../../../input/problem.js';
import { unknownName } from '../../../input/suggest.js';
import { Chance } from '../../../kernel/chance.js';
import type { GameMap } from '../map/tidy-map.js';
import { firstBlockId } from '../setup/blocks.js';
import { castPlayers, EVERYONE } from '../setup/cast.js';
import type { Setup } from '../setup/setup.js';
import { scatter, spaceIn } from '../space/spots.js';
import { isStore } from '../space/zone.js';
import type { ServerLog } from './server-log.js';

/** The record's blocks, sequence and robots on a map. Where each block lay is drawn from the seed. */
export function recordedSetup(log: ServerLog, file: Source['name'], map: GameMap, seed: number): Setup {
  const [stores, spots] = [map.zones.filter(isStore), new Chance(seed, 'spots')];
  const listed = new Set<string>();
  let id = firstBlockId(map.zones);
  const blocks = log.rooms.flatMap(({ line, name, colors }) => {
    const room = stores.find((each) => each.name === name);
    const refuse = (message: string): InputError => new InputError([{ file, line, message }]);
    if (!room)
      throw refuse(
        `${unknownName(
          'room',
          name,
          stores.map((each) => each.name),
        )} If the game was on another map, pass that with --map`,
      );
    if (listed.has(name) || colors.length > spaceIn(room))
      throw refuse(`${name} is listed twice, or with more blocks than fit into it`);
    listed.add(name);
    return scatter(room, colors.length, spots).flatMap((spot, index) =>
      colors[index] ? [{ id: id++, color: colors[index], room: name, ...spot }] : [],
    );
  });

  const names = [...new Set([...log.summary.keys(), ...log.entries.map(({ robot }) => robot)])].sort(
    (a, b) => a.length - b.length || (a < b ? -1 : 1),
  );
  if (names.length === 0 || names.includes(EVERYONE))
    throw new InputError([{ file, message: 'no robot acts in it, so there is no game to import' }]);
  const { exclusiveHalls, area, zones } = map;
  const scenario = { robots: names.map((name) => ({ name })) };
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
    area,
    zones,
    sequence: log.sequence,
    blocks,
    robots,
    epartners: [],
  };
}
