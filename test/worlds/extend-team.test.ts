import { expect, it } from 'vitest';
import { act, extendTeam, higher, whenDue, wheneverDo } from '../../src/index.js';
import { play } from '../support/play.js';
import { never, timed } from '../support/scheduled.js';
import { firstOf } from '../support/suite.js';

const rest = timed('rest', 100, 'body');
const ofBot1 = (events) => events.filter(({ actor }) => actor.endsWith('Bot1'));

it.each(
  firstOf(2, [
    ['share-all', {}],
    ['uxo', { world: 'uxo' }],
    ['silent', { team: 'silent', input: 'charging', battery: 20 }],
    ['kitchen', { world: 'kitchen' }],
    ['arena', { world: 'arena', maxTicks: 1000 }],
  ]),
)('%s acts as before with a reaction that never fires', async (team, options) => {
  const agent = extendTeam(team, { reactions: [wheneverDo(never, rest)], wakeOn: [] });
  const [plain, extended] = [await play(options), await play({ ...options, team: undefined, agent })];
  const actions = ({ all }) => all('action').map(({ tick, actor, action }) => [tick, actor, action]);
  expect(actions(plain)).not.toEqual([]);
  expect(actions(extended)).toEqual(actions(plain));
});

it('adds a reaction and a priority', async () => {
  const agent = extendTeam('share-all', {
    reactions: [whenDue(50, rest)],
    priorities: [higher(rest, 'search')],
  });
  const { all, result } = await play({ agent });
  expect(ofBot1(all('stop'))[0]).toMatchObject({ tick: 50, priority: ['rest', 'search'] });
  expect(result.outcome).toBe('completed');
});

it.each([[undefined], [['battery']]])(
  'gives a reaction a trigger that the team sleeps through: %j',
  async (wakeOn) => {
    const agent = extendTeam('share-all', (responseOf) => ({
      wakeOn,
      reactions: [
        wheneverDo(
          { that: 'half is gone', holds: (me) => me.battery <= 50 },
          responseOf('recharge'),
          'recharge',
        ),
      ],
    }));
    const { all } = await play({ agent, input: 'charging', robots: 1, battery: 30 });
    const raised = all('intend').filter(({ reaction }) => reaction === 'recharge');
    expect([...new Set(raised.map(({ reason }) => reason))]).toEqual(['half is gone']);
    expect(raised[0].percept).toEqual(['battery', expect.closeTo(49.96, 1)]);
  },
);

it('leaves a reaction out', async () => {
  const { all } = await play({ agent: extendTeam('share-all', { without: ['reconsider'] }), maxTicks: 1000 });
  expect(all('intend').map(({ act: name }) => name)).not.toContain('reconsider');
});

it("turns one of the team's priorities round, and gives way to --priorities", async () => {
  const agent = extendTeam('share-all', { priorities: [higher('search', 'recharge')] });
  const options = { agent, input: 'charging', interrupt: 'Bot1:recharge@50', maxTicks: 51 };
  const stopsAt50 = async (more) =>
    ofBot1((await play({ ...options, ...more })).all('stop')).some(({ tick }) => tick === 50);
  expect([await stopsAt50(), await stopsAt50({ priorities: 'recharge>search' })]).toEqual([false, true]);
});

it.each([
  ['shareall', {}, /share-all/],
  ['silent', { without: ['recharg'] }, /did you mean.*recharge/i],
  ['silent', (responseOf) => responseOf('quue'), /did you mean.*queue/i],
  ['silent', { reaction: [whenDue(1, act('a'))] }, /did you mean.*reactions/i],
])('refuses a name that it does not know, case %#', (team, extension, message) => {
  expect(() => extendTeam(team, extension)).toThrow(message);
});
