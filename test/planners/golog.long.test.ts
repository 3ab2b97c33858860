import { describe, expect, it } from 'vitest';
import { golog } from '../../src/index.js';
import { planOf } from '../support/golog.js';

describe('sGolog', () => {
  // Long enough to write that any pause by the wall clock would fall into it.
  it('gives snail : move_in_snail(7) 2187 leaves', async () =>
    expect((await golog('test/fixtures/report-shape.pl', 'snail : move_in_snail(7)')).leaves).toBe(2187));

  it.each([
    ['an endless rule', '?(loop)', 'loop :- loop.', /limit of 500000 steps/],
    ['an endless retry', '?(loop)', 'loop :- \\+ (repeat, fail).', /limit of 500000 steps/],
    [
      'an endless search',
      '?(loop)',
      'loop :- findall(X, between(1, 1000000000, X), _).',
      /limit of 500000 steps/,
    ],
  ])('refuses %s', (_, program, more, message) => expect(planOf(program, more)).rejects.toThrow(message));
});
