import { pathToFileURL } from 'node:url';
import { createMachine } from 'xstate';
import { expect, it, onTestFinished } from 'vitest';
import { debugLogs, exportPage, openLog } from '../../src/index.js';
import { useBrowser } from '../support/browser.js';
import { shows, tab } from '../support/pages.js';
import { play, scratch } from '../support/play.js';
import { LIFT, tally, tallyText } from '../support/worlds.js';

const [file, open] = [scratch(), useBrowser()];
let games = 0;

async function exported(world, tick) {
  const log = file(`${++games}.jsonl`);
  await play({ world, out: log });
  const warnings = await exportPage([log], `${log}.html`, { world });
  const page = await open(`${pathToFileURL(`${log}.html`)}#tick=${tick}`);
  return { log, page, warnings, scene: () => page.locator('.stage .scene').textContent() };
}

it("draws a user's world in an exported page, and shows its statecharts", async () => {
  const { log, page } = await exported(LIFT, 80);
  const { state, context } = openLog(log, { world: LIFT }).at(80).actors['lift:B'];
  const car = page.locator('[data-target="lift:B"]');
  await shows(async () => Number(await car.getAttribute('y'))).toBe(-10 * context.floor - 4.5);
  await car.click();
  await page.getByRole('tab', { name: 'Statechart' }).click();
  await shows(() => page.locator('.state.current').textContent()).toBe(state);
});

it.each([
  ['a file', file('plain.ts', tallyText()), 0],
  ['a value', tally({ teams: undefined }), 0],
  [
    'a file that needs Node',
    file('node.ts', tallyText('name: basename("/tally")', "import { basename } from 'node:path';")),
    1,
  ],
])('shows %s with no drawing as its actors and their states', async (_, world, warningCount) => {
  const { page, scene, warnings } = await exported(world, 1);
  await shows(scene).toMatch(/counterrestingcount: 1$/);
  await shows(() => page.getByLabel('counter is').textContent()).toContain('resting');
  await tab(page, 'State');
  await page.getByLabel('A value or condition to watch').fill('actors.counter.context.count == 2');
  await page.keyboard.press('Enter');
  await shows(() => page.getByLabel('Watches').locator('b').textContent()).toBe('false');
  await page.getByRole('tab', { name: 'Knowledge' }).click();
  await shows(() => page.getByRole('table', { name: 'Knowledge' }).textContent()).toContain('resting');
  expect([
    warnings.length,
    (await page.getByText('counter took add and is now resting').count()) > 0,
  ]).toEqual([warningCount, true]);
});

it("says so where a world's own report throws, and shows it again at a moment where it does not", async () => {
  const state =
    'state: (view, setup, tick) => { if (tick === 2) throw new Error("not now"); return { tick }; }';
  const { page } = await exported(file('throws.ts', tallyText(`reports: { ${state} }`)), 2);
  await tab(page, 'State');
  await shows(() => page.getByRole('alert').innerText()).toContain('reports.state threw: not now');
  await page.getByLabel('To the end').click();
  await page.getByLabel('State tree').waitFor();
});

it('shows nested and parallel states, and keeps the text of a world as text', async () => {
  const inner = { initial: 'a', states: { a: { after: { 2: 'b' } }, b: {} } };
  const world = tally({
    machines: {
      counter: createMachine({ type: 'parallel', states: { left: inner, '</script><b>': inner } }),
    },
    percepts: () => ({}),
    isOver: () => false,
  });
  const { page, scene } = await exported(world, 2);
  await shows(scene).toContain('left.b, </script><b>.b');
  await page.getByRole('tab', { name: 'Statechart' }).click();
  await shows(() => page.locator('.state.current').allTextContents()).toEqual(['left.b', '</script><b>.b']);
  expect(await page.locator('.statechart .event').allTextContents()).toEqual(['after 2', 'after 2']);
});

it.each([
  ['file', file('served.ts', tallyText('/* </script> */'))],
  ['value', tally()],
])("forks a user's world from the page, given its %s", async (name, world) => {
  await play({ world, out: file(`${name}.jsonl`) });
  const folder = process.cwd();
  process.chdir(file());
  const server = await debugLogs([file(`${name}.jsonl`)], { world });
  onTestFinished(() => (process.chdir(folder), server.close()));
  const page = await open(`${server.url}#tick=1&tab=Fork`);
  await page.getByLabel('Its actions instead').fill('add');
  await page.getByRole('button', { name: 'Fork from tick 1' }).click();
  await shows(() => page.locator('.stage').count()).toBe(2);
  await shows(() => page.getByText('does not take add while resting').count()).toBeGreaterThan(0);
});
