import { left, right } from 'fp-ts/lib/Either.js';
import { quote, type Parsed, type Problem } from '../../../input/problem.js';
import { rounded, type Point } from '../../../kernel/plane.js';
import type { Color } from '../colors.js';
import { MAX_COORDINATE, MAX_NAME_LENGTH, MAX_ROBOTS, MAX_ZONES, ROOM_CAPACITY } from '../limits.js';
import { Routes } from '../space/routes.js';
import { spaceIn } from '../space/spots.js';
import { DROP_ZONE, isHall, isRoom, isStore, type Zone } from '../space/zone.js';
import type { Draft, DraftZone } from './draft.js';
import { UniqueNames } from './unique-names.js';

/** A map that can be played. Chance is not resolved yet. */
export interface GameMap extends Omit<Draft, 'zones' | 'area'> {
  readonly area: NonNullable<Draft['area']>;
  readonly zones: readonly Zone[];
  /** By zone id. */
  readonly blocks: readonly (readonly Color[])[];
}

/** How many random blocks a room can still take. */
export const vacancies = (room: Parameters<typeof spaceIn>[0], held: number): number =>
  Math.max(0, Math.min(ROOM_CAPACITY, spaceIn(room)) - held);

const isDropZone = (zone: DraftZone): boolean => zone.name.toLowerCase() === DROP_ZONE.toLowerCase();

function faultsOf({ zones, entities, area, randomBlocks, randomSequence }: Draft): Problem[] {
  const faults: Problem[] = [];
  const fault = (message: string, line?: number): void => void faults.push({ line, message });
  const isFar = (...values: number[]): boolean => values.some((value) => Math.abs(value) > MAX_COORDINATE);
  const tooFar = `has a coordinate or size past the limit of ${MAX_COORDINATE}`;

  if (zones.length > MAX_ZONES) fault(`the map has ${zones.length} zones, past the limit of ${MAX_ZONES}`);
  if (entities.length > MAX_ROBOTS)
    fault(`the map has ${entities.length} entities, past the limit of ${MAX_ROBOTS} robots`);
  if (area && isFar(area.width, area.height)) fault(`the area ${tooFar}`);
  for (const { name, line, x, y } of [...zones, ...entities]) {
    if (name.length > MAX_NAME_LENGTH)
      fault(`the name ${quote(name)} is past the limit of ${MAX_NAME_LENGTH} characters`, line);
    if (isFar(x, y)) fault(`${quote(name)} ${tooFar}`, line);
  }
  for (const zone of zones) {
    const { name, line, width, height, blocks } = zone;
    if (isFar(width, height) || zone.doors.some(({ x, y }) => isFar(x, y)))
      fault(`${quote(name)} ${tooFar}`, line);
    else if (Math.min(width, height) < (isRoom(zone) ? 1 : 0)) {
      fault(`${quote(name)} is ${width} by ${height}; give it a width and height of at least 1`, line);
    } else if (isRoom(zone) && blocks.length > spaceIn(zone)) {
      fault(
        `too many blocks: ${quote(name)} has ${blocks.length} and space for ${spaceIn(zone)}; remove some`,
        line,
      );
    }
  }
  if (!zones.some((zone) => isRoom(zone) && isDropZone(zone))) {
    fault(
      `the map has no drop zone; add a ROOM named ${DROP_ZONE} or, in the text format, a Z line`,
      zones.find(isDropZone)?.line,
    );
  } else if (!zones.some(isHall)) fault('the map has no hall for robots to move in; add a CORRIDOR');

  const stores = zones.filter((zone) => isRoom(zone) && !isDropZone(zone));
  const free = stores.reduce((sum, room) => sum + vacancies(room, room.blocks.length), 0);
  if (faults.length === 0 && randomBlocks + randomSequence > free) {
    fault(
      `too many blocks: randomSequence and randomBlocks add ${randomBlocks + randomSequence}, and at ${ROOM_CAPACITY} a room there is space for ${free}; lower them or add rooms`,
    );
  }
  return faults;
}

function nameZones(drafts: readonly DraftZone[], warnings: Problem[]): DraftZone[] {
  const dropZone = drafts.find((zone) => isRoom(zone) && isDropZone(zone));
  const names = new UniqueNames(new Set(drafts.map(({ name }) => name)), [DROP_ZONE]);
  return drafts.map((zone) => {
    if (zone === dropZone) return { ...zone, name: DROP_ZONE };
    const name = names.claim(zone.name);
    if (name !== zone.name)
      warnings.push({
        line: zone.line,
        message: `another zone is named ${zone.name}; this one becomes ${name}`,
      });
    return { ...zone, name };
  });
}

/** Makes each link two-way, and drops those to nowhere. */
function linkZones(drafts: readonly DraftZone[], warnings: Problem[]): Zone[] {
  const links = new Map(drafts.map(({ name }) => [name, new Set<string>()]));
  const byLowerCase = new Map(drafts.toReversed().map(({ name }) => [name.toLowerCase(), name]));
  const resolve = (name: string): string | undefined =>
    links.has(name) ? name : byLowerCase.get(name.toLowerCase());
  for (const { name, neighbours, line } of drafts) {
    for (const written of neighbours) {
      const other = resolve(written);
      if (other === undefined) {
        warnings.push({
          line,
          message: `${name} names the neighbour ${quote(written)}, which does not exist; the link is dropped`,
        });
      } else if (other !== name) {
        links.get(name)?.add(other);
        links.get(other)?.add(name);
      }
    }
  }
  return drafts.map((zone, id) => ({
    id,
    name: zone.name,
    type: zone.type,
    ...roundedPoint(zone),
    width: zone.width,
    height: zone.height,
    neighbours: [...(links.get(zone.name) ?? [])],
    doors: isRoom(zone) ? zone.doors : [],
  }));
}

const roundedPoint = ({ x, y }: Point): Point => ({ x: rounded(x), y: rounded(y) });

function warnOfWalls(zones: readonly Zone[], drafts: readonly DraftZone[], warnings: Problem[]): void {
  const routes = Routes.of(zones);
  for (const zone of zones) {
    const line = drafts[zone.id]?.line;
    if (isRoom(zone) && zone.doors.length === 0) warnings.push({ line, message: `${zone.name} has no door` });
    for (const { to, wall } of routes.linksOf(zone)) {
      if (!wall || to.id < zone.id || (isRoom(wall) && wall.doors.length === 0)) continue;
      warnings.push({
        line,
        message: `the link from ${zone.name} to ${to.name} runs into a wall of ${wall.name}; routes avoid it where they can`,
      });
    }
  }
}

/** Mends what is merely untidy, with a warning, and refuses what cannot be played. */
export function tidyMap(draft: Draft): Parsed<GameMap> {
  const faults = faultsOf(draft);
  if (faults.length > 0) return left(faults);

  const warnings = [...draft.warnings];
  const drafts = nameZones(draft.zones, warnings);
  const zones = linkZones(drafts, warnings);
  warnOfWalls(zones, drafts, warnings);
  const blocks = drafts.map((zone) => {
    if (isStore(zone) || zone.blocks.length === 0) return zone.blocks;
    warnings.push({ line: zone.line, message: `blocks cannot lie in ${zone.name}; they are left out` });
    return [];
  });
  const area = draft.area ?? {
    width: Math.max(...zones.map(({ x, width }) => x + width / 2)),
    height: Math.max(...zones.map(({ y, height }) => y + height / 2)),
  };
  const entities = draft.entities.map((entity) => ({ ...entity, ...roundedPoint(entity) }));
  return right({ ...draft, area, zones, entities, blocks, warnings });
}
