import { afterAll, beforeAll, expect, it } from 'vitest';
import { forkLog, openLog, verifyLog } from '../../src/index.js';
import { useBrowser } from '../support/browser.js';
import { shows, textsOf, tickOf, useAddresses } from '../support/pages.js';
import { play, scratch } from '../support/play.js';

const [file, open, folder] = [scratch(), useBrowser(), process.cwd()];
const addressOf = useAddresses(file);
let game;
beforeAll(async () => {
  game = await play({ input: 'charging', battery: 40, out: file('game.jsonl') });
  process.chdir(file());
});
afterAll(() => process.chdir(folder));

const twigs = (page) => textsOf(page.getByLabel('Forks').locator('b'));
async function forkIn(page, count) {
  await page.getByRole('button', { name: /^Fork from tick/ }).click();
  await shows(async () => (await twigs(page)).length).toBe(count);
}

it('completes an action, says that it was refused, and tries again from the same parent', async () => {
  const page = await open(`${await addressOf('served', [file('game.jsonl')])}#tick=150&tab=Fork`);
  const field = page.getByLabel('Its actions instead');
  await field.fill('goTo(Nowhere)');
  await forkIn(page, 2);
  expect(await page.locator('.notice').innerText()).toMatch(
    /^Bot1's forced goTo\(Nowhere\) was refused: unknown place/,
  );
  expect(await page.getByLabel('Forks').innerText()).toContain('was refused');

  await page.getByLabel('To the end').click();
  await page.getByLabel(/^Try .* again/).click();
  expect([await field.inputValue(), await tickOf(page)]).toEqual(['Bot1:goTo(Nowhere)', 150]);
  await field.fill('goto(rooma');
  expect(await textsOf(page.getByRole('listbox').getByRole('option'))).toEqual(
    ['A1', 'A2', 'A3'].map((room) => `goTo(Room${room})`),
  );
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await field.press(key);
  await forkIn(page, 3);
  expect(await textsOf(page.getByLabel('Forks').locator('li li b'))).toEqual([
    'Tick 150: Bot1 does goTo(Nowhere)',
    'Tick 150: Bot1 does goTo(RoomA2)',
  ]);
  expect((await verifyLog(file('runs/game-fork150-2.jsonl'))).ok).toBe(true);

  await page.getByLabel(/^Close .*fork150.jsonl/).click();
  await shows(() => page.url()).toContain('closed=1');
  await page.reload();
  await shows(() => twigs(page)).toEqual(['game.jsonl', 'Tick 150: Bot1 does goTo(RoomA2)']);
});

it('skips one action, changes the priorities and raises an interrupt', async () => {
  const { tick } = game
    .all('action')
    .find((event) => event.tick > 0 && event.actor === 'player:Bot1' && event.action[0] === 'goTo');
  const page = await open(`${await addressOf('served', [file('game.jsonl')])}#tick=${tick}&tab=Fork`);
  await page.getByLabel(/^Skip goTo/).check();
  await forkIn(page, 2);
  const actionsOf = ({ events }) =>
    events.flatMap(
      (event) => (event.tick === tick && event.actor === 'player:Bot1' && event.action?.[0]) || [],
    );
  expect(actionsOf(openLog(file(`runs/game-fork${tick}.jsonl`)))).toEqual(
    actionsOf(game).filter((name) => name !== 'goTo'),
  );

  const skip = (await twigs(page))[1];
  expect(skip).toMatch(/^Tick \d+: Bot1 skips goTo\(\w+\)$/);

  await page.getByLabel('Player').selectOption('Bot2');
  await page.getByLabel('Priorities').fill('search>recharge');
  await page.getByLabel('Interrupt it with').fill('rech');
  await page.keyboard.press('Tab');
  await forkIn(page, 3);
  expect(await textsOf(page.getByLabel('Forks').locator('li li li b'))).toEqual([
    `Tick ${tick}: priorities search>recharge; interrupt Bot2:recharge@${tick}`,
  ]);
  await page
    .getByLabel(/^Close runs/)
    .first()
    .click();
  await shows(() => twigs(page)).toEqual([
    'game.jsonl',
    expect.stringContaining(`${skip}. Tick ${tick}: priorities`),
  ]);
});

it('compares any two of an exported tree, both after the same event', async () => {
  const logs = [file('game.jsonl')];
  for (const room of ['RoomA1', 'RoomB2']) {
    await (await forkLog(logs[0], { at: 150, acts: [`Bot1:goTo(${room})`], out: file(room) })).finish();
    logs.push(file(room));
  }
  const page = await open(`${await addressOf('exported', logs)}#tab=Fork`);
  await page.getByLabel('Show RoomB2 as A').click();
  await page.getByRole('button', { name: /First difference: event \d+, tick 150/ }).click();
  const captions = () => textsOf(page.locator('.caption'));
  await shows(captions).toEqual(
    ['RoomB2', 'RoomA1'].map((room) => expect.stringContaining(`overrules me with goTo(${room})`)),
  );
  for (const key of ['ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
  await shows(captions).toEqual(
    ['RoomB2', 'RoomA1'].map((room) => expect.stringContaining(`set off for ${room}`)),
  );
  await page.getByLabel('Close RoomB2').click();
  await shows(() => page.locator('.stage').count()).toBe(1);
});
