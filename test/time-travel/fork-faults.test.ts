import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { diffLogs, forkLog, openLog, withBeliefs } from '../../src/index.js';
import { forge } from '../support/forge.js';
import { play, root } from '../support/play.js';
import { actionsIn, expectToForkAgain, fork } from './forking.js';

describe('a fork of a fork, further back', () => {
  const policy = ({ contenders }) => ({ top: contenders });
  const parentOf = async (options) =>
    fork((await play({ input: 'tiny', ...options })).lines, {
      ...options,
      at: 200,
      acts: ['Bot1:goTo(5, 15)'],
    });

  it.each([
    [{ policy }],
    [{ policy: 'fifo' }],
    [{ team: 'silent' }],
    [{ agents: { Bot2: { team: 'silent' } } }],
    [{ priorities: 'search>deliver' }],
  ])('repeats its parent where %o is only passed again', async (options) => {
    const parent = await parentOf(options);
    const child = await fork(parent.lines, { ...options, at: 100 });
    expect([diffLogs(parent.lines, child.lines).same, child.warnings]).toEqual([true, parent.warnings]);
  });

  it('says what it leaves out where it changes something', async () => {
    const { warnings, events } = await fork((await parentOf()).lines, { at: 100, policy: 'fifo' });
    expect(warnings).toEqual([
      expect.stringMatching(/tick 200; this fork leaves out --act Bot1:goTo\(5, 15\)$/),
    ]);
    expect(actionsIn(events).join()).not.toContain('5,15');
  });
});

describe('a fork that skips or forces', () => {
  it("drops one player's actions in that tick alone, and forks again as it is", async () => {
    const parent = await play({ input: 'tiny' });
    const { tick: at } = parent.all('action').find(({ tick, actor }) => tick > 0 && actor === 'player:Bot1');
    const child = await fork(parent.lines, { at, skip: 'Bot1' });
    const upTo = ({ events }) => actionsIn(events.filter(({ tick }) => tick <= at));
    expect(upTo(child)).toEqual(upTo(parent).filter((line) => !line.startsWith(`${at} player:Bot1`)));
    expect(child.warnings).toEqual([]);
    await expectToForkAgain(child, { at });
    const earlier = await fork(child.lines, { at: at - 1, policy: 'fifo' });
    expect(earlier.warnings).toEqual([expect.stringContaining('leaves out --skip Bot1')]);
  });

  it('says so where there is nothing to skip, or the action is refused', async () => {
    const { lines } = await play({ input: 'tiny' });
    const { warnings } = await fork(lines, { at: 7, skip: ['Bot1'], acts: ['Bot2:goTo(Nowhere)'] });
    expect(warnings).toEqual([
      expect.stringMatching(/no action of Bot1 at tick 7; it has at tick \d+ and \d+$/),
      expect.stringContaining(`Bot2's forced goTo(Nowhere) was refused: unknown place "Nowhere"`),
    ]);
    await expect(fork(lines, { at: 7, skip: 'Bot' })).rejects.toThrow('--skip: unknown player');
  });
});

it("forks a run with one's own policy to a built-in one, without that policy", async () => {
  const policy = ({ contenders }) => ({ top: contenders.slice(-1) });
  const parent = await play({ input: 'charging', battery: 12, robots: 2, maxTicks: 1500, policy });
  const child = await fork(parent.lines, { at: 700, policy: 'sneps' });
  expect(diffLogs(parent.lines, child.lines).firstDifference.tick).toBeGreaterThanOrEqual(700);
  expect([openLog(child.lines).header.forks[0].policy, child.warnings]).toEqual(['sneps', []]);
  await expectToForkAgain(child, { at: 700 });
});

describe('where messages cost 10 ticks', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((text) => ['sendMessage', 'all', text]);
  const [go, other] = [
    ['goTo', 'RoomA1'],
    ['goTo', 'RoomA2'],
  ];
  const saying = (when, actions) => () => ({
    turn: ({ tick }) => ({ actions: tick === when ? actions : [] }),
  });
  const agent = saying(0, [a, b, go]);
  const game = () => play({ input: 'tiny', robots: 1, messageCost: 10, maxTicks: 60, agent });
  const forcing = (at, actions) => ({
    at,
    agent,
    acts: actions.map((action) => ({ player: 'Bot1', action })),
  });
  const timeline = ({ events }) =>
    actionsIn(events)
      .map((text) => text.replace(/ .*,/, ' '))
      .join(', ');

  it.each([
    [0, [a, b, go], '0 a, 10 b, 20 RoomA1'],
    [0, [c], '0 c'],
    [10, [b], '0 a, 10 b, 20 RoomA1'],
    [10, [other], '0 a, 10 RoomA2, 20 RoomA1'],
    [10, [c, c], '0 a, 10 c, 20 c, 30 RoomA1'],
    [5, [c, other], '0 a, 5 c, 15 RoomA2, 15 b, 25 RoomA1'],
    [0, [['sendMessage', 'Nobody', 'c'], go], '0 c, 0 RoomA1'],
  ])('an --act at tick %i of %j gives %s', async (at, actions, expected) =>
    expect(timeline(await fork((await game()).lines, forcing(at, actions)))).toBe(expected),
  );

  it('an agent that takes over waits for the recorded message, and for what an earlier fork still owes', async () => {
    const edited = { at: 3, agent: saying(3, [other]) };
    expect(timeline(await fork((await game()).lines, edited))).toBe('0 a, 10 RoomA2');
    const parent = await fork((await game()).lines, forcing(0, [c, go]));
    const seated = forge(parent.lines, {
      header: (header) => ({ ...header, players: [{ name: 'Bot1', agent: '(seat)' }] }),
    });
    expect(timeline(await fork(seated, edited))).toBe('0 c, 10 RoomA1, 10 RoomA2');
  });

  it("a release's fork, whose forced message cost nothing, keeps its past", async () => {
    const path = join(root, 'test/fixtures/rules-1/v1-bw4t-forced-messages.jsonl');
    const lines = readFileSync(path, 'utf8').trim().split('\n');
    const child = await fork(lines, { at: 42 });
    const forced = (events) =>
      actionsIn(events).filter((text) => /^4\d player:Bot1 .*(hello|RoomA2)$/.test(text));
    expect(diffLogs(lines, child.lines).firstDifference?.tick ?? 42).toBeGreaterThanOrEqual(42);
    expect(forced(child.events)).toEqual(forced(openLog(lines).events));
  });
});

describe('an edited agent that listens', () => {
  it.each([false, true])('keeps a memory of its own beside its beliefs (async: %s)', async (isAsync) => {
    let atFork;
    const agent = (choice) => (seat) => {
      const mine = new Set();
      const decide = (me, { tick }) => {
        if (me.room) mine.add(me.room);
        if (tick === 900) atFork = [[...mine], [...me.seen.keys()]];
        return me.state === 'traveling' ? [] : [['goTo', me.unvisited().at(choice)]];
      };
      return withBeliefs(isAsync ? async (...args) => decide(...args) : decide)(seat);
    };
    const { lines } = await play({ robots: 1, agent: agent(0), maxTicks: 950 });
    await fork(lines, { at: 900, agent: agent(1) });
    expect([atFork[0], atFork[0].length > 2]).toEqual([atFork[1], true]);
  });

  it('keeps its wake settings, and the numbers of its notes', async () => {
    const ticks = [];
    const agent = () => ({
      turn({ tick, percepts, outcome }) {
        if (tick >= 50 && !outcome) ticks.push([tick, percepts.some(([name]) => name === 'player')]);
        const notes = [{ type: 'remark', reason: 'first' }];
        if (tick === 0) return { wakeOn: [], ignore: ['player'], notes };
        if (tick === 50) return { notes, actions: [['putDown']], because: [1] };
      },
    });
    const { events } = await fork((await play({ input: 'tiny' })).lines, {
      at: 50,
      agents: { Bot1: { agent } },
    });
    const drop = events.find(
      ({ tick, type, actor }) => tick === 50 && type === 'action' && actor === 'player:Bot1',
    );
    expect([ticks, events[drop.cause].reason]).toEqual([
      [
        [50, false],
        [51, false],
      ],
      'first',
    ]);
  });
});

it('names the tick to fork at, for code that parts or failed before the fork', async () => {
  const crashing = () => ({ turn: ({ tick }) => (tick < 20 ? { wakeIn: 10 } : JSON.parse('{')) });
  const mended = () => ({ turn: ({ tick }) => ({ wakeIn: 10, actions: tick === 10 ? [['putDown']] : [] }) });
  const { lines } = await play({
    input: 'tiny',
    maxTicks: 50,
    agent: mended,
    agents: { Bot1: { agent: crashing } },
  });
  const warningsAt = async (at) => {
    const run = await forkLog(lines, { at, agent: mended });
    return (await run.finish(), run.warnings);
  };
  expect([await warningsAt(10), await warningsAt(20), await warningsAt(21)]).toEqual([
    [],
    [expect.stringContaining('does not do again what the log has at tick 10;')],
    [expect.stringContaining('Bot1 stays out of the game, since its agent failed at tick 20')],
  ]);
});

it('takes a file and a command again for a team that had both', async () => {
  const [agent, agentCommand] = [() => ({ turn() {} }), 'while read -r _; do echo {}; done'];
  const { lines } = await play({ input: 'tiny', agents: { Bot1: { agent }, Bot2: { agentCommand } } });
  const run = await forkLog(lines, { at: 0, agent, agentCommand });
  expect([(await run.finish()).faults, run.header.forks[0].players]).toEqual([[], []]);
});
