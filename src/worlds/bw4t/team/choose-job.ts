import { cascade } from '../../../intentions/acts.js';
import { DROP_ZONE, type Zone } from '../space/zone.js';
import { recharge } from './battery.js';
import { loadJob } from './choose-load-job.js';
import { blockToFetch, isStillMine, nearestRoom, roomsToSearch } from './division.js';
import { begin, deliver, fetch, putAway, searchNearest, standBy } from './jobs.js';
import { putDown, take, type TeamAct } from './moves.js';
import { isBatteryLow } from './range.js';
import type { TeamMind } from './team-mind.js';
import { enter, hallOutside, hallsBeside } from './travel.js';

/** Where a hall holds one robot, an idle one moves on this often, so that it shuts nobody out for good. */
const WANDER_TICKS = 150;

/** When an idle robot next moves on, if it must. */
export function nextWander(mind: TeamMind): number | undefined {
  const due = (mind.standsBy?.since ?? 0) + (mind.sparesCharge && mind.isAtCharger ? 1 : WANDER_TICKS);
  return mind.hasExclusiveHalls && mind.players.length > 0 && due < mind.lastProgress + 4 * mind.patience
    ? due
    : undefined;
}

/** An idle robot leaves the chargers to those who need them. */
function hallsToWanderTo(mind: TeamMind): Zone[] {
  const halls = hallsBeside(mind, mind.at);
  const plain = halls.filter(({ type }) => type !== 'charger');
  return mind.sparesCharge && plain.length > 0 ? plain : halls;
}

function hasWork(mind: TeamMind): boolean {
  if (!mind.fitsDoors) return false;
  if (mind.stacksBlocks) return loadJob(mind) !== undefined;
  if (mind.holding.length === 0)
    return blockToFetch(mind) !== undefined || roomsToSearch(mind).some((room) => mind.canEnter(room));
  const color = mind.heldColor;
  if (color === mind.needed) return mind.canEnter(DROP_ZONE);
  if (color && isStillMine(mind, color)) return false;
  return (color && !mind.matters(color)) || nearestRoom(mind, mind.rooms) !== undefined;
}

/** A robot never idles inside a room. With a block, it waits outside the drop zone. */
function idle(mind: TeamMind, isBusyAgain: (mind: TeamMind) => boolean): TeamAct | undefined {
  const { standsBy, room } = mind;
  if (mind.state === 'traveling' && !mind.isOwnTrip && room === undefined) return undefined;
  if (mind.holding.length === 0 || mind.stacksBlocks) mind.withdrawGoal();
  if (room !== undefined && mind.holding.length === 0) {
    return mind.canEnter(hallOutside(mind, room).name)
      ? standBy(mind, hallOutside(mind, room), isBusyAgain)
      : undefined;
  }
  const neighbours = hallsToWanderTo(mind);
  if ((nextWander(mind) ?? Infinity) <= mind.tick && neighbours.length > 0)
    return standBy(mind, mind.chance.pick(neighbours), isBusyAgain);

  const waitsToDeliver =
    mind.holding.length > 0 && !mind.hasExclusiveHalls && mind.distanceTo(DROP_ZONE) < Infinity;
  const hall = waitsToDeliver
    ? hallOutside(mind, DROP_ZONE)
    : room === undefined
      ? mind.plan.zone(mind.at)
      : hallOutside(mind, room);
  const isSettled = standsBy
    ? (standsBy.hall === hall.name || !waitsToDeliver) && standsBy.isAside === mind.hasBeenBumped
    : !waitsToDeliver && !mind.hasBeenBumped;
  const isStill = mind.state !== 'traveling' && room === undefined;
  return (isSettled && isStill) || !mind.canEnter(hall.name) ? undefined : standBy(mind, hall, isBusyAgain);
}

/** Idle robots choose one after the other, so that each has heard what those before it took. */
function awaitsItsTurn(mind: TeamMind): boolean {
  if (!mind.shares.goals || mind.holding.length > 0) return false;
  mind.turnToChoose ??= mind.tick + mind.rank;
  return mind.tick < mind.turnToChoose;
}

function work(mind: TeamMind): TeamAct | undefined {
  if (mind.stacksBlocks) return loadJob(mind)?.();
  const color = mind.heldColor;
  if (color && color === mind.needed) return deliver(mind, color);
  if (mind.holding.length > 0)
    return putAway(mind, color && !mind.matters(color) ? undefined : nearestRoom(mind, mind.rooms));
  const block = blockToFetch(mind);
  return block ? fetch(mind, block.color, block.room) : searchNearest(mind);
}

export function chooseJob(mind: TeamMind): TeamAct | undefined {
  const wasIdle = mind.job === undefined;
  mind.job = undefined;
  if (mind.battery === 0) return undefined;
  // The interrupt comes only once, and its trip may have failed in traffic.
  if (mind.sparesCharge && isBatteryLow(mind)) return recharge(mind);
  if (!hasWork(mind)) {
    mind.turnToChoose = undefined;
    return idle(mind, hasWork);
  }
  if (wasIdle && mind.room === undefined && awaitsItsTurn(mind)) return undefined;
  mind.turnToChoose = mind.standsBy = undefined;
  return work(mind);
}

/** The baseline: any room, any block, straight to the drop zone. */
export function chooseAtRandom(mind: TeamMind): TeamAct | undefined {
  mind.job = undefined;
  if (mind.battery === 0) return undefined;
  if (mind.holding.length > 0 && mind.canEnter(DROP_ZONE)) {
    return begin(
      mind,
      'deliver',
      'delivering my block',
      { room: DROP_ZONE },
      cascade(
        enter(DROP_ZONE),
        putDown(() => undefined),
      ),
    );
  }
  const isAble = mind.fitsDoors && mind.grippers > 0 && mind.holding.length === 0;
  const rooms = isAble
    ? mind.rooms.filter((room) => mind.seen.get(room)?.length !== 0 && mind.canEnter(room))
    : [];
  if (rooms.length === 0) return idle(mind, () => false);
  const [room, luck] = [mind.chance.pick(rooms), mind.chance.fraction()];
  const anyBlock = take(({ blocksHere }) => blocksHere[Math.floor(luck * blocksHere.length)]);
  return begin(
    mind,
    `fetch(${room})`,
    `fetching any block from ${room}`,
    { room },
    cascade(enter(room), anyBlock),
  );
}
