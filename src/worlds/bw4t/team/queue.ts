import { act, cascade, plan } from '../../../intentions/acts.js';
import { move, type TeamAct } from './moves.js';
import type { TeamMind } from './team-mind.js';
import { hallOutside, hallsBeside, isAtShutDoor, parkIn } from './travel.js';

export function facesShutDoor(mind: TeamMind): boolean {
  const room = mind.job?.room;
  return room !== undefined && !mind.shut.has(room) && isAtShutDoor(mind, room);
}

/** Waits clear of the door until the room is free. If that takes too long, the room counts as shut. */
export function queue(mind: TeamMind): TeamAct | undefined {
  const room = mind.job?.room;
  if (room === undefined) return undefined;
  const isFree = (now: TeamMind): boolean => !now.isTakenByOther(room);
  const front = hallOutside(mind, room);
  // Where a hall holds one robot, waiting in front would shut the holder in.
  const further = mind.hasExclusiveHalls ? hallsBeside(mind, front.name) : [];
  const hall = further.length > 0 ? mind.chance.pick(further) : front;
  return plan(
    `queue(${room})`,
    cascade(
      plan('standClear', (now: TeamMind) => (isFree(now) ? undefined : parkIn(now, hall, isFree))),
      move('wait', `waiting outside ${room}`, () => [], {
        until: isFree,
        ticks: Math.ceil(mind.patience / 8),
      }),
      plan('reckon', (now: TeamMind) =>
        isFree(now)
          ? undefined
          : act('writeOff', {
              says: `writing ${room} off`,
              do: (later: TeamMind) => void later.shut.add(room),
            }),
      ),
    ),
    { says: `queuing for ${room}` },
  );
}
