import { describe, expect, it } from 'vitest';
import { exportPage, turnsOf, verifyLog, withBeliefs } from '../../src/index.js';
import simple from '../../examples/agent.js';
import { answer } from '../support/answer.js';
import { play, scratch } from '../support/play.js';
import { LIFT } from '../support/worlds.js';
import { fork } from './forking.js';

const file = scratch();
const game = (options) => play({ input: 'tiny', agent: simple, ...options });

/** The example, with its reply changed in one tick of Bot1. */
const editedAt = (when, change) => (seat) => {
  const agent = simple(seat);
  return {
    turn(turn) {
      const reply = agent.turn(turn);
      return seat.name === 'Bot1' && turn.tick === when && !turn.outcome ? change(reply) : reply;
    },
  };
};

describe('turns', () => {
  it('shows from the log alone the turns in which a player acted, and says so', async () => {
    const agent = editedAt(0, ({ actions }) => ({ actions: [['putDown'], ...actions] }));
    const { lines, all } = await game({ agent });
    const log = file('plain', lines.join('\n'));
    const { json, stderr } = await answer(['turns', log, '--player', 'Bot1', '--json']);
    const acted = new Set(all('action').flatMap(({ actor, tick }) => (actor === 'player:Bot1' ? tick : [])));
    expect(json.turns.map(({ tick, outcome }) => outcome ?? tick)).toEqual([...acted, 'completed']);
    expect(json.turns[1]).toMatchObject({ errors: [{ action: ['putDown'] }], printed: '', watch: null });
    expect([json.everyTurn, stderr]).toEqual([false, expect.stringContaining('turns in which it acted')]);
    expect((await answer(['turns', log, '--player', 'Bot1', '--at', 1])).stdout).toMatch(
      /^ +0 {2}new +[^]*0 {2}refused +putDown: the gripper is empty\n\nNote: without the agent's code/,
    );
  });

  it('marks what is new in a turn, and what has ended', async () => {
    const { turns } = await turnsOf((await game()).lines, { player: 'Bot1', agent: simple });
    const place = turns.findIndex(({ actions }) => actions[0]?.[0] === 'pickUp');
    const [[[, block]], { percepts, fresh, ended }] = [turns[place].actions, turns[place + 1]];
    expect(fresh.map((index) => percepts[index])).toEqual([
      ['holding', block],
      ['holdingblocks', [block]],
    ]);
    expect(ended).toContainEqual(['atBlock', block]);
  });

  it('gives a print, a watch and the beliefs that were added after the run', async () => {
    const { lines } = await game();
    const agent = file(
      'chatty.ts',
      `import { withBeliefs } from 'bw4t-kernel';
      console.log('loaded');
      export default withBeliefs((me, { tick }) => {
        console.error('at', tick, tick === 1 ? 'x'.repeat(1e6) : '');
        return { watch: { rooms: new Set(me.seen.keys()), plan() {} } };
      });`,
    );
    const { turns } = await turnsOf(lines, { player: 'Bot2', agent });
    expect(turns.slice(2).map(({ printed }) => printed)).toEqual(
      turns.slice(2).map(({ tick }) => `at ${tick} \n`),
    );
    expect([turns[0].printed, turns[1].printed]).toEqual([
      'loaded\nat 0 \n',
      expect.stringMatching(/^at 1 x{15995}\n… cut at 16,000 characters\n$/),
    ]);
    const { watch, beliefs } = turns.at(-1);
    expect([watch, beliefs.sequenceIndex]).toEqual([{ rooms: Object.keys(beliefs.seen) }, 2]);
  });

  it("files a command's prints under the right turn, every time", async () => {
    const agentCommand = `n=0; while read -r _; do n=$((n+1)); echo "turn $n" >&2; echo '{"wakeIn":1,"watch":'$n'}'; done`;
    const { lines } = await game({
      robots: 1,
      maxTicks: 400,
      agent: () => ({ turn: () => ({ wakeIn: 1 }) }),
    });
    const { turns } = await turnsOf(lines, { player: 'Bot1', agentCommand });
    expect(turns.map(({ printed, watch }) => [printed, watch])).toEqual(
      Array.from({ length: 402 }, (_, index) => [`turn ${index + 1}\n`, index + 1]),
    );
  });

  it('hears a function too, through its awaits, and gives the console back', async () => {
    const { log } = console;
    const agent = withBeliefs(async (me) => (await 0, console.log(me.name), void process.stderr.write('!')));
    const { turns } = await turnsOf((await game({ latency: 2 })).lines, { player: 'Bot1', agent, at: 30 });
    expect([turns.map(({ printed }) => printed), console.log]).toEqual([['Bot1\n!'], log]);
  });

  it.each([
    ['bw4t', { input: 'charging', battery: 12, robots: 2, latency: 3, maxTicks: 1200 }],
    ['uxo', { input: 'uxo-intruder' }],
    ['kitchen', { input: 'kitchen', latency: 1 }],
    ["a user's world", { world: LIFT, latency: 2 }],
  ])('runs a team of %s again, with its beliefs', async (_, options) => {
    const { lines, run } = await play(options);
    const [{ name: player, agent: team }] = run.header.players;
    const { turns } = await turnsOf(lines, { world: options.world, player, team });
    expect([turns.filter(({ differs }) => differs), turns.at(-1).beliefs.tick]).toEqual([[], run.tick]);
  });

  it('shows where the agent failed, and ends with a fork that took the robot from it', async () => {
    const { lines } = await game();
    const agent = editedAt(1, () => JSON.parse('{'));
    expect((await turnsOf(lines, { player: 'Bot1', agent })).turns).toMatchObject([
      {},
      { fault: expect.stringContaining('JSON'), differs: { was: 'nothing' } },
    ]);
    const handed = await fork(lines, { at: 300, team: 'silent' });
    const { turns, warnings } = await turnsOf(handed.lines, { player: 'Bot1', agent: simple });
    expect([turns.at(-1).tick < 300, warnings]).toEqual([true, [expect.stringContaining('at tick 300')]]);
    expect((await verifyLog(handed.lines, { agent: simple })).ok).toBe(true);
  });

  it.each([
    ['no-such-program', [], /The code fails at tick 0.*status 127/],
    ['echo 14', [], /printed "14".*standard error/],
    ['while read -r _; do echo {}; done', ['--at', 5], /^Nothing was printed in the turn at tick 1\./],
    [
      'while read -r l; do case $l in *outcome*) echo oops >&2; exit 3;; esac; echo {}; done',
      ['--at', 9999],
      /^ +\d+ +fails +in its last turn, which changes nothing: it exited with status 3: oops\nNote/,
    ],
  ])('says what became of %s', async (command, flags, said) => {
    const log = file('kept', (await game()).lines.join('\n'));
    const { stdout } = await answer([
      'turns',
      log,
      '--player',
      'Bot1',
      '--prints',
      '--agent-command',
      command,
      ...flags,
    ]);
    expect(stdout).toMatch(said);
  });

  it('warns where the code fails in an export', async () => {
    const log = file('kept', (await game()).lines.join('\n'));
    expect((await exportPage([log], file('page.html'), { agentCommand: 'exit 4' })).sort()).toEqual(
      ['Bot1', 'Bot2'].map((name) => `the code fails for ${name} at tick 0: it exited with status 4`),
    );
  });

  it.each([
    [[], /--player is missing.*Bot1, Bot2/],
    [['--player', 'Bot9'], /unknown player "Bot9"/],
    [['--player', 'Bot1', '--break', '--agent-command', 'true'], /give --at TICK/],
    [['--player', 'Bot1', '--break', '--at', 5], /--agent FILE/],
    [['--player', 'Bot1', '--prints'], /a log has no prints/],
    [['--player', 'Bot1', '--agent', 'nowhere.ts'], /no such file/],
    [['--player', 'Bot1', '--team', 'silent', '--policy', 'fifo'], /--policy: the run had another/],
  ])('refuses %j', async (flags, message) =>
    expect(await answer(['turns', file('kept', (await game()).lines.join('\n')), ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    }),
  );
});

describe('verify with an agent', () => {
  const lastOf = ({ all }) => all('action').at(-1);

  it('names the first action that differs, with the old and the new', async () => {
    const { lines, all } = await game();
    const log = file('verified', lines.join('\n'));
    const agentCommand = `while read -r _; do echo '{"actions":[["goTo","DropZone"]]}'; done`;
    expect(await answer(['verify', log, '--agent-command', agentCommand])).toMatchObject({
      status: 1,
      stdout: `Differs at event ${all('action')[0].seq}: at tick 0 the log has goTo(RoomA1) for Bot1, where its code now gives goTo(DropZone)\n`,
    });
    expect(await verifyLog(lines.values(), { agent: simple })).toMatchObject({
      ok: true,
      players: ['Bot1', 'Bot2'],
    });
  });

  it.each([
    ['is left out', () => ({}), 'nothing'],
    ['gives way to leaving', () => ({ leave: true }), 'leaving the game (it chose to)'],
    ['fails', () => ({ actions: 1 }), expect.stringContaining('a failure')],
  ])('sees that the winning action %s', async (_, change, now) => {
    const played = await game();
    const { seq, tick } = lastOf(played);
    const verdict = await verifyLog(played.lines, { agent: editedAt(tick, change) });
    expect(verdict).toMatchObject({ ok: false, seq, difference: { was: 'putDown', now } });
  });

  it('sees that the agent would sleep through a recorded action, and that a crash is mended', async () => {
    const asleep = editedAt(0, (reply) => ({ ...reply, wakeOn: [] }));
    expect((await verifyLog((await game()).lines, { agent: asleep })).difference).toMatchObject({
      now: 'nothing',
    });
    const crashing = editedAt(1, () => JSON.parse('{'));
    const { lines, all } = await game({ agent: crashing });
    expect((await verifyLog(lines, { agent: crashing })).ok).toBe(true);
    expect(await verifyLog(lines, { agent: simple })).toMatchObject({ ok: false, seq: all('left')[0].seq });
  });

  it('holds nothing against an agent that a log has lost by being cut off', async () => {
    const { lines } = await game({ messageCost: 2, latency: 1, maxTicks: 300 });
    for (let length = 2; length < lines.length; length++)
      expect((await verifyLog(lines.slice(0, length), { agent: simple })).ok, `${length} lines`).toBe(true);
  });

  it("says whom it has not verified, takes one player, and asks for the run's own policy", async () => {
    const agentCommand = 'while read -r _; do echo {}; done';
    const mixed = await game({ agents: { Bot2: { agentCommand } } });
    expect((await verifyLog(mixed.lines, { agent: simple })).warnings).toEqual([
      expect.stringContaining('Bot2'),
    ]);
    expect(await verifyLog(mixed.lines, { agent: simple, agentCommand })).toMatchObject({
      ok: true,
      players: ['Bot1', 'Bot2'],
    });
    expect((await verifyLog(mixed.lines, { agent: simple, player: 'Bot2' })).difference.player).toBe('Bot2');
    const policy = ({ contenders }) => ({ top: contenders });
    const { lines } = await play({ input: 'tiny', policy });
    await expect(verifyLog(lines, { team: 'share-all' })).rejects.toThrow(/--policy FILE$/);
    expect((await verifyLog(lines, { team: 'share-all', policy })).ok).toBe(true);
  });
});
