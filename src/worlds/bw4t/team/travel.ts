import { act, cascade, plan, whileDo } from '../../../intentions/acts.js';
import { contains, distance, rounded, type Point } from '../../../kernel/plane.js';
import type { Action } from '../percepts/vocabulary.js';
import { isHall, isRoom, type Zone } from '../space/zone.js';
import { directly, giveWay, scatter, waitAtBorder } from './give-way.js';
import { BODY, hasStopped, move, pause, type TeamAct } from './moves.js';
import type { Journey, TeamMind } from './team-mind.js';

interface Destination {
  readonly label: string;
  readonly action: Action;
  readonly isReached: (mind: TeamMind) => boolean;
  /** The place, where being anywhere in it will do. */
  readonly place?: string;
  /** The hall, where the robot means to stop in it. */
  readonly hall?: string;
  /** Whether the robot has no charge for a way round, so that others must give way to it. */
  readonly isLow?: boolean;
}

const MAX_SETBACKS = 30;
/** A place to wait is not worth a long struggle. */
const MAX_SETBACKS_TO_WAIT = 4;
/** With a low battery, a robot risks the way round only when the short one seems shut for good. */
const SETBACKS_BEFORE_LAST_RESORT = 3;
const KERBS = [
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
] as const;

export const hallsBeside = (mind: TeamMind, place: string): Zone[] =>
  mind.routes
    .linksOf(mind.plan.zone(place))
    .filter(({ to, wall }) => isHall(to) && !wall)
    .map(({ to }) => to);

/** The hall in front of a room that is nearest to the robot. */
export const hallOutside = (mind: TeamMind, room: string): Zone =>
  hallsBeside(mind, room).sort((a, b) => mind.distanceTo(a.name) - mind.distanceTo(b.name))[0] ??
  mind.plan.nearestHall(mind.plan.zone(room));

const isSpotOf = (mind: TeamMind, zone: Zone, spot: Point): boolean =>
  spot.x > 0 && spot.y > 0 && mind.plan.zoneAt(spot) === zone && (zone.width === 0 || contains(zone, spot));

/** A corner of a hall, clear of the lanes through its centre. Each rank has its own. */
function kerbOf(mind: TeamMind, hall: Zone): Point {
  const [right, down] = KERBS[mind.rank % KERBS.length] ?? KERBS[0];
  const inset = (length: number): number => Math.max(0, (length || 10) / 2 - mind.size / 2 - 0.5);
  const spot = {
    x: rounded(hall.x + right * Math.min(inset(hall.width), 6)),
    y: rounded(hall.y + down * Math.min(inset(hall.height), 6)),
  };
  return isSpotOf(mind, hall, spot) ? spot : hall;
}

/** Gets out of the way at random, which is what breaks a deadlock between equals. */
function sidestep(mind: TeamMind): Action[] {
  const { chance, location, at } = mind;
  const here = mind.plan.zone(at);
  if (mind.bumped.length === 0 || !location) {
    const halls = hallsBeside(mind, at);
    return halls.length > 0 && !isRoom(here) ? [['goTo', chance.pick(halls).name]] : [];
  }
  const spots = Array.from({ length: 8 }, () => ({
    x: rounded(location.x + chance.int(-4, 4)),
    y: rounded(location.y + chance.int(-4, 4)),
  }));
  const spot = spots.find((each) => isSpotOf(mind, here, each) && distance(each, location) > 1);
  return spot ? [['goTo', spot.x, spot.y]] : [];
}

const giveUp = (reason: string, room?: string): TeamAct =>
  act('enter', {
    uses: BODY,
    says: 'getting there',
    do: (mind: TeamMind) => {
      if (room !== undefined) mind.noteFailure(room);
      mind.journey = undefined;
      return undefined;
    },
    fails: () => reason,
  });

export const isAtShutDoor = (mind: TeamMind, room: string): boolean =>
  mind.isTakenByOther(room) && mind.plan.zone(room).neighbours.includes(mind.at);

function nextMove(mind: TeamMind, destination: Destination): TeamAct {
  const { label, action, isReached, place, hall, isLow = false } = destination;
  const until = (now: TeamMind): boolean => hasStopped(now) || isReached(now);
  const journey = mind.journey?.label === label ? mind.journey : undefined;
  if (!journey || journey.next === 'drive' || mind.state !== 'collided') {
    const setOff = (now: TeamMind): Action[] => {
      now.journey = { label, place, setbacks: journey?.setbacks ?? 0, next: 'evade' };
      now.isApproachingBlock = false;
      now.isOwnTrip = true;
      return now.sparesCharge ? directly(action) : [action];
    };
    return move(`goTo(${label})`, `going to ${label}`, setOff, { until });
  }
  if (place !== undefined && isAtShutDoor(mind, place)) return giveUp(`the door of ${place} is shut`);
  if (journey.setbacks >= MAX_SETBACKS) return giveUp(`the way to ${label} stays blocked`, place ?? hall);

  const counted =
    (actions: (now: TeamMind) => Action[], next: Journey['next']) =>
    (now: TeamMind): Action[] => {
      journey.setbacks++;
      journey.holdUp = undefined;
      now.hasLostCharge ||= now.sparesCharge;
      journey.next = next;
      return actions(now);
    };
  const isRefused = mind.sparesCharge && mind.bumped.length === 0;
  if (isRefused && !mind.isTargetUnreachable) {
    const retry = move(`goTo(${label})`, `going to ${label}`, () => directly(action), { until });
    const wait = waitAtBorder(mind, journey, isLow, retry);
    if (wait) return wait;
  }
  const isInTraffic = mind.hasBeenBumped || mind.hasExclusiveHalls;
  // With no traffic, the robot met a door that has opened again since.
  if (!isInTraffic)
    return move(
      `goTo(${label})`,
      `going to ${label}`,
      counted(() => [action], 'evade'),
      { until },
    );
  const isDetourTooDear =
    isRefused && (isLow ? journey.setbacks < SETBACKS_BEFORE_LAST_RESORT : hall !== undefined);
  if (journey.setbacks % 4 < 3 && !mind.isTargetUnreachable && !isDetourTooDear) {
    return move(
      'detour',
      'going round what is in my way',
      counted(() => [['navigateObstacles']], 'evade'),
      { until },
    );
  }
  // A body that stays in the way may be a robot that waits at the border for this very hall.
  const leavesHall = isRefused || (mind.sparesCharge && !isLow && journey.setbacks % 8 === 7);
  const stepAside = leavesHall
    ? cascade(
        move(
          'yield',
          'giving way',
          counted(() => [], 'drive'),
        ),
        giveWay(mind),
      )
    : move('sidestep', 'stepping aside', counted(sidestep, 'drive'), { until: hasStopped });
  return cascade(
    stepAside,
    plan('hesitate', (now: TeamMind) => pause(1 + scatter(now, mind.hasExclusiveHalls ? 120 : 30))),
  );
}

const travel = (destination: Destination): TeamAct =>
  plan(
    `travel(${destination.label})`,
    whileDo(
      (mind: TeamMind) => !destination.isReached(mind),
      plan('onward', (mind: TeamMind) => nextMove(mind, destination)),
    ),
  );

/** Ends as soon as the robot is inside. */
export const enter = (place: string): TeamAct =>
  travel({ label: place, action: ['goTo', place], isReached: (mind) => mind.at === place, place });

export const enterCharger = (place: string): TeamAct =>
  travel({
    label: place,
    action: ['goTo', place],
    isReached: (mind) => mind.at === place,
    place,
    isLow: true,
  });

/** Goes to a hall and stops there: at its centre or, where robots collide, out of the way. */
export function parkIn(
  mind: TeamMind,
  hall: Zone,
  isNeedless: (mind: TeamMind) => boolean = () => false,
): TeamAct {
  const spot = mind.hasBeenBumped ? kerbOf(mind, hall) : hall;
  const label = `${spot === hall ? 'the middle' : 'a corner'} of ${hall.name}`;
  const isReached = (now: TeamMind): boolean => {
    const { journey } = now;
    if (isNeedless(now)) return true;
    if (journey?.label !== label || now.state === 'traveling') return false;
    const isWeary =
      journey.setbacks >= (now.sparesCharge ? 1 : MAX_SETBACKS_TO_WAIT) && now.room === undefined;
    return isWeary || (now.state === 'arrived' && journey.next === 'evade');
  };
  return travel({
    label,
    action: spot === hall ? ['goTo', hall.name] : ['goTo', spot.x, spot.y],
    isReached,
    hall: hall.name,
  });
}
