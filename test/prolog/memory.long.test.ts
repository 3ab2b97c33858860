import { expect, it } from 'vitest';
import { apart } from '../bench/apart.js';
import { GOAL_TEAM } from '../support/goal.js';

it.each([
  ['sGolog plans', []],
  ['short episodes of a GOAL team', [GOAL_TEAM, 1]],
])('keeps memory flat over 100 %s', (_, args) =>
  expect(apart('prolog', 100, ...args).growth).toBeLessThan(1.5),
);
