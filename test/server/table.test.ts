import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { diffLogs, forkLog, hostGame, openLog, verifyLog } from '../../src/index.js';
import { isTableEvent } from '../../src/kernel/table-event.js';
import { eventually, launch, scratch } from '../support/play.js';
import { begin, sit, useGames, visit } from '../support/seats.js';

const [host, file] = [useGames(), scratch()];
const storyOf = ({ lines }) =>
  openLog(lines)
    .events.filter(isTableEvent)
    .map(({ type, player = '', automatic }) => `${type} ${player}${automatic ? '*' : ''}`.trim());

function fakeTime(options) {
  vi.useFakeTimers(options);
  onTestFinished(() => vi.useRealTimers());
}

describe('the start', () => {
  it('waits until all are there and ready, whatever they ask', async () => {
    const game = await host();
    const first = await visit(game.seats[0].url);
    await first.control({ isReady: true });
    expect(await first.control({ isPaused: false, speed: 8 })).toBe('the game begins when all are ready');
    expect(await first.control({ without: 'Bot2' })).toBe('only the host may do that');
    const second = await visit(game.seats[1].url);
    await first.shows(({ status }) => status.seats[1].presence === 'reading');

    first.socket.close();
    await second.shows(({ status }) => status.seats[0].presence === 'absent');
    await second.control({ isReady: true });
    const back = await visit(game.seats[0].url);
    expect(back.shown).toMatchObject({ tick: 0, status: { hasBegun: false, isPaused: true } });
    await back.control({ isReady: true });
    await second.shows(({ tick }) => tick > 0);
    expect(game.logged('began')).toMatchObject([{ tick: 0, speed: 8 }]);
  });

  it("shows the host's instructions", async () => {
    const game = await host({
      instructions: file('brief.txt', '\ufeffFirst <b>this</b>.\r\n\r\nThen that.\r\n'),
    });
    expect((await visit(game.seats[0].url)).shown.welcome.instructions).toBe(
      'First <b>this</b>.\n\nThen that.',
    );
  });

  it.each([
    [{ instructions: 'nowhere.txt' }, /nowhere.txt/],
    [{ instructions: { name: 'blank', text: ' \n' } }, /blank.*empty/],
    [{ instructions: { name: 'brief.pdf', text: '%PDF-1.7' } }, /not plain text/],
    [{ instructions: { name: 'long', text: 'a'.repeat(100_001) } }, /limit of 100,000/],
    [{ speed: 17 }, /--speed: .*16/],
    [{ wait: 0 }, /--wait/],
    [{ linger: 1e9 }, /--linger/],
    [{ playerPause: 'no' }, /--player-pause/],
  ])('refuses bad option %# before it writes a log', async (options, message) => {
    const onLine = vi.fn();
    await expect(hostGame({ ...options, onLine })).rejects.toThrow(message);
    expect(onLine).not.toHaveBeenCalled();
  });
});

describe('a missing player', () => {
  it('halts the game until they are back, and the others are told', async () => {
    const game = await host();
    const [first, second] = await begin(game);
    await first.shows(({ tick }) => tick > 0);
    second.socket.close();
    await first.shows(({ status }) => status.isPaused && status.missing.join() === 'Bot2');
    const { tick } = first.shown;
    expect(await first.control({ isPaused: false, speed: 8 })).toBe('the game waits for Bot2');
    await visit(game.seats[1].url);
    await first.shows((shown) => shown.tick > tick);
    expect(game.logged('disconnected', 'paused', 'speedSet', 'resumed')).toMatchObject([
      { type: 'disconnected', player: 'Bot2', tick },
      { type: 'paused', player: 'Bot2', automatic: true, tick },
      { type: 'speedSet', tick },
      { type: 'resumed', automatic: true, tick },
    ]);
  });

  it("does not end another's pause by coming back", async () => {
    const game = await host();
    const [first, second] = await begin(game);
    await first.control({ isPaused: true });
    second.socket.close();
    await first.shows(({ status }) => status.missing.length > 0);
    const back = await visit(game.seats[1].url);
    expect(back.shown.status).toMatchObject({ isPaused: true, hold: { player: 'Bot1' }, missing: [] });
  });

  it('comes back to a still game if the host has paused it meanwhile', async () => {
    const game = await host();
    const [[, second], hosting] = [await begin(game), await visit(game.hostUrl)];
    second.socket.close();
    await hosting.shows(({ status }) => status.missing.length > 0);
    for (const isPaused of [true, false, true]) expect(await hosting.control({ isPaused })).toBeUndefined();
    expect((await visit(game.seats[1].url)).shown.status).toMatchObject({ isPaused: true, missing: [] });
    await hosting.control({ isPaused: false });
    expect(storyOf(game).slice(5)).toEqual([
      'disconnected Bot2',
      'paused Bot2*',
      'connected Bot2',
      'resumed',
    ]);
  });

  it('is noticed when the connection dies without a word, while a silent program is left alone', async () => {
    fakeTime({ toFake: ['setInterval', 'clearInterval'] });
    const game = await host({ humans: 3, robots: 3, scenario: undefined });
    const [alive, dead] = [
      await visit(game.seats[0].url),
      await visit(game.seats[1].url, { autoPong: false }),
    ];
    await sit(game.seats[2], { autoPong: false });
    for (const page of [alive, dead]) await page.control({ isReady: true });
    for (let beat = 0; beat < 6; beat++) {
      expect(alive.shown.status.missing).toEqual([]);
      vi.advanceTimersByTime(1000);
      await alive.control({});
    }
    expect(alive.shown.status.missing).toEqual(['Bot2']);
    expect(game.logged('disconnected')).toMatchObject([
      { player: 'Bot2', reason: 'the connection fell silent' },
    ]);
  });

  it('who has gone on in another window is not displaced when the first comes back by itself', async () => {
    const game = await host();
    const [first] = await begin(game);
    const other = await visit(game.seats[0].url);
    expect(await (await visit(game.seats[0].url, { window: first.window, again: true })).closed).toBe(4000);
    const same = await visit(game.seats[0].url, { window: other.window, again: true });
    expect([await same.act('goTo', 'RoomA1'), game.logged('paused')]).toEqual([undefined, []]);
  });

  it.each([
    [
      'the host says so on its page',
      async (game) => (await visit(game.hostUrl)).control({ without: 'Bot2' }),
    ],
    ['the host says so in code', (game) => game.goOnWithout('Bot2')],
    ['the time to wait is up', () => vi.setSystemTime(Date.now() + 600_000)],
  ])('is gone on without when %s, and leaves room and block free', async (_, goOn) => {
    fakeTime({ toFake: ['Date'], shouldAdvanceTime: true });
    const game = await host({ wait: 600 });
    const [first, second] = await begin(game);
    await second.fetch(40);
    second.socket.close();
    await first.shows(({ status }) => status.secondsLeft > 500);
    await goOn(game);
    await first.shows(({ status }) => !status.isPaused && status.seats[1].presence === 'out');
    await first.goTo('RoomC2');
    expect(first.shown.sight.blocks.map(({ id }) => id)).toContain(40);
    expect(await (await visit(game.seats[1].url)).act('goTo', 'RoomA1')).toBe('your robot has left the game');
    await game.stop();
    expect(await verifyLog(game.lines)).toMatchObject({ ok: true, complete: true });
  });

  it('who had paused the game takes that pause along when the time to wait is up', async () => {
    const game = await host({ humans: 1, wait: 0.01 });
    const [page] = await begin(game);
    await page.control({ isPaused: true });
    page.socket.close();
    await eventually(() => game.logged('left').length > 0);
    expect(storyOf(game).slice(3)).toEqual([
      'paused Bot1',
      'disconnected Bot1',
      'dismissed Bot1*',
      'resumed *',
    ]);
  });

  it('who never comes is gone on without too, and a game with nobody left ends', async () => {
    const game = await host();
    const first = await visit(game.seats[0].url);
    await first.control({ isReady: true });
    expect(() => game.goOnWithout('Bot3')).toThrow(/Bot3/);
    game.goOnWithout('Bot2');
    await first.shows(({ tick }) => tick > 0);
    game.goOnWithout('Bot1');
    expect((await game.result).outcome).toBe('stalled');
    expect(await verifyLog(game.lines)).toMatchObject({ ok: true, complete: true });
  });
});

describe('pause and speed', () => {
  it.each([
    [{ playerPause: false }, ['speedSet Bot1', 'speedSet', 'paused']],
    [{ playerSpeed: false }, ['paused Bot1', 'resumed Bot1', 'speedSet', 'paused']],
  ])('can be left to the host by %o', async (options, story) => {
    const game = await host(options);
    const [first] = await begin(game);
    const refusals = [];
    for (const control of [{ isPaused: true }, { isPaused: false }, { speed: 2 }])
      refusals.push(await first.control(control));
    expect(refusals.join()).toContain('only the host');
    await (await visit(game.hostUrl)).control({ speed: 4, isPaused: true });
    expect(await first.control({ isPaused: false })).toMatch(/host/);
    expect(storyOf(game).slice(5)).toEqual(story);
  });

  it('are logged with their real length, in a log that verifies, forks and diffs', async () => {
    const game = await host({ robots: 3, scenario: undefined, latency: 3 });
    const [first, second] = await begin(game);
    await first.act('goTo', 'RoomC1');
    await first.shows(({ tick }) => tick > 50);
    fakeTime({ toFake: ['Date'], now: new Date('2030-01-02T03:04:05Z') });
    await first.control({ isPaused: true });
    vi.setSystemTime(Date.now() + 90_500);
    await second.control({ isPaused: false });
    vi.useRealTimers();
    const [paused, resumed] = game.logged('paused', 'resumed');
    expect([paused, resumed]).toMatchObject([
      { player: 'Bot1', time: '2030-01-02T03:04:05.000Z' },
      { player: 'Bot2', time: '2030-01-02T03:05:35.500Z', seconds: 90.5, tick: paused.tick },
    ]);
    await first.shows(({ tick }) => tick > paused.tick + 1);
    await first.control({ isPaused: true });
    await game.stop();
    expect(game.logged('stopped')).toMatchObject([{ seconds: expect.any(Number) }]);

    expect(await verifyLog(game.lines)).toMatchObject({ ok: true, complete: true });
    const child = [];
    const run = await forkLog(game.lines, { at: paused.tick + 1, onLine: (line) => child.push(line) });
    expect([(await run.finish()).outcome, run.warnings]).toEqual(['completed', []]);
    expect(diffLogs(game.lines, child).firstDifference.seq).toBeGreaterThan(resumed.seq);
  });
});

describe('a program in a seat', () => {
  it('needs no ready, gets turns and nothing else, and has its early actions carried out', async () => {
    const game = await host({ playerSpeed: false, instructions: { name: 'brief', text: 'Play.' } });
    const program = await sit(game.seats[0]);
    program.send({ actions: [['goTo', 'FrontRoomC1']], id: 'mine' });
    program.send({ control: { isPaused: false, speed: 1 } });
    const person = await visit(game.seats[1].url);
    expect(person.shown.status).toMatchObject({ hasBegun: false, seats: [{ presence: 'ready' }, {}] });
    await person.control({ isReady: true });
    await program.perceives('at', 'FrontRoomC1');
    await person.control({ isPaused: true });
    await game.stop();
    expect(await program.closed).toBe(1000);
    expect(new Set(program.lines.map((line) => Object.keys(line).join()))).toEqual(
      new Set(['tick,percepts,errors', 'tick,percepts,errors,outcome']),
    );
  });

  it('is waited for by a person, unless it has said that it leaves', async () => {
    const game = await host();
    const [program, person] = [await sit(game.seats[0]), await visit(game.seats[1].url)];
    await person.control({ isReady: true });
    program.socket.close();
    await person.shows(({ status }) => status.missing.join() === 'Bot1');
    const again = await sit(game.seats[0]);
    again.send({ leave: true });
    again.socket.close();
    await eventually(() => game.logged('left', 'disconnected').length === 3);
    expect(storyOf(game).filter((line) => line.startsWith('paused'))).toEqual(['paused Bot1*']);
  });

  it('finds the server closed once its game has a result', async () => {
    const game = await host({ humans: 1, maxTicks: 10 });
    await sit(game.seats[0]);
    await game.result;
    await expect(fetch(game.seats[0].url)).rejects.toThrow();
  });
});

describe('the end', () => {
  it('is left to the host, who alone is told when a lost block rules out a win', async () => {
    const { child, output } = launch([
      'play',
      'tiny',
      '--robots',
      1,
      '--speed',
      16,
      '--out',
      file('lost'),
      '--json',
    ]);
    onTestFinished(() => void child.kill());
    const [url, hostUrl] = await eventually(() => output.stderr.match(/http:\S+/g));
    const [[page], hosting] = [await begin({ seats: [{ url }] }), await visit(hostUrl)];
    const waste = async (color) => {
      await page.goTo('RoomA1');
      await page.fetch(page.shown.sight.blocks.find((block) => block.color === color).id);
      await page.goTo('FrontRoomA1');
      await page.act('putDown');
    };
    await waste('White');
    await waste('Red');
    await hosting.shows(({ whyLost }) => whyLost);
    expect(hosting.shown.whyLost).toBe('no Red block exists, and the sequence needs 1');
    await eventually(() => output.stderr.includes('can no longer be won: no Red block'));
    await page.goTo('RoomA1');
    expect([JSON.stringify(page.lines).includes('no Red'), output.stderr.match(/be won/g).length]).toEqual([
      false,
      1,
    ]);
  });

  it('is shown again after the result, until the next game wants the port', async () => {
    const game = await host();
    const [first] = await begin(game);
    await first.act('sendMessage', 'all', 'bye');
    await first.shows(({ entries }) => entries[0].fate === 'sent');
    (await visit(game.hostUrl)).send({ control: { end: true } });
    const { hash } = await game.result;
    await first.closed;

    const reloaded = await visit(game.seats[0].url);
    expect([(await fetch(game.seats[0].url)).status, await reloaded.closed]).toEqual([200, 1000]);
    const { status, entries, sight, tick } = first.shown;
    expect(reloaded.shown).toMatchObject({ status: { outcome: status.outcome }, entries, sight, tick });
    expect([status.outcome, openLog(game.lines).hash]).toEqual(['interrupted', hash]);
    await expect(sit(game.seats[0])).rejects.toThrow(/403/);

    await host({ port: Number(new URL(game.hostUrl).port) });
    await expect(visit(game.seats[0].url)).rejects.toThrow(/403/);
  });

  it.each([
    ['by itself', 0.2, () => undefined],
    ['on Ctrl-C', 600, (child) => child.kill('SIGINT')],
  ])('is reported at once by the command, which then ends %s with status 0', async (name, linger, end) => {
    const flags = ['--max-ticks', 10, '--no-player-pause', '--no-player-speed', '--wait', 9, '--json'];
    const { child, output, done } = launch([
      'play',
      'tiny',
      ...flags,
      '--linger',
      linger,
      '--out',
      file(name),
    ]);
    onTestFinished(() => void child.kill());
    const [url] = await eventually(() => /http:\S+/.exec(output.stderr));
    const [page] = await begin({ seats: [{ url }] });
    expect(page.shown.status).toMatchObject({ mayPause: false, maySetSpeed: false });
    await eventually(() => output.stdout !== '' && output.stderr.includes('end screens'));
    end(child);
    expect([(await done).status, JSON.parse(output.stdout).outcome]).toEqual([0, 'timeout']);
  });
});
