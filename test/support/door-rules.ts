import fc from 'fast-check';

const without = (robots, robot) => robots.filter((other) => other !== robot);
const ORDERS = {
  first: (queue) => queue[0],
  last: (queue) => queue.at(-1),
  byName: (queue) => queue.toSorted()[0],
};

/** Faults to plant. Each is consulted at one place in `decide`. */
export const MUTATIONS = [
  'locksLate',
  'freesOnEntry',
  'obeysAnyExit',
  'obeysAnyWithdrawal',
  'forgetsAfterLease',
  'admitsSmallOnes',
  'wideOnesUnlock',
  'ignoresWhoStartsInside',
  'favoursBot2',
  'ignoresExit',
  'ignoresWithdrawal',
  'neverServesQueue',
  'restartsOnKnock',
];

/** A door's rule as data. `isFitful` plants its faults on every second visit only. */
export const doorRules = fc.record({
  capacity: fc.constantFrom(1, 1, 1, 2),
  order: fc.constantFrom('refuse', 'first', 'last', 'byName'),
  isSlow: fc.boolean(),
  isSilent: fc.boolean(),
  isFitful: fc.boolean(),
  mutations: fc.subarray(MUTATIONS, { maxLength: 2 }),
});

export const firstState = ({ mutations }, { inside }) => ({
  inside: mutations.includes('ignoresWhoStartsInside') ? [] : [...inside],
  guests: [],
  queue: [],
  alarm: null,
});

/**
 * The rule itself, with no XState in it. A door has one alarm, which rings with the event `rang`, and one bit
 * that flips on each exit. Gives its next state, its answers, and what to do with the alarm and the bit.
 */
export function decide(rule, width, state, isOdd, { type, robot, size }) {
  const has = (mutation) => rule.mutations.includes(mutation) && (isOdd || !rule.isFitful);
  let { inside, guests, queue, alarm } = state;
  const answers = [];
  let [flips, restarts] = [false, false];
  const space = () => rule.capacity - inside.length - (has('locksLate') ? 0 : guests.length);
  const admit = (guest) => {
    [guests, queue] = [[...without(guests, guest), guest], without(queue, guest)];
    answers.push({ type: 'admitted', robot: guest });
  };
  const next = () => (ORDERS[rule.order] ?? ORDERS.first)(queue);

  if (type === 'rang') {
    if (alarm === 'lease') [inside, guests] = [[], []];
    else while (queue.length > 0 && space() > 0) admit(next());
    alarm = null;
  } else if (type === 'knocked' && size >= (width ?? Infinity)) {
    answers.push({ type: 'refused', robot });
    if (has('wideOnesUnlock')) [inside, guests] = [[], []];
  } else if (type === 'knocked' && ![...inside, ...guests, ...queue].includes(robot)) {
    restarts = has('restartsOnKnock');
    if ((has('admitsSmallOnes') && size < 2) || (has('favoursBot2') && robot === 'Bot2')) admit(robot);
    else if (rule.order === 'refuse' && space() <= queue.length) answers.push({ type: 'refused', robot });
    else queue = [...queue, robot];
  } else if (type === 'entered' && guests.includes(robot)) {
    guests = without(guests, robot);
    if (!has('freesOnEntry')) inside = [...inside, robot];
  } else if (type === 'exited') {
    flips = rule.isFitful && inside.includes(robot);
    if (!has('ignoresExit')) inside = has('obeysAnyExit') ? [] : without(inside, robot);
  } else if (type === 'withdrew' && !has('ignoresWithdrawal')) {
    [guests, queue] = [has('obeysAnyWithdrawal') ? [] : without(guests, robot), without(queue, robot)];
  }

  const isServing = type === 'knocked' || !has('neverServesQueue');
  while (isServing && !rule.isSlow && queue.length > 0 && space() > 0) admit(next());
  if (type === 'knocked' && queue.length > state.queue.length && !rule.isSilent)
    answers.push({ type: 'queued', robot });
  const isOpening = rule.isSlow && queue.length > 0 && space() > 0 && (isServing || alarm === 'opening');
  const wanted = isOpening ? 'opening' : has('forgetsAfterLease') && space() < rule.capacity ? 'lease' : null;
  const isReset = wanted !== alarm || restarts;
  return {
    state: { inside, guests, queue, alarm: wanted },
    answers,
    flips,
    stopsAlarm: isReset && alarm !== null,
    setsAlarm: isReset && wanted !== null,
  };
}
