import type { Belief } from '../../planners/belief/operator.js';
import { examine, mayBeAt, mayHavePut, mayHaveTaken, noEvidence, type Evidence } from './evidence.js';
import {
  armsOf,
  confidenceIn,
  containerState,
  inHand,
  location,
  NONE,
  stateOfBeliefs,
  valueIn,
  type Kitchen,
  type Robot,
} from './setup.js';

/** What others notice of an action too. A PickUp or a Place ends the same way whether it worked or not. */
export type Move =
  | readonly ['went', place: string]
  | readonly ['containerState', place: string, state: string]
  | readonly ['triedPickUp', arm: string, item: string]
  | readonly ['triedPlace', arm: string];

/** What a robot perceives when its action ends. */
export type Outcome =
  | Move
  | readonly ['failed', operator: string]
  | readonly ['saw', place: string, items: readonly string[]]
  | readonly ['felt', arm: string, item: string];

/** A percept that bears on beliefs. */
export type Tidings =
  | Outcome
  | readonly ['mateDid', robot: string, move: Move]
  | readonly ['mateHolds', robot: string, arm: string, item: string];

/** One robot's beliefs, as plain data. The agent and the debugger revise it from the same percepts. */
export interface Outlook {
  readonly robot: Robot;
  /** Its best guesses, which start from the drawing. */
  readonly state: Map<string, Belief>;
  readonly evidence: Evidence;
  /** For an item that a robot has tried to move, the place or arm where the item still is if that failed. */
  readonly origins: Map<string, string>;
}

export const LIKELY = 0.75;

/** Whether no place is left where the item could lie. It may still be in a hand. */
export const isLost = ({ state }: Outlook, item: string): boolean =>
  confidenceIn(state, location(item)) === 0;

/** The item is not where it was believed to be, so it is believed at the likeliest place left. */
function relocate(
  { state, origins, evidence, robot }: Outlook,
  { places, items }: Kitchen,
  item: string,
): void {
  const origin = origins.get(item) ?? '';
  origins.delete(item);
  const isOwnHand = robot.arms.includes(origin) && valueIn(state, inHand(origin)) === NONE;
  if (isOwnHand && confidenceIn(state, inHand(origin)) !== 1) {
    state.set(inHand(origin), { value: item, confidence: LIKELY });
    return void state.set(location(item), { value: NONE, confidence: 1 });
  }
  const left = places.filter(({ name }) => mayBeAt(evidence, item, name));
  const weights = new Map(left.map(({ name }) => [name, 1]));
  if (weights.has(origin)) return void state.set(location(item), { value: origin, confidence: LIKELY });

  // Things are kept where other things are.
  for (const other of weights.size > 0 ? items : []) {
    const place = valueIn(state, location(other));
    if (other !== item && weights.has(place)) weights.set(place, (weights.get(place) ?? 0) + 1);
  }
  const total = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
  const [value, weight] = [...weights].reduce((best, each) => (each[1] > best[1] ? each : best), [NONE, 0]);
  state.set(location(item), {
    value,
    confidence: weight && Math.max(0.01, Math.min(LIKELY, Math.round((100 * weight) / total) / 100)),
  });
}

/** Finds a guess for each item that is believed in no place and no hand. */
function relocateStrays(outlook: Outlook, kitchen: Kitchen): void {
  const { state } = outlook;
  const held = new Set(armsOf(kitchen.robots).map((arm) => valueIn(state, inHand(arm))));
  for (const item of kitchen.items)
    if (!held.has(item) && (isLost(outlook, item) || valueIn(state, location(item)) === NONE))
      relocate(outlook, kitchen, item);
}

export function initialOutlook(kitchen: Kitchen, robot: Robot): Outlook {
  const outlook: Outlook = {
    robot,
    state: stateOfBeliefs(kitchen),
    evidence: noEvidence(),
    origins: new Map(),
  };
  relocateStrays(outlook, kitchen);
  return outlook;
}

/** For a robot whose mates may have done anything unnoticed. */
export function forgetEvidence(outlook: Outlook, kitchen: Kitchen): void {
  outlook.evidence.examined.clear();
  outlook.evidence.traces.clear();
  relocateStrays(outlook, kitchen);
}

/** These arms do not hold these items after all. */
function disbelieveHeld({ state }: Outlook, arms: readonly string[], items: readonly string[]): void {
  for (const hand of arms.map(inHand))
    if (items.includes(valueIn(state, hand))) state.set(hand, { value: NONE, confidence: 0.5 });
}

function see(outlook: Outlook, kitchen: Kitchen, place: string, seen: readonly string[]): void {
  const { state, evidence, origins } = outlook;
  const missing = kitchen.items.filter(
    (item) => valueIn(state, location(item)) === place && !seen.includes(item),
  );
  examine(evidence, place, seen);
  disbelieveHeld(outlook, armsOf(kitchen.robots), seen);
  for (const item of seen) {
    state.set(location(item), { value: place, confidence: 1 });
    origins.delete(item);
  }
  for (const item of missing) relocate(outlook, kitchen, item);
}

function seeInHand(outlook: Outlook, { robots }: Kitchen, holder: Robot, arm: string, item: string): void {
  const { state, evidence, origins } = outlook;
  examine(evidence, arm, item === NONE ? [] : [item], holder.arms);
  state.set(inHand(arm), { value: item, confidence: 1 });
  if (item === NONE) return;
  disbelieveHeld(outlook, armsOf(robots.filter(({ name }) => name !== holder.name)), [item]);
  state.set(location(item), { value: NONE, confidence: 1 });
  origins.delete(item);
}

function tryPickUp(
  { state, evidence, origins }: Outlook,
  kitchen: Kitchen,
  place: string,
  arm: string,
  item: string,
): void {
  const isKnownFull =
    evidence.examined.has(arm) &&
    confidenceIn(state, inHand(arm)) === 1 &&
    valueIn(state, inHand(arm)) !== NONE;
  if (isKnownFull || !mayBeAt(evidence, item, place)) return;
  mayHaveTaken(evidence, kitchen, arm, item);
  state.set(inHand(arm), { value: item, confidence: LIKELY });
  state.set(location(item), { value: NONE, confidence: 1 });
  origins.set(item, place);
}

function tryPlace({ state, evidence, origins }: Outlook, { arms }: Robot, place: string, arm: string): void {
  const item = valueIn(state, inHand(arm));
  mayHavePut(evidence, arm, place);
  for (const each of arms) {
    const held = valueIn(state, inHand(each));
    if (each === arm || (held !== NONE && held === item))
      state.set(inHand(each), { value: NONE, confidence: LIKELY });
  }
  if (item === NONE) return;
  state.set(location(item), { value: place, confidence: LIKELY });
  origins.set(item, arm);
}

function follow(outlook: Outlook, kitchen: Kitchen, actor: Robot, outcome: Outcome): void {
  const { state } = outlook;
  const place = valueIn(state, location(actor.name));
  switch (outcome[0]) {
    case 'went':
      return void state.set(location(actor.name), { value: outcome[1], confidence: 1 });
    case 'containerState':
      return void state.set(containerState(outcome[1]), { value: outcome[2], confidence: 1 });
    case 'saw':
      return see(outlook, kitchen, outcome[1], outcome[2]);
    case 'felt':
      return seeInHand(outlook, kitchen, actor, outcome[1], outcome[2]);
    case 'triedPickUp':
      return tryPickUp(outlook, kitchen, place, outcome[1], outcome[2]);
    case 'triedPlace':
      return tryPlace(outlook, actor, place, outcome[1]);
  }
}

const TIDINGS = [
  'went',
  'containerState',
  'saw',
  'felt',
  'triedPickUp',
  'triedPlace',
  'failed',
  'mateDid',
  'mateHolds',
];

export const isTidings = (percept: readonly unknown[]): percept is Tidings =>
  TIDINGS.includes(percept[0] as string);

export function revise(outlook: Outlook, kitchen: Kitchen, tidings: Tidings): void {
  if (tidings[0] === 'mateDid' || tidings[0] === 'mateHolds') {
    const mate = kitchen.robots.find(({ name }) => name === tidings[1]) as Robot;
    follow(outlook, kitchen, mate, tidings[0] === 'mateDid' ? tidings[2] : ['felt', tidings[2], tidings[3]]);
  } else follow(outlook, kitchen, outlook.robot, tidings);
  relocateStrays(outlook, kitchen);
}
