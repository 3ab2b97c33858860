import { describe, expect, it } from 'vitest';
import { Beliefs, defineAgent, forkLog, narrate, startRun, verifyLog } from '../../src/index.js';
import simple from '../../examples/agent.js';
import { play, range, stockMap } from '../support/play.js';

/** The example's play, with each turn kept. `atLast` is what it does in the last. */
const watched = (got, atLast) => (seat) => {
  const agent = simple(seat);
  got[seat.name] = [];
  return {
    turn: (turn) => (got[seat.name].push(turn), turn.outcome ? atLast?.() : agent.turn(turn)),
    close: () => void got[seat.name].push('closed'),
  };
};

describe('the last turn', () => {
  it.each(['bw4t3', 'bw4t2'])(
    'tells every player the outcome and the final index, in %s',
    async (dialect) => {
      const got = {};
      const { result } = await play({ input: 'tiny', dialect, agent: watched(got) });
      const last = {
        tick: result.ticks,
        outcome: 'completed',
        percepts: expect.arrayContaining([['sequenceIndex', 2]]),
      };
      for (const turns of [got.Bot1, got.Bot2]) {
        expect(turns.slice(-2)).toMatchObject([last, 'closed']);
        expect(turns.filter(({ outcome }) => outcome)).toHaveLength(1);
      }
    },
  );

  it.each([
    ['acts', () => ({ actions: [['putDown']], leave: true })],
    ['throws', () => JSON.parse('{')],
    ['never answers', () => new Promise(() => {})],
  ])('changes nothing where the agent %s in it', async (_, atLast) => {
    const [calm, wild] = [
      await play({ input: 'tiny', agent: simple }),
      await play({ input: 'tiny', agent: watched({}, atLast) }),
    ];
    expect([wild.lines, wild.result]).toEqual([calm.lines, calm.result]);
  });

  it('brings what was still on its way, each thing once', async () => {
    for (const maxTicks of range(30)) {
      const [beliefs, heard] = [new Beliefs(), []];
      const listener = () => ({
        turn: (turn) => (beliefs.update(turn), void heard.push(...beliefs.messages)),
      });
      const talker = () => ({ turn: () => ({ actions: [['sendMessage', 'Bot1', 'yes']] }) });
      const agents = { Bot1: { agent: listener }, Bot2: { agent: talker } };
      const { all } = await play({ input: 'tiny', latency: 9, maxTicks, agents });
      expect([heard.length, beliefs.players, beliefs.sequence.length]).toEqual([
        all('message').length,
        ['Bot2'],
        2,
      ]);
    }
  });

  it('comes after a stop too, and not to a run that never began', async () => {
    const [begun, unbegun] = [{}, {}];
    const run = await startRun({ input: 'tiny', agent: watched(begun) });
    await run.step();
    await run.stop();
    await (await startRun({ input: 'tiny', agent: watched(unbegun) })).stop();
    expect([begun.Bot1.at(-2).outcome, unbegun]).toEqual(['interrupted', {}]);
  });
});

describe('an agent that leaves on purpose', () => {
  const leaver = (got, reply) => () => ({ turn: (turn) => (got.push(turn), reply) });
  const game = (agent, options) =>
    play({ input: stockMap(), scenario: { robots: [{ start: 'DropZone', agent }, {}] }, ...options });

  it.each([0, 4])(
    'does its actions first, frees its room and is no fault, with latency %i',
    async (latency) => {
      const got = [];
      const reply = { actions: [['sendMessage', 'all', 'bye']], leave: 'I am in the way' };
      const { result, lines, events } = await game(leaver(got, reply), { latency, messageCost: 5 });
      const [said, left] = events.filter(({ actor }) => actor === 'player:Bot1');
      expect(left).toMatchObject({ type: 'left', tick: said.tick + 5, reason: reply.leave, voluntary: true });
      expect([result.outcome, result.faults, got.length]).toEqual(['completed', [], 1]);
      expect((await verifyLog(lines)).ok).toBe(true);
      expect([...narrate(lines)][left.seq].text).toBe('I leave the game: I am in the way');
      const again = await (await forkLog(lines, { at: 100 })).finish();
      expect([again.events, again.faults]).toEqual([result.events, []]);
    },
  );

  it('may be on the scheduler', async () => {
    const agent = defineAgent({ beliefs: () => new Beliefs(), leave: (me) => me.room === 'DropZone' });
    expect((await game(agent)).all('left')).toMatchObject([{ tick: 0, voluntary: true }]);
  });

  it('leaves at the takeover if it wanted to while it listened', async () => {
    const { lines } = await play({ input: 'tiny' });
    const agent = () => ({ turn: ({ tick }) => ({ leave: tick === 0 }) });
    const run = await forkLog(lines, { at: 50, agents: { Bot1: { agent } } });
    const left = [];
    run.events$.subscribe((event) => event.type === 'left' && left.push(event));
    expect([(await run.finish()).faults, left]).toMatchObject([[], [{ tick: 50, voluntary: true }]]);
  });
});

describe('a reply', () => {
  const once = (reply) => play({ input: 'tiny', robots: 1, agent: () => ({ turn: () => reply }) });

  it('may hold a watch, which is not logged', async () =>
    expect((await once({ watch: { plan: () => 1 } })).lines).toEqual((await once({})).lines));

  it.each([
    [
      { type: 'remark', text: 'hello' },
      'notes[0].text is no field of a note; put its text in "reason" or "act"',
    ],
    [{ type: 'remark', rule: 5 }, 'notes[0].rule must be text of at most 4096 characters'],
    [{ type: 'remark', raeson: 'hello' }, 'notes[0].raeson is no field of a note; did you mean reason?'],
  ])('is refused with the note %j, which would be logged empty', async (note, reason) => {
    const { result, all } = await once({ notes: [note] });
    expect([result.faults[0].reason, all('remark')]).toEqual([`its reply has a bad note: ${reason}`, []]);
  });

  it('keeps a note that says something, and warns of the field that is lost', async () => {
    const { run, all } = await once({ notes: [{ type: 'remark', reason: 'hello', mood: 'good' }] });
    expect([all('remark').length, run.warnings]).toEqual([1, [expect.stringContaining('mood is no field')]]);
  });
});
