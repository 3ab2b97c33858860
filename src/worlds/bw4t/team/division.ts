import type { Color } from '../colors.js';
import { carries, colorsToAdd } from './load.js';
import type { Goal } from './mates.js';
import type { TeamMind } from './team-mind.js';

/** What an occupied room adds to its distance, in units. */
const QUEUE_PENALTY = 25;

/** The colours still to come, in order, without those in mates' loads and one for each of these claims. */
function unclaimed(mind: TeamMind, claims: readonly Goal[]): Color[] {
  const { mates, players, sequence } = mind;
  const open: Color[] = [];
  const wanted = players.length + 1 - mates.loaded;
  for (let index = mind.sequenceIndex; index < sequence.length && open.length < wanted; index++)
    if (mates.whoCarry(index).length === 0) open.push(sequence[index] as Color);
  for (const { color } of claims) {
    const slot = open.findIndex((each) => each === color);
    if (slot >= 0) open.splice(slot, 1);
  }
  return open;
}

/** With no word of goals, the first robot keeps to the colour that is due, and the others may bet on the next. */
function withoutWord(mind: TeamMind): Color[] {
  const mayBet = mind.trustsMates && mind.rank > 0 && !mind.hasBeenLetDown;
  return mind.sequence.slice(mind.sequenceIndex, mind.sequenceIndex + (mayBet ? 2 : 1));
}

/** The colours worth setting out for, most urgent first. It skips only as many as there are mates free to fetch them. */
export function colorsToFetch(mind: TeamMind): Color[] {
  const { claims, free } = mind.mates;
  if (mind.stacksBlocks)
    return colorsToAdd(mind, claims).slice(0, Math.max(1, mind.grippers - mind.load.length));
  return mind.coordinates ? unclaimed(mind, claims).slice(0, free + 1) : withoutWord(mind);
}

/** Whether a colour that the robot holds, or has set out for, is still its to deliver. The lower name wins a tie. */
export function isStillMine(mind: TeamMind, color: Color): boolean {
  const holds = !mind.stacksBlocks && mind.heldColor === color;
  const goesFirst = ({ mate, isHolding = false }: Goal): boolean =>
    isHolding === holds ? mate < mind.name : isHolding;
  const claims = mind.mates.claims.filter(goesFirst);
  if (mind.stacksBlocks) return colorsToAdd(mind, claims).includes(color);
  return (mind.coordinates ? unclaimed(mind, claims) : withoutWord(mind)).includes(color);
}

export function nearestRoom(
  mind: TeamMind,
  rooms: readonly string[],
  extra: (room: string) => number = () => 0,
): string | undefined {
  let best: string | undefined;
  let least = Infinity;
  for (const room of rooms) {
    const cost = mind.distanceTo(room) + (mind.isTakenByOther(room) ? QUEUE_PENALTY : 0) + extra(room);
    if (cost < least && mind.canEnter(room)) [best, least] = [room, cost];
  }
  return best;
}

/** The most urgent block that the robot knows of and no mate is after. */
export function blockToFetch(mind: TeamMind): { color: Color; room: string } | undefined {
  if (mind.grippers === 0) return undefined;
  const claims = mind.coordinates ? mind.mates.claims : [];
  for (const color of colorsToFetch(mind)) {
    const isSpare = (room: string): boolean =>
      mind.stock.count(room, color) >
      claims.filter((claim) => claim.color === color && claim.room === room).length;
    const room = nearestRoom(mind, mind.stock.roomsWith(color).filter(isSpare));
    if (room !== undefined) return { color, room };
  }
  return undefined;
}

export const isMateBoundFor = (mind: TeamMind, room: string, onlyLowerNames = false): boolean =>
  mind.coordinates &&
  mind.mates.all.some((goal) => goal.room === room && (!onlyLowerNames || goal.mate < mind.name));

/** The rooms worth a look: those unknown or, where the colour that is due cannot be found, those long unseen. */
export function roomsToSearch(mind: TeamMind): string[] {
  const { stock, needed } = mind;
  const taken = new Set(mind.coordinates ? mind.mates.all.map(({ room }) => room) : []);
  const isOpen = (room: string): boolean => !taken.has(room) && !mind.shut.has(room);
  const unknown = mind.isColorBlind
    ? []
    : mind.rooms.filter((room) => stock.checkedAt(room) === undefined && isOpen(room));
  if (unknown.some((room) => mind.canEnter(room))) return unknown;

  const { mates, sequenceIndex } = mind;
  const isMateOnIt =
    mates.claims.some(({ color }) => color === needed) || mates.whoCarry(sequenceIndex).length > 0;
  const isSeenTo = (mind.coordinates && isMateOnIt) || carries(mind, sequenceIndex);
  const isKeptInformed = (mind.shares.beliefs || mind.isColorBlind) && mind.trustsMates;
  if (needed === undefined || isSeenTo || isKeptInformed || mind.players.length === 0) return [];
  if (mind.grippers === 0 && !mind.speaks) return [];
  return mind.rooms.filter((room) => (stock.checkedAt(room) ?? -1) < mind.doubtsBefore && isOpen(room));
}
