import { appendFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { shows, tab, tickOf, useAddresses, WAYS } from '../support/pages.js';
import { play, scratch } from '../support/play.js';

const [file, open] = [scratch(), useBrowser()];
const addressOf = useAddresses(file);
let lines, events;
beforeAll(async () => void ({ lines, events } = await play({ input: 'tiny' })));

it('follows a log as it grows, from the middle of a line, and stays where the user went', async () => {
  const text = lines.map((line) => `${line}\n`).join('');
  const upTo = (seq) => lines.slice(0, seq + 2).join('\n').length + 20;
  writeFileSync(file('live.jsonl'), text.slice(0, upTo(20)));
  const page = await open(await addressOf('served', [file('live.jsonl')], { follow: true }));
  await page.getByText('● Live').waitFor();
  appendFileSync(file('live.jsonl'), text.slice(upTo(20), upTo(70)));
  await shows(() => tickOf(page)).toBe(events[70].tick);
  await page.getByLabel('One tick back').click();
  await page.getByText('Go live').waitFor();
  appendFileSync(file('live.jsonl'), text.slice(upTo(70)));
  await page.getByText(/^completed at tick/).waitFor();
  expect([await tickOf(page), await page.locator('.notice').count()]).toEqual([events[70].tick - 1, 0]);
  await page.getByLabel('To the end').click();
  await tab(page, 'Statechart');
  await shows(() => page.getByLabel('Context', { exact: true }).innerText()).toContain('Bot1');
  await shows(() => page.getByTitle('delivered').locator('output').textContent()).toBe(
    String(events.filter(({ type }) => type === 'delivered').length),
  );
});

it.each(WAYS)('with no log named, opens one by picker and by drop, %s', async (way) => {
  const page = await open(await addressOf(way, []));
  const pick = (name, buffer) =>
    page.getByLabel('Open a log').setInputFiles({ name, mimeType: 'text/plain', buffer });
  await pick('map.xml', Buffer.from('<map/>\n'));
  await shows(() => page.getByRole('alert').innerText()).toContain('map.xml:1: this is no bw4t log');
  await pick('saved.jsonl', Buffer.from(`\ufeff${lines.join('\r\n\r\n')}`, 'utf16le'));
  await shows(() => page.locator('.masthead').innerText()).toMatch(
    new RegExp(`saved.jsonl[^]*${events.length} events`),
  );

  await page.evaluate((text) => {
    const dataTransfer = new globalThis.DataTransfer();
    dataTransfer.items.add(new File([text], 'short.jsonl'));
    globalThis.dispatchEvent(new globalThis.DragEvent('drop', { dataTransfer }));
  }, lines.slice(0, 11).join('\n'));
  await shows(() => page.locator('.notice').innerText()).toContain('short.jsonl: the log was cut off');
  await tab(page, 'Fork');
  expect(await page.locator('.inspector').innerText()).toMatch(
    /saved.jsonl[^]*short.jsonl[^]*No server has this log/,
  );
});
