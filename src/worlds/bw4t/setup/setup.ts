import { z } from 'zod';
import { contains, type Box, type Point } from '../../../kernel/plane.js';
import { COLORS, type Color } from '../colors.js';
import { FloorPlan } from '../space/floor-plan.js';
import { DROP_ZONE, isHall, isRoom, ZONE_TYPES, type Zone } from '../space/zone.js';

export const DIALECTS = ['bw4t3', 'bw4t3.8', 'bw4t2'] as const;

export interface Abilities {
  readonly size: number;
  /** From 0 to 1. */
  readonly speed: number;
  readonly grippers: number;
  readonly colorBlind: boolean;
  /** The capacity, or null for a robot that needs no battery. */
  readonly battery: number | null;
  readonly human: boolean;
}

export const STOCK_ROBOT: Abilities = {
  size: 2,
  speed: 0.5,
  grippers: 1,
  colorBlind: false,
  battery: null,
  human: false,
};

/** The sizes that the checkers try besides the stock robot's, on both sides of a door's width. */
export const OTHER_SIZES = [1, 3, 3.9, 4, 5];

export interface RobotSpec extends Abilities, Point {
  readonly id: number;
  readonly name: string;
  readonly place: string;
}

export interface EPartnerSpec extends Point {
  readonly id: number;
  readonly name: string;
  readonly place: string;
  readonly gps: boolean;
  readonly forgetMeNot: boolean;
}

export interface BlockSpec extends Point {
  readonly id: number;
  readonly color: Color;
  readonly room: string;
}

/** A game before its first tick, as the first line of a log holds it. */
export interface Setup {
  readonly dialect: (typeof DIALECTS)[number];
  readonly collisions: boolean;
  readonly exclusiveHalls: boolean;
  readonly messageCost: number;
  /** Set by checks: robots may send doors stray and doubled messages. */
  readonly strays?: boolean;
  /** Set by the import: as on the Java server, a robot whose square overlaps the drop zone drops into it. */
  readonly dropsAtDoor?: boolean;
  readonly area: { readonly width: number; readonly height: number };
  readonly zones: readonly Zone[];
  readonly sequence: readonly Color[];
  readonly blocks: readonly BlockSpec[];
  readonly robots: readonly RobotSpec[];
  readonly epartners: readonly EPartnerSpec[];
}

export const stepOf = ({ speed }: Pick<Abilities, 'speed'>): number => 0.5 * speed;
export const reachOf = ({ size }: Pick<Abilities, 'size'>): number => size + 1;

/** What one moving tick takes from a battery. */
export const drainOf = ({ size, speed }: Pick<Abilities, 'size' | 'speed'>): number =>
  Math.round((0.0002 * size + 0.0004 * speed * 100) * 1e9) / 1e9;

export const isGuarded = (zone: Zone, setup: Setup): boolean =>
  isRoom(zone) || (setup.exclusiveHalls && isHall(zone));

/** Whether a robot there drops into the drop zone though its centre may be outside. */
export function dropsFrom({ zones, dropsAtDoor }: Setup, size: number, { x, y }: Point): boolean {
  if (!dropsAtDoor) return false;
  const zone = FloorPlan.of(zones).zone(DROP_ZONE);
  return Math.abs(x - zone.x) < (zone.width + size) / 2 && Math.abs(y - zone.y) < (zone.height + size) / 2;
}

export const areaBox = ({ area }: Pick<Setup, 'area'>): Box => ({
  x: area.width / 2,
  y: area.height / 2,
  ...area,
});

/** Halls may stick out of the area, and robots may follow them. */
export const isOnMap = (setup: Pick<Setup, 'area' | 'zones'>, point: Point): boolean =>
  contains(areaBox(setup), point) || contains(FloorPlan.of(setup.zones).zoneAt(point), point);

const point = { x: z.number(), y: z.number() };
const size = { width: z.number(), height: z.number() };
const body = { id: z.int(), name: z.string(), place: z.string(), ...point };

function namesOnlyItsZones({ zones, blocks, robots, epartners }: Setup): boolean {
  const names = new Set(zones.map(({ name }) => name));
  const named = [
    DROP_ZONE,
    ...zones.flatMap(({ neighbours }) => neighbours),
    ...blocks.map(({ room }) => room),
    ...[...robots, ...epartners].map(({ place }) => place),
  ];
  return (
    zones.some(isHall) &&
    zones.every(({ id }, index) => id === index) &&
    named.every((name) => names.has(name))
  );
}

export const setupSchema: z.ZodType<Setup> = z
  .object({
    dialect: z.enum(DIALECTS),
    collisions: z.boolean(),
    exclusiveHalls: z.boolean(),
    messageCost: z.int().nonnegative(),
    strays: z.boolean().optional(),
    dropsAtDoor: z.boolean().optional(),
    area: z.object(size),
    zones: z.array(
      z.object({
        id: z.int(),
        name: z.string(),
        type: z.enum(ZONE_TYPES),
        ...point,
        ...size,
        neighbours: z.array(z.string()),
        doors: z.array(z.object({ ...point, orientation: z.enum(['horizontal', 'vertical']) })),
      }),
    ),
    sequence: z.array(z.enum(COLORS)),
    blocks: z.array(z.object({ id: z.int(), color: z.enum(COLORS), room: z.string(), ...point })),
    robots: z.array(
      z.object({
        ...body,
        size: z.number().positive(),
        speed: z.number().positive(),
        grippers: z.int().nonnegative(),
        colorBlind: z.boolean(),
        battery: z.number().positive().nullable(),
        human: z.boolean(),
      }),
    ),
    epartners: z.array(z.object({ ...body, gps: z.boolean(), forgetMeNot: z.boolean() })),
  })
  .refine(namesOnlyItsZones, 'it names a zone that it does not have');
