import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { diffLogs, forkLog, openLog, verifyLog, why } from '../../src/index.js';
import { forge } from '../support/forge.js';
import { answer } from '../support/answer.js';
import { play, scratch } from '../support/play.js';

const file = scratch();

async function fork(parent, options) {
  const lines = [];
  const run = await forkLog(parent, { ...options, onLine: (line) => lines.push(line) });
  const result = await run.finish();
  expect((await verifyLog(lines)).ok).toBe(true);
  return { result, warnings: run.warnings, events: openLog(lines).events };
}

describe('why', () => {
  it('leads from a refused door back to the message that sent the robot there', async () => {
    const { lines, all } = await play({ team: 'share-beliefs', robots: 6 });
    const chains = all('refused').map(({ seq }) =>
      why(lines, seq)
        .map(({ type }) => type)
        .join(' '),
    );
    expect(chains).toContain('refused knocked departed action start intend message');
  });

  it('goes back to the start with --all, and refuses an event that is not there', async () => {
    const log = file('why', (await play()).lines.join('\n'));
    expect((await answer(['why', log, 300, '--all'])).stdout).toMatch(
      /^ +#300 at tick [^]*because #0 .*The run began\n$/,
    );
    expect(await answer(['why', log, 99999])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no event 99999'),
    });
  });
});

describe('fork', () => {
  it('changes an action, names its parent, and parts from it just there', async () => {
    const parent = await play();
    const [log, out] = [file('parent', parent.lines.join('\n')), file('child')];
    expect(
      (await answer(['fork', log, '--at', 100, '--act', 'Bot1:goTo(RoomA1)', '--out', out, '--json'])).json
        .outcome,
    ).toBe('completed');
    const child = openLog(out);
    expect(child.header.forks).toMatchObject([{ parent: parent.result.hash, name: 'parent', tick: 100 }]);
    expect(child.events).toContainEqual(
      expect.objectContaining({ tick: 100, type: 'departed', robot: 'Bot1', target: 'RoomA1' }),
    );
    const { json } = await answer(['diff', log, out, '--json']);
    expect(json).toMatchObject({
      same: false,
      firstDifference: { tick: 100 },
      runs: [{ ticks: parent.result.ticks }, { outcome: 'completed' }],
    });
    expect((await answer(['diff', log, log, '--json'])).json).toMatchObject({
      same: true,
      firstDifference: null,
    });
  });

  it('changes the policy from that tick on', async () => {
    const { lines, all } = await play({ input: 'charging', battery: 12 });
    const at = all('stop')[1].tick;
    const { events } = await fork(lines, { at, policy: 'fifo' });
    expect(events.filter(({ type }) => type === 'stop').map(({ tick }) => tick)).toEqual([
      all('stop')[0].tick,
    ]);
  });

  it("hands a person's robot to the built-in team, which knows what it had perceived", async () => {
    const { lines, all } = await play({ robots: 1 });
    const at = all('delivered')[2].tick + 1;
    const seated = forge(lines, {
      header: (header) => ({ ...header, players: [{ name: 'Bot1', agent: '(seat)' }] }),
    });
    const { events, result } = await fork(seated, { at });
    const searched = (test) =>
      events
        .filter(({ type, act, tick }) => type === 'intend' && act.startsWith('search') && test(tick))
        .map(({ act }) => act);
    expect(result.outcome).toBe('completed');
    expect(searched((tick) => tick < at).length).toBeGreaterThan(1);
    expect(
      searched((tick) => tick >= at).filter((act) => searched((tick) => tick < at).includes(act)),
    ).toEqual([]);
  });

  it("asks for a user's agent by its flag, and goes on with what that agent knew", async () => {
    const [log, out] = [file('own'), file('own-fork')];
    await answer(['run', 'tiny', '--agent', 'examples/agent.ts', '--out', log]);
    expect(await answer(['fork', log, '--at', 200, '--out', out])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--agent FILE'),
    });
    expect(existsSync(out)).toBe(false);
    expect(
      (await answer(['fork', log, '--at', 200, '--agent', 'examples/agent.ts', '--out', out])).stderr,
    ).toBe('');
    expect(diffLogs(log, out).same).toBe(true);
    expect(
      (await answer(['fork', log, '--at', 200, '--team', 'silent', '--out', out, '--force', '--json'])).json
        .outcome,
    ).toBe('completed');
  });

  it('replays the past of an agent that does not repeat itself, and says so', async () => {
    const wanderer = (room) => () => ({
      turn: ({ tick }) => ({
        actions: tick % 200 === 0 ? [['goTo', room]] : [],
        wakeIn: tick < 400 ? 200 - (tick % 200) : undefined,
      }),
    });
    const parent = await play({ robots: 1, agent: wanderer('RoomA1') });
    const child = await fork(parent.lines, { at: 200, agent: wanderer('RoomB3') });
    expect(child.warnings).toEqual([expect.stringContaining('Bot1 does not do again')]);
    expect(child.events.filter(({ type }) => type === 'departed').map(({ target }) => target)).toEqual([
      'RoomA1',
      'RoomB3',
    ]);
  });

  it('never runs a file that a log names', async () => {
    const planted = file(
      'planted.js',
      `import fs from 'node:fs'; fs.writeFileSync(${JSON.stringify(file('ran'))}, ''); export default () => ({ top: [] });`,
    );
    const forged = forge((await play({ input: 'tiny' })).lines, {
      header: (header) => ({ ...header, policy: planted }),
    });
    await expect(forkLog(forged, { at: 5 })).rejects.toThrow(/--policy FILE/);
    expect(existsSync(file('ran'))).toBe(false);
  });

  it.each([
    [['--at', 1e6], /cannot be forked at/],
    [['--at', 5, '--act', 'Bot9:putDown'], /did you mean Bot/],
    [['--at', 5, '--act', 'putDown'], /write a player and an action/],
    [['--at', 5, '--act', 'Bot1:goTo(RoomA1'], /expected "," or "\)"/],
    [['--at', 5, '--force', '--out', file('kept')], /place of its parent/],
  ])('refuses %j', async (args, message) => {
    const text = (await play({ input: 'tiny' })).lines.join('\n');
    expect(await answer(['fork', file('kept', text), ...args], { cwd: file() })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(readFileSync(file('kept'), 'utf8')).toBe(text);
  });
});
