import { ground, type Projection, type Step } from '../../../planners/belief/operator.js';
import type { Space } from '../../../planners/belief/search.js';
import { OPERATORS } from '../domain.js';
import { confidenceIn, containerState, FLOOR, inHand, location, valueIn, type Robot } from '../setup.js';
import { estimate } from './estimate.js';
import {
  CLUTTER,
  EMPTY,
  FLOOR_NUMBER,
  isSolved,
  keyOf,
  type Body,
  type Hand,
  type Puzzle,
  type Sketch,
} from './sketch.js';

/**
 * A step that gets something done, with the steps of going and examining that it needs. Any plan can be reordered
 * so that those stand next to the step that they serve, so a search over deeds misses no shortest plan, and does not
 * try every order in which idle robots could wander.
 */
export interface Deed {
  readonly kind: 'enter' | 'look' | 'take' | 'put' | 'swing';
  readonly robot: number;
  readonly place: number;
  readonly side?: number;
  readonly item?: number;
}

type Offer = (deed: Deed, steps: number, next: Sketch) => void;

const READY: Hand = { holds: EMPTY, doubt: 0 };
const EMPTIED: Hand = { holds: EMPTY, doubt: 1 };

function deedsOf({ poses, targets, endsOpen }: Puzzle, sketch: Sketch, robot: number, offer: Offer): void {
  const { bodies, spots, isOpen } = sketch;
  const { place: here, hands } = bodies[robot] as Body;
  const pose = poses[robot];
  const propose = (deed: Deed, steps: number, held: readonly Hand[], lying = spots, open = isOpen): void => {
    const place = deed.kind === 'swing' ? FLOOR_NUMBER : deed.place;
    const next = { bodies: bodies.with(robot, { place, hands: held }), spots: lying, isOpen: open };
    offer(deed, steps + Number(place !== here), next);
  };

  // A place that stays open is gone to at the very end.
  if (
    pose?.place !== undefined &&
    pose.place !== here &&
    isOpen[pose.place] &&
    endsOpen[pose.place] === false
  )
    propose({ kind: 'enter', robot, place: pose.place }, 0, hands);
  spots.forEach((spot, item) => {
    if (!spot || spot.place !== targets[item] || spot.doubt === 0 || !isOpen[spot.place]) return;
    const { place } = spot;
    propose({ kind: 'look', robot, place, item }, 1, hands, spots.with(item, { place, doubt: 0 }));
  });
  if (pose?.isPinned) return;

  for (const side of [0, 1]) {
    const { holds, doubt } = hands[side] as Hand;
    if (doubt === Infinity) continue;
    if (holds === EMPTY) {
      spots.forEach((spot, item) => {
        if (!spot || spot.place === targets[item] || !isOpen[spot.place]) return;
        const held = hands.with(side, { holds: item, doubt: 0 });
        const deed = { kind: 'take', robot, place: spot.place, side, item } as const;
        propose(deed, doubt + spot.doubt + 2, held, spots.with(item, undefined));
      });
      isOpen.forEach((open, place) => {
        if (open && endsOpen[place] !== false) return;
        const deed = { kind: 'swing', robot, place, side } as const;
        propose(deed, doubt + 1, hands.with(side, READY), spots, isOpen.with(place, !open));
      });
      continue;
    }
    const freed = hands.map((hand, at) =>
      at === side || (hand.holds === holds && holds !== CLUTTER) ? EMPTIED : hand,
    );
    const isWanted = holds >= 0;
    isOpen.forEach((open, place) => {
      if (!open || (!isWanted && isOpen[here] && place !== here)) return;
      const isDelivery = isWanted && place === targets[holds];
      const lying = isWanted ? spots.with(holds, { place, doubt: Number(!isDelivery) }) : spots;
      const deed = { kind: 'put', robot, place, side, item: isDelivery ? holds : undefined } as const;
      propose(deed, doubt + 1 + Number(isDelivery), freed, lying);
    });
  }
}

export const spaceOf = (puzzle: Puzzle): Space<Sketch, Deed> => ({
  start: puzzle.start,
  keyOf: (sketch) => keyOf(puzzle, sketch),
  estimate: (sketch) => estimate(puzzle, sketch),
  isGoal: (sketch) => isSolved(puzzle, sketch),
  moves(sketch, offer) {
    for (const robot of sketch.bodies.keys()) deedsOf(puzzle, sketch, robot, offer);
  },
});

/** Adds the steps of a solution to a plan. The operators have the last word on each. */
export function spellOut(
  { robots, items, places, poses }: Puzzle,
  deeds: readonly Deed[],
  plan: Projection,
): void {
  const step = (name: keyof typeof OPERATORS, binding: Step['binding']): void => {
    if (!plan.take(ground(name, OPERATORS[name], binding))) throw new Error(`the planner misused ${name}`);
  };
  const go = (robot: string, to: string): void => {
    const from = valueIn(plan, location(robot));
    if (from !== to) step('Go', { robot, from, to });
  };
  const feel = (arm: string): void => {
    if (confidenceIn(plan, inHand(arm)) < 1) step('ExamineHand', { held: valueIn(plan, inHand(arm)), arm });
  };

  for (const { kind, side, ...deed } of deeds) {
    const { name: robot, arms } = robots[deed.robot] as Robot;
    const [place = FLOOR, item] = [places[deed.place], items[deed.item ?? -1]];
    const [arm = '', other = ''] = side === 1 ? arms.toReversed() : arms;
    if (side !== undefined) feel(arm);
    go(robot, kind === 'swing' ? FLOOR : place);
    if (kind === 'swing') {
      const was = valueIn(plan, containerState(place));
      step('ManipulateEnv', { robot, container: place, state: was === 'open' ? 'closed' : 'open', arm, was });
    }
    if (kind === 'put') step('Place', { robot, arm, other, item: valueIn(plan, inHand(arm)), place });
    if (item === undefined) continue;
    if (confidenceIn(plan, location(item)) < 1) step('ExamineEnv', { item, place, robot });
    if (kind !== 'take') continue;
    step('PickUp', { robot, arm, item, place });
    feel(arm);
  }
  robots.forEach(({ name, arms }, robot) => {
    const pose = poses[robot];
    arms.filter((_, side) => pose?.hands[side] !== undefined).forEach(feel);
    if (pose?.place !== undefined) go(name, places[pose.place] ?? FLOOR);
  });
}
