import { cascade, plan, whileDo } from '../../../intentions/acts.js';
import type { Color } from '../colors.js';
import { DROP_ZONE } from '../space/zone.js';
import { begin, fetch, takeColor } from './jobs.js';
import { canLoadHere, isTopDue, nextToLoad } from './load.js';
import { putDown, type TeamAct } from './moves.js';
import type { TeamMind } from './team-mind.js';
import { enter } from './travel.js';

/** Ends in the room, where `loadUp` takes whatever fits. */
export const fetchMore = (mind: TeamMind, color: Color, room: string): TeamAct =>
  fetch(mind, color, room, enter(room), (now) => now.room === room);

export const needsLoading = (mind: TeamMind): boolean => canLoadHere(mind) && nextToLoad(mind) !== undefined;

/** Picks up and puts down until the stack is the load, with its earliest block on top. */
export function loadUp(mind: TeamMind, room: string): TeamAct {
  const step = plan('stack', (now: TeamMind) => {
    const next = nextToLoad(now);
    return next === 'unload' ? putDown(() => undefined) : next && takeColor(next);
  });
  // Counted as a failure in case the room is full. Stacking for ever must end, too.
  mind.noteFailure(room);
  const whyMoot = (now: TeamMind): string | undefined =>
    now.room === room ? undefined : `I have left ${room}`;
  return begin(
    mind,
    `fetch(${room})`,
    `loading up in ${room}`,
    { room, whyMoot },
    // The robot is there already, but an interrupted `take` goes back to its travel.
    cascade(enter(room), whileDo(needsLoading, step)),
  );
}

/** Only in a room can a block be put down and not be lost. */
export function goToRestack(mind: TeamMind, room: string): TeamAct {
  const whyMoot = (now: TeamMind): string | undefined =>
    now.room !== room && isTopDue(now) ? `${now.needed} is due` : undefined;
  mind.withdrawGoal();
  return begin(
    mind,
    `putAway(${room})`,
    `going to sort my blocks in ${room}`,
    { room, whyMoot },
    enter(room),
  );
}

export function deliverLoad(mind: TeamMind, color: Color): TeamAct {
  const whyMoot = (now: TeamMind): string | undefined =>
    now.room === DROP_ZONE || isTopDue(now) ? undefined : `a mate delivers ${color} first`;
  const drops = whileDo(
    (now: TeamMind) => now.room === DROP_ZONE && isTopDue(now),
    putDown(({ heldColor }) => heldColor && { type: 'droppedOffColor', color: heldColor }),
  );
  mind.withdrawGoal();
  return begin(
    mind,
    `deliver(${color})`,
    `delivering my blocks, ${color} first`,
    { room: DROP_ZONE, whyMoot },
    cascade(enter(DROP_ZONE), drops),
  );
}
