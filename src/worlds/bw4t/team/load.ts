import type { Beliefs } from '../agents/beliefs.js';
import type { Color } from '../colors.js';
import { DROP_ZONE } from '../space/zone.js';
import type { Goal, Mates } from './mates.js';

/** A place in the sequence, from 0, and its colour. */
export interface Slot {
  readonly index: number;
  readonly color: Color;
}

/** What the choice of a load depends on. */
interface Loader extends Beliefs {
  readonly load: readonly Slot[];
  readonly mates: Mates;
  readonly heldColor: Color | undefined;
  readonly trustsMates: boolean;
  readonly coordinates: boolean;
  canEnter(room: string): boolean;
}

const slotsAhead = ({ sequence, sequenceIndex }: Loader): Slot[] =>
  sequence.slice(sequenceIndex).map((color, ahead) => ({ index: sequenceIndex + ahead, color }));

export const carries = (mind: Loader, index: number): boolean =>
  mind.load.some((slot) => slot.index === index);

/**
 * The slots that the team's grippers could hold at once, less those in mates' loads and one for each of these
 * claims. Of two robots that load for one slot, the lower name keeps it.
 */
function slotsLeft(mind: Loader, claims: readonly Goal[]): Slot[] {
  const { coordinates, mates } = mind;
  const robots = mind.trustsMates ? mind.players.length + 1 : 1;
  const near = slotsAhead(mind).slice(0, mind.grippers * robots);
  if (!coordinates) return near;
  const left = near.filter(({ index }) =>
    mates.whoCarry(index).every((mate) => mind.name < mate && carries(mind, index)),
  );
  for (const claim of claims) {
    const taken = left.findIndex(({ index, color }) => color === claim.color && !carries(mind, index));
    if (taken >= 0) left.splice(taken, 1);
  }
  return left;
}

/** Loads that interleave make mates take turns at the drop zone, which jams exclusive halls. */
const fitsOnto = (mind: Loader, load: readonly Slot[], index: number): boolean =>
  load.length < mind.grippers &&
  (!(mind.hasExclusiveHalls && mind.coordinates) ||
    load.length === 0 ||
    load.some((slot) => Math.abs(slot.index - index) === 1));

export const canLoadHere = (mind: Loader): boolean =>
  mind.room !== undefined && mind.room !== DROP_ZONE && mind.canEnter(mind.room);

/** The earliest slots that the blocks in hand and in the room can fill. A mate who is only on its way yields. */
export function bestLoad(mind: Loader): Slot[] {
  const lying = canLoadHere(mind) ? mind.blocksHere.map(({ id }) => id) : [];
  const colors = [...mind.holding, ...lying].map((id) => mind.colorOf(id));
  const load: Slot[] = [];
  for (const slot of slotsLeft(
    mind,
    mind.mates.claims.filter(({ isHolding }) => isHolding),
  )) {
    const found = colors.indexOf(slot.color);
    if (found < 0 || !fitsOnto(mind, load, slot.index)) continue;
    colors.splice(found, 1);
    load.push(slot);
  }
  return load;
}

/** The colours that the robot could add to its load, most urgent first. A full one swaps only for the due one. */
export function colorsToAdd(mind: Loader, claims: readonly Goal[]): Color[] {
  return slotsLeft(mind, claims)
    .filter(
      ({ index }) =>
        !carries(mind, index) && (fitsOnto(mind, mind.load, index) || index === mind.sequenceIndex),
    )
    .map(({ color }) => color);
}

/** The gripper is a stack, so the latest slot goes in first, and what is out of order must come off. */
export function nextToLoad(mind: Loader): Color | 'unload' | undefined {
  const wanted = mind.load.map(({ color }) => color).reverse();
  const held = mind.holding.map((id) => mind.colorOf(id)).reverse();
  return held.every((color, depth) => color !== undefined && color === wanted[depth])
    ? wanted[held.length]
    : 'unload';
}

export const isTopDue = (mind: Loader): boolean =>
  carries(mind, mind.sequenceIndex) && mind.heldColor === mind.needed;
