import { GRIPPER_REACH } from '../../../machines/arena/forager.js';
import { InputError } from '../../input/problem.js';
import { unknownName } from '../../input/suggest.js';
import { act, cascade, ifThen, plan, whileDo, type Act, type Test } from '../../intentions/acts.js';
import { distance, type Point } from '../../kernel/plane.js';
import { formatTerm, type Term } from '../../kernel/term.js';
import type { Bindings } from '../../planners/golog/follow-tree.js';
import { DEPOSITED, isSnail, type ArenaMind } from './arena-mind.js';
import { SENSING_RANGE } from './motor-schemas.js';
import { COLORS, TOP_TURN } from './setup.js';
import { crosses, isInCorner } from './walls.js';

type ArenaAct = Act<ArenaMind>;

const FLAG_CHASE_TICKS = 60;
const BACK_OFF_TICKS = 70;
const THIRD_OF_A_TURN = (2 * Math.PI) / 3;

const isLoaded: Test<ArenaMind> = (mind) => mind.isLoaded;
const canGrab: Test<ArenaMind> = (mind) => !mind.isLoaded && mind.flags.length > 0;

/** To a tenth of a metre, which keeps the log short. */
const stepFrom = ({ x, y }: Point, angle: number, reach: number): Point => ({
  x: Math.round(10 * (x + reach * Math.cos(angle))) / 10,
  y: Math.round(10 * (y + reach * Math.sin(angle))) / 10,
});

interface Drive {
  readonly until?: Test<ArenaMind>;
  readonly ticks?: number;
}

const ENDS_AT_A_STALL: Drive = { until: () => false };

/** Without a `recover` procedure to interrupt it, a stall simply ends the step. */
function drive(
  name: string,
  says: string,
  pathOf: (mind: ArenaMind) => readonly Point[],
  { until, ticks }: Drive = {},
): ArenaAct {
  const steer = (mind: ArenaMind): Term => {
    const path = pathOf(mind);
    [mind.path, mind.errand] = [path.length > 0 ? path : [mind.position], name];
    return ['steer', ...mind.path.map(({ x, y }) => [x, y])];
  };
  const isOver = (mind: ArenaMind): boolean =>
    mind.state === 'idle' ||
    (mind.state === 'stalled' && (until !== undefined || !mind.plans.has('recover')));
  return act(name, {
    uses: 'wheels',
    says,
    do: steer,
    until: (mind) => isOver(mind) || (until?.(mind) ?? false),
    ticks,
  });
}

const hasFound: Test<ArenaMind> = (mind) => mind.isLoaded || mind.flags.length > 0;
const wander = whileDo(
  (mind: ArenaMind) => !hasFound(mind),
  drive('wander', 'exploring', (mind) => mind.cells?.tourFrom(mind.position, mind.chance) ?? [], {
    until: hasFound,
  }),
);

function nextCell({ map, position }: ArenaMind): Point[] {
  const cell = map?.nearestTo(position);
  return cell ? [cell] : [];
}

const explore = whileDo(
  (mind: ArenaMind) => !hasFound(mind),
  drive('explore', 'exploring', nextCell, { until: hasFound }),
);

const freeCells = act<ArenaMind>('free_cells', {
  says: 'freeing the cells around me',
  do: (mind) => void mind.map?.freeAround(mind.position),
});

/** A robot turns only by steering, so it aims at a point a third of a turn to its left. */
const turnAway = drive(
  'turn_away',
  'turning away',
  ({ position, heading }) => [stepFrom(position, heading + THIRD_OF_A_TURN, 2)],
  { ...ENDS_AT_A_STALL, ticks: Math.ceil(THIRD_OF_A_TURN / TOP_TURN) },
);

const passBy = act<ArenaMind>('pass_by', {
  says: 'passing the flag by',
  do: ({ flags, givenUp }) => {
    const flag = flags.shift();
    if (flag) givenUp.add(flag.id);
  },
});

const isFlagInCorner: Test<ArenaMind> = ({ flags: [flag], outlines }) =>
  flag !== undefined && COLORS.some((color) => isInCorner(outlines.get(`${color}_lobby`) ?? [], flag));

/** How far east of the snail a robot is that stands level with it, or if negative how far west. Otherwise 0. */
function offsetFromSnail({ outlines, position: { x, y } }: ArenaMind): number {
  const corners = [...outlines].flatMap(([name, outline]) => (isSnail(name) ? outline : []));
  if (!corners.some((corner) => corner.y <= y) || !corners.some((corner) => corner.y >= y)) return 0;
  const xs = corners.map((corner) => corner.x);
  return Math.max(0, x - Math.max(...xs)) + Math.min(0, x - Math.min(...xs));
}

/** Near enough to sense its outer wall, on the east (1) or on the west (-1). */
const isBesideSnail =
  (sign: 1 | -1): Test<ArenaMind> =>
  (mind) => {
    const away = sign * offsetFromSnail(mind);
    return away > 0 && away <= SENSING_RANGE;
  };

const goFlag = plan('go_flag', (mind: ArenaMind) => {
  const [flag] = mind.flags;
  if (!flag || mind.isLoaded) return undefined;
  const isNear: Test<ArenaMind> = (now) => distance(now.position, flag) <= GRIPPER_REACH;
  return cascade(
    drive(`chase(${flag.id})`, `going to flag ${flag.id}`, () => [flag], {
      until: isNear,
      ticks: FLAG_CHASE_TICKS,
    }),
    ifThen(
      isNear,
      act('grab', { uses: 'wheels', says: 'closing the gripper', do: [['halt'], ['grab']] }),
      act('forget', { says: 'giving the flag up', do: (now: ArenaMind) => void now.givenUp.add(flag.id) }),
    ),
  );
});

const exitOf = (mind: ArenaMind): readonly Point[] => mind.exits.get(mind.region) ?? [];

/** Sideways from the way it was bound, further with each stall in a row, and where no wall is between. */
function escapeRoute(mind: ArenaMind): Point[] {
  const { position, chance, path, passed, walls } = mind;
  const goal = path[passed] ?? position;
  const bearing = Math.atan2(goal.y - position.y, goal.x - position.x);
  for (let reach = Math.min(10, 4 + 2 * mind.stallsInARow++); reach > 1; reach *= 0.85) {
    const angle = bearing + chance.pick([-1, 1]) * (Math.PI / 2 + (chance.fraction() - 0.4) * 1.4);
    const spot = stepFrom(position, angle, reach);
    if (!walls.some((wall) => crosses(wall, position, spot))) return [spot];
  }
  return [];
}

/** `recover` cannot interrupt itself, so there a stall must end the step, or the robot would stand for good. */
const within = (procedure: string): Drive => (procedure === 'recover' ? ENDS_AT_A_STALL : {});

/** What the names in one of a team's procedures mean. `places` are the points that `goto` may name. */
export const bindingsFor = (places: readonly string[], procedure = 'execute'): Bindings<ArenaMind> => ({
  actions: {
    goto(target) {
      const place = String(target);
      if (!places.includes(place))
        throw new InputError(`no binding: goto names an ${unknownName('point', place, places)}`);
      return drive(
        `goto(${place})`,
        `going to ${place}`,
        (mind) => [mind.points.get(place) ?? mind.position],
        within(procedure),
      );
    },
    wander: () => wander,
    explore: () => explore,
    free_cells: () => freeCells,
    turn_away: () => turnAway,
    pass_by: () => passBy,
    go_flag: () => goFlag,
    leave: () =>
      ifThen(
        (mind) => exitOf(mind).length > 0,
        drive('leave', 'going out to the field', exitOf, within(procedure)),
      ),
    back_off: () =>
      drive('back_off', 'backing off', escapeRoute, { ...ENDS_AT_A_STALL, ticks: BACK_OFF_TICKS }),
    open_gripper: () =>
      ifThen(
        isLoaded,
        act('open_gripper', {
          uses: 'wheels',
          says: 'opening the gripper',
          do: [['release'], ['send', DEPOSITED]],
        }),
      ),
    send_message: (text = '') =>
      act('send_message', {
        uses: 'wheels',
        says: 'calling my mate',
        do: ['send', typeof text === 'string' ? text : formatTerm(text)],
      }),
    wait: () =>
      plan('meet', (mind: ArenaMind) =>
        act('wait', {
          uses: 'wheels',
          says: 'waiting for my mate',
          until: (now: ArenaMind) => now.isMateReady,
          ticks: mind.waitTicks,
        }),
      ),
  },
  fluents: {
    load: isLoaded,
    something_visible: (mind) => mind.flags.length > 0,
    can_grab: canGrab,
    can_go: (mind) => mind.isMateReady,
    east_of_snail: isBesideSnail(1),
    west_of_snail: isBesideSnail(-1),
    exploring: (mind) => mind.errand === 'explore',
    flag_in_corner: isFlagInCorner,
    in_snail: (mind) => mind.isInSnail,
    ...Object.fromEntries(
      COLORS.map((color) => [`${color}_flag`, (mind: ArenaMind) => mind.holding === color]),
    ),
    ...Object.fromEntries(
      [...COLORS.map((color) => `${color}_lobby`), 'snail_north', 'snail_middle', 'snail_south'].map(
        (region) => [`in_${region}`, (mind: ArenaMind) => mind.region === region],
      ),
    ),
  },
});
