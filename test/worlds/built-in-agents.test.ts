import { describe, expect, it } from 'vitest';
import { kindOf } from '../../src/intentions/priority-order.js';
import * as arena from '../../src/worlds/arena/agent.js';
import * as bw4t from '../../src/worlds/bw4t/team/teams.js';
import * as kitchen from '../../src/worlds/kitchen/agent.js';
import { disposalAgent } from '../../src/worlds/uxo/agent.js';
import * as uxo from '../../src/worlds/uxo/field.js';
import { play } from '../support/play.js';
import { sized } from '../support/suite.js';

const AGENTS = {
  bw4t: bw4t.teams.get('share-all'),
  uxo: disposalAgent,
  kitchen: kitchen.kitchenAgent,
  arena: arena.gologAgent,
};

/** Plays with the world's built-in agent, which is given this study. */
const playWith = (options, study) =>
  play({
    maxTicks: 30_000,
    ...options,
    agent: (seat) =>
      AGENTS[options.world ?? 'bw4t']({ ...seat, study: { priorities: [], interrupts: [], ...study } }),
  });

const forcing = (player, reaction, ticks) => ({
  interrupts: ticks.map((tick) => ({ player, reaction, tick })),
});

it.each([
  ['bw4t', ['recharge', 'reconsider', 'queue', 'obey', 'work', 'tell']],
  ['uxo', ['obey', 'notice', 'recharge', 'service', 'standStill', 'report']],
  ['kitchen', ['goal']],
  ['arena', ['snail', 'recover', 'execute']],
])('the agent of %s names its reactions', async (world, names) => {
  let declared;
  await playWith({ world, maxTicks: 1 }, { declare: (reactions) => (declared = reactions) });
  expect(declared.map(({ name }) => name)).toEqual(names);
});

const crowded = { exclusiveHalls: true, collisions: true, robots: [{ count: 4, battery: 30, grippers: 2 }] };

it.each([
  [
    'bw4t',
    bw4t.ACT_KINDS,
    [{}, { team: 'random', maxTicks: 2000 }, { input: 'charging', scenario: crowded }],
  ],
  ['uxo', uxo.ACT_KINDS, ['clear', 'blow-up', 'abort', 'intruder'].map((name) => ({ input: `uxo-${name}` }))],
  ['kitchen', kitchen.ACT_KINDS, [{ seed: 1 }, { seed: 2 }]],
  ['arena', arena.ACT_KINDS, [{ maxTicks: sized(3000, 30_000) }]],
])('the agent of %s declares every kind of act that it logs', async (world, kinds, games) => {
  for (const options of games) {
    const { all, run } = await play({ world, ...options });
    const seen = new Set([...all('intend'), ...all('start')].map(({ act }) => kindOf(act)));
    expect([...seen].filter((kind) => kind !== 'believe' && !kinds.includes(kind))).toEqual([]);
    expect([...all('warn'), ...run.warnings]).toEqual([]);
  }
});

describe('a forced reaction', () => {
  const charging = { input: 'charging', battery: 20 };
  const blowUp = { world: 'uxo', input: 'uxo-blow-up' };

  it.each([
    ['recharge', 'Bot1', charging],
    ['recharge', 'Bot2', { input: 'charging' }],
    ['reconsider', 'Bot1', charging],
    ['queue', 'Bot1', charging],
    ...['recharge', 'service', 'standStill', 'report'].map((reaction) => [reaction, 'Robot', blowUp]),
  ])('%s for %s does not cost the game', async (reaction, player, options) => {
    // The robot of the UXO field is hiding from a charge at tick 340.
    for (const tick of sized([340], [0, 97, 340, 611, 905])) {
      const { result, all } = await playWith(options, forcing(player, reaction, [tick, tick + 7]));
      expect(result).toMatchObject({ outcome: 'completed', faults: [] });
      expect(all('warn').filter(({ fault }) => fault)).toEqual([]);
    }
  });

  it('joins a recharge that is under way', async () => {
    const { all } = await playWith({ input: 'charging' }, forcing('Bot1', 'recharge', [300, 301]));
    expect(all('intend').filter(({ act }) => act === 'recharge')).toMatchObject([{ tick: 300 }]);
    expect(all('remark')).toMatchObject([{ tick: 301, act: 'recharge' }]);
  });
});
