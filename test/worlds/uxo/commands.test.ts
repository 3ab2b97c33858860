import { describe, expect, it } from 'vitest';
import { forkLog, turnsOf } from '../../../src/index.js';
import { BLOW, CLEAR, playField, told, uxoAt } from '../../support/uxo.js';

/** The robot is at the first UXO at tick 120 and knows it at 130. It holds it at 140, or has lit its fuse at 145. */
const objects = [uxoAt(140, 100), uxoAt(200, 60)];

async function after(command, incidents, options) {
  const game = await playField({ command, objects, incidents }, options);
  expect(game.result.outcome).toBe('completed');
  expect([...game.all('fail'), ...game.all('warn')]).toEqual([]);
  return {
    ...game,
    fates: game.state.objects.map(({ fate }) => fate).join(' '),
    aborts: game.all('abort').map(({ tick, act }) => `${tick} ${act}`),
  };
}

describe('a second command', () => {
  it.each([
    ['on the way', CLEAR, 60, 'destroyed destroyed'],
    ['while picking up', CLEAR, 135, 'destroyed destroyed'],
    ['while holding a UXO', CLEAR, 160, 'removed destroyed'],
    ['while placing a charge', BLOW, 140, 'removed removed'],
    ['as the fuse is lit', BLOW, 145, 'destroyed removed'],
    ['while waiting for the explosion', BLOW, 220, 'destroyed removed'],
  ])('replaces the first %s', async (_, first, tick, fates) => {
    const [second, given] = first === CLEAR ? [BLOW, 'clear'] : [CLEAR, 'blowUp'];
    for (const policy of ['sneps', 'stop-all', 'fifo'])
      expect(await after(first, [told(tick, second)], { policy })).toMatchObject({
        fates,
        aborts: [`${tick} ${given}`],
      });
  });

  it('takes over a run for cover without a halt', async () => {
    const { all } = await after(BLOW, [told(150, CLEAR), told(155, BLOW), told(160, CLEAR)]);
    expect(all('halted')).toEqual([]);
    expect(all('departed').filter(({ goal }) => goal === 'a safe place')).toHaveLength(1);
  });

  it('changes no action where it is the same', async () => {
    const actions = async (incidents) =>
      (await after(CLEAR, incidents)).all('action').map(({ tick, action }) => [tick, action]);
    expect(await actions([told(60, CLEAR), told(160, CLEAR)])).toEqual(await actions([]));
  });

  it.each([
    [[CLEAR, BLOW], 'destroyed destroyed'],
    [[BLOW, CLEAR], 'removed removed'],
  ])('gives way to a third of the same tick: %j', async (commands, fates) => {
    const incidents = commands.map((command) => told(60, command));
    expect((await after(CLEAR, incidents)).fates).toBe(fates);
  });

  it('lets a recharge go on', async () => {
    const { all, fates } = await after(CLEAR, [told(160, BLOW)], { interrupt: 'Robot:recharge@30' });
    expect([all('began')[0], all('recharged')[0]]).toMatchObject([{ tick: 137 }, { tick: 197 }]);
    expect([all('cancelled'), fates]).toEqual([[], 'destroyed destroyed']);
  });

  it('keeps up a mission that a motor fault was about to end', async () => {
    const fault = (tick) => ({ type: 'motorFault', tick });
    expect((await after(CLEAR, [fault(60), told(60, CLEAR)])).aborts).toEqual([]);
    expect((await after(BLOW, [fault(150), told(170, BLOW)])).aborts).toEqual([]);
  });
});

it('forks a stored log in which two missions ran side by side, and gives its turns', async () => {
  const log = 'test/fixtures/logs/v1-uxo-two-missions.jsonl';
  for (const at of [0, 41, 100, 150, 250])
    expect((await (await forkLog(log, { at })).finish()).outcome, `at ${at}`).toBe('completed');
  const { turns } = await turnsOf(log, { player: 'Robot', team: 'disposal' });
  expect(turns.find(({ differs }) => differs).tick).toBe(40);
});
