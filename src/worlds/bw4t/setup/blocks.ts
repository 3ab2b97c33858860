import { Chance } from '../../../kernel/chance.js';
import { DRAWN_COLORS, type Color } from '../colors.js';
import { vacancies, type GameMap } from '../map/tidy-map.js';
import { scatter } from '../space/spots.js';
import { isStore, type Zone } from '../space/zone.js';
import type { BlockSpec } from './setup.js';

/** Blocks are numbered after the zones and the doors. */
export const firstBlockId = (zones: readonly Zone[]): number =>
  zones.reduce((count, { doors }) => count + 1 + doors.length, 0);

/** Draws the random colours and gives every block its room, spot and id. */
export function placeBlocks(map: GameMap, seed: number): { sequence: Color[]; blocks: BlockSpec[] } {
  const colors = new Chance(seed, 'colors');
  const draw = (count: number): Color[] => Array.from({ length: count }, () => colors.pick(DRAWN_COLORS));
  const appended = draw(map.randomSequence);

  const stores = map.zones.filter(isStore).map((room) => ({ room, held: [...(map.blocks[room.id] ?? [])] }));
  const open = stores.filter(({ room, held }) => vacancies(room, held.length) > 0);
  const rooms = new Chance(seed, 'rooms');
  for (const color of [...appended, ...draw(map.randomBlocks)]) {
    const store = rooms.pick(open);
    if (vacancies(store.room, store.held.push(color)) === 0) open.splice(open.indexOf(store), 1);
  }

  const spots = new Chance(seed, 'spots');
  let id = firstBlockId(map.zones);
  const blocks = stores.flatMap(({ room, held }) =>
    scatter(room, held.length, spots).map((spot, index) => ({
      id: id++,
      color: held[index] as Color,
      room: room.name,
      ...spot,
    })),
  );
  return { sequence: [...map.sequence, ...appended], blocks };
}
