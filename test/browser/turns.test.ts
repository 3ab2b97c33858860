import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { debugLogs, exportPage } from '../../src/index.js';
import { useBrowser } from '../support/browser.js';
import { shows } from '../support/pages.js';
import { cli, play, scratch } from '../support/play.js';
import { tally } from '../support/worlds.js';

const [file, open] = [scratch(), useBrowser()];
const MARKUP = '</script><img src=x onerror=alert(1)>';

/** It is refused at tick 0, sets off at 10 and has a turn every 10 ticks. `more` is what was added after the run. */
const source = (more = '', place = 'RoomA1') => `import { withBeliefs } from 'bw4t-kernel';
export default withBeliefs((me, { tick }) => {
  let watch;
  ${more}
  return { watch, wakeIn: 10 - (tick % 10), actions: { 0: [['putDown']], 10: [['goTo', '${place}']] }[tick] };
});`;
const added = `if (tick === 30) console.log(${JSON.stringify(MARKUP)}, 'at', tick);
  if (tick === 60) console.log('x'.repeat(99999));
  watch = { fixed: ${JSON.stringify(MARKUP)}, phase: Math.floor(tick / 20) };`;

const log = file('game.jsonl');
beforeAll(() =>
  play({ input: 'tiny', robots: 1, maxTicks: 100, agent: file('agent.js', source()), out: log }),
);

const turnOf = (page) => page.getByRole('region', { name: 'Turn' });
const heading = (page) => turnOf(page).getByRole('heading').first().textContent();

async function served(agent) {
  const server = await debugLogs([log], { agent });
  onTestFinished(() => server.close());
  return server.url;
}

function exported(agent) {
  expect(cli(['debug', log, '--agent', agent, '--export', file('page.html')]).stderr).toBe('');
  return pathToFileURL(file('page.html'));
}

it.each([served, exported])('shows a print at its tick, and when a value last changed: %o', async (show) => {
  const page = await open(`${await show(file('agent.js', source(added)))}#tick=35`);
  await shows(() => page.getByLabel('Printed').textContent()).toBe(`${MARKUP} at 30\n`);
  expect(await page.getByLabel('Watched values').textContent()).toContain(JSON.stringify(MARKUP));
  expect([await heading(page), await page.locator('img').count()]).toEqual(['Turn at tick 30', 0]);
  expect(await page.getByLabel('Beliefs').textContent()).toContain('state"traveling"last changed at 11');

  await page.getByRole('button', { name: 'When did phase last change?' }).click();
  await shows(() => heading(page)).toBe('Turn at tick 20');
  expect(await page.getByLabel('Printed').count()).toBe(0);
  for (const tick of [30, 60]) {
    await page.getByRole('button', { name: 'Next print' }).click();
    await shows(() => heading(page)).toBe(`Turn at tick ${tick}`);
  }
  expect(await page.getByLabel('Printed').textContent()).toMatch(/^x{16000}\n… cut at 16,000 characters\n$/);
});

it('runs the code anew at a reload, marks where it differs, and still opens if it is gone', async () => {
  const page = await open(`${await served(file('agent.js', source()))}#tick=10`);
  await shows(() => page.getByLabel('Reply').textContent()).toMatch(/^\s*goTo\(RoomA1\)\s*$/);
  file('agent.js', source('', 'RoomA2'));
  await page.reload();
  await shows(() => page.getByLabel('Reply').textContent()).toContain(
    'now gives goTo(RoomA2), where the log has goTo(RoomA1)',
  );
  const bare = await open(await served(file('nowhere.js')));
  await shows(() => bare.getByRole('status').textContent()).toContain('no such file');
});

it('shows the turn, its changes and its refusals with no agent', async () => {
  await exportPage([log], file('plain.html'));
  const page = await open(pathToFileURL(file('plain.html')).href);
  await shows(() => page.getByLabel('Reply').textContent()).toContain(
    'putDown refused: the gripper is empty',
  );
  await page.getByRole('button', { name: 'Next turn' }).click();
  await shows(() => page.getByLabel('Percepts').textContent()).toContain('putDown was refused');
  await page.getByRole('button', { name: 'Next turn' }).click();
  await shows(() => page.getByLabel('Percepts').locator('ins').allTextContents()).toContain(
    'state(traveling)',
  );
  expect(await turnOf(page).textContent()).toContain('the turns in which it acted');
});

it('shows turns in a world that the page cannot run', async () => {
  const world = tally();
  await play({ world, out: file('tally.jsonl') });
  await exportPage([file('tally.jsonl')], file('tally.html'), { world });
  const page = await open(pathToFileURL(file('tally.html')).href);
  await shows(() => page.getByLabel('Reply').textContent()).toContain('add');
});
