import { cascade, ifThen, plan } from '../../../intentions/acts.js';
import type { Color } from '../colors.js';
import { DROP_ZONE, isRoom, type Zone } from '../space/zone.js';
import {
  blockToFetch,
  isMateBoundFor,
  isStillMine,
  colorsToFetch,
  nearestRoom,
  roomsToSearch,
} from './division.js';
import { move, putDown, take, type TeamAct } from './moves.js';
import type { Job, TeamMind } from './team-mind.js';
import { enter, hallOutside, parkIn } from './travel.js';

/** The kinds of act that a robot chooses for itself. Every interrupt outranks them. */
export const JOB_KINDS = ['search', 'fetch', 'deliver', 'putAway', 'standBy'] as const;

/** How far a robot will go out of its way, at random, so that robots that share no goals spread out. */
const WHIM_UNITS = 40;

export function whyMoot(mind: TeamMind): string | undefined {
  const { job } = mind;
  return job?.room !== undefined && mind.shut.has(job.room) ? `${job.room} stays shut` : job?.whyMoot?.(mind);
}

/** Takes a job on. An interrupt aborts it if it has lost its point, and otherwise only delays it. */
export function begin(mind: TeamMind, name: string, says: string, job: Job, body: TeamAct): TeamAct {
  mind.job = job;
  mind.journey = undefined;
  return plan(name, body, {
    says,
    resume: (now: TeamMind) => (whyMoot(now) === undefined ? 'continue' : 'abort'),
  });
}

function search(mind: TeamMind, room: string): TeamAct {
  const since = mind.stock.checkedAt(room);
  const whyMoot = (now: TeamMind): string | undefined => {
    if (now.room === room) return undefined;
    if (now.stock.checkedAt(room) !== since) return `a mate has checked ${room}`;
    if (isMateBoundFor(now, room, true)) return `a mate is going to ${room}`;
    if (blockToFetch(now)) return 'there is a block to fetch';
    if (now.load.length > 0 && colorsToFetch(now).length === 0) return 'my load is complete';
    const isBetterElsewhere =
      now.isTakenByOther(room) &&
      roomsToSearch(now).some((other) => !now.occupied.has(other) && now.canEnter(other));
    return isBetterElsewhere ? `${room} is occupied` : undefined;
  };
  const { needed: color } = mind;
  const isFirstSearch = mind.seen.size === 0;
  mind.announce(
    ...(color && mind.grippers > 0 && isFirstSearch ? [{ type: 'lookingFor', color } as const] : []),
    { type: 'goingToRoom', room },
  );
  return begin(mind, `search(${room})`, `searching ${room}`, { room, whyMoot }, enter(room));
}

export function searchNearest(mind: TeamMind): TeamAct | undefined {
  const whim = (): number =>
    mind.shares.goals || mind.players.length === 0 ? 0 : mind.chance.fraction() * WHIM_UNITS;
  const rooms = roomsToSearch(mind);
  const room =
    nearestRoom(
      mind,
      rooms.filter((each) => !mind.isTakenByOther(each)),
      whim,
    ) ?? nearestRoom(mind, rooms, whim);
  return room === undefined ? undefined : search(mind, room);
}

export const takeColor = (color: Color): TeamAct =>
  take((mind) => {
    const matching =
      mind.holding.length < mind.grippers ? mind.blocksHere.filter((block) => block.color === color) : [];
    return matching.find(({ id }) => mind.inReach.has(id)) ?? matching[0];
  });

export const grab = (room: string, color: Color): TeamAct => cascade(enter(room), takeColor(color));

/** `index` is where the sequence stood when the robot set out. */
function whyNotFetch(mind: TeamMind, color: Color, room: string, index: number): string | undefined {
  if (!isStillMine(mind, color))
    return mind.sequenceIndex > index ? `a mate delivered ${color} first` : `${color} is not mine to fetch`;
  return mind.stock.count(room, color) === 0 ? `the ${color} block is gone from ${room}` : undefined;
}

/** Once it `isSecured`, no news takes the point from the job. */
export function fetch(
  mind: TeamMind,
  color: Color,
  room: string,
  body = grab(room, color),
  isSecured = (now: TeamMind): boolean => now.holding.length > 0,
): TeamAct {
  const index = mind.sequenceIndex;
  const whyMoot = (now: TeamMind): string | undefined =>
    isSecured(now) ? undefined : whyNotFetch(now, color, room, index);
  mind.announce({ type: 'amGettingColor', color, room });
  return begin(
    mind,
    `fetch(${color}, ${room})`,
    `fetching the ${color} block from ${room}`,
    { room, whyMoot },
    body,
  );
}

export function deliver(mind: TeamMind, color: Color): TeamAct {
  const whyMoot = (now: TeamMind): string | undefined =>
    now.holding.length > 0 && now.needed !== color ? `a mate delivered ${color} first` : undefined;
  const drop = ifThen(
    (now: TeamMind) => now.room === DROP_ZONE && now.heldColor === now.needed,
    putDown(() => ({ type: 'droppedOffColor', color })),
  );
  return begin(
    mind,
    `deliver(${color})`,
    `delivering the ${color} block`,
    { room: DROP_ZONE, whyMoot },
    cascade(enter(DROP_ZONE), drop),
  );
}

/** A block that the sequence still needs goes back into a room; any other is let go in a hall. */
export function putAway(mind: TeamMind, room: string | undefined): TeamAct {
  const whyMoot = (now: TeamMind): string | undefined =>
    now.heldColor && now.heldColor === now.needed ? `${now.needed} is due` : undefined;
  const letGo = ifThen(
    (now: TeamMind) => now.holding.length > 0 && whyMoot(now) === undefined && now.room === room,
    move('putDown', 'putting the block down', (now) => {
      // Counted as a failure in case the room is full. Putting blocks down for ever must end, too.
      if (room !== undefined) now.noteFailure(room);
      return [['putDown']];
    }),
  );
  const way =
    room !== undefined
      ? enter(room)
      : mind.room === undefined
        ? undefined
        : enter(hallOutside(mind, mind.room).name);
  mind.announce({ type: 'aboutToDropOffBlock' });
  return begin(
    mind,
    'putAway',
    'putting my block away',
    { room, whyMoot },
    way ? cascade(way, letGo) : letGo,
  );
}

/** Waits in a hall. `hasWork` ends the wait while the robot is still on its way. */
export function standBy(mind: TeamMind, hall: Zone, hasWork: (mind: TeamMind) => boolean): TeamAct {
  const isInHall = (now: TeamMind): boolean => !isRoom(now.plan.zone(now.at));
  const whyMoot = (now: TeamMind): string | undefined =>
    isInHall(now) && hasWork(now) ? 'there is work to do' : undefined;
  const act = begin(
    mind,
    `standBy(${hall.name})`,
    `standing by in ${hall.name}`,
    { whyMoot },
    parkIn(mind, hall),
  );
  mind.hasLostCharge ||= mind.sparesCharge;
  mind.standsBy = { hall: hall.name, isAside: mind.hasBeenBumped, since: mind.tick };
  return act;
}
