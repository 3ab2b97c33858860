import { quote, refuse, unlessAny, type Parsed, type Problem } from '../../../input/problem.js';
import { parseDecimal } from '../../../input/xml.js';
import type { Box, Point } from '../../../kernel/plane.js';
import type { Color } from '../colors.js';
import { MAX_ZONES } from '../limits.js';
import { DROP_ZONE, type Door } from '../space/zone.js';
import { readColor, type Draft, type DraftZone, type Entity } from './draft.js';

const FORMS = new Map([
  ['S', 'S width height'],
  ['R', 'R x y width height colours…'],
  ['Z', 'Z x y width height colours…'],
  ['D', 'D x y H|V roomX roomY'],
  ['E', 'E name x y'],
  ['N', 'N name x y neighbours…'],
]);

interface Room extends Box {
  readonly line: number;
  readonly isDropZone: boolean;
  readonly colors: Color[];
}

interface NavigationPoint extends Point {
  readonly line: number;
  readonly name: string;
  readonly neighbours: string[];
}

const spot = ({ x, y }: Point): string => `${x} ${y}`;

class TextMap {
  readonly problems: Problem[] = [];
  readonly rooms: Room[] = [];
  readonly points: NavigationPoint[] = [];
  private readonly warnings: Problem[] = [];
  private readonly doors: { line: number; door: Door; room: Point }[] = [];
  private readonly entities: Entity[] = [];
  private area: Draft['area'];

  read(line: number, [letter = '', ...words]: readonly string[]): void {
    const kind = letter.toUpperCase();
    const form = FORMS.get(kind);
    let isSound = true;
    const complain = (what: string): void => {
      if (isSound) this.problems.push({ line, message: `${what}; write ${form ?? 'S, R, Z, D, E or N'}` });
      isSound = false;
    };
    const number = (index: number): number => {
      const word = words[index];
      const value = parseDecimal(word ?? '');
      if (!Number.isFinite(value))
        complain(word === undefined ? 'the line is too short' : `${quote(word)} is no number`);
      return value;
    };
    const point = (index: number): Point => ({ x: number(index), y: number(index + 1) });
    const [name = ''] = words;

    if (kind === 'S') this.area = { width: number(0), height: number(1) };
    else if (kind === 'E') this.entities.push({ line, name, ...point(1) });
    else if (kind === 'N') this.points.push({ line, name, ...point(1), neighbours: words.slice(3) });
    else if (kind === 'R' || kind === 'Z') {
      const box = { ...point(0), width: number(2), height: number(3) };
      const colors = words.slice(4).flatMap((word) => readColor(word, line, this.problems));
      this.rooms.push({ line, ...box, isDropZone: kind === 'Z', colors });
    } else if (kind === 'D') {
      const [position, way = ''] = [point(0), words[2]?.toUpperCase()];
      if (!/^(H|V|HORIZONTAL|VERTICAL)$/.test(way)) complain(`${quote(words[2] ?? '')} is neither H nor V`);
      const door: Door = { ...position, orientation: way.startsWith('H') ? 'horizontal' : 'vertical' };
      this.doors.push({ line, door, room: point(3) });
    } else complain(`a line cannot start with ${quote(letter)}`);
  }

  draft(): Draft {
    const [dropZone, second] = this.rooms.filter((room) => room.isDropZone);
    if (second) this.problems.push({ line: second.line, message: 'a second drop zone; keep one Z line' });
    const pointAt = new Map(this.points.toReversed().map((point) => [spot(point), point]));
    const doorsAt = new Map(this.rooms.map((room) => [spot(room), [] as Door[]]));
    for (const { line, door, room } of this.doors) {
      if (!doorsAt.get(spot(room))?.push(door)) {
        this.warnings.push({ line, message: `no room has its centre at ${spot(room)}; the door is ignored` });
      }
    }
    const dropZoneAlias = dropZone && pointAt.get(spot(dropZone))?.name;
    const renamed = (name: string): string => (name === dropZoneAlias ? DROP_ZONE : name);

    const rooms = this.rooms.map(({ colors, isDropZone, ...room }, index): DraftZone => {
      const point = pointAt.get(spot(room));
      const name = isDropZone ? DROP_ZONE : (point?.name ?? `Room${index + 1}`);
      if (!point)
        this.warnings.push({
          line: room.line,
          message: `no N line is at this room's centre; it is named ${name} and has no links`,
        });
      const [neighbours, doors] = [point?.neighbours.map(renamed) ?? [], doorsAt.get(spot(room)) ?? []];
      return { ...room, name, type: 'room', neighbours, doors, blocks: isDropZone ? [] : colors };
    });
    const halls = this.points
      .filter((point) => !doorsAt.has(spot(point)) || pointAt.get(spot(point)) !== point)
      .map((point): DraftZone => ({
        ...point,
        neighbours: point.neighbours.map(renamed),
        type: 'hall',
        width: 0,
        height: 0,
        doors: [],
        blocks: [],
      }));
    return {
      area: this.area,
      zones: [...rooms, ...halls],
      entities: this.entities,
      sequence: dropZone?.colors ?? [],
      randomSequence: 0,
      randomBlocks: 0,
      seed: undefined,
      exclusiveHalls: false,
      warnings: this.warnings,
    };
  }
}

/** Reads the older, line-based format. Blank lines and `#` comments are skipped. */
export function readTextMap(text: string): Parsed<Draft> {
  const map = new TextMap();
  let read = 0;
  let number = 0;
  for (const line of text.split('\n')) {
    number++;
    const words = line
      .replace(/(^|\s)(#|\/\/).*/, '')
      .trim()
      .split(/\s+/);
    if (words[0] === '') continue;
    map.read(number, words);
    if (map.points.length > MAX_ZONES || map.rooms.length > MAX_ZONES) {
      return refuse(`the map has more zones than the limit of ${MAX_ZONES}`, number);
    }
    if (++read === 1 && !FORMS.has(words[0]?.toUpperCase() ?? '')) {
      return refuse(
        'this is no BW4T map: expected XML with the root <newMap>, or lines that start with S, R, Z, D, E or N. For a file of another world, pass --world; a scenario goes after --scenario, and a log is for replay or import',
        number,
      );
    }
  }
  if (read === 0) return refuse('the file is empty, so it is no BW4T map');
  return unlessAny(map.problems, map.draft());
}
