import { distance } from '../../../kernel/plane.js';
import { stepOf, STOCK_ROBOT, type Setup } from '../setup/setup.js';
import { Routes } from '../space/routes.js';
import { DROP_ZONE, isStore } from '../space/zone.js';
import { COLLIDED, type Entry, type ServerLog as Lines } from './server-log.js';

export type RecordedAction = Entry & { hasCollided: boolean };
type ServerLog = Lines & { readonly actions: readonly RecordedAction[]; readonly isFinished: boolean };

/** Puts each collision down to the action before it. */
export function withActions(log: Lines): ServerLog {
  const actions: RecordedAction[] = [];
  for (const entry of log.entries) {
    if (entry.action !== COLLIDED) actions.push({ ...entry, hasCollided: false });
    else {
      const last = actions.findLast((each) => each.robot === entry.robot && each.action[0] !== 'sendMessage');
      if (last) last.hasCollided = true;
    }
  }
  return { ...log, actions, isFinished: log.ending === 'finished' };
}

/** What the server's own pace was meant to be. */
const NOMINAL_TICKS_A_SECOND = 50;
/** Agents turn back as soon as they are through the door, so a trip that got there may take well under its full time. */
const SHARE_THAT_GETS_THERE = 0.6;
const GUESSES_AT_MOST = 20_000;

export const isTravel = ({ action }: RecordedAction): boolean =>
  action[0] === 'goTo' || action[0] === 'goToBlock';
const isHandling = ({ action }: RecordedAction): boolean =>
  ['goToBlock', 'pickUp', 'putDown'].includes(action[0]);

/** What the record implies, though it states no position and no result. */
export interface Evidence {
  readonly ticksPerSecond: number;
  /** The trips that evidently got where they were going. */
  readonly finished: ReadonlySet<RecordedAction>;
  /** The pick-ups that must have failed unseen. */
  readonly failed: ReadonlySet<RecordedAction>;
}

function nextOfEach(actions: readonly RecordedAction[]): Map<RecordedAction, RecordedAction> {
  const [next, latest] = [new Map<RecordedAction, RecordedAction>(), new Map<string, RecordedAction>()];
  for (const recorded of actions.filter(({ action }) => action[0] !== 'sendMessage')) {
    const before = latest.get(recorded.robot);
    if (before) next.set(before, recorded);
    latest.set(recorded.robot, recorded);
  }
  return next;
}

/** For each trip to a place, its ticks on our kernel if it began where the robot's last one was bound. */
function tripTicks(
  actions: readonly RecordedAction[],
  { zones, robots }: Setup,
): Map<RecordedAction, number> {
  const routes = Routes.of(zones);
  const places = new Map(robots.map(({ name, place }) => [name, routes.plan.zone(place)]));
  const ticks = new Map<RecordedAction, number>();
  for (const recorded of actions) {
    const [name, x, y] = recorded.action;
    const from = places.get(recorded.robot);
    const to =
      name !== 'goTo'
        ? undefined
        : typeof x === 'number' && typeof y === 'number'
          ? routes.plan.zoneAt({ x, y })
          : routes.plan.find(String(x));
    if (!from || !to) continue;
    ticks.set(recorded, Math.min(routes.length(from, to), 1e6 + distance(from, to)) / stepOf(STOCK_ROBOT));
    places.set(recorded.robot, to);
  }
  return ticks;
}

/** Plays only the blocks' part of the record. Gives the action that completes the sequence, if one does. */
function finisher(
  { actions }: ServerLog,
  setup: Setup,
  failed: ReadonlySet<RecordedAction>,
): RecordedAction | undefined {
  const stores = new Set(setup.zones.filter(isStore).map(({ name }) => name));
  const lying = new Map(setup.blocks.map((block) => [block.id, block]));
  const [rooms, held] = [new Map<string, string>(), new Map<string, Setup['blocks'][number]>()];
  let index = 0;
  return actions.find((recorded) => {
    const { robot, action, hasCollided } = recorded;
    const [room, block] = [
      rooms.get(robot) ?? '',
      action[0] === 'pickUp' ? lying.get(Number(action[1])) : held.get(robot),
    ];
    if (action[0] === 'goTo') rooms.set(robot, hasCollided ? '' : String(action[1]));
    else if (action[0] === 'pickUp' && block?.room === room && !held.has(robot) && !failed.has(recorded)) {
      held.set(robot, block);
      lying.delete(block.id);
    } else if (action[0] === 'putDown' && block) {
      held.delete(robot);
      if (stores.has(room)) lying.set(block.id, { ...block, room });
      if (room === DROP_ZONE && block.color === setup.sequence[index])
        return ++index === setup.sequence.length;
    }
    return false;
  });
}

function* subsets<T>(items: readonly T[], size: number): Generator<T[]> {
  if (size === 0) return void (yield []);
  for (const [index, item] of items.entries())
    for (const rest of subsets(items.slice(index + 1), size - 1)) yield [item, ...rest];
}

/**
 * A pick-up with no `goToBlock` before it may have been out of reach. This finds the fewest such failures with
 * which the game ends just where the record's does. The server's counts play no part, so they remain a check.
 */
function unseenFailures(
  log: ServerLog,
  setup: Setup,
  next: ReadonlyMap<RecordedAction, RecordedAction>,
): Set<RecordedAction> {
  const approached = new Set(
    [...next].filter(([{ action }]) => action[0] === 'goToBlock').map(([, following]) => following),
  );
  const doubtful = log.actions
    .filter((recorded) => recorded.action[0] === 'pickUp' && !approached.has(recorded))
    .reverse();
  const last = log.isFinished ? log.actions.findLast(({ action }) => action[0] === 'putDown') : undefined;
  let work = 0;
  for (let size = 0; size <= doubtful.length; size++) {
    for (const failed of subsets(doubtful, size)) {
      if (finisher(log, setup, new Set(failed)) === last) return new Set(failed);
      if ((work += 1 + log.actions.length / 100) > GUESSES_AT_MOST) return new Set();
    }
  }
  return new Set();
}

export function weigh(log: ServerLog, setup: Setup): Evidence {
  const [next, ticks] = [nextOfEach(log.actions), tripTicks(log.actions, setup)];
  const trips = [...next].filter(([trip]) => isTravel(trip) && !trip.hasCollided);
  const paces = trips
    .filter(
      ([trip, following]) =>
        isHandling(following) && (ticks.get(trip) ?? 0) > 0 && following.seconds > trip.seconds,
    )
    .map(([trip, following]) => (ticks.get(trip) ?? 0) / (following.seconds - trip.seconds))
    .sort((a, b) => a - b);
  const ticksPerSecond = paces[paces.length >> 1] ?? NOMINAL_TICKS_A_SECOND;
  const gotThere = ([trip, following]: (typeof trips)[number]): boolean =>
    isHandling(following) ||
    (following.seconds - trip.seconds) * ticksPerSecond >=
      SHARE_THAT_GETS_THERE * (ticks.get(trip) ?? Infinity);
  return {
    ticksPerSecond,
    finished: new Set(trips.filter(gotThere).map(([trip]) => trip)),
    failed: unseenFailures(log, setup, next),
  };
}
