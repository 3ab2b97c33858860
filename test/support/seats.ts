import { once } from 'node:events';
import { afterAll } from 'vitest';
import { WebSocket } from 'ws';
import { hostGame } from '../../src/index.js';
import { eventually, stockMap } from './play.js';

/** Gives a function that hosts a game, by default of Bot1 in RoomC1 and Bot2 in RoomC2. All are stopped after the file. */
export function useGames() {
  const games = [];
  afterAll(() => Promise.all(games.map((game) => game.stop())));
  return async (options = {}) => {
    const lines = [];
    const game = await hostGame({
      input: stockMap(),
      scenario: { robots: [{ start: 'RoomC1' }, { start: 'RoomC2' }] },
      humans: 2,
      speed: 16,
      onLine: (line) => lines.push(line),
      ...options,
    });
    games.push(game);
    const logged = (...types) =>
      lines.map((line) => JSON.parse(line)).filter(({ type }) => types.includes(type));
    return { ...game, lines, logged };
  };
}

/** Takes a seat as a program does. */
export async function sit({ socket: address }, options) {
  const socket = new WebSocket(address, options);
  const lines = [];
  socket.on('message', (line) => lines.push(JSON.parse(line)));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  await once(socket, 'open');
  const perceives = (...term) =>
    eventually(() =>
      lines.some(({ percepts }) =>
        percepts.some((percept) => term.every((part, at) => percept[at] === part)),
      ),
    );
  return { socket, lines, closed, perceives, send: (line) => socket.send(JSON.stringify(line)) };
}

let windows = 0;

/** Opens a link as its page does. `shown` is what that page would show. */
export async function visit(url, { window = `window${++windows}`, again = false, ...options } = {}) {
  const address = `${url.replace('http', 'ws').replace('/?', '/seat?')}&browser=${window}${again ? '&again' : ''}`;
  const wire = await sit({ socket: address }, options);
  let asked = 0;
  const page = {
    ...wire,
    window,
    get shown() {
      const entries = new Map(
        wire.lines.flatMap((line) => line.entries ?? []).map((each) => [each.number, each]),
      );
      return { ...Object.assign({}, ...wire.lines), entries: [...entries.values()], answer: undefined };
    },
    shows: (holds) => eventually(() => page.shown.status && holds(page.shown)),
    /** Gives the refusal, if any. */
    async ask(line) {
      const id = `${window}-${asked++}`;
      wire.send({ ...line, id });
      return (await eventually(() => wire.lines.find(({ answer }) => answer?.id === id))).answer.refusal;
    },
    act: (...action) => page.ask({ actions: [action] }),
    control: (control) => page.ask({ control }),
    async goTo(place) {
      await page.act('goTo', place);
      await page.shows(({ sight }) => sight.at === place && sight.state === 'arrived');
    },
    async fetch(block) {
      await page.act('goToBlock', block);
      await page.shows(({ sight }) => sight.inReach.includes(block));
      await page.act('pickUp', block);
      await page.shows(({ sight }) => sight.self.held.length > 0);
    },
  };
  if (!again) await page.shows(() => true);
  return page;
}

/** A page for each seat, with the game begun. */
export async function begin({ seats }) {
  const pages = await Promise.all(seats.map(({ url }) => visit(url)));
  for (const page of pages) await page.control({ isReady: true });
  await Promise.all(pages.map((page) => page.shows(({ status }) => status.hasBegun)));
  return pages;
}
