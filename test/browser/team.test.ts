import { beforeAll, describe, expect, it } from 'vitest';
import { interruptsIn, openLog } from '../../src/index.js';
import { useBrowser } from '../support/browser.js';
import { faintTexts, shows, tab, textsOf, tickOf, useAddresses, WAYS } from '../support/pages.js';
import { play, range, scratch } from '../support/play.js';

const [file, open] = [scratch(), useBrowser()];
const addressOf = useAddresses(file);
let log;
beforeAll(async () => {
  await play({ input: 'charging', battery: 20, policy: 'fifo', out: file('game.jsonl') });
  log = openLog(file('game.jsonl'));
});

describe.each(WAYS)('%s, the page', (way) => {
  let url;
  beforeAll(async () => void (url = await addressOf(way, [file('game.jsonl')])));

  it('has tracks that zoom to one tick and pan, with inversions and bookmarks marked', async () => {
    const page = await open(`${url}#tick=300`);
    const track = (name) => page.getByLabel(name, { exact: true });
    await shows(() => track('robot:Bot1 intends').textContent()).toMatch(/^search/);
    const battery = page.getByTitle('robot:Bot1 battery').locator('output');
    expect(Number(await battery.textContent())).toBeCloseTo(log.at(300).robots[0].battery, 1);
    const [{ player, from }] = interruptsIn(file('game.jsonl')).inversions;
    await page.getByLabel('Which tracks').fill('DropZone holder, inversion');
    await shows(() => track(`robot:${player} inversion`).textContent()).toContain(`from tick ${from}`);
    const { robot, tick } = log.events.find(({ type, place }) => type === 'crossed' && place === 'DropZone');
    expect(await track('door:DropZone holder').textContent()).toContain(`${robot}, from tick ${tick}`);
    expect(await page.locator('.overview .inversion').count()).toBe(1);

    await page.keyboard.press('Escape');
    for (const key of ['b', ...Array(13).fill('w')]) await page.keyboard.press(key);
    await page.getByLabel('Ticks 300 to 300').waitFor();
    expect(await page.locator('.tracks .bookmark, .overview .bookmark').count()).toBe(2);
    const { x, y, width } = await page.locator('.ruler').boundingBox();
    await page.mouse.move(x + width * 0.9, y + 5);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.1, y + 5, { steps: 2 });
    await page.mouse.up();
    await page.getByLabel('Ticks 300 to 301').waitFor();
    await page.mouse.click(x + width * 0.9, y + 5);
    await shows(() => tickOf(page)).toBe(301);
    await page.mouse.wheel(0, 5000);
    await page.getByLabel(`Ticks 0 to ${log.lastTick}`).waitFor();
    await page.keyboard.press('[');
    await shows(() => page.url()).toMatch(/tick=300.*bookmarks=300/);
  });

  it('shows what an event changed, runs to changes, and stops at breakpoints and matches', async () => {
    const crossings = log.events.filter(({ type, robot }) => type === 'crossed' && robot === 'Bot1');
    const page = await open(`${url}#seq=${crossings[1].seq}&tab=State`);
    await shows(() => page.getByLabel('Changes').innerText()).toContain(
      `robots.Bot1.place ${crossings[1].from} ${crossings[1].place}`,
    );
    await page.getByLabel('Watch robots.Bot1.place').click();
    const watches = page.getByLabel('Watches');
    await watches.getByLabel('Run on to robots.Bot1.place').click();
    await shows(() => tickOf(page)).toBe(crossings[2].tick);
    await watches.getByLabel('Run back to robots.Bot1.place').click();
    await shows(() => tickOf(page)).toBe(crossings[1].tick);

    const field = page.getByLabel('A value or condition to watch');
    await field.fill('alert(1)');
    await field.press('Enter');
    await shows(() => page.getByRole('alert').innerText()).toContain('is missing before "(1)"');
    await field.fill('robots.Bot2.batt');
    await field.press('Tab');
    await field.pressSequentially(' < 50\n');
    await page.getByLabel('Speed').fill('100');
    await page.getByLabel('Play', { exact: true }).click();
    await shows(() => page.locator('.notice').innerText()).toContain('breakpoint robots.Bot2.battery < 50');
    expect(await tickOf(page)).toBe(range(log.lastTick).find((tick) => log.at(tick).robots[1].battery < 50));

    await page.getByLabel('Remove robots.Bot2.battery < 50').click();
    await page.getByLabel('To the end').click();
    await page.getByLabel('Filter').fill('type:pickedUp');
    await page.getByLabel('Play backward').click();
    await shows(() => page.locator('.notice').innerText()).toContain('a match of the filter');
    expect(await tickOf(page)).toBe(log.events.findLast(({ type }) => type === 'pickedUp').tick);
  });

  it("tells what an event caused, and an actor's context and messages", async () => {
    const knock = log.events.find(({ type }) => type === 'knocked');
    const answer = log.events.find(({ cause }) => cause === knock.seq);
    const page = await open(`${url}#seq=${knock.seq}&tab=Sequence`);
    await tab(page, 'What did this cause?');
    await shows(() => page.getByLabel('Effects').innerText()).toMatch(
      /knocked[^]*so #\d+ .*admitted[^]*so #\d+ .*crossed/,
    );
    const diagram = page.getByLabel('Sequence diagram');
    await shows(() => diagram.locator('.exchange.current').textContent()).toMatch(/knockednow reserved$/);
    await page.getByLabel(`Leave out ${knock.to}`).click();
    await shows(() => diagram.textContent()).toContain(`knocked → ${knock.to}`);
    await page.getByLabel('Add an actor').selectOption(knock.to);
    await shows(() => textsOf(page.getByLabel('Lifelines').locator('b'))).toContain(answer.place);

    await page.keyboard.press('Escape');
    await page.keyboard.press('e');
    await tab(page, 'Statechart');
    await shows(() => page.locator('.value.fresh').innerText()).toMatch(
      new RegExp(`guest\\s+null ${knock.robot}`),
    );
    expect(await page.locator('.state.current').textContent()).toBe('reserved');
  });
});

it('filters by its own words, numbers its rows, and says why nothing matches', async () => {
  const page = await open(await addressOf('exported', [file('game.jsonl')]));
  const [filter, rows] = [
    page.getByLabel('Filter'),
    page.getByLabel('Events', { exact: true }).locator('.seq'),
  ];
  await filter.fill('#94');
  await shows(() => textsOf(rows)).toEqual(['#94']);
  await page.getByTitle('List each: type:delivery').click();
  await shows(() => textsOf(rows)).toEqual(
    log.events.flatMap(({ type, seq }) => (type === 'delivered' ? `#${seq}` : [])),
  );
  await filter.fill('type:knoked');
  await shows(() => page.getByLabel('Hint').innerText()).toContain('did you mean knocked?');
  await filter.fill('');
  // The list may not have its full length yet.
  await shows(async () => {
    await page.locator('.event-list').evaluate((list) => list.scrollTo(0, list.scrollHeight));
    return rows.last().textContent();
  }).toBe(`#${log.events.length - 1}`);
});

it('leaves keys to the control that has the focus, and lets panes be resized', async () => {
  const page = await open(`${await addressOf('exported', [file('game.jsonl')])}#tick=5`);
  await page.getByLabel('One tick on').click();
  await page.keyboard.press('Space');
  await tab(page, 'Agent');
  await page.keyboard.press('ArrowRight');
  await page.getByLabel('State tree').waitFor();
  expect([await tickOf(page), await page.getByLabel('Pause').count()]).toEqual([7, 0]);
  await page.getByRole('button', { name: 'Keys' }).click();
  await page.getByLabel('Filter').fill('red');
  await page.keyboard.press('Escape');
  expect([await page.locator('.keys dl').count(), await page.getByLabel('Filter').inputValue()]).toEqual([
    0,
    'red',
  ]);
  for (const key of ['Escape', ...Array(20).fill('ArrowRight')]) await page.keyboard.press(key);
  expect([await tickOf(page), await page.getByLabel('Filter').inputValue()]).toEqual([27, 'red']);

  const { x, y } = await page.getByLabel('The width of the map').boundingBox();
  await page.mouse.move(x + 3, y + 50);
  await page.mouse.down();
  await page.mouse.move(708, y + 50);
  await page.mouse.up();
  await page.getByLabel('The width of the map').press('ArrowLeft');
  expect((await page.locator('.stages').boundingBox()).width).toBe(676);
});

it.each(['light', 'dark'])('keeps all text at a contrast of 4.5 to 1 in the %s', async (colorScheme) => {
  const { seq } = log.events.find(({ type }) => type === 'delivered');
  const page = await open(`${await addressOf('exported', [file('game.jsonl')])}#seq=${seq + 9}`, {
    colorScheme,
  });
  await page.locator('[aria-busy="false"]').waitFor();
  const ground = await page.evaluate('getComputedStyle(document.documentElement).backgroundColor');
  expect(Number(/\d+/.exec(ground)) < 128).toBe(colorScheme === 'dark');
  for (const name of ['Agent', 'State', 'Sequence', 'Statechart', 'Knowledge', 'Chat', 'Fork']) {
    await tab(page, name);
    expect([name, await page.evaluate(faintTexts)]).toEqual([name, []]);
  }
});

it('paints a crowd on a large map, picks a robot there, and sums its tracks up', async () => {
  await play({ input: 'large', robots: 12, team: 'random', maxTicks: 1, out: file('large.jsonl') });
  const page = await open(`${await addressOf('exported', [file('large.jsonl')])}#player=Bot2`);
  const { x, y } = openLog(file('large.jsonl')).at(0).robots[0];
  const { bounds } = ((large) => large.world.draw(large.viewAt(0), large.header.setup, 0))(
    openLog(file('large.jsonl')),
  );
  const box = await page.locator('.stage canvas').last().boundingBox();
  const scale = Math.min(box.width / bounds.width, box.height / bounds.height);
  const position = { x: box.width / 2 + (x - bounds.x) * scale, y: box.height / 2 + (y - bounds.y) * scale };
  const colorsAt = (canvas, at) =>
    canvas
      .getContext('2d')
      .getImageData(at.x - 5, at.y - 5, 10, 10)
      .data.join();
  await shows(() => page.locator('.stage canvas').last().evaluate(colorsAt, position)).toContain('67,56,202');
  await page.mouse.click(box.x + position.x, box.y + position.y);
  await shows(() => page.getByLabel('Player').inputValue()).toBe('Bot1');

  const pace = ({ tick }) => ({ actions: [['goTo', 25 + (tick % 2), 65]], wakeIn: 1 });
  await play({ robots: 1, agent: () => ({ turn: pace }), maxTicks: 600, out: file('busy.jsonl') });
  const busy = await open(await addressOf('exported', [file('busy.jsonl')]));
  await shows(() => busy.locator('.span.summed').textContent()).toMatch(/^\d+ spans: going \d+%/);
  for (const key of 'wwww') await busy.keyboard.press(key);
  await shows(() => busy.locator('.span:not(.summed)').count()).toBeGreaterThan(20);
});

it("leaves the arena's steps out of the list until they are asked for", async () => {
  const { events, all } = await play({ world: 'arena', maxTicks: 50, out: file('arena.jsonl') });
  const page = await open(await addressOf('exported', [file('arena.jsonl')]));
  await shows(() => page.getByLabel('Matches').innerText()).toBe(
    String(events.length - all('stepped').length),
  );
  await page.getByText('stepped events are left out').click();
  await shows(() => page.getByLabel('Matches').innerText()).toBe(String(all('stepped').length));
});
