import { expect, it } from 'vitest';
import { check } from '../../src/testing.js';
import { cli, scratch } from '../support/play.js';

const file = scratch();

it("checks a user's agent", async () => {
  const agent = () => ({
    turn: ({ percepts }) => ({
      actions: percepts.some(([name]) => name === 'in') ? undefined.boom : [['goTo', 'DropZone']],
      wakeOn: ['in'],
    }),
  });
  expect((await check({ agent, out: false })).violations).toMatchObject([
    { invariant: 'agents-do-not-fail' },
  ]);
});

it("checks a user's invariants", () => {
  const rules = file(
    'mine.ts',
    "import { never } from 'bw4t-kernel/testing';\nexport const invariants = [never('hands stay empty', ({ robots }) => robots.some(({ holding }) => holding.length > 0))];",
  );
  expect(cli(['check', '--rules', rules, '--json', '--out', file('mine')]).json.violations).toMatchObject([
    { invariant: 'hands stay empty' },
  ]);
});
