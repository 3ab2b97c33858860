import { describe, expect, it } from 'vitest';
import { planKitchen } from '../../../src/index.js';
import { drawing, PlainKitchen } from '../../support/kitchen.js';
import { range } from '../../support/play.js';

describe('plan', () => {
  it('gives a valid plan for a large kitchen, and says that it may not be the shortest', () => {
    const boxes = range(29).map((n) => [`box_${n}`, 'closed', ...(n <= 20 ? [`item_${n} (0.5)`] : [])]);
    const text = drawing([...boxes, ['floor', 'open', 'pr2 (1)']]);
    const goals = range(5).map((n) => `Location(item_${n})=box_${20 + n}`);
    const { steps, shortest } = planKitchen({ name: 'large', text }, goals);
    expect([shortest, new PlainKitchen(text).accepts(steps, goals)]).toEqual([false, true]);
  });
});
