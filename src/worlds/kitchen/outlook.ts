import type { Belief } from '../../planners/belief/operator.js';
import { containerState, inHand, location, NONE, stateOfBeliefs, type Kitchen } from './setup.js';

/** What a robot perceives when an action ends. A PickUp or a Place ends the same way whether it worked or not. */
export type Outcome =
  | readonly ['went', place: string]
  | readonly ['failed', operator: string]
  | readonly ['containerState', place: string, state: string]
  | readonly ['triedPickUp', arm: string, item: string]
  | readonly ['triedPlace', arm: string]
  | readonly ['saw', place: string, items: readonly string[]]
  | readonly ['felt', arm: string, item: string];

export const OUTCOMES: readonly string[] = [
  'went',
  'failed',
  'containerState',
  'triedPickUp',
  'triedPlace',
  'saw',
  'felt',
];

/** One robot's beliefs, as plain data. The agent and the debugger revise it from the same percepts. */
export interface Outlook {
  readonly robot: Kitchen['robots'][number];
  readonly state: Map<string, Belief>;
  /** The places that it has examined, where a lost item therefore is not. */
  readonly examined: Set<string>;
  /** For an item that it has tried to move, the place or arm where the item still is if that failed. */
  readonly origins: Map<string, string>;
}

const LIKELY = 0.75;

const armsWith = ({ robot, state }: Outlook, item: string): string[] =>
  robot.arms.filter((arm) => state.get(inHand(arm))?.value === item);

/** Whether the robot has looked everywhere but, perhaps, in its own hands. */
export const isLost = ({ state }: Outlook, item: string): boolean =>
  state.get(location(item))?.confidence === 0;

/** The item is not where it was believed to be, so it is believed at the likeliest place left. */
function relocate(outlook: Outlook, { places, items }: Kitchen, item: string): void {
  const { state, origins, examined, robot } = outlook;
  const origin = origins.get(item) ?? '';
  origins.delete(item);
  if (robot.arms.includes(origin) && state.get(inHand(origin))?.confidence !== 1) {
    state.set(inHand(origin), { value: item, confidence: LIKELY });
    return void state.set(location(item), { value: NONE, confidence: 1 });
  }
  if (places.some(({ name }) => name === origin))
    return void state.set(location(item), { value: origin, confidence: LIKELY });

  // Things are kept where other things are.
  const weights = new Map(places.filter(({ name }) => !examined.has(name)).map(({ name }) => [name, 1]));
  for (const other of items) {
    const place = state.get(location(other))?.value ?? '';
    if (other !== item && weights.has(place)) weights.set(place, (weights.get(place) ?? 0) + 1);
  }
  const total = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
  const [value, weight] = [...weights].reduce((best, each) => (each[1] > best[1] ? each : best), [NONE, 0]);
  state.set(location(item), {
    value,
    confidence: weight && Math.max(0.01, Math.min(LIKELY, Math.round((100 * weight) / total) / 100)),
  });
}

export function initialOutlook(kitchen: Kitchen, robot: Outlook['robot']): Outlook {
  const outlook: Outlook = { robot, state: stateOfBeliefs(kitchen), examined: new Set(), origins: new Map() };
  for (const item of kitchen.items) if (isLost(outlook, item)) relocate(outlook, kitchen, item);
  return outlook;
}

function see(outlook: Outlook, kitchen: Kitchen, place: string, seen: readonly string[]): void {
  const { state, examined, origins } = outlook;
  const missing = kitchen.items.filter(
    (item) => state.get(location(item))?.value === place && !seen.includes(item),
  );
  examined.add(place);
  for (const item of seen) {
    for (const arm of armsWith(outlook, item)) state.set(inHand(arm), { value: NONE, confidence: 0.5 });
    state.set(location(item), { value: place, confidence: 1 });
    origins.delete(item);
  }
  for (const item of missing) {
    if (origins.get(item) === place) origins.delete(item);
    relocate(outlook, kitchen, item);
  }
}

function feel(outlook: Outlook, kitchen: Kitchen, arm: string, item: string): void {
  const { state, origins } = outlook;
  const expected = state.get(inHand(arm))?.value ?? NONE;
  state.set(inHand(arm), { value: item, confidence: 1 });
  if (item !== NONE) state.set(location(item), { value: NONE, confidence: 1 });
  origins.delete(item);
  if (expected !== item && expected !== NONE && armsWith(outlook, expected).length === 0)
    relocate(outlook, kitchen, expected);
}

export function revise(outlook: Outlook, kitchen: Kitchen, outcome: Outcome): void {
  const { state, origins, robot } = outlook;
  const here = state.get(location(robot.name))?.value ?? NONE;
  switch (outcome[0]) {
    case 'went':
      return void state.set(location(robot.name), { value: outcome[1], confidence: 1 });
    case 'containerState':
      return void state.set(containerState(outcome[1]), { value: outcome[2], confidence: 1 });
    case 'saw':
      return see(outlook, kitchen, outcome[1], outcome[2]);
    case 'felt':
      return feel(outlook, kitchen, outcome[1], outcome[2]);
    case 'triedPickUp':
      state.set(inHand(outcome[1]), { value: outcome[2], confidence: LIKELY });
      state.set(location(outcome[2]), { value: NONE, confidence: 1 });
      return void origins.set(outcome[2], here);
    case 'triedPlace': {
      const item = state.get(inHand(outcome[1]))?.value ?? NONE;
      for (const arm of item === NONE ? [outcome[1]] : armsWith(outlook, item))
        state.set(inHand(arm), { value: NONE, confidence: LIKELY });
      if (item === NONE) return;
      state.set(location(item), { value: here, confidence: LIKELY });
      return void origins.set(item, outcome[1]);
    }
  }
}
