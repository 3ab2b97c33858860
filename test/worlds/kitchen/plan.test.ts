import { describe, expect, it } from 'vitest';
import { planKitchen } from '../../../src/index.js';
import { answer } from '../../support/answer.js';
import { crewDrawing, drawing, PlainKitchen } from '../../support/kitchen.js';
import { range, scratch } from '../../support/play.js';

const file = scratch();
const plan = (text, goals, options) => planKitchen({ name: 'k', text }, goals, options);
const CREW = range(8).map((n) => `r${n}`);

/** Eight robots on the floor, with what `handsOf` gives each. */
const crowd = (handsOf, places = []) =>
  crewDrawing(
    CREW.map((name) => [name, ...handsOf(name)]),
    [
      ['chest', 'closed', 'jug (0.5)'],
      ['shelf', 'closed'],
      ['counter', 'open'],
      ['floor', 'open', ...CREW.map((name) => `${name} (1)`)],
      ...places,
    ],
  );
const UNSURE = crowd(() => ['None (0.5)', 'None (0.5)']);
const FULL = crowd((name) => [`${name}_pan (0.5)`, `${name}_pot (0.5)`]);

describe('one goal among 8 robots', () => {
  it.each([
    [9, 'Location(jug)=counter', UNSURE],
    [10, 'Location(jug)=shelf', UNSURE],
    [6, 'InHand(r8.right_arm)=jug', UNSURE],
    [3, 'Location(r5)=shelf', UNSURE],
    [2, 'ContainerState(shelf)=open', UNSURE],
    [12, 'Location(jug)=shelf', FULL],
    [8, 'Location(r3_pot)=shelf', FULL],
    [8, 'InHand(r2.left_arm)=r7_pot', FULL],
    [3, 'InHand(r2.left_arm)=None', FULL],
  ])('takes %i steps for %s, shown within 1,000 states', (length, goal, text) => {
    const { steps, shortest } = plan(text, [goal], { maxStates: 1000 });
    expect([steps.length, shortest, new PlainKitchen(text).accepts(steps, [goal])]).toEqual([
      length,
      true,
      true,
    ]);
  });
});

describe('a large problem', () => {
  const boxes = (count) => range(count).map((n) => [`box_${n}`, 'closed', `item_${n} (0.5)`]);

  it('gets a valid plan at the limits of the input, which may not be the shortest', () => {
    const text = crowd(() => ['None (0.5)', 'None (1)'], [...boxes(247), ['spare', 'open']]);
    const goals = range(40).flatMap((n) => [
      `Location(item_${n})=box_${n + 1}`,
      `ContainerState(box_${n})=closed`,
    ]);
    const { steps, shortest } = plan(text, goals);
    expect([shortest, new PlainKitchen(text).accepts(steps, goals)]).toEqual([false, true]);
    expect(() => plan(`${text}  extra(open):`, goals)).toThrow('limit of 500');
  });

  it('is still known to be shortest where it meets the lower bound', () => {
    const goals = range(60).map((n) => `ContainerState(box_${n})=open`);
    const { steps, shortest } = plan(drawing([...boxes(60), ['floor', 'open', 'pr2 (1)']]), goals);
    expect([steps.length, shortest]).toEqual([60, true]);
  });

  it('is given up in words and with a status of its own, never as impossible', async () => {
    const command = ['plan', file('full.txt', FULL), '--goal', 'Location(jug)=shelf', '--max-states', '2'];
    const [text, { status, json }] = [await answer(command), await answer([...command, '--json'])];
    expect(text).toMatchObject({ status: 3, stdout: expect.stringMatching(/^Gave up: a plan exists/) });
    expect([status, json]).toEqual([3, { gaveUp: true, reason: expect.stringContaining('--max-states') }]);
    expect(plan(FULL, ['Location(jug)=shelf'], { maxStates: 2 })).toEqual(json);
    expect(() => plan(FULL, ['Location(jug)=shelf'], { maxStates: 0 })).toThrow(
      '--max-states: give at least 1',
    );
  });
});

describe('an impossible goal', () => {
  const places = (...robots) => [
    ['chest', 'closed', 'jug (0.5)', 'ghost (0)'],
    ['floor', 'open', ...robots.map((name) => `${name} (1)`)],
  ];
  const alone = (left, right) => drawing(places('pr2'), { left, right });
  const pair = (left, right) => crewDrawing([['a', left, right], ['b']], places('a', 'b'));
  const [SHUT, TRAY] = ['ContainerState(chest)=closed', ['InHand(left_arm)=tray', 'InHand(right_arm)=tray']];

  it.each([
    [alone(), ['Location(ghost)=floor'], 'ghost is at chest at confidence 0'],
    [alone('cup (0)'), ['Location(cup)=floor'], 'left_arm holds cup at confidence 0'],
    [
      alone('None (0)', 'None (0)'),
      ['Location(jug)=floor'],
      'jug must be moved, but pr2 has both hands at confidence 0',
    ],
    [alone(), ['Location(pr2)=chest', SHUT], 'chest must be opened, but pr2 is to end inside chest'],
    [alone('tray (1)', 'tray (1)'), [...TRAY, 'Location(jug)=floor'], 'pr2 is to keep tray in both arms'],
    [alone('tray (1)'), TRAY, 'no operator takes tray into a second arm'],
    [pair(), ['InHand(a.left_arm)=jug', 'InHand(b.left_arm)=jug'], 'jug cannot be in two places'],
    [
      pair(),
      ['Location(a)=chest', 'Location(b)=chest', SHUT],
      /a is to end inside chest.*, and b is to end inside/,
    ],
    [FULL, [...CREW.map((name) => `Location(${name})=chest`), SHUT], 'r8 is to end inside chest'],
  ])('gets its own reason, without a search (%#)', (text, goals, reason) =>
    expect(plan(text, goals, { maxStates: 1 })).toEqual({
      steps: null,
      reason: expect.stringMatching(reason),
    }),
  );

  it('is possible once a mate can close the door', () =>
    expect(plan(pair(), ['Location(a)=chest', SHUT]).steps.slice(1)).toEqual([
      { operator: 'Go', args: ['a', 'floor', 'chest'] },
      { operator: 'ManipulateEnv', args: ['b', 'chest', 'closed', 'b.left_arm', 'open'] },
    ]));
});
