import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { forkLog, hostGame, startRun, turnsOf, verifyLog, why } from '../../src/index.js';
import { check } from '../../src/testing.js';
import { GOAL_TEAM, MARBEL_COURIER, playMas, programs } from '../support/goal.js';
import { cli, root } from '../support/play.js';
import { seeds, sized } from '../support/suite.js';

const { run, write, file } = programs();

const game = await playMas({ agent: GOAL_TEAM });
const log = file('team.jsonl', `${game.lines.join('\n')}\n`);

function edited(name, from, to) {
  const folder = file(`copy-${from.replace(/\W/g, '')}`);
  cpSync(dirname(GOAL_TEAM), folder, { recursive: true });
  writeFileSync(`${folder}/${name}`, readFileSync(`${folder}/${name}`, 'utf8').replace(from, to));
  return `${folder}/team.mas2g`;
}

describe('the examples', () => {
  it.each([GOAL_TEAM, MARBEL_COURIER].flatMap((agent) => seeds(1, 3).map((seed) => [agent, seed + 1])))(
    'win (%#)',
    async (agent, seed) =>
      expect(await playMas({ agent, seed })).toMatchObject({
        outcome: 'completed',
        faults: [],
        warnings: [],
      }),
  );

  it('write the same bytes in another process', () => {
    const { status, stderr } = cli(['run', '--agent', 'team.mas2g', '--out', file('again.jsonl')], {
      cwd: dirname(GOAL_TEAM),
    });
    expect([status, stderr]).toEqual([0, '']);
    expect(readFileSync(file('again.jsonl'), 'utf8')).toBe(readFileSync(log, 'utf8'));
  });
});

describe('looking back at a GOAL team', () => {
  const pickUp = game.acted.find(({ action }) => action[0] === 'pickUp');
  const player = pickUp.actor.slice('player:'.length);

  it('why ends at the rule, with its bindings and its callers', () => {
    const chain = why(log, pickUp.seq + 1);
    expect(chain.map(({ type }) => type)).toEqual(['pickedUp', 'action', 'remark']);
    expect(chain[2].text).toMatch(
      new RegExp(
        `rule at bring.mod2g:11 with Place = \\d, Block = ${pickUp.action[1]}, Room = 'Room\\w+': if bel\\(atBlock\\(Block\\)\\) then pickUp\\(Block\\) \\(within bring.mod2g:10, called from decide.mod2g:9 with Place`,
      ),
    );
    expect(why(log, pickUp.seq, { all: true }).at(-1).seq).toBe(0);
  });

  it('turns has the beliefs, the goals and the rules that applied', async () => {
    const [turn] = (await turnsOf(log, { player, at: pickUp.tick, agent: GOAL_TEAM })).turns;
    expect(turn).toMatchObject({
      actions: [pickUp.action],
      beliefs: {
        goals: [expect.stringMatching(/^brought\(\d\)$/)],
        'holding/1': [`holding(${pickUp.action[1]})`],
      },
      watch: { applied: expect.arrayContaining(['bring.mod2g:11']) },
    });
    const { stdout } = cli(['turns', log, '--player', player, '--at', pickUp.tick, '--agent', GOAL_TEAM]);
    expect(stdout).toMatch(/goals +brought\(\d\)\n/);
    expect(stdout).toContain("door('RoomC3', 'FrontRoomC3')");
  });

  it('turns warns where the program has parted from the log before', async () => {
    const agent = edited('decide.mod2g', 'linearrandom', 'linear');
    expect((await turnsOf(log, { player, at: 300, agent })).warnings).toEqual([
      expect.stringContaining('differs from the log at tick 0'),
    ]);
  });

  it('verify holds the program against the log, whatever its comments', async () => {
    expect(await verifyLog(log, { agent: edited('decide.mod2g', 'use', '%\nuse') })).toMatchObject({
      ok: true,
      players: { length: 3 },
    });
    expect(await verifyLog(log, { agent: edited('bring.mod2g', 'pickUp(Block)', 'putDown') })).toMatchObject({
      ok: false,
      seq: pickUp.seq,
    });
  });

  it('a fork with no change repeats the run, and one with an action goes on to win', async () => {
    const fork = async (options) => (await forkLog(log, { at: 500, agent: GOAL_TEAM, ...options })).finish();
    expect(await fork()).toMatchObject({ ticks: game.ticks, events: game.events.length });
    expect(await fork({ acts: ['Bot_1:goTo(FrontRoomA1)'] })).toMatchObject({
      outcome: 'completed',
      faults: [],
    });
    await expect(fork({ agent: undefined })).rejects.toThrow('pass it again with --agent FILE');
  });
});

describe('a stalled run', () => {
  it('says what each agent last did, and that no rule applies; and it verifies', async () => {
    const stalled = await run({
      robots: 2,
      specs: 'define goTo(P) with pre { true } post { true } define putDown with pre { fail } post { true }',
      main: "if percept(ownName('Bot_1')) then goTo('RoomC1').\nif percept(in(_)) then putDown.",
    });
    expect(stalled.reason).toContain(
      'Bot_1 last did goTo(RoomC1) at tick 0 (main.mod2g:2), and no rule applies (at main.mod2g:3, the precondition of putDown fails). Bot_2 has done nothing, and no rule applies',
    );
    expect(await verifyLog(file('stalled.jsonl', `${stalled.lines.join('\n')}\n`))).toMatchObject({
      ok: true,
    });
  });
});

describe('a program plays', () => {
  it("in a fork of another team's run, where main begins at the fork and the messages of the past go then", async () => {
    const out = file('built-in.jsonl');
    await (await startRun({ out })).finish();
    const agent = write({
      event: "if percept(ownName(_)) then allother.send(hello) + goTo('RoomA1').",
      main: 'if bel(get_time(T)), percept(player(_)) then allother.send(began(T)) + exit-module.',
    });
    const fork = await forkLog(out, { at: 100, agent, out: file('handed.jsonl') });
    const acted = [];
    fork.events$.subscribe(({ actor, action }) => actor === 'player:Bot2' && action && acted.push(action[2]));
    await fork.finish();
    expect(acted).toEqual(['bot_1: hello', 'bot_1: began(2.0)']);
    expect(await verifyLog(file('handed.jsonl'), { agent })).toMatchObject({ ok: true });
  });

  it('on after a fork with mended rules, though it has rehearsed a trip that was never made', async () => {
    const specs = 'define goTo(P) with pre { not(away) } post { away }';
    const program = {
      pl: ':- dynamic away/0.',
      specs,
      event: 'if percept(state(arrived)) then delete(away).',
      init: 'if true then starttimer(t, 400, 400).',
    };
    const idle = await run({ ...program, main: '' });
    const agent = write({ ...program, main: "if true then goTo('RoomC1')." });
    const fork = await forkLog(file('idle.jsonl', `${idle.lines.join('\n')}\n`), { at: 10, agent });
    await fork.step();
    expect(fork.state().robots[0].state).toBe('traveling');
    await fork.stop();
  });

  it('in a scenario beside other agents, with latency', async () => {
    const robots = [{ team: 'share-all' }, { agent: GOAL_TEAM, count: 2 }];
    const out = file('mixed.jsonl');
    const mixed = await startRun({ scenario: { robots }, latency: 2, maxTicks: 600, out });
    expect(await mixed.finish()).toMatchObject({ faults: [], outcome: 'timeout' });
    expect(await verifyLog(out, { agent: GOAL_TEAM })).toMatchObject({ ok: true, players: ['Bot2', 'Bot3'] });
  });

  it('under check', async () => {
    expect(await check({ agent: GOAL_TEAM, runs: sized(2, 10), out: false })).toMatchObject({
      violations: [],
    });
  });

  it('under check with the names that it expects, which finds its fault', async () => {
    const agent = write({
      launches: 'when name = Bot_1 launch bot.',
      main: 'if bel(X is foo + 1) then print(X).',
    });
    expect(await check({ agent, runs: 1, out: false })).toMatchObject({
      violations: [{ invariant: 'agents-do-not-fail' }],
      warnings: expect.arrayContaining([expect.stringContaining('no launch rule fits Bot_2')]),
    });
  });

  it('in an experiment, which knows all its files', () => {
    const agent = edited('team.pl', 'Of two', 'Of any two');
    const sweep = () =>
      cli([
        'experiment',
        '--agent',
        agent,
        MARBEL_COURIER,
        '--seeds',
        1,
        '--workers',
        1,
        '--out',
        file('sweep'),
      ]);
    expect(sweep().status).toBe(0);
    expect(readFileSync(file('sweep/episodes.csv'), 'utf8')).toMatch(
      new RegExp(`team.mas2g,3,.*completed,${game.ticks},.*${game.hash}[^]*courier.mas2g,1,.*completed`),
    );
    writeFileSync(`${dirname(agent)}/team.pl`, `${readFileSync(`${dirname(agent)}/team.pl`, 'utf8')}\nmore.`);
    expect(sweep()).toMatchObject({ status: 2, stderr: expect.stringContaining('team.pl') });
  });

  it('beside a person', async () => {
    const hosted = await hostGame({ agent: GOAL_TEAM, out: file('played.jsonl') });
    expect(hosted.seats.map(({ name }) => name)).toEqual(['Human_1']);
    expect(await hosted.stop()).toMatchObject({ faults: [], players: { length: 4 } });
    expect(await verifyLog(file('played.jsonl'), { agent: GOAL_TEAM })).toMatchObject({
      ok: true,
      players: { length: 3 },
    });
  });

  it("in a user's world", async () => {
    const agent = write({
      marbel: true,
      pl: ':- dynamic alarm/1.',
      channels: 'update alarm/1.',
      main: 'if alarm(A) then print(A) + exit-module.',
    });
    const { printed, faults } = await playMas({ agent, world: `${root}/examples/lift-world.ts` });
    expect([printed[0], faults]).toEqual(['false', []]);
  });
});
