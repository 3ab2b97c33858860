import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { openLog, replayLog, startRun, verifyLog } from '../../src/index.js';
import { forge } from '../support/forge.js';
import { answer } from '../support/answer.js';
import { cli, eventually, launch, play, root, scratch } from '../support/play.js';

const file = scratch();
let game;
beforeAll(async () => void (game = await play({ seed: 3 })));

describe('a log', () => {
  it('gives every event but the first an earlier cause', () => {
    expect(game.events[0].cause).toBeNull();
    for (const { seq, cause } of game.events.slice(1)) expect(cause).toBeLessThan(seq);
  });

  it('is the same, byte for byte, from two processes, also when a block is put down in a room', () => {
    const [a, b] = ['a', 'b'].map((name) => {
      cli(['run', '--team', 'silent', '--seed', 2, '--out', file(name)]);
      return readFileSync(file(name), 'utf8');
    });
    expect(a).toContain('"type":"placed"');
    expect(a).toBe(b);
  });

  it('gives the same state by seeking, by streaming and live', async () => {
    const [run, log] = [await startRun({ seed: 3 }), openLog(game.lines)];
    while (await run.step()) expect(log.at(run.tick)).toEqual(run.state());
    for (const tick of [0, 1, 777, 1e6]) expect(replayLog(game.lines, tick)).toEqual(log.at(tick));
    expect(log).toMatchObject({ hash: game.result.hash, outcome: 'completed', warnings: [] });
  });

  it('shows the same by a seek, in any order, as by a fold from the start', async () => {
    const { lines, all } = await play({ robots: 5, collisions: true, team: 'silent', seed: 4 });
    const log = openLog(lines);
    const { world, header } = log;
    const shown = (view, tick) => [
      view.robots,
      view.blocks,
      world.actors(view, header.setup),
      world.draw(view, header.setup, tick, 'Bot1'),
    ];
    const ticks = all('collided')
      .map(({ tick }) => tick)
      .reverse();
    expect(ticks.length).toBeGreaterThan(10);
    for (const tick of [...ticks, ...ticks.toReversed()]) {
      const folded = world.initialView(header.setup);
      for (const event of log.events) if (event.tick <= tick) world.evolve(folded, event, header.setup);
      expect(shown(log.viewAt(tick), tick)).toEqual(shown(folded, tick));
    }
  });

  it("lets a user listen in on an actor's messages, and stop the run from a subscriber", async () => {
    const lines = [];
    const run = await startRun({ onLine: (line) => lines.push(line) });
    const heard = [];
    run.inbox('door:DropZone').subscribe(({ type }) => heard.push(type));
    run.events$.subscribe(({ type }) => type === 'delivered' && run.stop());
    expect(await run.finish()).toMatchObject({ outcome: 'interrupted', sequenceIndex: 1 });
    expect(heard).toEqual(['knocked', 'entered']);
    expect(await verifyLog(lines)).toMatchObject({ ok: true, complete: true });
  });

  it('ends at --max-ticks as a timeout that verifies', async () => {
    const { result, lines } = await play({ maxTicks: 123 });
    expect(result).toMatchObject({ outcome: 'timeout', ticks: 123 });
    expect(await verifyLog(lines)).toMatchObject({ ok: true, complete: true });
  });

  it.each([
    ['CRLF and blank lines', (text) => text.replaceAll('\n', '\r\n\r\n')],
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['Ctrl-Z at its end', (text) => `${text}\r\n\x1a`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('reads the same with %s', async (_, save) => {
    expect(await verifyLog(file('saved', save(game.lines.join('\n'))))).toMatchObject({
      ok: true,
      hash: game.result.hash,
    });
  });

  it.each(readdirSync(join(root, 'test/fixtures/logs')))(
    'opens the fixture %s whole, and verifies it',
    async (name) => {
      const path = join(root, 'test/fixtures/logs', name);
      const log = openLog(path);
      expect(log).toMatchObject({ outcome: 'completed', warnings: [] });
      expect(log.events).toHaveLength(readFileSync(path, 'utf8').trim().split('\n').length - 1);
      expect((await verifyLog(path)).ok).toBe(true);
    },
  );
});

describe('damage', () => {
  it.each([
    [
      'a changed line',
      (lines) => lines.with(41, lines[41].replace(/"tick":\d+/, '$&1')),
      40,
      /:42: event 40 was changed/,
    ],
    ['a lost line', (lines) => lines.toSpliced(41, 1), 40, /:42: event 40 is missing/],
    ['a doubled line', (lines) => lines.toSpliced(41, 0, lines[40]), 40, /event 39 stands in its place/],
    [
      'half a line in the middle',
      (lines) => lines.with(41, lines[41].slice(0, 30)),
      40,
      /event 40 was changed/,
    ],
    [
      'a changed header',
      (lines) => lines.with(0, lines[0].replace('"seed":3', '"seed":4')),
      0,
      /first line was changed/,
    ],
  ])('finds %s', async (_, damage, seq, message) => {
    const lines = damage(game.lines);
    expect(await verifyLog(lines)).toMatchObject({ ok: false, seq });
    expect(() => replayLog(lines, 0)).toThrow(message);
  });

  describe.each([
    ['a whole run', Infinity],
    ['a run that was cut off', 50],
  ])('in the last line of %s', (_, length) => {
    const withLast = (change) => {
      const lines = game.lines.slice(0, length);
      return lines.with(-1, change(lines.at(-1)));
    };

    it.each([
      ...['rubbish', '}', ',', ' {"seq":', '"', 'x'.repeat(500)].map((tail) => (line) => line + tail),
      (line) => line + line,
      (line) => `rubbish${line}`,
      (line) => line.replace('"actor"', '"actor'),
      (line) => `${line.slice(0, -1)}rubbish`,
      (line) => `${line.slice(0, -1)},}`,
      () => 'rubbish',
    ])('is not taken for a cut (%#)', async (damage) => {
      const lines = withLast(damage);
      expect(await verifyLog(lines)).toMatchObject({ ok: false, seq: lines.length - 2 });
      expect(() => openLog(lines)).toThrow(new RegExp(`:${lines.length}: .*(is damaged|was changed)`));
    });

    it('is not seen where the line was only cut, at any place, or zeros follow the cut', () => {
      const whole = withLast((line) => line).at(-1);
      for (let cut = 0; cut < whole.length; cut += length === 50 ? 1 : 20)
        for (const tail of ['', '\0\0\0'])
          expect(openLog(withLast((line) => line.slice(0, cut) + tail)).warnings).toEqual([
            expect.stringContaining('cut off'),
          ]);
    });
  });

  it('finds an event that the rules do not give, though the hashes are sound', async () => {
    const { seq } = game.all('arrived')[0];
    const forged = forge(game.lines, { events: (events) => events.with(seq, { ...events[seq], x: 1 }) });
    const { status, json } = await answer(['verify', file('forged', forged.join('\n')), '--json']);
    expect([status, json.ok, json.seq]).toEqual([1, false, seq]);
  });

  it('does not believe a claim to have won', async () => {
    const forged = forge(game.lines, {
      events: (events) => [...events.slice(0, 50), { ...events.at(-1), tick: events[49].tick }],
    });
    expect(await verifyLog(forged)).toMatchObject({ ok: false, seq: 50 });
  });

  it('names the line of an event that fits no robot', () => {
    const { seq } = game.all('arrived')[0];
    const forged = forge(game.lines, {
      events: (events) => events.with(seq, { ...events[seq], robot: 'Ghost' }),
    });
    expect(() => openLog(forged)).toThrow(
      `:${seq + 2}: event ${seq} does not fit this run: Ghost is not in this game`,
    );
  });

  it('refuses a newer format version by name', async () => {
    const { status, stderr } = await answer([
      'replay',
      file('newer', game.lines.join('\n').replace('"version":1', '"version":9')),
    ]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/format version 9 .* upgrade/)]);
  });

  it('replays a log of other rules, and says why it cannot verify it', async () => {
    const forged = forge(game.lines, { header: (header) => ({ ...header, rules: 0 }) });
    expect(openLog(forged).at().sequenceIndex).toBe(6);
    await expect(verifyLog(forged)).rejects.toThrow(/version 0 of the bw4t rules/);
  });
});

describe('faults while recording', () => {
  const endless = file('endless.js', 'export default () => ({ turn: () => ({ actions: [["putDown"]] }) });');
  async function signalled(signal) {
    const out = file(signal);
    const { child, done } = launch(['run', '--agent', endless, '--robots', 1, '--out', out, '--json']);
    await eventually(() => existsSync(out) && statSync(out).size > 20_000);
    child.kill(signal);
    return { out, ...(await done) };
  }

  it('opens up to the last whole event after kill -9, with a warning', async () => {
    const { out } = await signalled('SIGKILL');
    for (const command of ['replay', 'verify'])
      expect(await answer([command, out])).toMatchObject({
        status: 0,
        stderr: expect.stringContaining('cut off'),
      });
  });

  it('closes the log properly on Ctrl-C', async () => {
    const { out, status, stdout } = await signalled('SIGINT');
    expect([status, JSON.parse(stdout).outcome]).toEqual([130, 'interrupted']);
    expect(await verifyLog(out)).toMatchObject({ ok: true, complete: true });
  });

  it('overwrites a file only with --force', async () => {
    const out = file('precious', 'mine');
    expect(await answer(['run', 'tiny', '--out', out])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(readFileSync(out, 'utf8')).toBe('mine');
    expect((await answer(['run', 'tiny', '--out', out, '--force'])).status).toBe(0);
  });

  it('gives each run a new file in runs/, and prints a replay command that works', async () => {
    const options = { cwd: file() };
    const replayCommand = async () =>
      /Replay: .*bw4t (.*)/.exec((await answer(['run', 'tiny'], options)).stdout)[1].split(' ');
    const commands = [await replayCommand(), await replayCommand()];
    expect(commands.map((words) => words[1])).toEqual(['runs/tiny-seed1.jsonl', 'runs/tiny-seed1-2.jsonl']);
    expect((await answer(commands[1], options)).stdout).toMatch(/^Tick \d+ of \d+/);
  });
});
