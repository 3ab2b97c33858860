import { createMachine } from 'xstate';
import { z } from 'zod';
import { expect, it } from 'vitest';
import { InputError, startRun } from '../../src/index.js';
import { defineWorld } from '../../src/world.js';
import { tallyMembers } from '../support/worlds.js';

const nothing = () => undefined;

it.each([
  [{ isOver: undefined, isover: nothing }, 'unknown member "isover"; did you mean isOver?'],
  [{ invariant: [] }, 'did you mean invariants?'],
  [{ isOver: undefined }, 'isOver is missing'],
  [{ name: 'a/b' }, 'name must be up to 40 letters'],
  [{ machines: { counter: { initial: 'a' } } }, 'machines.counter must be an XState machine, not an object'],
  [{ machines: { player: createMachine({}) } }, '"player" cannot begin an actor\'s address'],
  [
    { actions: { add: { take: {}, do: nothing } } },
    'actions.add: unknown member "take"; did you mean takes?',
  ],
  [{ actions: { add: nothing } }, 'actions.add must be an object with takes, do, not a function'],
  [{ actions: { add: { takes: { n: 3 }, do: nothing } } }, 'actions.add.takes.n must be a list of values or'],
  [
    { machines: { m: createMachine({ after: { gapp: {} } }, { delays: { gap: 3 } }) } },
    'machines.m: unknown delay "gapp"; did you mean gap?',
  ],
  [
    {
      machines: {
        m: createMachine({
          invoke: { src: createMachine({ initial: 'a', states: { a: { entry: 'nope' } } }) },
        }),
      },
    },
    'in a, unknown action "nope"',
  ],
  [{ input: { seed: z.int() } }, 'every run has an option "seed" already'],
  [{ input: z.object({}) }, 'leave out z.object'],
  [{ invariants: [{ name: 'a', hold: nothing }] }, 'invariants[0]: unknown member "hold"'],
  [{ timeline: { progres: [] } }, 'did you mean progress?'],
  [{ teams: { a: nothing }, defaultTeam: 'b' }, 'defaultTeam: unknown team "b"'],
  [{ senses: nothing }, 'senses takes the place of percepts'],
  [{ earlierRules: { 1: {} } }, 'below rules, which is 1'],
  [{ rules: 3, earlierRules: { 1: {} } }, 'each version after it needs an entry too'],
  [{ rules: 2, earlierRules: { 1: { isOvr: nothing } } }, 'earlierRules.1: unknown member "isOvr"'],
])('refuses a definition with %o', (change, message) => {
  const define = () => defineWorld({ ...tallyMembers, ...change });
  expect(define).toThrow(InputError);
  expect(define).toThrow(message);
});

it.each([
  [{}],
  [{ name: 'mine' }],
  [null],
  [7],
  [[]],
  [nothing],
  [new Map()],
  [{ ...tallyMembers, name: 'UXO' }],
])('startRun refuses the world %o as bad input', (world) =>
  expect(startRun({ world })).rejects.toBeInstanceOf(InputError),
);
