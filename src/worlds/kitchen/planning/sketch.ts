import { knows, type Believed, type Fact } from '../../../planners/belief/operator.js';
import { namesOf, thingOf } from '../goals.js';
import {
  confidenceIn,
  containerState,
  FLOOR,
  inHand,
  location,
  NONE,
  partsOf,
  valueIn,
  type Kitchen,
  type Robot,
} from '../setup.js';
import { pinnedIn, wantedOf } from './impossible.js';

/** What a hand may hold besides a wanted item, which it holds by number. Other items are all alike. */
export const [EMPTY, CLUTTER, CLUTTER_IN_BOTH] = [-1, -2, -3];
export const FLOOR_NUMBER = 0;

export interface Hand {
  readonly holds: number;
  /** The steps until it is known what it holds: Infinity at confidence 0. */
  readonly doubt: number;
}

export interface Body {
  readonly place: number;
  readonly hands: readonly Hand[];
}

/** Where a wanted item lies. */
export interface Spot {
  readonly place: number;
  readonly doubt: number;
}

/** As much of a belief state as a shortest plan can depend on, in numbers. */
export interface Sketch {
  readonly bodies: readonly Body[];
  /** By item. Undefined for one that is held. */
  readonly spots: readonly (Spot | undefined)[];
  readonly isOpen: readonly boolean[];
}

/** A goal in the numbers of a sketch, and the names behind them. Undefined is for what the goal leaves free. */
export interface Puzzle {
  readonly robots: readonly Robot[];
  readonly items: readonly string[];
  readonly places: readonly string[];
  readonly start: Sketch;
  readonly poses: readonly {
    readonly place: number | undefined;
    readonly hands: readonly (number | undefined)[];
    readonly isPinned: boolean;
  }[];
  /** By item. Undefined for one that is wanted in a hand. */
  readonly targets: readonly (number | undefined)[];
  readonly endsOpen: readonly (boolean | undefined)[];
}

/**
 * An item that is not wanted, or is known to lie where it should, is never worth picking up. Nor is a place worth
 * a visit that no other item, robot or unmet fact is at: any place is one step from any other, and the floor takes
 * whatever is put down.
 */
export function puzzleOf({ robots }: Kitchen, state: Believed, goal: readonly Fact[]): Puzzle {
  const names = namesOf(robots);
  const live = goal.filter((fact) => partsOf(fact.fluent)[0] === 'InHand' || !knows(state, [fact]));
  const items = [...new Set(live.flatMap((fact) => thingOf(fact) ?? []))].filter(
    (thing) => !names.includes(thing),
  );
  const held = robots.flatMap(({ arms }) => arms.map((arm) => valueIn(state, inHand(arm))));
  const placeOf = (thing: string): string => (held.includes(thing) ? NONE : valueIn(state, location(thing)));
  const named = live.map(({ fluent, value }) => {
    const [name, subject] = partsOf(fluent);
    return name === 'Location' ? value : name === 'ContainerState' ? subject : NONE;
  });
  const places = [...new Set([FLOOR, ...[...names, ...items].map(placeOf), ...named])].filter(
    (place) => place !== NONE,
  );

  const doubtOf = (fluent: string): number => {
    const confidence = confidenceIn(state, fluent);
    return confidence === 1 ? 0 : confidence > 0 ? 1 : Infinity;
  };
  const numberOf = (item: string): number => {
    if (item === NONE) return EMPTY;
    if (items.includes(item)) return items.indexOf(item);
    return held.indexOf(item) === held.lastIndexOf(item) ? CLUTTER : CLUTTER_IN_BOTH;
  };
  const wanted = <T>(fluent: string, read: (value: string) => T): T | undefined => {
    const value = wantedOf(goal, fluent);
    return value === undefined ? undefined : read(value);
  };
  const targetOf = (thing: string): number | undefined =>
    wanted(location(thing), (place) => places.indexOf(place));

  return {
    robots,
    items,
    places,
    start: {
      bodies: robots.map(({ name, arms }) => ({
        place: places.indexOf(placeOf(name)),
        hands: arms
          .map(inHand)
          .map((hand) => ({ holds: numberOf(valueIn(state, hand)), doubt: doubtOf(hand) })),
      })),
      spots: items.map((item) =>
        held.includes(item)
          ? undefined
          : { place: places.indexOf(placeOf(item)), doubt: doubtOf(location(item)) },
      ),
      isOpen: places.map((place) => valueIn(state, containerState(place)) === 'open'),
    },
    poses: robots.map((robot) => ({
      place: targetOf(robot.name),
      hands: robot.arms.map((arm) => wanted(inHand(arm), numberOf)),
      isPinned: pinnedIn(robot, goal) !== undefined,
    })),
    targets: items.map(targetOf),
    endsOpen: places.map((place) => wanted(containerState(place), (value) => value === 'open')),
  };
}

/** Whether nothing is left but to examine hands and to go to open places. */
export const isSolved = ({ poses, targets, endsOpen }: Puzzle, { bodies, spots, isOpen }: Sketch): boolean =>
  targets.every(
    (place, item) => place === undefined || (spots[item]?.place === place && spots[item].doubt === 0),
  ) &&
  endsOpen.every((open, place) => open === undefined || open === isOpen[place]) &&
  poses.every(
    ({ place, hands }, robot) =>
      (place === undefined || place === bodies[robot]?.place || isOpen[place]) &&
      hands.every((holds, side) => {
        const hand = bodies[robot]?.hands[side];
        return holds === undefined || (holds === hand?.holds && hand.doubt < Infinity);
      }),
  );

const codeOf = ({ holds, doubt }: Hand): number => 3 * (holds - CLUTTER_IN_BOTH) + Math.min(doubt, 2);
/** More than there can be places, or codes of a hand. */
const CODES = 1600;

/** Robots, and arms, of which the goal says nothing can stand in for each other. */
export function keyOf({ poses }: Puzzle, { bodies, spots, isOpen }: Sketch): string {
  const [named, free]: [number[], number[]] = [[], []];
  bodies.forEach(({ place, hands }, robot) => {
    const [left = 0, right = 0] = hands.map(codeOf);
    const pose = poses[robot];
    const areAlike = pose?.hands[0] === pose?.hands[1];
    const pair = areAlike && left > right ? right * CODES + left : left * CODES + right;
    const isFree = areAlike && pose?.hands[0] === undefined && pose?.place === undefined;
    (isFree ? free : named).push(pair * CODES + place);
  });
  const codes: number[] = [];
  for (const body of named.concat(free.sort((a, b) => a - b)))
    codes.push(body % 65_536, Math.floor(body / 65_536));
  for (const spot of spots) codes.push(spot ? 2 * spot.place + spot.doubt + 1 : 0);
  for (const open of isOpen) codes.push(Number(open));
  return String.fromCharCode(...codes);
}
