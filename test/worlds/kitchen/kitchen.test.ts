import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openLog, planKitchen, startRun } from '../../../src/index.js';
import { assertHolds } from '../../../src/testing.js';
import { drawing, PlainKitchen } from '../../support/kitchen.js';
import { answer } from '../../support/answer.js';
import { play, playSteps, range, root, scratch } from '../../support/play.js';
import { seeds } from '../../support/suite.js';

const file = scratch();
const SAMPLE = readFileSync(join(root, 'maps/kitchen.txt'), 'utf8').split('\n\n')[0];
const ISLAND = 'kitchen_island_counter_top';
const withLines = (...lines) => ({ name: 'kitchen.txt', text: [SAMPLE, ...lines].join('\n') });
const cook = (lines, options) => play({ world: 'kitchen', input: withLines(...lines), ...options });

describe('plan', () => {
  it.each([
    [2, ['ContainerState(fridge)=open']],
    [4, [`Location(milk_1)=${ISLAND}`]],
    [6, ['Location(milk_1)=fridge']],
    [8, ['InHand(left_arm)=spoon_1']],
    [9, [`Location(spoon_1)=${ISLAND}`]],
    [19, ['Location(spoon_1)=sink_drawer_lower', 'Location(bowl_1)=sink_drawer_lower']],
  ])('takes %i valid steps for %j', async (length, goals) => {
    const { json } = await answer([
      'plan',
      'kitchen',
      ...goals.flatMap((goal) => ['--goal', goal]),
      '--json',
    ]);
    const plain = new PlainKitchen(SAMPLE);
    expect([json.steps.length, json.shortest]).toEqual([length, true]);
    expect([json.steps, json.steps.slice(1)].map((steps) => plain.accepts(steps, goals))).toEqual([
      true,
      false,
    ]);
  });

  it('prints a state that reads back as itself', () => {
    const goals = ['Location(milk_1)=fridge'];
    const { state } = planKitchen('kitchen', goals);
    expect(state).toMatch(/fridge\(open\): +milk_1 \(1\)/);
    expect(planKitchen({ name: 'printed', text: state }, goals)).toEqual({
      steps: [],
      shortest: true,
      state,
    });
  });

  it('lets a second robot help', () => {
    const text = `ROBOT a:\nROBOT b:\nENVIRONMENT k:\nfloor(open): a (1)\ncounter(open): b (1) cup (1)\nbox(closed):`;
    const { steps } = planKitchen({ name: 'two', text }, ['Location(cup)=box']);
    expect(steps.find(({ operator }) => operator === 'ManipulateEnv').args[0]).toBe('a');
    expect(steps).toHaveLength(6);
  });

  it.each([
    [['InHand(left_arm)=pr2'], 'no robot can hold a robot'],
    [[`ContainerState(${ISLAND})=closed`], 'never closes'],
    [['Location(cup_1)=fridge', 'Location(cup_1)=floor'], 'cup_1 cannot be in two places'],
    [['Location(cup_1)=fridge', 'InHand(left_arm)=cup_1'], 'cup_1 cannot be in two places'],
    [['InHand(left_arm)=cup_1', 'InHand(left_arm)=bowl_1'], 'cannot be both'],
  ])('refuses %j with the reason', async (goal, reason) => {
    const { status, json } = await answer(['plan', 'kitchen', '--goal', goal.join(), '--json']);
    expect([status, json]).toEqual([1, { steps: null, reason: expect.stringContaining(reason) }]);
    await expect(startRun({ world: 'kitchen', goal })).rejects.toThrow(reason);
  });

  it.each([
    [SAMPLE, 'Location(spon_1)=fridge', /unknown item "spon_1"; did you mean spoon_1/],
    [SAMPLE, 'Location(cup_1)=freezer', /unknown place "freezer"; .*fridge/],
    [SAMPLE, 'cup_1 in fridge', /is no goal/],
    [SAMPLE.replace('fridge(closed)', 'fridge(ajar)'), '', /bad:6: .*no line of a kitchen/],
    [SAMPLE.replace('cup_1 (0.5)', 'cup_1 (5)'), '', /bad:8: .*confidence from 0 to 1/],
    [SAMPLE.replace('spoon_1', 'cup_1'), '', /bad:9: cup_1 is in two places/],
    [SAMPLE.replace('pr2 (1)', ''), '', /bad:2: pr2 stands nowhere/],
    [drawing(range(600).map((n) => [`box_${n}`, 'open'])), '', /limit of 500/],
  ])('names what is wrong with its input (%#)', async (text, goal, message) =>
    expect(
      await answer(['plan', file('bad', text), '--goal', goal || 'Location(cup_1)=floor']),
    ).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    }),
  );
});

describe('a run', () => {
  it('reaches its goal in the true state on every seed, with failures and misplaced items', async () => {
    const places = new PlainKitchen(SAMPLE).places;
    const slips = new Set();
    for (const seed of seeds(10, 100)) {
      const really = ['spoon_1', 'bowl_1', 'milk_1'].map(
        (item, index) => `${item}: ${places[Math.floor(seed / 3 ** index) % places.length]}`,
      );
      const goal = [`Location(spoon_1)=${ISLAND}`, 'Location(milk_1)=fridge'];
      const { result, state, lines, all } = await cook(['REALLY:', ...really], { seed, goal });
      expect([seed, result.outcome, state.truth]).toMatchObject([
        seed,
        'completed',
        { 'Location(spoon_1)': ISLAND, 'Location(milk_1)': 'fridge' },
      ]);
      assertHolds(openLog(lines));
      for (const { seq } of all('slipped'))
        slips.add(all('began').findLast((began) => began.seq < seq).task.operator);
    }
    expect([...slips].sort()).toEqual(['Go', 'ManipulateEnv', 'PickUp', 'Place']);
  });

  it('takes just the planned steps where nothing fails', async () => {
    const { result } = await cook([`GOAL: Location(spoon_1)=${ISLAND}`], { failures: false });
    expect(result).toMatchObject({ outcome: 'completed', actions: 9, failures: 0 });
  });

  it('looks everywhere for an item that does not exist, and reports it', async () => {
    const { result, all } = await cook(['REALLY:', 'spoon_1: nowhere', 'GOAL: Location(spoon_1)=fridge']);
    expect(result).toMatchObject({
      outcome: 'stalled',
      reason: expect.stringContaining('spoon_1 is nowhere'),
    });
    expect(new Set(all('showed').map(({ place }) => place))).toEqual(
      new Set(new PlainKitchen(SAMPLE).places),
    );
  });

  it.each([
    [1, [1, 0], [['goal(1)', 'goal(0)']]],
    [-1, [0, 1], []],
  ])('orders a later goal of priority %i against the one at hand', async (priority, order, stops) => {
    const { all, result } = await cook(
      [`GOAL: Location(spoon_1)=${ISLAND}`, `GOAL at 15 priority ${priority}: Location(milk_1)=fridge`],
      { failures: false },
    );
    expect([result.outcome, all('reported').map(({ goal }) => goal)]).toEqual(['completed', order]);
    expect(all('stop').map((stop) => stop.priority)).toEqual(stops);
    expect(all('remark').map(({ reason }) => reason)).toEqual(
      stops.map(() => 'I take up goal(0) again from planning'),
    );
  });

  it('hides a failed PickUp until the hand is examined, and shows nothing of a closed container', async () => {
    const input = {
      name: 'small',
      text: `${drawing([
        ['floor', 'open', 'pr2 (1)', 'cup (1)'],
        ['box', 'closed', 'milk (1)'],
      ])}REALLY:\ncup: box\nGOAL: Location(milk)=floor`,
    };
    const steps = {
      pr2: [['PickUp', 'left_arm', 'cup'], 10, ['ExamineHand', 'left_arm'], 20, ['Go', 'box']],
    };
    const { sent, state } = await playSteps(steps, { world: 'kitchen', input, failures: false });
    expect(
      ['triedPickUp', 'felt', 'failed', 'saw'].map((name) => sent('pr2', name).map(([, term]) => term)),
    ).toEqual([[['triedPickUp', 'left_arm', 'cup']], [['felt', 'left_arm', 'None']], [['failed', 'Go']], []]);
    expect(state.truth['Location(pr2)']).toBe('floor');
  });

  it('lets two robots each reach a goal of their own', async () => {
    const text = [
      'ROBOT a:\nROBOT b:\nENVIRONMENT k:\nfloor(open): a (1) b (1)\nbox(closed): cup (0.5) milk (0.5)',
      'counter(open):\nGOAL for a: Location(cup)=counter\nGOAL for b: Location(milk)=floor',
    ].join('\n');
    for (const seed of seeds(3, 20))
      expect((await play({ world: 'kitchen', input: { name: 'two', text }, seed })).result.outcome).toBe(
        'completed',
      );
  });

  it.each([
    [['REALLY:', 'spoon_1: frdge'], /kitchen.txt:15: unknown place "frdge"; did you mean fridge/],
    [['FAILURES: Go 1'], /kitchen.txt:14: "1" is no rate/],
    [[], /no GOAL line/],
  ])('refuses the scenario %j', (lines, message) => expect(cook(lines)).rejects.toThrow(message));
});
