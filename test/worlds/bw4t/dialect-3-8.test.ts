import { describe, expect, it } from 'vitest';
import { withBeliefs } from '../../../src/index.js';
import { play, playSteps } from '../../support/play.js';
import { seeds } from '../../support/suite.js';

describe('the dialect bw4t3.8', () => {
  it('tells when a percept begins and ends, and colours always', async () => {
    const steps = [
      ['goTo', 'RoomC1'],
      ['goToBlock', 38],
      ['pickUp', 38],
      ['goTo', 'FrontRoomC1'],
      ['putDown'],
    ];
    const { sent } = await playSteps({ Bot1: steps }, { dialect: 'BW4T3.8', robots: 2 });
    const told = (name) => sent('Bot1', name).flatMap(([, ...terms]) => terms);
    for (const percept of [
      ['in', 'RoomC1'],
      ['occupied', 'RoomC1'],
      ['holding', 38],
    ])
      expect(told(percept[0])).toEqual([percept, ['not', percept]]);
    expect(told('atBlock')).toContainEqual(['not', ['atBlock', 38]]);
    expect([told('player'), told('dialect')]).toEqual([[['player', 'Bot2']], [['dialect', 'bw4t3.8']]]);
    expect(told('color').filter(([name, id]) => name === 'not' || id === 39).length).toBeGreaterThan(3);
    expect(told('color').map(([name]) => name)).not.toContain('not');
  });

  it.each(seeds(1, 4))('gives the built-in team the same game as bw4t3 (seed %i)', async (seed) => {
    const scenario = { collisions: seed % 2 === 1, robots: [{ grippers: 2 }, {}, {}] };
    const actionsIn = async (dialect) =>
      (await play({ seed, scenario, dialect }))
        .all('action')
        .map(({ tick, actor, action }) => [tick, actor, action]);
    expect(await actionsIn('bw4t3.8')).toEqual(await actionsIn('bw4t3'));
  });

  it('gives an agent the same beliefs as bw4t3, also of bumps and of a player that leaves', async () => {
    const beliefsIn = async (dialect) => {
      const seen = [];
      const agent = withBeliefs(({ name, players, bumped, room, occupied, blocksHere }, { tick }) => {
        seen.push(JSON.stringify([tick, name, players, bumped, room, [...occupied].sort(), blocksHere]));
        return {
          actions: tick === 0 ? [['goTo', 'RoomC1']] : [],
          leave: name === 'Bot3' && tick > 0,
          wakeIn: tick < 400 ? 50 : undefined,
        };
      });
      await play({ agent, dialect, collisions: true });
      return seen;
    };
    const seen = await beliefsIn('bw4t3');
    expect(seen.join()).toMatch(/\["Bot\d"\],\["Bot\d"\]/);
    expect(await beliefsIn('bw4t3.8')).toEqual(seen);
  });
});
