import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { debugLogs, exportPage, forkLog, hostGame, openLog, verifyLog } from '../../src/index.js';
import { eventually, play, scratch, stockMap } from '../support/play.js';
import { sit } from '../support/seats.js';

const file = scratch();

describe('the debug server', () => {
  let server, url;
  beforeAll(async () => {
    server = await debugLogs([file('log', (await play({ input: 'tiny' })).lines.join('\n'))], {
      follow: true,
    });
    url = new URL(server.url);
  });
  afterAll(() => server.close());

  async function statusOf(path, { body, ...options } = {}) {
    const [response] = await once(
      request({ host: url.hostname, port: url.port, path, method: body ? 'POST' : 'GET', ...options }).end(
        body,
      ),
      'response',
    );
    return response.resume().statusCode;
  }

  it('binds to loopback, and serves a log to whoever has the token', async () => {
    expect([url.hostname, await statusOf(`/log${url.search}&index=0`)]).toEqual(['127.0.0.1', 200]);
  });

  it.each([
    ['no token', () => statusOf('/log?index=0'), 403],
    ['a fork with a wrong token', () => statusOf('/fork?token=guess', { body: '{}' }), 403],
    ['turns without the token', () => statusOf('/turns?index=0'), 403],
    ['findings without the token', () => statusOf('/findings?index=0'), 403],
    ['growth without the token', () => statusOf('/growth?index=0&from=0'), 403],
    [
      'growth for another Origin',
      () => statusOf(`/growth${url.search}`, { headers: { origin: 'http://other.example' } }),
      403,
    ],
    ['findings of a log that it was not given', () => statusOf(`/findings${url.search}&index=1`), 404],
    ['growth of a log that it was not given', () => statusOf(`/growth${url.search}&index=-1`), 404],
    ['growth from no place', () => statusOf(`/growth${url.search}&index=0&from=-1`), 400],
    ['growth of a log that has shrunk', () => statusOf(`/growth${url.search}&index=0&from=99999999`), 409],
    [
      'a fork that names rules',
      () => statusOf(`/fork${url.search}`, { body: '{"log":0,"at":1,"acts":[],"rules":"./mine.js"}' }),
      400,
    ],
    ['another Host', () => statusOf(`/logs${url.search}`, { headers: { host: 'rebound.example' } }), 403],
    [
      'another Origin',
      () => statusOf(`/logs${url.search}`, { headers: { origin: 'http://other.example' } }),
      403,
    ],
    ['a path to a file', () => statusOf(`/../package.json${url.search}`), 404],
    ['a log that it was not given', () => statusOf(`/log${url.search}&index=length`), 404],
    [
      'a fork that names a file',
      () => statusOf(`/fork${url.search}`, { body: '{"log":0,"at":1,"acts":[],"policy":"./mine.js"}' }),
      400,
    ],
    ['a huge request', () => statusOf(`/fork${url.search}`, { body: ' '.repeat(70_000) }), 413],
  ])('refuses %s', async (_, ask, status) => expect(await ask()).toBe(status));

  it('limits the rate of forks', async () => {
    const statuses = [];
    for (let count = 0; count < 20; count++)
      statuses.push(await statusOf(`/fork${url.search}`, { body: '{}' }));
    expect(statuses).toContain(429);
  });

  it('exports a page that is not overwritten unasked', async () => {
    await expect(exportPage([file('log')], file('page', 'mine'))).rejects.toThrow(/--force/);
    expect(readFileSync(file('page'), 'utf8')).toBe('mine');
  });
});

describe('a seat over a WebSocket', () => {
  const scenario = { robots: [{ start: 'FrontRoomC1' }, { start: 'RoomC2' }] };

  it("is sent its own robot's percepts only, can be taken again, and leaves an ordinary log", async () => {
    const game = await hostGame({ input: stockMap(), scenario, humans: 2, out: file('played') });
    const [first, second] = [await sit(game.seats[0]), await sit(game.seats[1])];
    first.send({ actions: [['goTo', 'RoomC1']] });
    await Promise.all([first.perceives('color', 38), second.perceives('color', 40)]);
    expect([
      JSON.stringify(first.lines).includes('"color",40'),
      JSON.stringify(second.lines).includes('"color",38'),
    ]).toEqual([false, false]);

    first.socket.close();
    await first.closed;
    second.send({ actions: [['sendMessage', 'Bot1', 'while you were out'], ['putDown']] });
    await eventually(() => second.lines.some(({ errors }) => errors.length > 0));
    const again = await sit(game.seats[0]);
    await Promise.all([
      again.perceives('sequence'),
      again.perceives('at', 'RoomC1'),
      again.perceives('message', 'Bot2', 'while you were out'),
    ]);

    expect((await game.stop()).outcome).toBe('interrupted');
    expect(await verifyLog(file('played'))).toMatchObject({ ok: true, complete: true });
    expect(
      (await (await forkLog(file('played'), { at: openLog(file('played')).lastTick })).finish()).outcome,
    ).toBe('completed');
  });

  it("gives a person's requests to the agent in between, as percepts", async () => {
    const heard = [];
    const assistant = () => ({
      turn({ percepts }) {
        const requests = percepts.filter(([name]) => name === 'goTo');
        heard.push(...requests);
        return { actions: requests.map(() => ['goTo', 'RoomC1']) };
      },
    });
    const game = await hostGame({ input: stockMap(), scenario, robots: 1, assistant });
    const seat = await sit(game.seats[0]);
    seat.send({ actions: [['goTo', 'RoomA3']] });
    await seat.perceives('in', 'RoomC1');
    expect(heard).toEqual([['goTo', 'RoomA3']]);
    await game.stop();
  });

  it('needs its token and our origin, and is closed on rubbish, a huge line or a flood', async () => {
    const game = await hostGame({ input: 'tiny' });
    const [seat] = game.seats;
    await expect(sit({ socket: seat.socket.slice(0, -1) })).rejects.toThrow(/403/);
    await expect(sit(seat, { origin: 'http://other.example' })).rejects.toThrow(/403/);
    for (const [lines, code] of [
      [['hello'], 1007],
      [[' '.repeat(2 ** 20 + 1)], 1009],
      [Array(2000).fill('{}'), 1008],
    ]) {
      const { socket, closed } = await sit(seat);
      lines.forEach((line) => socket.send(line));
      expect(await closed).toBe(code);
    }
    await game.stop();
  });
});
