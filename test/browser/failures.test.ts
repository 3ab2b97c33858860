import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it } from 'vitest';
import { assign, createMachine, emit } from 'xstate';
import { check, explore } from '../../src/testing.js';
import { useBrowser } from '../support/browser.js';
import { faintTexts, shows, tab, textsOf, useAddresses, WAYS } from '../support/pages.js';
import { playSteps, scratch } from '../support/play.js';

const [file, open] = [scratch(), useBrowser()];
const addressOf = useAddresses(file);
const rules = 'examples/late-lock-door.ts';
beforeAll(() => check({ rules, out: file('late.jsonl') }));

it.each(WAYS)("opens a failure of check on its messages, with the user's own door, %s", async (way) => {
  const page = await open(await addressOf(way, [file('late.jsonl')], { rules }));
  await shows(() => textsOf(page.getByLabel('Lifelines').locator('b'))).toEqual(['Bot1', 'RoomA1', 'Bot2']);
  await shows(() => page.getByLabel('Sequence diagram').locator('.exchange').allTextContents()).toEqual(
    expect.arrayContaining([
      '#6knockedadmitted: [Bot1,Bot2]',
      expect.stringMatching(/^#11.*both in RoomA1$/),
    ]),
  );
  const [first, second] = await Promise.all(
    ['Bot1', 'Bot2'].map((name) => page.locator(`[data-target="robot:${name}"]`).boundingBox()),
  );
  expect(Math.hypot(first.x - second.x, first.y - second.y)).toBeGreaterThan(0.85 * first.width);
  expect([await page.locator('.overview .violation').count(), await page.evaluate(faintTexts)]).toEqual([
    1,
    [],
  ]);

  await page.getByLabel('Lifelines').getByText('RoomA1').click();
  await shows(() => page.getByLabel('Transitions').innerText()).toContain('context.inside.length === 0');
  expect(await page.getByLabel('Context', { exact: true }).innerText()).toMatch(
    /admitted\s+\["Bot1","Bot2"]/,
  );
});

it("shows no stock door in the place of a user's, and says which flag is missing", async () => {
  const page = await open(
    `${await addressOf('exported', [file('late.jsonl')])}#actor=door:RoomA1&tab=Statechart`,
  );
  await shows(() => page.getByLabel('Context', { exact: true }).innerText()).toContain(
    'pass that again with --rules FILE',
  );
  expect(await page.locator('.statechart svg').count()).toBe(0);
});

it.each([
  [{ rules }, /both in/, 0],
  [{ starvation: true, robots: 2 }, /Bot\d/, 1],
])('shows a counterexample of explore as a sequence diagram: %o', async (options, reason, loops) => {
  const { page: html, violations } = await explore({
    ...options,
    input: 'tiny',
    out: file('found.html'),
    force: true,
  });
  const page = await open(pathToFileURL(html).href, { colorScheme: 'dark' });
  const { steps, loop } = violations[0];
  await shows(() => page.locator('.exchange').count()).toBe(steps.length + loop.length);
  expect(await page.locator('.notice').innerText()).toMatch(reason);
  expect([await page.getByText('repeats for ever').count(), await page.evaluate(faintTexts)]).toEqual([
    loops,
    [],
  ]);
});

it('keeps names and values as text in every panel', async () => {
  const name = '<img src=x onerror=alert(1)>';
  const steps = {
    [name]: [
      ['sendMessage', 'all', '<b id="loud">hi</b>'],
      ['goTo', 'RoomC1'],
    ],
  };
  await playSteps(steps, { scenario: { robots: [{ name }, {}] }, out: file('odd.jsonl') });
  const watch = new URLSearchParams({ watch: `robots[${JSON.stringify(name)}].name` });
  const page = await open(`${await addressOf('exported', [file('odd.jsonl')])}#tick=200&${watch}`);
  await shows(() => page.getByLabel('Tracks', { exact: true }).textContent()).toContain(name);
  for (const each of ['State', 'Sequence', 'Statechart']) {
    await tab(page, each);
    await shows(() => page.locator('.inspector').textContent()).toContain(name);
    expect(await page.locator('img, #loud').count()).toBe(0);
  }
});

it("shows a door's timers among its messages, and gives no verdict on contexts that other rules hide", async () => {
  const answer = ({ context }) => ({ type: 'admitted', to: `robot:${context.guest}`, place: context.place });
  const slow = (ticks) =>
    createMachine({
      context: ({ input }) => input,
      initial: 'free',
      states: {
        free: { on: { knocked: { target: 'busy', actions: assign({ guest: ({ event }) => event.robot }) } } },
        busy: {
          initial: 'opening',
          states: { opening: { after: { [ticks]: 'open' } }, open: { entry: emit(answer) } },
        },
      },
    });
  await playSteps({ Bot1: [['goTo', 'RoomC1']] }, { rules: { door: slow(5) }, out: file('slow.jsonl') });
  const addressWith = (ticks) =>
    addressOf('exported', [file('slow.jsonl')], { rules: { door: slow(ticks) } });
  const page = await open(`${await addressWith(5)}#tick=999&actor=door:RoomC1&tab=Sequence`);
  await shows(() => page.getByLabel('Sequence diagram').textContent()).toMatch(
    /knockednow busy.opening.*a timernow busy.open#\d+admitted/,
  );

  const other = await open(`${await addressWith(9)}#tab=State&watch=actors.door:RoomC1.state==busy.open`);
  await other.getByLabel('Watches').getByLabel('Run on').click();
  await shows(() => other.locator('.notice').innerText()).toMatch(
    /^The actors' contexts are not known from event/,
  );
});
