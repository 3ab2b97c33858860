import fc from 'fast-check';
import { expect } from 'vitest';
import { perform } from './build.js';
import { agents, LAST_TICK } from './generate.js';
import { Reference } from './reference.js';

const POLICIES = ['sneps', 'stop-all', 'fifo'];
const TOLD = ['start', 'stop', 'resume', 'finish', 'fail', 'abort', 'believe', 'disbelieve'];
/** An agent that runs into a guard in every turn is followed only to the end of the turn with this step. */
const MAX_STEPS = 600;

/** Chance goes by the tick, so that the two need not draw in one order. */
export const pickAt = (tick, items) => items[tick % items.length];

function interpret(agent, policy) {
  const reference = new Reference(agent, policy, (items) => pickAt(reference.mind.tick, items));
  for (let tick = 0; tick <= LAST_TICK && reference.steps < MAX_STEPS; tick++) reference.turn(tick);
  return reference;
}

export function expectSame(seen, right) {
  // Only lists that differ are worth the matcher's time.
  if (seen.join('\n') !== right.join('\n')) expect(seen.join('\n')).toBe(right.join('\n'));
}

export const trials = fc.tuple(agents, fc.constantFrom(...POLICIES));

/** The agenda does what the reference does, in the same order. Gives the reference's run. */
export function expectAgreement([agent, policy]) {
  const reference = interpret(agent, policy);
  const { told, actions } = perform(agent, { policy, ticks: reference.mind.tick, pick: pickAt });
  expectSame(told(...TOLD), reference.events);
  expectSame(actions, reference.actions);
  return reference;
}
