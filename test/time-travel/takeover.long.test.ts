import { describe, expect, it } from 'vitest';
import { gologAgent } from '../../src/worlds/arena/agent.js';
import { teams } from '../../src/worlds/bw4t/team/teams.js';
import { kitchenAgent } from '../../src/worlds/kitchen/agent.js';
import { disposalAgent } from '../../src/worlds/uxo/agent.js';
import { play } from '../support/play.js';
import { actionsIn, expectToForkAgain, fork, mute, reworded, seated, spread } from './forking.js';

const FIELDS = ['abort', 'blow-up', 'clear', 'concurrent', 'intruder', 'random', 'search-again'];
const games = [
  ...FIELDS.map((name) => [{ input: `uxo-${name}` }, disposalAgent]),
  [{ input: 'uxo-clear', latency: 4 }, disposalAgent],
  [{ input: 'kitchen' }, kitchenAgent],
  [{ input: 'kitchen', seed: 3, latency: 2 }, kitchenAgent],
  [{ input: 'arena', maxTicks: 300 }, gologAgent],
  [{ input: 'tiny', collisions: true, messageCost: 2, latency: 3 }, teams.get('share-all')],
  [{ input: 'charging', battery: 16 }, teams.get('share-all')],
];

describe.each(games)('a takeover in %j', (game, agent) => {
  it.each([
    ['reworded notes', true, async () => reworded((await play(game)).lines)],
    ['renamed acts', true, async () => reworded((await play(game)).lines, 'act')],
    ['no notes', true, async () => seated((await play({ ...game, agent: mute(agent) })).lines)],
    ['other actions', false, async () => seated((await play({ ...game, policy: 'fifo' })).lines)],
    [
      'other actions and no notes',
      false,
      async () => seated((await play({ ...game, policy: 'fifo', agent: mute(agent) })).lines),
    ],
  ])("reaches the parent's outcome after a past with %s", async (_, isAlike, past) => {
    const lines = await past();
    const parent = lines.slice(1).map((line) => JSON.parse(line));
    const { tick, outcome } = parent.at(-1);
    for (const at of spread(tick, 5)) {
      const child = await fork(lines, { at });
      // Under fifo a battery may run flat, which a fork in good time prevents.
      expect(isAlike ? [outcome] : [outcome, 'completed'], `at ${at}`).toContain(child.result.outcome);
      // With latency, the turn of the takeover draws one more delay.
      if (isAlike && !game.latency) expect(actionsIn(child.events), `at ${at}`).toEqual(actionsIn(parent));
      await expectToForkAgain(child, { at });
    }
  });
});
