import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { exportPage, openLog, verifyLog } from '../../src/index.js';
import { worlds } from '../../src/worlds/registry.js';
import { useBrowser } from '../support/browser.js';
import { shows, tab, tickOf } from '../support/pages.js';
import { cli, eventually, launch, play, playSteps, scratch } from '../support/play.js';

const [file, open] = [scratch(), useBrowser()];
let server, url, log;
beforeAll(async () => {
  await play({ team: 'share-beliefs', robots: 6, out: file('game.jsonl') });
  log = openLog(file('game.jsonl'));
  server = launch(['debug', 'game.jsonl', '--json'], { cwd: file() });
  ({ url } = JSON.parse(await eventually(() => server.output.stdout)));
});
afterAll(() => (server.child.kill('SIGINT'), server.done));

async function drawnAt(page, name) {
  const robot = page.locator(`[data-target="robot:${name}"]`).first();
  const [x, y] = await Promise.all(['cx', 'cy'].map(async (name) => Number(await robot.getAttribute(name))));
  return { x: expect.closeTo(x, 4), y: expect.closeTo(y, 4) };
}

it('scrubs backwards, steps both ways, plays, and links to a moment', async () => {
  const page = await open(url);
  const box = await page.getByRole('slider').boundingBox();
  await page.mouse.move(box.x + box.width - 2, box.y + 10);
  await page.mouse.down();
  await shows(() => tickOf(page)).toBe(log.lastTick);
  await page.mouse.move(box.x + box.width / 3, box.y + 10, { steps: 8 });
  await page.mouse.up();
  await shows(() => tickOf(page)).toBeLessThan(log.lastTick / 2.9);
  const tick = await tickOf(page);
  expect(log.at(tick).robots[0]).toMatchObject(await drawnAt(page, 'Bot1'));

  for (const key of ['Shift+ArrowLeft', 'ArrowRight']) await page.keyboard.press(key);
  await shows(() => tickOf(page)).toBe(tick - 49);
  await page.keyboard.press('ArrowDown');
  const next = log.events.find((event) => event.tick > tick - 49);
  await shows(() => page.url()).toContain(`tick=${next.tick}&seq=${next.seq}`);
  const linked = await open(page.url());
  await shows(() => linked.getByLabel('Causes').innerText()).toContain(`#${next.seq}`);
  await linked.keyboard.press('Shift+Space');
  await shows(() => tickOf(linked)).toBeLessThan(next.tick - 20);
});

it('runs to the next match of a filter, follows a cause, and shows the statechart', async () => {
  const page = await open(url);
  const [refusal] = log.events.filter(({ type }) => type === 'refused');
  await page.getByLabel('Filter').fill('type:refused');
  await page.getByLabel('Next match').click();
  await shows(() => page.getByLabel('Causes').innerText()).toMatch(
    /refused[^]*because .*knocked[^]*because .*I intend/,
  );
  expect(await tickOf(page)).toBe(refusal.tick);
  await page.getByRole('tab', { name: 'Statechart' }).click();
  await shows(() => page.locator('.state.current').textContent()).toMatch(/held|reserved/);
  await page.getByLabel('Causes').getByText('set off').click();
  await shows(() => tickOf(page)).toBe(log.events[log.events[refusal.cause].cause].tick);
});

it('forks, and shows both branches with the first difference', async () => {
  const page = await open(`${url}#tick=150&tab=Fork`);
  await page.getByRole('textbox', { name: /actions instead/ }).fill('goTo(RoomA1)');
  await page.getByRole('button', { name: 'Fork from tick 150' }).click();
  await page.getByRole('button', { name: /First difference: event \d+, tick 150/ }).waitFor();
  await page.getByLabel('Tick', { exact: true }).fill('400');
  await page.keyboard.press('Enter');
  await shows(
    async () =>
      new Set(
        await page
          .locator('[data-target="robot:Bot1"]')
          .evaluateAll((all) => all.map((robot) => robot.outerHTML)),
      ).size,
  ).toBe(2);
  expect((await verifyLog(file('runs/game-fork150.jsonl'))).ok).toBe(true);
});

it('opens an exported file with no network, and keeps names and chat as text', async () => {
  const name = '</script><img src=x onerror=alert(1)>';
  const steps = {
    [name]: [
      ['sendMessage', 'all', '<b id="loud">hi</b>'],
      ['goTo', 'RoomC1'],
    ],
  };
  await playSteps(steps, { scenario: { robots: [{ name }, {}] }, out: file('<i>.jsonl') });
  expect(cli(['debug', file('<i>.jsonl'), '--export', file('page.html')]).status).toBe(0);
  const page = await open(`${pathToFileURL(file('page.html'))}#tick=100&tab=Chat`, { offline: true });
  await shows(() => page.getByLabel('Chat').innerText()).toContain(`${name} <b id="loud">hi</b>`);
  expect(await page.locator('img, #loud').count()).toBe(0);
});

it.each([...worlds.keys()])('shows every panel of the %s world, with nothing off the page', async (world) => {
  await play({ world, maxTicks: 1500, out: file(world) });
  await exportPage([file(world)], file(`${world}.html`));
  const page = await open(
    `${pathToFileURL(file(`${world}.html`))}#tick=${Math.floor(openLog(file(world)).lastTick / 2)}`,
  );
  await page.locator('.tracks .span').first().waitFor();
  for (const [name, content] of [
    ['Knowledge', '.knowledge tbody tr'],
    ['Statechart', '.state.current'],
    ['State', '.value'],
    ['Sequence', '.exchange'],
    ['Chat', '.chat li'],
    ['Agent', '.lanes .stretch'],
  ]) {
    await tab(page, name);
    await page.locator(content).first().waitFor();
    expect(
      await page.evaluate('[document.documentElement.scrollWidth, document.documentElement.scrollHeight]'),
    ).toEqual([1280, 720]);
  }
});
