import { CLUTTER, EMPTY, FLOOR_NUMBER, type Puzzle, type Sketch } from './sketch.js';

/** What must still happen at one place. */
class Traffic {
  /** Whether an item is still to be examined, taken or put down here. */
  hasWork = false;
  itemsIn = 0;
  itemsOut = 0;
  robotsHere = 0;
  robotsDue = 0;

  /** The fewest steps of `Go` that end here. A robot carries two items at most. */
  get arrivals(): number {
    const departures = Math.max(Number(this.hasWork), Math.ceil(this.itemsOut / 2));
    return Math.max(this.robotsDue, Math.ceil(this.itemsIn / 2), departures - this.robotsHere);
  }
}

/** The steps that pick the wanted items up, put them down and examine them, in a hand or at a place. */
function handling(
  { poses, targets }: Puzzle,
  { bodies, spots }: Sketch,
  traffic: readonly Traffic[],
): number {
  let steps = 0;
  spots.forEach((spot, item) => {
    const target = targets[item];
    const to = target === undefined ? undefined : traffic[target];
    if (spot) {
      const from = traffic[spot.place] as Traffic;
      steps += spot.doubt + (from === to ? 0 : to ? 4 : 2);
      from.hasWork ||= from !== to || spot.doubt > 0;
      if (!to || from === to) return;
      from.itemsOut++;
      to.itemsIn++;
      to.hasWork = true;
      return;
    }
    const robot = bodies.findIndex(({ hands }) => hands.some(({ holds }) => holds === item));
    let [doubt, isHome] = [1, false];
    bodies[robot]?.hands.forEach((hand, side) => {
      if (hand.holds !== item) return;
      doubt = Math.min(doubt, hand.doubt);
      isHome ||= poses[robot]?.hands[side] === item && hand.doubt < Infinity;
    });
    if (!isHome) steps += doubt + (to ? 2 : 4);
    if (!to) return;
    to.hasWork = true;
    if (bodies[robot]?.place !== target) to.itemsIn++;
  });
  return steps;
}

/** The other steps that hands need. Each `PickUp` uses up a hand that is known to be empty, and a door needs one. */
function readying({ poses }: Puzzle, { bodies }: Sketch, carries: number, doors: number): number {
  let [steps, emptyChecks, spare, isAnyReady, toFreeOne] = [0, 0, 0, false, 2];
  bodies.forEach(({ hands }, robot) =>
    hands.forEach(({ holds, doubt }, side) => {
      const wanted = poses[robot]?.hands[side];
      const isReady = holds === EMPTY && doubt === 0;
      const toClear = holds === CLUTTER ? 1 + doubt : 0;
      isAnyReady ||= isReady;
      if (doubt < Infinity) toFreeOne = Math.min(toFreeOne, wanted === undefined ? toClear : 0);
      if (wanted === undefined) spare += Number(isReady);
      else if (wanted === holds && holds !== EMPTY && doubt < Infinity) steps += doubt;
      else {
        steps += toClear;
        emptyChecks += Number(!isReady);
      }
    }),
  );
  emptyChecks += Math.max(0, carries - spare);
  const needsHand = !isAnyReady && carries + doors > 0;
  return steps + (needsHand ? Math.max(1, emptyChecks) + toFreeOne : emptyChecks);
}

/** No plan from here has fewer steps. Each part counts steps of its own kind, so the parts add up. */
export function estimate(puzzle: Puzzle, sketch: Sketch): number {
  const { bodies, isOpen } = sketch;
  const traffic = isOpen.map(() => new Traffic());
  const at = (place: number): Traffic => traffic[place] as Traffic;
  bodies.forEach(({ place }, robot) => {
    const due = puzzle.poses[robot]?.place ?? place;
    at(place).robotsHere++;
    if (due !== place) at(due).robotsDue++;
  });
  let steps = handling(puzzle, sketch, traffic);
  let [doors, carries] = [0, 0];
  traffic.forEach(({ hasWork, robotsDue, itemsOut }, place) => {
    const endsOpen = puzzle.endsOpen[place];
    const mustBeOpen = hasWork || robotsDue > 0 || endsOpen === true;
    doors +=
      Number(mustBeOpen && !isOpen[place]) + Number(endsOpen === false && (mustBeOpen || isOpen[place]));
    carries += itemsOut;
    // A robot that is alone has to come back to close the door.
    if (hasWork && endsOpen === false && bodies.length === 1) at(FLOOR_NUMBER).robotsDue = 1;
  });
  at(FLOOR_NUMBER).hasWork ||= doors > 0;
  for (const { arrivals } of traffic) steps += arrivals;
  return steps + doors + readying(puzzle, sketch, carries, doors);
}
