import { DROP_ZONE } from '../space/zone.js';
import { blockToFetch, colorsToFetch, nearestRoom, roomsToSearch } from './division.js';
import { putAway, searchNearest } from './jobs.js';
import { deliverLoad, fetchMore, goToRestack, loadUp, needsLoading } from './load-jobs.js';
import { isTopDue } from './load.js';
import type { TeamAct } from './moves.js';
import type { TeamMind } from './team-mind.js';

/** Taking a job on changes the mind, so asking whether there is one must not. */
type Offer = () => TeamAct | undefined;

function gathering(mind: TeamMind): Offer | undefined {
  // Mates who have not heard of its load are after the due colour too, and would deliver it first.
  if (isTopDue(mind) && !mind.coordinates && mind.players.length > 0) return undefined;
  const block = blockToFetch(mind);
  if (block) return () => fetchMore(mind, block.color, block.room);
  const wantsMore = mind.load.length === 0 || colorsToFetch(mind).length > 0;
  return wantsMore && roomsToSearch(mind).some((room) => mind.canEnter(room))
    ? () => searchNearest(mind)
    : undefined;
}

/** The work of a robot with several grippers: it fills them before it delivers. */
export function loadJob(mind: TeamMind): Offer | undefined {
  const { room, heldColor } = mind;
  if (room !== undefined && needsLoading(mind)) return () => loadUp(mind, room);
  if (heldColor && !mind.matters(heldColor)) return () => putAway(mind, undefined);
  const delivery =
    heldColor && isTopDue(mind) && mind.canEnter(DROP_ZONE) ? () => deliverLoad(mind, heldColor) : undefined;
  if (delivery && room === DROP_ZONE) return delivery;
  const job = gathering(mind) ?? delivery;
  if (job) return job;
  const isInOrder =
    mind.holding.length === 0 || (heldColor !== undefined && heldColor === mind.load[0]?.color);
  const store = isInOrder ? undefined : nearestRoom(mind, mind.rooms);
  return store === undefined ? undefined : () => goToRestack(mind, store);
}
