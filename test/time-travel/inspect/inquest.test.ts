import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openLog, startRun } from '../../../src/index.js';
import { check } from '../../../src/testing.js';
import { snapshot } from '../../../src/kernel/snapshot.js';
import { loadRules } from '../../../src/launch/rules.js';
import { Inquest } from '../../../src/time-travel/inspect/inquest.js';
import { Recording } from '../../../src/time-travel/recording.js';
import { toTheEnd } from '../../../src/time-travel/inspect/work.js';
import { worldNamed, worlds } from '../../../src/worlds/registry.js';
import { scratch } from '../../support/play.js';
import { inspected } from './support.js';

const file = scratch();
const rulesOf = (name) => loadRules(worldNamed('bw4t'), `examples/${name}-door.ts`);

it.each([...[...worlds.keys()].map((world) => [world]), ['bw4t', 'queue']])(
  'knows the context that each live actor had after each tick: %s %s',
  async (world, door) => {
    const rules = door && (await rulesOf(door));
    const options = { world, maxTicks: world === 'arena' ? 60 : 600, rules: rules?.machines };
    const { log, root, inquest } = await inspected(options, rules);
    const live = await startRun(options);
    while (await live.step()) {
      const { actors } = root({ tick: live.tick, count: log.timeline.countThrough(live.tick) });
      for (const [address, { context }] of Object.entries(actors))
        expect(context).toEqual(snapshot(live.engine.bus.actors.get(address).getSnapshot().context));
    }
    expect(inquest.findings).toMatchObject({ gap: undefined, violations: [] });
  },
);

it("shows a user's door with its guard and context, and nothing of the stock door without it", async () => {
  const rules = await rulesOf('late-lock');
  const [{ seq }] = (await check({ rules: 'examples/late-lock-door.ts', out: file('late.jsonl') }))
    .violations;
  const log = openLog(file('late.jsonl'));
  const door = log.world
    .actors(log.viewAt(0), log.header.setup)
    .find(({ address }) => address === 'door:RoomA1');
  const moment = { count: seq + 1, tick: log.events[seq].tick };
  const told = (given) => {
    const inquest = new Inquest(log, given);
    toTheEnd(inquest.catchUp());
    return { ...inquest.findings, chart: inquest.chartOf(door), inside: inquest.insideOf(door, moment) };
  };
  const own = told(rules);
  expect(own.chart.transitions[0].guard).toContain('context.inside.length === 0');
  expect([own.inside.context.admitted, own.violations[0].seq]).toEqual([['Bot1', 'Bot2'], seq]);
  expect(told(JSON.parse(JSON.stringify(own))).inside).toEqual(own.inside);
  expect(told()).toMatchObject({
    chart: undefined,
    violations: [],
    gap: { reason: expect.stringContaining('--rules FILE') },
  });
  expect(told().inside).toEqual({});
  const other = told(await rulesOf('queue'));
  expect([other.gap.reason, other.inside]).toEqual([expect.stringContaining('another event'), {}]);
});

it.each(readdirSync('test/fixtures/logs').filter((name) => name.endsWith('.jsonl')))(
  'sees into the actors of the stored log %s',
  (name) => {
    const inquest = new Inquest(openLog(`test/fixtures/logs/${name}`));
    toTheEnd(inquest.catchUp());
    const { gap, steps, violations, warnings } = inquest.findings;
    expect([gap, steps.length > 0, violations, warnings]).toEqual([undefined, true, [], []]);
  },
);

it('finds the same in a log that grows', async () => {
  const { log, inquest } = await inspected({ input: 'tiny' });
  const growing = new Recording(log.world, log.header);
  const follower = new Inquest(growing);
  for (const event of log.events) {
    growing.timeline.append(event);
    toTheEnd(follower.catchUp());
  }
  expect(follower.findings).toEqual(inquest.findings);
});
