import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { ActStack } from '../../src/intentions/act-stack.js';
import { Effectors } from '../../src/intentions/effectors.js';
import { Intention } from '../../src/intentions/intention.js';
import { Notebook } from '../../src/intentions/notebook.js';
import { Setbacks } from '../../src/intentions/setbacks.js';
import { firstOf, sized } from '../../test/support/suite.js';
import { holds } from '../support.js';
import { expectAgreement, trials } from './compare.js';

it('the agenda agrees with the reference, on agents that reach the hard corners', () => {
  const corners = new Set();
  const agrees = (trial) => expectAgreement(trial).corners.forEach((corner) => corners.add(corner));
  holds(fc.property(trials, agrees), 1000, 300);
  const inParts = ['abort', 'restart', 'failure', 'recovery'].map((corner) => `${corner} in a part`);
  expect([...corners]).toEqual(expect.arrayContaining([...inParts, 'shared act', ...sized([], ['pause'])]));
});

/** Puts a faulty method, which is given the right one and the arguments, in the right one's place. */
function plant({ prototype }, method, faulty) {
  const right = prototype[method];
  return vi.spyOn(prototype, method).mockImplementation(function (...args) {
    return faulty.call(this, right.bind(this), ...args);
  });
}

const FAULTS = {
  'an act is aborted for a busy effector': () =>
    plant(Setbacks, 'holdUp', (holdUp, intention, wait) => {
      const aborts = intention.rungs.some(({ act }) => act.traits.resume === 'abort');
      return holdUp(intention, aborts ? { outranked: { depth: 0 }, ...wait } : wait);
    }),
  'a stopped act starts its time afresh': () =>
    plant(Effectors, 'release', (release, owner, isCutShort) => {
      release(owner, isCutShort);
      if (owner.stack.top) owner.stack.top.ticksLeft = undefined;
    }),
  "a plan's resume rule does not cover the members of its doAll": () =>
    plant(Intention, 'resumeRule', function (resumeRule, beliefs, depth, asksNext) {
      return resumeRule(beliefs, Math.max(depth, this.stack.base), asksNext);
    }),
  'preconditions are not checked again after an interrupt': () => plant(ActStack, 'doubt', () => false),
  'a recovery does not inherit the priority of what failed': () =>
    vi.spyOn(Intention.prototype, 'inherited', 'get').mockReturnValue([]),
  'an act that is stopped in the turn of its start still sends its actions': () =>
    plant(Notebook, 'retract', () => false),
};

it.each(firstOf(2, Object.entries(FAULTS)))('the reference finds it when %s', (_, fault) => {
  const planted = fault();
  const agrees = fc.property(trials, (trial) => void expectAgreement(trial));
  const { errorInstance } = fc.check(agrees, { seed: 1, numRuns: 2000, endOnFailure: true });
  planted.mockRestore();
  // A crash would only show that the fault was planted badly.
  expect(errorInstance?.name).toBe('AssertionError');
});
