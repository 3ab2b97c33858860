import fc from 'fast-check';
import { orThrow, type Source } from '../../input/problem.js';
import { STOCK_BOUNDS } from '../../kernel/invariant.js';
import type { Term } from '../../kernel/term.js';
import type { Move, Proving, Trial } from '../../kernel/trial.js';
import { doorCoverage } from './invariants/coverage.js';
import { gridMap } from './map/grid-map.js';
import { readMap } from './map/read-map.js';
import type { GameMap } from './map/tidy-map.js';
import { writeXmlMap } from './map/write-xml-map.js';
import { firstBlockId } from './setup/blocks.js';
import type { RobotEntry } from './setup/scenario.js';
import { OTHER_SIZES } from './setup/setup.js';
import { isHall, isRoom, type Zone } from './space/zone.js';

/** Mostly the plain value, which is also what the others shrink to. */
const mostly = <T>(plain: T, others: fc.Arbitrary<T>, weight = 3): fc.Arbitrary<T> =>
  fc.oneof({ withCrossShrink: true }, { arbitrary: fc.constant(plain), weight }, others);

/** Small maps in BW4T's usual layout, with blocks close enough together for blind grabs to succeed. */
export const maps = (): fc.Arbitrary<Source> =>
  fc
    .record({
      rows: mostly(1, fc.constant(2)),
      columns: fc.integer({ min: 1, max: 3 }),
      chargers: mostly(0, fc.constant(1)),
    })
    .map((grid) => ({
      name: `${grid.rows}x${grid.columns}`,
      text: writeXmlMap(
        gridMap({ ...grid, robots: 0, sequence: 2, spareBlocks: 7 * grid.rows * grid.columns - 2 }),
      ),
    }));

/** Two robots or more, mostly stock ones, since equal speeds are what makes them reach a door in one tick. Some teams are larger than `capacity`. */
export const teams = (capacity = 1): fc.Arbitrary<RobotEntry[]> =>
  fc.array(
    fc.record({
      size: mostly(2, fc.constantFrom(...OTHER_SIZES), 6),
      speed: mostly(0.5, fc.constantFrom(1, 0.25, 0.33, 0.8), 5),
      grippers: mostly(1, fc.integer({ min: 0, max: 3 })),
      colorBlind: mostly(false, fc.constant(true), 8),
      // From 0.4 to 0.8, a battery runs out between the door of the first room and its middle.
      battery: mostly<number | null>(null, fc.constantFrom(0.4, 0.6, 0.8, 2, 5), 6),
    }),
    { minLength: 2, maxLength: capacity + 3, size: 'max' },
  );

export const latencies = (): fc.Arbitrary<number> => mostly(0, fc.integer({ min: 1, max: 12 }), 4);

/** A move whose numbers are taken modulo what the map and the team have, so that any shrunk move is still one. */
export interface Sketch {
  /** Ticks after the move before. */
  readonly wait: number;
  readonly robot: number;
  readonly kind: keyof typeof WEIGHTS;
  readonly choice: number;
}

const WEIGHTS = {
  room: 10,
  race: 8,
  hall: 5,
  pickUp: 4,
  putDown: 3,
  block: 2,
  point: 2,
  detour: 1,
  stray: 4,
  message: 1,
  illegal: 1,
  leave: 1,
};

/** Schedules biased towards races: all robots setting off at once, and turning back when about 20 ticks have led to the door. */
export const schedules = (): fc.Arbitrary<Sketch[]> =>
  fc.array(
    fc.record({
      wait: fc.oneof(
        { withCrossShrink: true },
        { arbitrary: fc.constant(0), weight: 3 },
        fc.integer({ min: 17, max: 23 }),
        fc.nat(45),
        fc.nat(160),
      ),
      robot: fc.nat(3),
      kind: fc.oneof(
        { withCrossShrink: true },
        ...Object.entries(WEIGHTS).map(([kind, weight]) => ({
          arbitrary: fc.constant(kind as Sketch['kind']),
          weight,
        })),
      ),
      choice: mostly(0, fc.nat(255), 1),
    }),
    { maxLength: 30, size: 'max' },
  );

const ILLEGAL: readonly Term[] = [
  ['fly'],
  ['goTo'],
  ['goTo', 'Nowhere'],
  ['goTo', 1e9, -1],
  ['goToBlock', 0],
  ['pickUp', 'Red'],
  ['putDown', 1],
  ['sendMessage', 'Nobody', 'hello'],
  ['pickUpEPartner'],
];

const at = <T>(list: readonly T[], index: number): T => list[index % list.length] as T;

function actionOf(
  { kind, choice }: Sketch,
  map: GameMap,
  rooms: readonly Zone[],
  halls: readonly Zone[],
): Move['action'] {
  const room = at(rooms, choice);
  switch (kind) {
    case 'room':
    case 'race':
      return ['goTo', room.name];
    case 'hall':
      return ['goTo', at(halls, choice).name];
    case 'point':
      return ['goTo', room.x + ((choice * 7) % 29) / 2 - 7, room.y + ((choice * 11) % 31) / 2 - 7.5];
    case 'block':
      return ['goToBlock', firstBlockId(map.zones) + (choice % 16)];
    case 'stray':
      return [
        'stray',
        at(rooms, choice >> 3).name,
        at(['exited', 'knocked', 'entered', 'withdrew', 'twice'], choice),
      ];
    case 'message':
      return ['sendMessage', 'all', `I am going to ${room.name}`];
    case 'illegal':
      return at(ILLEGAL, choice);
    case 'leave':
      return kind;
    default:
      return [kind === 'detour' ? 'navigateObstacles' : kind];
  }
}

export interface TrialParts {
  readonly maps?: fc.Arbitrary<Source>;
  readonly teams?: fc.Arbitrary<readonly RobotEntry[]>;
  readonly schedules?: fc.Arbitrary<readonly Sketch[]>;
  readonly latencies?: fc.Arbitrary<number>;
  readonly collisions?: fc.Arbitrary<boolean>;
}

/** Whole runs: a map, a team that starts near one contested room, and a script. Any part can be one's own. */
export const trials = (parts: TrialParts = {}): fc.Arbitrary<Trial> => trialsOf(parts, 'Bot');

const trialsOf = (parts: TrialParts, namePrefix: string): fc.Arbitrary<Trial> =>
  fc
    .record({
      sketches: parts.schedules ?? schedules(),
      team: parts.teams ?? teams(),
      input: parts.maps ?? maps(),
      contested: fc.nat(63),
      starts: fc.array(mostly(0, fc.nat(7), 2), { minLength: 4, maxLength: 4 }),
      collisions: parts.collisions ?? mostly(false, fc.constant(true), 4),
      exclusiveHalls: mostly(false, fc.constant(true), 6),
      latency: parts.latencies ?? latencies(),
      seed: fc.nat(1_000_000),
    })
    .map(({ sketches, team, input, contested, starts, collisions, exclusiveHalls, latency, seed }) => {
      const map = orThrow(readMap(input));
      const all = map.zones.filter(isRoom);
      const byNearness = (zones: readonly Zone[], to: Zone): Zone[] =>
        zones.toSorted(
          (a, b) => Math.abs(a.x - to.x) + Math.abs(a.y - to.y) - Math.abs(b.x - to.x) - Math.abs(b.y - to.y),
        );
      const first = at(all, contested);
      const rooms = byNearness(all, first).slice(0, 4);
      const isInFront = (hall: Zone): number => Number(first.neighbours.includes(hall.name));
      const halls = byNearness(map.zones.filter(isHall), first)
        .sort((a, b) => isInFront(b) - isInFront(a))
        .slice(0, 6);
      const robots = team.map((robot, index) => ({
        start: at(halls, at(starts, index)).name,
        ...robot,
        name: `${namePrefix}${index + 1}`,
      }));
      let tick = 0;
      const script = sketches.flatMap((sketch) => {
        tick += sketch.wait;
        const movers = sketch.kind === 'race' ? robots : [at(robots, sketch.robot)];
        return movers.map(({ name }) => ({
          tick,
          player: name,
          action: actionOf(sketch, map, rooms, halls),
        }));
      });
      const scenario = { collisions, exclusiveHalls: exclusiveHalls || map.exclusiveHalls, robots };
      return {
        world: 'bw4t',
        input,
        seed,
        latency,
        maxTicks: 20_000,
        settings: { scenario, strays: true },
        script,
      };
    });

/** Past this, a place counts as one that cannot be overfilled. */
const LARGEST_CAPACITY = 50;

export const proving: Proving = {
  trials(input, { capacity } = STOCK_BOUNDS, hasClient = false) {
    // A map that cannot be played is bad input, not a failed trial.
    const { zones } = input
      ? orThrow(readMap(input))
      : gridMap({ rows: 2, columns: 3, robots: 0, sequence: 0, spareBlocks: 0 });
    const capacities = zones.filter(({ type }) => type !== 'blockade').map(({ name }) => capacity(name));
    const largest = Math.max(1, ...capacities.filter((each) => each <= LARGEST_CAPACITY));
    return trialsOf({ maps: input && fc.constant(input), teams: teams(largest) }, hasClient ? 'Bot_' : 'Bot');
  },
  coverage: doorCoverage,
};
