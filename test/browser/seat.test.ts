import { expect, it } from 'vitest';
import { debugLogs } from '../../src/index.js';
import { useBrowser } from '../support/browser.js';
import { faintTexts, shows } from '../support/pages.js';
import { eventually, scratch, stockMap } from '../support/play.js';
import { sit, useGames } from '../support/seats.js';

const [host, open, file] = [useGames(), useBrowser(), scratch()];

const sees = (page, text) => page.getByText(text).first().waitFor();
const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};
const say = async (page, words) => {
  await page.getByLabel('Words').fill(words);
  await press(page, 'Enter');
};
const wordsOn = (page) => page.getByLabel('Words').inputValue();
const chatOn = (page) => page.getByLabel('Chat').innerText();
async function getReady(page) {
  await page.getByRole('button', { name: 'I am ready' }).click();
  await page.getByLabel('Whereabouts').waitFor();
}

it('is won by keyboard alone, from the instructions to an end screen that survives a reload', async () => {
  const game = await host({
    input: stockMap({ sequence: ['Red'] }),
    humans: 1,
    scenario: { robots: [{ start: 'RoomC1' }] },
    instructions: { name: 'brief', text: 'Bring <img src=x> blocks.' },
    playerSpeed: false,
    out: file('keys.jsonl'),
  });
  const page = await open(game.seats[0].url, { viewport: { width: 700, height: 460 } });
  await sees(page, 'Bring <img src=x> blocks.');
  expect(await page.evaluate(faintTexts)).toEqual([]);
  await press(page, 'Tab', 'Enter');
  await sees(page, 'arrived in RoomC1');
  expect(await page.getByLabel('Speed').count()).toBe(0);

  await press(page, '?');
  await sees(page, 'go to the marker');
  await press(page, 'Escape', ' ');
  await sees(page, 'Paused by Bot1');
  await press(page, 't', 'd', 'Enter');
  await sees(page, 'Not sent: the game is paused');
  expect(await page.evaluate(faintTexts)).toEqual([]);
  await press(page, 'Escape', ' ');
  await sees(page, 'Bot1 resumed the game');
  await press(page, 't', 'Enter', 'Escape');
  await sees(page, 'You to all d');

  const width = async () => (await page.locator('svg.moving').getAttribute('viewBox')).split(' ')[2];
  const whole = await width();
  await press(page, '+');
  await shows(width).not.toBe(whole);
  await press(page, 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Shift+ArrowUp', 'Enter');
  const { x, y } = JSON.parse(game.lines[0]).setup.robots[0];
  await shows(() => game.logged('action').at(-1).action).toEqual(['goTo', x - 2, y - 1]);

  const take = async (key, name) => {
    await sees(page, 'arrived in RoomC1');
    await press(page, key);
    await sees(page, `Take ${name}`);
    await press(page, key);
    await sees(page, 'You hold ' + name.replace(' ', ' block '));
  };
  await take('2', 'Blue 39');
  await press(page, 'ArrowDown', 'ArrowDown', 'ArrowDown');
  await sees(page, 'Enter: go to DropZone');
  await press(page, 'Enter');
  await sees(page, 'arrived in DropZone');
  await press(page, 'd');
  await shows(() => page.getByRole('alert').innerText()).toContain('Wrong drop: the team needed Red');

  const choose = async (place) => {
    await press(page, 'g', ...place, 'Enter');
    await sees(page, `arrived in ${place}`);
  };
  await choose('RoomC1');
  await take('1', 'Red 38');
  await choose('DropZone');
  await press(page, 'd');
  await game.result;
  await page.reload();
  await sees(page, 'the sequence is complete');
  await sees(page, 'Your own drops: 1 right, 1 wrong');
  expect(await chatOn(page)).toContain('You to all d');

  const debug = await debugLogs([file('keys.jsonl')]);
  try {
    const debugging = await open(debug.url);
    await debugging.getByTitle('List each: type:pause').click();
    await sees(debugging, 'Bot1 paused the game');
    await debugging.close();
  } finally {
    await debug.close();
  }
});

it('shows all that it knew after a reload or in another window, and the displaced one sends nothing', async () => {
  const game = await host();
  const partner = await sit(game.seats[1]);
  const page = await open(game.seats[0].url);
  await getReady(page);
  await page.getByRole('button', { name: /Red 38/ }).click();
  await sees(page, 'Take Red 38');
  await press(page, 'p', 'ArrowUp', 'Enter');
  await sees(page, 'arrived in FrontRoomC1');
  await say(page, 'mine');
  await partner.perceives('message', 'Bot1', 'mine');
  partner.send({ actions: [['sendMessage', 'all', 'theirs']] });
  await sees(page, 'theirs');
  await page.getByLabel('Words').fill('half a thou');

  await page.reload();
  await shows(() => wordsOn(page)).toBe('half a thou');
  const other = await open(game.seats[0].url, { colorScheme: 'dark' });
  await sees(page, 'Another window has taken this seat');
  for (const each of [page, other]) {
    await sees(each, 'You hold Red block 38');
    expect(await chatOn(each)).toMatch(/You to all mine[^]*Bot2 theirs/);
    expect(await each.locator('[data-target^="block:"]').allTextContents()).toEqual([
      'Red block 38',
      'Blue block 39',
    ]);
    expect(await each.evaluate(faintTexts)).toEqual([]);
  }

  await say(page, 'from the old window');
  await sees(page, 'Not sent: another window has this seat');
  expect([await wordsOn(page), await chatOn(page)]).toEqual([
    'from the old window',
    expect.not.stringContaining('old window'),
  ]);
  await page.getByRole('button', { name: 'Play here instead' }).click();
  await sees(other, 'Another window has taken this seat');
  await page.getByRole('button', { name: 'Send', exact: true }).click();
  await partner.perceives('message', 'Bot1', 'from the old window');
  await shows(() => wordsOn(page)).toBe('');
  expect(game.logged('message').map(({ text }) => text)).toEqual(['mine', 'theirs', 'from the old window']);
});

it('stays ready through a reload, while another window is asked again', async () => {
  const game = await host();
  const page = await open(game.seats[0].url);
  await page.getByRole('button', { name: 'I am ready' }).click();
  await sees(page, 'Waiting for Bot2');
  await page.reload();
  await sees(page, 'Waiting for Bot2');
  await sees(await open(game.seats[0].url), 'as soon as everyone is ready');
  await sit(game.seats[1]);
  expect(game.logged('began')).toEqual([]);
  await page.getByRole('button', { name: 'Play here instead' }).click();
  await sees(page, 'arrived in RoomC1');
});

it('says why a key did nothing, and that a robot at a shut door waits for its person', async () => {
  const game = await host();
  await sit(game.seats[1]);
  const page = await open(game.seats[0].url);
  await getReady(page);
  for (const [key, reason] of [
    ['3', 'no block here has the key 3'],
    ['e', 'there is no e-Partner here'],
    ['Enter', 'first choose a place'],
  ]) {
    await press(page, key);
    await sees(page, `Not done: ${reason}`);
  }
  // A Swiss keyboard's plus, which zooms and must not also go to block 1.
  await page.dispatchEvent('body', 'keydown', { key: '+', code: 'Digit1' });
  await press(page, 'g', ...'RoomC2', 'Enter');
  await sees(page, 'The way was blocked. Your robot will not try again');
  expect(game.logged('action').map(({ action }) => action)).toEqual([['goTo', 'RoomC2']]);
});

it('notices a connection that has died in silence, and learns what became of its message', async () => {
  const game = await host({ humans: 1, robots: 1 });
  const page = await open('about:blank');
  const passes = { up: true, down: true };
  await page.clock.install();
  await page.routeWebSocket(/seat/, (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((line) => passes.up && server.send(line));
    server.onMessage((line) => passes.down && socket.send(line));
  });
  await page.goto(game.seats[0].url);
  await getReady(page);

  for (const [words, up, kept] of [
    ['never arrives', false, 'never arrives'],
    ['arrives unanswered', true, ''],
  ]) {
    Object.assign(passes, { up, down: false });
    await say(page, words);
    await sees(page, 'Sending…');
    if (up) await eventually(() => game.logged('message').length > 0);
    await page.clock.fastForward(5000);
    await sees(page, 'The connection is lost');
    Object.assign(passes, { up: true, down: true });
    await page.clock.fastForward(5000);
    await sees(page, up ? `You to all ${words}` : 'Not sent: the connection was lost');
    await shows(() => wordsOn(page)).toBe(kept);
  }
  expect(game.logged('message').map(({ text }) => text)).toEqual(['arrives unanswered']);
});

it('tells who is missing, and lets the host go on without them', async () => {
  const game = await host({ playerPause: false });
  const [page, hosting] = [await open(game.seats[0].url), await open(game.hostUrl)];
  const partner = await sit(game.seats[1]);
  await getReady(page);
  expect(await page.getByRole('button', { name: 'Pause' }).count()).toBe(0);
  partner.socket.terminate();
  for (const each of [page, hosting]) await sees(each, 'waiting for Bot2 to come back');
  await hosting.getByRole('button', { name: 'Pause' }).click();
  await sees(page, 'Paused by the host: waiting for Bot2');
  await hosting.getByRole('button', { name: 'Play' }).click();
  hosting.on('dialog', (dialog) => dialog.accept());
  await hosting.getByRole('button', { name: 'Go on without Bot2' }).click();
  await sees(page, 'The host went on without Bot2');
  await page.getByLabel('Words').fill('last words');
  await hosting.getByRole('button', { name: 'End the game' }).click();
  await sees(page, 'The host has ended the game');
  await sees(page, 'not sent: last words');

  // What its robot last knew of the sequence is not the team's result.
  const gone = await open(game.seats[1].url);
  await sees(gone, 'Your robot left the game before the end');
  expect(await gone.getByText('Your team delivered').count()).toBe(0);
});
