import { describe, expect, it } from 'vitest';
import { createMachine, emit, fromCallback, fromPromise, sendTo } from 'xstate';
import { openLog, verifyLog } from '../../src/index.js';
import { UNREPEATABLE } from '../support/doors.js';
import { cli, play, scratch } from '../support/play.js';

const file = scratch();
const onKnock = (actions) => createMachine({ on: { knocked: { actions } } });
const playWith = (door) => play({ robots: 1, maxTicks: 600, rules: { door } });

describe("a user's statechart in a run", () => {
  it.each(UNREPEATABLE)('goes on with a warning that names %s', async (what, door) => {
    const { run, lines } = await playWith(door);
    expect(run.warnings).toContainEqual(expect.stringContaining(`your door uses ${what}`));
    expect(openLog(lines).events.at(-1).type).toBe('ended');
  });

  it('gets no warning for timers in ticks, and leaves the globals as they were', async () => {
    const globals = () => [setTimeout, Math.random, Date, Date.now];
    const before = globals();
    const door = onKnock(sendTo(({ self }) => self, { type: 'later' }, { delay: 5 }));
    const { run, lines } = await playWith(door);
    expect([run.warnings, globals()]).toEqual([[], before]);
    expect((await verifyLog(lines, { rules: { door } })).ok).toBe(true);
  });

  it('is stopped at the end, with what it left running', async () => {
    let running = 0;
    await playWith(createMachine({ invoke: { src: fromCallback(() => (running++, () => running--)) } }));
    expect(running).toBe(0);
    const rules = file(
      'interval.ts',
      "import { createMachine } from 'xstate';\nexport const door = createMachine({ entry: () => void setInterval(() => {}, 1000) });",
    );
    expect(cli(['run', '--rules', rules, '--no-log', '--max-ticks', 50], { timeout: 30_000 })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('a real timer (setInterval)'),
    });
  });

  it('has what it emits between steps logged in its own name', async () => {
    const onDone = { actions: emit(({ context }) => ({ type: 'woke', place: context.place })) };
    const door = createMachine({
      context: ({ input }) => input,
      invoke: { src: fromPromise(async () => 1), onDone },
    });
    const agent = () => ({ turn: async () => ({ wakeIn: 1 }) });
    const { all } = await play({ robots: 1, maxTicks: 20, agent, rules: { door } });
    expect(all('woke')).toHaveLength(10);
    for (const { actor, place } of all('woke')) expect(actor).toBe(`door:${place}`);
  });

  it.each([
    [
      'a cycle of always',
      { initial: 'a', states: { a: { always: 'b' }, b: { always: 'a' } } },
      /Infinite loop/,
    ],
    [
      'a cycle of sendTo',
      { on: { '*': { actions: sendTo(({ self }) => self, { type: 'x' }) } } },
      /to itself/,
    ],
    [
      'an answer to nobody',
      { on: { knocked: { actions: emit({ type: 'admitted' }) } } },
      /emitted "admitted"/,
    ],
  ])('is blamed for %s', (_, config, message) =>
    expect(playWith(createMachine(config))).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    }),
  );
});
