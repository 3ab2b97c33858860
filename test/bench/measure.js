import { assign, createActor, createMachine } from 'xstate';

const count = assign(({ context }) => ({ count: context.count + 1 }));
const machine = createMachine({
  context: { count: 0 },
  initial: 'off',
  states: { off: { on: { start: 'on' } }, on: { on: { count: { actions: count }, stop: 'off' } } },
});
const cycle = ['start', 'count', 'count', 'count', 'stop'].map((type) => ({ type }));
const actor = createActor(machine).start();

/** The milliseconds of one bare send. */
export function bareSend() {
  const cycles = 4000;
  const start = performance.now();
  for (let round = 0; round < cycles; round++) for (const event of cycle) actor.send(event);
  return (performance.now() - start) / (cycles * cycle.length);
}

export async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of `cost / base`. The two are measured in turn, so that a busy machine slows both. */
export async function ratio(cost, base, { rounds = 9, warmUp = 2 } = {}) {
  const ratios = [];
  for (let round = -warmUp; round < rounds; round++) ratios.push((await cost()) / (await base()));
  return median(ratios.slice(warmUp));
}

export function report(what, value, unit, target) {
  const shown = value.toLocaleString('en', { maximumSignificantDigits: 3 });
  const meets = target && (target.atMost === undefined ? value >= target.atLeast : value <= target.atMost);
  const verdict = target
    ? `${target.atMost === undefined ? 'at least' : 'at most'} ${(target.atMost ?? target.atLeast).toLocaleString('en')}: ${meets ? 'met' : 'MISSED'}`
    : '';
  console.log(`${what.padEnd(64)} ${shown.padStart(9)} ${unit.padEnd(11)} ${verdict}`.trimEnd());
}
