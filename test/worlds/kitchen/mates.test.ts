import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { turnsOf } from '../../../src/index.js';
import { playJudged } from '../../support/kitchen-reports.js';
import { crewDrawing, drawing } from '../../support/kitchen.js';
import { play, playSteps, range, root } from '../../support/play.js';
import { seeds } from '../../support/suite.js';
import { fork, reworded, spread } from '../../time-travel/forking.js';

const kitchenOf = (robots, ...lines) =>
  [
    crewDrawing(robots, [
      ['chest', 'closed', 'jug (0.5)'],
      ['shelf', 'closed', 'fork (0.5)'],
      ['counter', 'open'],
      ['floor', 'open', ...robots.map(([name]) => `${name} (1)`)],
    ]),
    ...lines,
  ].join('\n');
const pair = (...lines) => kitchenOf([['a'], ['b']], ...lines);
const CREW = range(8).map((n) => [`r${n}`]);

/** The reports of a run in which all are true. */
async function reportsIn(text, options = { failures: false }) {
  const { reports, falsehoods, result } = await playJudged(text, options);
  expect([falsehoods, result.outcome === 'timeout']).toEqual([[], false]);
  return reports;
}

describe('a robot among mates', () => {
  it.each([
    [
      'finds what a mate has put where it had looked',
      pair(
        'GOAL for a: Location(jug)=counter',
        'GOAL for b at 90: Location(fork)=chest',
        'GOAL for a at 250: Location(fork)=floor',
      ),
    ],
    [
      'does again what it was sure of and a mate has undone',
      pair(
        'GOAL for a: Location(jug)=counter',
        'GOAL for b at 90: Location(jug)=shelf',
        'GOAL for a at 250: Location(jug)=counter',
      ),
    ],
    [
      'opens again what a mate shuts on it',
      pair(
        'GOAL for a: Location(jug)=counter',
        ...[6, 22, 40].map((at) => `GOAL for b at ${at}: ContainerState(chest)=closed`),
      ),
    ],
    [
      'puts down what a mate needs while it waits for that mate',
      kitchenOf(
        [
          ['a', 'pan (1)'],
          ['b', 'pot (1)'],
        ],
        'GOAL for a: Location(pan)=counter, Location(pot)=counter',
        'GOAL for b: Location(pan)=chest, Location(pot)=chest',
      ),
    ],
    [
      'takes turns with seven that want the same items elsewhere',
      kitchenOf(
        CREW,
        ...CREW.map(([name], at) => {
          const [place, state] = at % 2 === 0 ? ['chest', 'closed'] : ['counter', 'open'];
          return `GOAL for ${name}: Location(jug)=${place}, Location(fork)=${place}, ContainerState(chest)=${state}`;
        }),
      ),
    ],
  ])('%s', async (_, text) => {
    for (const options of [{ failures: false }, ...seeds(1, 5).map((seed) => ({ seed }))]) {
      const { result, falsehoods } = await playJudged(text, options);
      expect([result.outcome, falsehoods]).toEqual(['completed', []]);
    }
  });

  it('says who holds an item, sees to its other goals, and goes on once the item is put down', async () => {
    const goals = [
      'GOAL for b: InHand(b.left_arm)=jug',
      'GOAL for a at 50 priority 1: Location(jug)=counter',
    ];
    const later = ['GOAL for a at 90: Location(fork)=floor', 'GOAL for b at 5000: Location(jug)=floor'];
    const held = [
      [0, 'reached'],
      [1, 'that b holds jug'],
    ];
    expect(await reportsIn(pair(...goals))).toEqual(held);
    expect(await reportsIn(pair(...goals, ...later))).toEqual([
      ...held,
      ...[2, 3, 1].map((goal) => [goal, 'reached']),
    ]);
  });

  it.each([
    ['nowhere', 'that jug is nowhere'],
    ['b.right_arm', 'that b holds jug'],
  ])('tells an item that is really at %s', async (where, problem) =>
    expect(await reportsIn(pair('REALLY:', `jug: ${where}`, 'GOAL for a: Location(jug)=counter'))).toEqual([
      [0, problem],
    ]),
  );

  it('opens the container of a mate to see whether that still holds an item', async () => {
    const places = [
      ['chest', 'closed', 'b (1)'],
      ['floor', 'open', 'a (1)'],
    ];
    const text = `${crewDrawing([['a'], ['b', 'jug (1)']], places)}REALLY:\njug: floor\nGOAL for a: Location(jug)=chest`;
    expect(await reportsIn(text)).toEqual([[0, 'reached']]);
  });

  it('gives up on a mate that shuts every door it opens', async () => {
    const spoiler = () => ({
      turn: ({ percepts }) => ({
        actions: percepts.flatMap(([name, place, state]) =>
          name === 'containerState' && state === 'open'
            ? [['ManipulateEnv', place, 'closed', 'b.left_arm']]
            : [],
        ),
      }),
    });
    const options = { failures: false, agents: { b: { agent: spoiler } } };
    expect(await reportsIn(pair('GOAL for a: Location(jug)=counter'), options)).toEqual([
      [0, 'that its mates keep undoing its work'],
    ]);
  });

  it('notices what a mate tries, and sees the result only by looking', async () => {
    const steps = {
      a: [['ExamineHand', 'a.left_arm'], 40, ['ExamineEnv']],
      b: [
        ['ManipulateEnv', 'chest', 'open', 'b.left_arm'],
        10,
        ['Go', 'chest'],
        20,
        ['PickUp', 'b.left_arm', 'jug'],
      ],
    };
    const input = { name: 'k', text: pair('GOAL: Location(jug)=floor') };
    const { sent } = await playSteps(steps, { world: 'kitchen', input, failures: false });
    expect(['mate', 'mateDid', 'mateHolds'].flatMap((name) => sent('a', name))).toEqual([
      [0, ['mate', 'b']],
      [5, ['mateDid', 'b', ['containerState', 'chest', 'open']]],
      [16, ['mateDid', 'b', ['went', 'chest']]],
      [24, ['mateDid', 'b', ['triedPickUp', 'b.left_arm', 'jug']]],
      [43, ['mateHolds', 'b', 'b.left_arm', 'jug'], ['mateHolds', 'b', 'b.right_arm', 'None']],
    ]);
  });

  it('carries on in a fork, from a report that may pass too', async () => {
    const text = pair(
      'GOAL for b: InHand(b.left_arm)=jug',
      'GOAL for a at 10: Location(jug)=counter',
      'GOAL for b at 150: Location(jug)=shelf',
    );
    const { lines, result, all } = await play({
      world: 'kitchen',
      input: { name: 'k', text },
      failures: false,
    });
    expect(all('reported').map(({ problem }) => problem)).toContain('that b holds jug');
    for (const at of spread(result.ticks, 4))
      expect((await fork(reworded(lines, 'act'), { at })).result.outcome).toBe('completed');
  });
});

describe('a robot that the drawing makes wrongly sure', () => {
  const alone = (...lines) =>
    [
      drawing([
        ['chest', 'closed', 'jug (1)'],
        ['floor', 'open', 'pr2 (1)', 'fork (1)'],
      ]),
      'REALLY:',
      ...lines,
    ].join('\n');

  it.each([
    ['of its goal', 'jug: floor', 'Location(jug)=chest'],
    ['of a hand that it wants empty', 'jug: left_arm', 'InHand(left_arm)=None'],
    ['of the hand that it opens a door with', 'jug: left_arm', 'Location(fork)=chest'],
    ['of the hand that holds what it seeks', 'fork: right_arm', 'Location(fork)=floor'],
  ])('%s finds out', async (_, really, goal) =>
    expect(await reportsIn(alone(really, `GOAL: ${goal}`))).toEqual([[0, 'reached']]),
  );
});

describe('under version 1 of the rules', () => {
  const log = join(root, 'test/fixtures/logs/v1-kitchen-two-robots.jsonl');

  it('a robot is told nothing of its mates', async () => {
    const { turns } = await turnsOf(log, { player: 'a' });
    const names = turns.flatMap(({ percepts }) => percepts.map(([name]) => name));
    expect([names.includes('saw'), names.filter((name) => name.startsWith('mate'))]).toEqual([true, []]);
  });

  // b opens the shelf by tick 5, sees the fork at 14, and would have it at 18.
  it('a robot does not call an item nowhere that a mate took after it was seen', async () => {
    const script = { 6: [['Go', 'shelf']], 12: [['PickUp', 'a.left_arm', 'fork']] };
    const thief = () => ({
      turn: ({ tick }) => ({ actions: script[tick], wakeIn: tick < 12 ? 1 : undefined }),
    });
    const { result, events } = await fork(log, { at: 0, agents: { a: { agent: thief } } });
    expect(events.find(({ type }) => type === 'showed')).toMatchObject({ robot: 'b', items: ['fork'] });
    expect(result.goals[1].status).toBe('that it cannot find fork, and cannot see what its mates hold');
  });
});
