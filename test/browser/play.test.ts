import { expect, it } from 'vitest';
import { openLog, verifyLog } from '../../src/index.js';
import { useBrowser } from '../support/browser.js';
import { eventually, launch, scratch, stockMap } from '../support/play.js';

const [file, open] = [scratch(), useBrowser()];

it('is won by two people and an agent', async () => {
  const map = file(
    'map',
    stockMap({
      blocks: { RoomC1: ['Red'], RoomC3: ['Blue'], RoomA2: ['Green'] },
      sequence: ['Red', 'Blue', 'Green'],
    }).text,
  );
  const scenario = {
    robots: [{ start: 'RoomC1', human: true }, { start: 'RoomC3', human: true }, { start: 'RoomA2' }],
    epartners: [{ name: 'Pal' }],
  };
  const game = launch([
    'play',
    map,
    '--scenario',
    file('scenario', JSON.stringify(scenario)),
    '--out',
    file('log'),
    '--json',
    '--linger',
    0,
  ]);
  try {
    const links = await eventually(() => game.output.stderr.match(/http:\S+/g));
    const red = await open(links[0]);
    let blue = await open(links[1]);
    const click = (page, target) => page.locator(`[data-target="${target}"]`).first().click();
    const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

    for (const page of [red, blue]) await press(page, 'I am ready');
    await press(red, 'Take e-Partner');
    await red.getByRole('button', { name: 'Drop e-Partner' }).waitFor();
    for (const [page, block, other] of [
      [red, 39, 40],
      [blue, 40, 39],
    ]) {
      await click(page, `block:${block}`);
      await page.locator('button:enabled', { hasText: /^(Pick up|Put down)$/ }).waitFor();
      if (await page.getByRole('button', { name: 'Pick up' }).isEnabled()) await press(page, 'Pick up');
      await page.locator('button:enabled', { hasText: 'Put down' }).waitFor();
      expect(await page.locator(`[data-target="block:${other}"]`).count()).toBe(0);
    }
    await red.getByLabel('Message').selectOption('I have a <color> block.');
    await press(red, 'Send');
    await blue.getByText('I have a Red block.').waitFor();
    await red.getByLabel('Speed').selectOption('4');

    await blue.close();
    blue = await open(links[1]);
    for (const page of [red, blue]) {
      await click(page, 'door:DropZone');
      await page.getByText('arrived in DropZone').waitFor();
      await press(page, 'Put down');
      await click(page, 'place:RightHallD');
      await page.getByText('arrived in RightHallD').waitFor();
      if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
    }
    await red.getByText('the sequence is complete').waitFor({ timeout: 90_000 });
    expect(JSON.parse((await game.done).stdout).players.map(({ goodDrops }) => goodDrops)).toEqual([1, 1, 1]);
    expect([openLog(file('log')).outcome, (await verifyLog(file('log'))).ok]).toEqual(['completed', true]);
  } finally {
    game.child.kill();
  }
});
