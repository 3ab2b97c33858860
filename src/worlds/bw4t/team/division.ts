import type { Color } from '../colors.js';
import { carries, colorsToAdd } from './load.js';
import type { Goal } from './mates.js';
import type { TeamMind } from './team-mind.js';

/** What an occupied room adds to its distance, in units. */
const QUEUE_PENALTY = 25;

/** The first colours still to come, in order, without those in mates' loads and one for each of these claims. */
function unclaimed(mind: TeamMind, claims: readonly Goal[], most = Infinity): Color[] {
  const { mates, players, sequence } = mind;
  const claimed = claims.map(({ color }) => color);
  const open: Color[] = [];
  let wanted = players.length + 1 - mates.loaded;
  for (let index = mind.sequenceIndex; index < sequence.length && wanted > 0 && open.length < most; index++) {
    if (mates.whoCarry(index).length > 0) continue;
    wanted--;
    const color = sequence[index] as Color;
    const claim = claimed.indexOf(color);
    if (claim < 0) open.push(color);
    else claimed[claim] = undefined;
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
  if (!mind.coordinates) return withoutWord(mind);
  return free >= 0 ? unclaimed(mind, claims, free + 1) : unclaimed(mind, claims).slice(0, free + 1);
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
  const isSpare = (room: string, color: Color): boolean => {
    let spare = mind.stock.count(room, color);
    for (const claim of claims) if (claim.color === color && claim.room === room) spare--;
    return spare > 0;
  };
  const colors = colorsToFetch(mind).filter((color, index, all) => all.indexOf(color) === index);
  for (const color of colors) {
    const room = nearestRoom(
      mind,
      mind.stock.roomsWith(color).filter((each) => isSpare(each, color)),
    );
    if (room !== undefined) return { color, room };
  }
  return undefined;
}

export const isMateBoundFor = (mind: TeamMind, room: string, onlyLowerNames = false): boolean =>
  mind.coordinates && mind.mates.isBoundFor(room, (mate) => !onlyLowerNames || mate < mind.name);

/** The rooms worth a look: those unknown or, where the colour that is due cannot be found, those long unseen. */
export function roomsToSearch(mind: TeamMind): string[] {
  const { stock, needed } = mind;
  const told = mind.coordinates ? mind.mates : undefined;
  const isOpen = (room: string): boolean => !told?.isBoundFor(room) && !mind.shut.has(room);
  const unknown = mind.isColorBlind ? [] : stock.uncheckedAmong(mind.rooms).filter(isOpen);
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
