import { around, type Box } from '../../../kernel/plane.js';
import { sizeToFit, type Ink, type Shape } from '../../../kernel/scene.js';
import { FloorPlan } from '../space/floor-plan.js';
import { DOOR_WIDTH, DROP_ZONE, isRoom, isStore, type Zone } from '../space/zone.js';

const ZONE_INKS = { hall: 'hall', charger: 'charger', blockade: 'wall', room: 'room' } as const;

function boundsOf(zones: readonly Zone[]): Box {
  const { x, y, width, height } = around(
    zones.map((zone) => ({ ...zone, width: zone.width || 10, height: zone.height || 10 })),
  );
  return { x, y, width: width + 1, height: height + 1 };
}

/** A room's name stands behind it where there is space, clear of the blocks. A hall's is clear of its routes. */
function drawName(zone: Zone, plan: FloorPlan): Shape {
  const { name: text, x, y, width, height } = zone;
  if (!isRoom(zone))
    return {
      is: 'text',
      ink: 'caption',
      text,
      x,
      y: y + (width === 0 ? 4 : Math.min(2.6, height / 3)),
      size: sizeToFit(text, (width || 12) - 1.2, 1.25),
    };
  const isDoorBelow = zone.doors.some((door) => door.y > y + height / 4);
  const edge = (outward: number): number => y + (isDoorBelow ? -1 : 1) * (height / 2 + outward);
  const baseline = edge(isStore(zone) && !isRoom(plan.zoneAt({ x, y: edge(1.2) })) ? 1.2 : -1.2);
  return { is: 'text', ink: 'label', text, x, y: baseline, size: sizeToFit(text, width - 1, 1.6) };
}

function drawZone(zone: Zone, ink: Ink): Shape {
  const { name, type, x, y, width, height } = zone;
  const common = {
    ink,
    x,
    y,
    title: type === 'charger' ? `${name}, a charger` : name,
    target: `${isRoom(zone) ? 'door' : 'place'}:${name}`,
  };
  return width === 0 ? { is: 'disc', radius: 3, ...common } : { is: 'box', width, height, ...common };
}

const drawDoors = ({ name, doors }: Zone, isShut: boolean): Shape[] =>
  doors.map(({ x, y, orientation }) => {
    // A shut door is also thicker, for those who cannot tell red from green.
    const thickness = isShut ? 1 : 0.45;
    const [width, height] = orientation === 'horizontal' ? [DOOR_WIDTH, thickness] : [thickness, DOOR_WIDTH];
    const title = `The door of ${name} is ${isShut ? 'shut' : 'open'}`;
    return { is: 'box', ink: isShut ? 'shut' : 'open', x, y, width, height, target: `door:${name}`, title };
  });

function drawLinks(zones: readonly Zone[]): Shape[] {
  const byName = new Map(
    zones.some(({ width }) => width === 0) ? zones.map((zone) => [zone.name, zone]) : [],
  );
  return [...byName.values()].flatMap((zone) =>
    zone.neighbours.flatMap((name): Shape[] =>
      name > zone.name ? [{ is: 'line', ink: 'link', points: [zone, byName.get(name) ?? zone] }] : [],
    ),
  );
}

export const still = (shapes: Shape[]): Shape[] => shapes.map((shape) => Object.freeze(shape));

const pictures = new WeakMap<readonly Zone[], FloorPicture>();

/** The shapes of a map's floor, made once. */
export class FloorPicture {
  readonly bounds: Box;
  private readonly halls: Shape[];
  private readonly names: Shape[];
  private readonly rooms: ({ zone: Zone } & Record<'known' | 'unknown' | 'open' | 'shut', Shape[]>)[];

  private constructor(zones: readonly Zone[]) {
    const plan = FloorPlan.of(zones);
    this.bounds = boundsOf(zones);
    this.halls = still([
      ...drawLinks(zones),
      ...zones.flatMap((zone) => (isRoom(zone) ? [] : drawZone(zone, ZONE_INKS[zone.type]))),
    ]);
    this.names = still(zones.flatMap((zone) => (zone.type === 'blockade' ? [] : drawName(zone, plan))));
    this.rooms = zones.filter(isRoom).map((zone) => ({
      zone,
      known: still([drawZone(zone, zone.name === DROP_ZONE ? 'goal' : 'room')]),
      unknown: still([drawZone(zone, zone.name === DROP_ZONE ? 'goal' : 'unknown')]),
      open: still(drawDoors(zone, false)),
      shut: still(drawDoors(zone, true)),
    }));
  }

  static of(zones: readonly Zone[]): FloorPicture {
    if (!pictures.has(zones)) pictures.set(zones, new FloorPicture(zones));
    return pictures.get(zones) as FloorPicture;
  }

  draw(isOccupied: (room: string) => boolean, isUnknown: (room: Zone) => boolean): Shape[] {
    return this.halls.concat(
      ...this.rooms.map(({ zone, known, unknown }) => (isUnknown(zone) ? unknown : known)),
      this.names,
      ...this.rooms.map(({ zone, open, shut }) => (isOccupied(zone.name) ? shut : open)),
    );
  }
}
