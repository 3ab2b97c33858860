import { describe, expect, it } from 'vitest';
import { play, playSteps, range, stockMap } from '../../support/play.js';
import { seeds, sized } from '../../support/suite.js';

const TEAMS = ['silent', 'share-beliefs', 'share-goals', 'share-all'];

async function expectWins(options, count = 5) {
  for (const seed of seeds(1, count)) {
    const { result, all } = await play({ ...options, seed });
    expect({ seed, ...result, warnings: all('warn') }).toMatchObject({
      outcome: 'completed',
      faults: [],
      warnings: [],
    });
    expect(result.players.filter(({ wrongDrops }) => wrongDrops > 0)).toEqual([]);
  }
}

describe.each(TEAMS)('%s wins', (team) => {
  const scarce = stockMap({
    blocks: { RoomA1: ['Red', 'Blue'], RoomB3: ['Red'], RoomC2: ['Green'] },
    sequence: ['Red', 'Green', 'Blue', 'Red'],
  });

  it.each([1, 3, 12])('with %i robots', (robots) => expectWins({ team, robots }, 3));
  it('with no block to spare', () => expectWins({ team, input: scarce, robots: 5 }));
  it('with latency, collisions and costly messages', () =>
    expectWins({ team, latency: 8, collisions: true, messageCost: 3 }));
  it('with exclusive halls', () => expectWins({ team, scenario: { exclusiveHalls: true } }, 3));
  it('in the BW4T2 dialect', () => expectWins({ team, dialect: 'bw4t2' }, 2));
  it('with batteries', () => expectWins({ team, input: 'charging', battery: 20 }));
  it('with mates that cannot help', () =>
    expectWins({ team, scenario: { robots: [{ grippers: 0 }, { size: 5 }, {}] } }, 3));
});

describe('the default team', () => {
  it('wins the large map', () => expectWins({ input: 'large' }, 1));
  it('wins with a colour-blind carrier and a scout', () =>
    expectWins({ scenario: { robots: [{ colorBlind: true }, { grippers: 0 }] } }));

  it('never idles inside a room', async () => {
    for (const seed of seeds(1, 5)) {
      const { events } = await play({
        seed,
        robots: 6,
        scenario: { robots: [{ start: 'RoomA1' }, { start: 'DropZone', grippers: 0 }] },
      });
      const enteredAt = new Map([
        ['Bot1', 0],
        ['Bot2', 0],
      ]);
      for (const { type, robot, tick } of events) {
        if (type === 'entered') enteredAt.set(robot, tick);
        // To the far corner and out again by the centre is under 100 ticks.
        if (type === 'exited') expect(tick - enteredAt.get(robot)).toBeLessThan(100);
      }
    }
  });

  it('fetches colours ahead of the one that is due', async () => {
    const { all, setup } = await play();
    const [{ seq }] = all('delivered');
    expect(
      all('pickedUp').filter((event) => event.seq < seq && event.color !== setup.sequence[0]).length,
    ).toBeGreaterThan(0);
  });

  it('works round a room that a mate never leaves', async () => {
    const blocks = { RoomC1: ['Red', 'Blue'], RoomA2: ['Red', 'Blue'] };
    const { result } = await playSteps(
      { Bot1: [] },
      { input: stockMap({ blocks }), agent: undefined, scenario: { robots: [{ start: 'RoomC1' }, {}] } },
    );
    expect(result.outcome).toBe('completed');
  });

  it('copes with a lie about a block, and with a mate that never does what it said', async () => {
    const lies = ['room RoomB2 contains a Red block', 'I will get a Blue block', 'room RoomC1 is empty'].map(
      (text) => ['sendMessage', 'all', text],
    );
    expect((await playSteps({ Bot1: lies }, { agent: undefined, robots: 2 })).result.outcome).toBe(
      'completed',
    );
  });
});

describe('what the teams say', () => {
  const said = async (team) => (await play({ team })).all('message').map(({ text }) => text);
  const [isBelief, isGoal] = [(text) => text.startsWith('room '), (text) => text.startsWith('I ')];

  it.each([
    ['silent', false, false],
    ['random', false, false],
    ['share-beliefs', true, false],
    ['share-goals', false, true],
    ['share-all', true, true],
  ])('%s shares beliefs: %s, and goals: %s', async (team, beliefs, goals) => {
    const texts = await said(team);
    expect([texts.some(isBelief), texts.some(isGoal)]).toEqual([beliefs, goals]);
  });

  async function ask(text, tick = 5) {
    const scenario = { robots: [{ start: 'RightHallA' }, { start: 'RoomC1' }] };
    const game = await playSteps(
      { Bot1: [tick, ['sendMessage', 'Bot2', text]] },
      { agent: undefined, scenario },
    );
    return {
      ...game,
      answers: game
        .all('message')
        .filter(({ receiver }) => receiver === 'Bot1')
        .map((message) => message.text),
    };
  }

  it.each([
    ['Where is a Blue block?', 'room RoomC1 contains a Blue block'],
    ['What is in room RoomA1?', "I don't know"],
    ['What is in room RoomC1?', 'room RoomC1 contains 1 Blue blocks'],
    ['Who is in room RoomC1?', 'I am in room RoomC1'],
    ['Has anybody checked room RoomC1?', 'room RoomC1 has been checked.'],
    ['Who has a Blue block?', "I don't"],
    ['What color should I get?', 'We need a Red block.'],
    ['Where should I go?', expect.stringMatching(/^Bot1 go to Room/)],
    ['Bot2 get the Red block from room RoomA1', 'no'],
    ['Bot2 are you close', expect.stringMatching(/^I am (almost there|far away)$/)],
  ])('answers "%s"', async (question, answer) =>
    expect((await ask(question)).answers).toContainEqual(answer),
  );

  it('drops its work for a request, and takes it up again', async () => {
    const { all, answers, result, events } = await ask('Bot2 go to RoomA3', 60);
    expect(answers).toEqual(['OK']);
    const [stop] = all('stop');
    expect(stop).toMatchObject({
      priority: ['obey', 'deliver'],
      percept: ['message', 'Bot1', 'Bot2 go to RoomA3'],
    });
    expect(events[events[stop.cause].cause]).toMatchObject({ type: 'message', sender: 'Bot1' });
    expect(
      all('entered')
        .map(({ to }) => to)
        .slice(0, 2),
    ).toEqual(['door:RoomA3', 'door:DropZone']);
    expect(result.outcome).toBe('completed');
  });

  it('obeys a request in the words of the Java client', async () => {
    const { all, answers } = await ask('Bot2, go to room RoomA1', 60);
    expect([answers, all('entered')[0].to]).toEqual([['OK'], 'door:RoomA1']);
  });

  it.each(['Bot2 go to Narnia', 'What is in room Narnia?'])('takes "%s" for mere text', async (text) =>
    expect((await ask(text)).answers).toEqual([]),
  );

  it('finds a colour when asked to', async () =>
    expect((await ask('Bot2 find a Red block', 60)).answers).toEqual([
      'OK',
      'room RoomC2 contains a Red block',
    ]));
});

it.each([
  ['a low battery', { input: 'charging', battery: 15 }, 'recharge', 'my battery is low'],
  ['a shut door', { team: 'share-beliefs', robots: 5 }, 'queue', 'the door is shut'],
  ['a mate who delivered first', { team: 'silent' }, 'reconsider', /a mate delivered \w+ first/],
])('%s is a real interrupt', async (_, options, winner, reason) => {
  const { all, events } = await play(options);
  const causes = all('stop')
    .filter(({ priority }) => priority?.[0] === winner)
    .map(({ cause }) => events[cause]);
  expect(causes).toContainEqual(
    expect.objectContaining({
      type: 'intend',
      reason: expect.stringMatching(reason),
      percept: expect.any(Array),
    }),
  );
});

describe('batteries in exclusive halls', () => {
  const tight = (robots) => ({
    input: 'charging',
    scenario: { exclusiveHalls: true, robots: [robots] },
    maxTicks: 30_000,
  });

  // Robots that budget for the shortest way alone lose the first three.
  it.each(sized([9, 11, 18], range(25)))('last the default team on seed %i', async (seed) => {
    const { result } = await play({ ...tight({ count: 3, battery: 40 }), seed });
    expect(result).toMatchObject({ outcome: 'completed', faults: [] });
  });

  it('last five robots', () => expectWins(tight({ count: 5, battery: 40 })));
  it('last robots with several grippers', () => expectWins(tight({ count: 3, battery: 40, grippers: 3 })));
});

describe('several grippers', () => {
  const withGrippers = (grippers, count = 3, rules = {}) => ({ ...rules, robots: [{ count, grippers }] });

  it.each([2, 3, 5])('are all filled: %i', async (grippers) => {
    const sequence = ['Red', 'Blue', 'Red', 'Green', 'White'];
    const input = stockMap({ blocks: { RoomC1: sequence.toSorted() }, sequence });
    const { all, result } = await play({ input, scenario: withGrippers(grippers, 1) });
    expect(result).toMatchObject({ outcome: 'completed', players: [{ wrongDrops: 0 }] });
    const trips = all('entered').filter(({ to }) => to === 'door:DropZone');
    expect(trips).toHaveLength(Math.ceil(sequence.length / grippers));
  });

  it.each(TEAMS)('save %s time', async (team) => {
    const ticksWith = async (grippers) => {
      let ticks = 0;
      for (const seed of seeds(2, 8)) {
        const { result } = await play({ team, seed, scenario: withGrippers(grippers) });
        expect(result.outcome).toBe('completed');
        ticks += result.ticks;
      }
      return ticks;
    };
    expect(await ticksWith(3)).toBeLessThan(await ticksWith(1));
  });

  it('win with collisions in exclusive halls', () =>
    expectWins({ scenario: withGrippers(2, 3, { exclusiveHalls: true, collisions: true }) }));
});
