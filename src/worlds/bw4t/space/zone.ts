import type { Box, Point } from '../../../kernel/plane.js';

export const DROP_ZONE = 'DropZone';
export const DOOR_WIDTH = 4;
export const ZONE_TYPES = ['room', 'hall', 'charger', 'blockade'] as const;

export interface Door extends Point {
  readonly orientation: 'horizontal' | 'vertical';
}

/** A place. A hall of the text format is a bare point, with no width or height. */
export interface Zone extends Box {
  /** Its index among the zones. */
  readonly id: number;
  readonly name: string;
  readonly type: (typeof ZONE_TYPES)[number];
  readonly neighbours: readonly string[];
  readonly doors: readonly Door[];
}

export const isRoom = (zone: Pick<Zone, 'type'>): boolean => zone.type === 'room';

/** A charging zone is a hall that also charges. */
export const isHall = (zone: Pick<Zone, 'type'>): boolean => zone.type === 'hall' || zone.type === 'charger';

/** A room that may hold blocks: any but the drop zone. */
export const isStore = (zone: Pick<Zone, 'type' | 'name'>): boolean =>
  isRoom(zone) && zone.name !== DROP_ZONE;
