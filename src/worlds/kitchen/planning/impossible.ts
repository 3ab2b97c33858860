import type { Believed, Fact } from '../../../planners/belief/operator.js';
import { formatGoal, namesOf, thingOf } from '../goals.js';
import {
  confidenceIn,
  containerState,
  inHand,
  location,
  NONE,
  partsOf,
  valueIn,
  type Kitchen,
  type Robot,
} from '../setup.js';

export const wantedOf = (goal: readonly Fact[], fluent: string): string | undefined =>
  goal.find((fact) => fact.fluent === fluent)?.value;

/** The item that a robot is to have in both arms. It can never put that down, since no operator undoes it. */
export function pinnedIn({ arms }: Robot, goal: readonly Fact[]): string | undefined {
  const [left, right] = arms.map((arm) => wantedOf(goal, inHand(arm)));
  return left === right && left !== NONE ? left : undefined;
}

/** Why the goal's facts can never hold together, whatever the robots do. */
export function contradictionIn(
  { robots, places }: Kitchen,
  state: Believed,
  goal: readonly Fact[],
): string | undefined {
  const whereabouts = new Map<string | undefined, Fact>();
  for (const fact of goal) {
    const { fluent, value } = fact;
    const [[name, subject], thing] = [partsOf(fluent), thingOf(fact)];
    if (name === 'InHand' && namesOf(robots).includes(value))
      return `no robot can hold a robot, and ${value} is one`;
    const isSurface = places.some((place) => place.name === subject && place.isSurface);
    if (name === 'ContainerState' && value === 'closed' && isSurface) return `${subject} never closes`;
    const elsewhere = whereabouts.get(thing) ?? fact;
    if (elsewhere.fluent !== fluent || elsewhere.value !== value) {
      const both = [elsewhere.fluent, fluent];
      if (!robots.some(({ arms }) => arms.every((arm) => both.includes(inHand(arm)))))
        return `${thing} cannot be in two places: ${formatGoal([elsewhere, fact])}`;
      if (both.some((hand) => valueIn(state, hand) !== value))
        return `no operator takes ${thing} into a second arm`;
    }
    if (wantedOf(goal, fluent) !== value)
      return `${fluent} cannot be both ${wantedOf(goal, fluent)} and ${value}`;
    if (thing !== undefined) whereabouts.set(thing, elsewhere);
  }
  return undefined;
}

/** A hand at confidence 0 cannot be examined. It comes into use only if the other arm puts down what both hold. */
const isUsable = (state: Believed, { arms }: Robot, arm: string): boolean => {
  const held = valueIn(state, inHand(arm));
  return arms.some(
    (each) =>
      confidenceIn(state, inHand(each)) > 0 &&
      (each === arm || (held !== NONE && valueIn(state, inHand(each)) === held)),
  );
};

/** Why a fact rests on a belief at confidence 0. */
function disbelief(
  { robots }: Kitchen,
  state: Believed,
  goal: readonly Fact[],
  fact: Fact,
): string | undefined {
  const thing = thingOf(fact);
  for (const robot of robots)
    for (const arm of robot.arms) {
      const hand = inHand(arm);
      const isOut =
        !isUsable(state, robot, arm) ||
        (pinnedIn(robot, goal) !== undefined && confidenceIn(state, hand) === 0);
      if (isOut && (hand === fact.fluent || valueIn(state, hand) === thing))
        return `${arm} holds ${valueIn(state, hand)} at confidence 0, so it cannot be examined or used`;
    }
  return thing !== undefined && confidenceIn(state, location(thing)) === 0
    ? `${thing} is at ${valueIn(state, location(thing))} at confidence 0, so there is no place to examine for it`
    : undefined;
}

/** The container in which a robot is to end with the door closed. */
export function cellOf({ name }: Robot, goal: readonly Fact[]): string | undefined {
  const place = wantedOf(goal, location(name));
  return place !== undefined && wantedOf(goal, containerState(place)) === 'closed' ? place : undefined;
}

/** Why a robot cannot be the last to open or close a container. */
export function whyNoDoorman(robot: Robot, state: Believed, goal: readonly Fact[]): string | undefined {
  const [cell, pinned] = [cellOf(robot, goal), pinnedIn(robot, goal)];
  if (cell !== undefined) return `${robot.name} is to end inside ${cell}, which it cannot close from there`;
  if (pinned !== undefined) return `${robot.name} is to keep ${pinned} in both arms, so it has no free hand`;
  return robot.arms.some((arm) => isUsable(state, robot, arm))
    ? undefined
    : `${robot.name} has both hands at confidence 0, so it can use neither`;
}

/** Whether a robot can go about and still end where it should, while no door moves. */
export function isMobile({ name }: Robot, state: Believed, goal: readonly Fact[]): boolean {
  const place = wantedOf(goal, location(name));
  return place === undefined || valueIn(state, containerState(place)) === 'open';
}

/** What a fact needs that cannot be had by going about and examining. */
function workFor(
  { robots }: Kitchen,
  state: Believed,
  goal: readonly Fact[],
  fact: Fact,
): string | undefined {
  const { fluent, value } = fact;
  const [name, subject] = partsOf(fluent);
  const isSo = valueIn(state, fluent) === value;
  if (isSo && (name === 'InHand' || confidenceIn(state, fluent) === 1)) return undefined;
  if (name === 'ContainerState') return `${subject} must be ${value === 'open' ? 'opened' : 'closed'}`;
  if (name === 'InHand') return value === NONE ? `${subject} must be emptied` : `${value} must be picked up`;
  if (!isSo && !namesOf(robots).includes(subject)) return `${subject} must be moved`;
  if (valueIn(state, containerState(value)) === 'closed') return `${value} must be opened`;
  return !isSo || robots.some((robot) => isMobile(robot, state, goal))
    ? undefined
    : `${subject} must be examined at ${value}`;
}

/**
 * Why no plan exists, or undefined where one does. It needs no search. A robot that can be the last to work a door
 * can open everything, carry each item, let its mates in, close up and take its own items from the floor. Without
 * one, no door ever moves, so whoever has a hand to use must stay shut in, and the rest can only go and examine.
 */
export function whyImpossible(kitchen: Kitchen, state: Believed, goal: readonly Fact[]): string | undefined {
  const first = (reasonOf: typeof workFor): string | undefined =>
    goal.map((fact) => reasonOf(kitchen, state, goal, fact)).find((reason) => reason !== undefined);
  const hindrances = kitchen.robots.map((robot) => whyNoDoorman(robot, state, goal));
  const work = hindrances.includes(undefined) ? undefined : first(workFor);
  return (
    contradictionIn(kitchen, state, goal) ??
    first(disbelief) ??
    (work && `${work}, but ${hindrances.join(', and ')}`)
  );
}
