import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { forkLog, higher, plan, startRun, verifyLog, wheneverDo } from '../../src/index.js';
import { answer } from '../support/answer.js';
import { play, scratch } from '../support/play.js';
import { agentOf, never, playAgent, timed, told } from '../support/scheduled.js';
import { tally } from '../support/worlds.js';

const file = scratch();
const worker = {
  intends: [timed('work', 100)],
  reactions: [wheneverDo(never, timed('alarm', 10)), wheneverDo(never, timed('drink(tea)', 5), 'break')],
  priorities: [higher('alarm', 'middle'), higher('middle', 'work'), higher('drink', 'work')],
};
const starts = (game) => told(game, 'start', 'resume');

async function fork(parent, options) {
  const lines = [];
  const run = await forkLog(parent.lines, {
    agent: agentOf(worker),
    ...options,
    onLine: (line) => lines.push(line),
  });
  await run.finish();
  expect((await verifyLog(lines)).ok).toBe(true);
  return { lines, events: lines.slice(1).map((line) => JSON.parse(line)) };
}

describe('--interrupt', () => {
  it("raises a reaction in that tick, by its own name or its act's", async () => {
    const game = await playAgent(worker, { interrupt: ['Bot1:alarm@7', ' Bot1: break @ 33'] });
    expect(starts(game)).toEqual([
      '0 start work',
      '7 start alarm',
      '17 resume work',
      '33 start drink(tea)',
      '38 resume work',
    ]);
    expect(game.all('intend')[1]).toMatchObject({ reaction: 'alarm', due: 7, cause: 0 });
    expect(game.run.warnings).toEqual([]);
    expect((await verifyLog(game.lines)).ok).toBe(true);
  });

  it.each([
    ['Bot1:alram@7', /no reaction "alram"; did you mean alarm\? It has alarm, break/],
    ['Bot1:sleep@7', /no reaction "sleep"; it has alarm, break$/],
    ['Bot9:alarm@7', /unknown player "Bot9"/],
    ['alarm@7', /write a player, a reaction and a tick/],
    ['Bot1:alarm', /write a player, a reaction and a tick/],
    ['Bot1:alarm@-1', /a whole number from 0/],
    ['Bot1:alarm@0..9/3', /only bw4t experiment sweeps/],
    ['', /is empty/],
  ])('refuses %j', (interrupt, message) => expect(playAgent(worker, { interrupt })).rejects.toThrow(message));

  it('knows a reaction by the act that its function gives, and says how to name one that gives none yet', async () => {
    const reactions = [wheneverDo(never, (me) => me.no.such), wheneverDo(never, () => timed('nap(2)', 2))];
    const game = await playAgent({ reactions }, { interrupt: 'Bot1:nap@7' });
    expect(told(game, 'start', 'warn')).toEqual(['7 start nap(2)']);
    await expect(playAgent({ reactions }, { interrupt: 'Bot1:alarm@7' })).rejects.toThrow(/third argument/);
  });

  it("warns of a fault in the agent's plans that the interrupt brings out", async () => {
    const agent = file(
      'misspelt.ts',
      `import { act, defineAgent, higher, Mind, whenDue } from 'bw4t-kernel';
      const work = act('work', { ticks: 9, resume: { restartFrom: 'wrok' } });
      export default defineAgent({ beliefs: () => new Mind(), intends: [work],
        reactions: [whenDue(50, act('alarm'))], priorities: [higher('alarm', work)] });`,
    );
    const flags = ['--agent', agent, '--interrupt', 'Bot1:alarm@7', '--out', file('misspelt.jsonl')];
    expect((await answer(['run', 'tiny', ...flags])).stderr).toContain(
      'Bot1 at tick 7: work failed: it has no step "wrok" to restart from',
    );
  });

  it('refuses an agent that is not on the scheduler', () =>
    expect(startRun({ agent: () => ({ turn() {} }), interrupt: 'Bot1:alarm@7' })).rejects.toThrow(
      /not on the scheduler/,
    ));

  it('warns of one that came after the end', async () => {
    const { run } = await playAgent(worker, { interrupt: 'Bot1:alarm@900' });
    expect(run.warnings).toEqual([expect.stringMatching(/Bot1:alarm@900 raised nothing: the run was over/)]);
  });

  it("reaches an agent's file, and a user's world", async () => {
    const flags = ['--world', 'examples/lift-world.ts', '--out', file('lift.jsonl')];
    expect((await answer(['run', ...flags, '--interrupt', 'B:evacuate@21'])).stderr).toBe('');
    expect((await answer(['narrate', file('lift.jsonl'), ...flags.slice(0, 2)])).stdout).toMatch(
      / 21 +#\d+ +B +I intend evacuate, because the run asks for it/,
    );

    const options = {
      agent: 'examples/scheduled-agent.ts',
      robots: 1,
      maxTicks: 60,
      interrupt: 'Bot1:recharge@50',
    };
    expect(told(await play(options), 'stop')).toHaveLength(1);
    expect(told(await play({ ...options, priorities: 'work>recharge' }), 'stop')).toEqual([]);
    await expect(play({ ...options, interrupt: 'Bot1:rest@5' })).rejects.toThrow(/it has recharge/);
  });
});

describe('--priorities', () => {
  it("holds against a chain of the agent's own", async () => {
    const game = await playAgent(worker, { interrupt: 'Bot1:alarm@7', priorities: 'work>alarm' });
    expect(starts(game)).toEqual(['0 start work', '100 start alarm']);
    expect(game.all('defer')[0].priority).toEqual(['work', 'alarm']);
    expect(game.all('warn')).toEqual([]);
  });

  it("holds against an own priority between the acts' steps", async () => {
    const nested = {
      intends: [plan('job', timed('work', 100))],
      reactions: [wheneverDo(never, plan('alarm', timed('flee', 10)))],
      priorities: [higher('work', 'flee')],
    };
    const game = await playAgent(nested, { interrupt: 'Bot1:alarm@7', priorities: 'alarm>job' });
    expect(starts(game)).toEqual(['0 start work', '7 start flee', '17 resume work']);
  });

  it.each([
    ['work', /write the higher act/],
    ['work<alarm', /write the higher act/],
    ['a>b,b>a', /is a cycle/],
    ['go(a>b', /brackets do not match/],
  ])('refuses %j', (priorities, message) =>
    expect(playAgent(worker, { priorities })).rejects.toThrow(message),
  );

  it('warns of a name that is no act, and where no agent could heed it', async () => {
    expect((await playAgent(worker, { priorities: 'wrok>alarm' })).run.warnings).toEqual([
      '--priorities names "wrok", which nothing defines; did you mean work?',
    ]);
    const run = await startRun({ agent: () => ({ turn() {} }), priorities: 'a>b' });
    expect(run.warnings).toEqual([expect.stringMatching(/--priorities has no effect/)]);
  });

  it('stays the option of a world that has one of that name', async () => {
    const world = tally({ input: { priorities: z.array(z.int()) }, setup: (input) => input });
    const { header } = await startRun({ world, priorities: [3, 1] });
    expect([header.setup, header.priorities]).toEqual([{ priorities: [3, 1] }, undefined]);
  });
});

describe('a fork', () => {
  const parent = () =>
    playAgent(worker, { interrupt: 'Bot1:alarm@7,Bot1:break@50', priorities: 'work>drink' });

  it('keeps both options without being told', async () => {
    const game = await parent();
    for (const at of [0, 7, 30, 60]) expect(starts(await fork(game, { at }))).toEqual(starts(game));
  });

  it('changes the priorities in its very tick, and so does a fork of it', async () => {
    const first = await fork(await parent(), { at: 61, priorities: 'none' });
    expect(starts(first).slice(3)).toEqual(['61 start drink(tea)', '66 resume work']);
    expect(starts(await fork(first, { at: 80 }))).toEqual(starts(first));
    expect(starts(await fork(first, { at: 63, priorities: 'work>drink' })).slice(4)).toEqual([
      '63 resume work',
      '112 resume drink(tea)',
    ]);
  });

  it('adds interrupts, drops those to come for "none", and refuses one in its past', async () => {
    const game = await parent();
    const raised = async (interrupt) => told(await fork(game, { at: 30, interrupt }), 'intend').slice(1);
    expect(await raised('Bot1:alarm@30')).toEqual([
      '7 intend alarm',
      '30 intend alarm',
      '50 intend drink(tea)',
    ]);
    expect(await raised(['none', 'Bot1:alarm@7', 'Bot1:break@40'])).toEqual([
      '7 intend alarm',
      '40 intend drink(tea)',
    ]);
    await expect(raised('Bot1:alarm@29')).rejects.toThrow(/before the fork; give --at 29/);
  });
});
