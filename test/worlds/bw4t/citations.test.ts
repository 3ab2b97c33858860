import { describe, expect, it } from 'vitest';
import { play, stockMap } from '../../support/play.js';
import { seeds } from '../../support/suite.js';

describe('what an interrupt cites', () => {
  const raised = async (options, reaction) => {
    const { all, events } = await play(options);
    return all('intend')
      .filter((note) => note.reaction === reaction)
      .map((note) => ({ ...note, origin: events[note.cause] }));
  };

  /** For each reason, the percepts that can bring it about. */
  const CAUSES = [
    [/^a mate delivered|is due$/, () => /^sequenceIndex/],
    [/^(\w+) is occupied/, (room) => new RegExp(`^occupied,${room}$`)],
    [
      /^the (\w+) block is gone from (\w+)/,
      (color, room) => new RegExp(`^in,${room}|${room} contains 0 ${color}`),
    ],
    [/^a mate has checked (\w+)/, (room) => new RegExp(`^message.*${room} (has been checked|is empty)`)],
    [/^a mate is going to (\w+)/, (room) => new RegExp(`^message.*going to.* ${room}`)],
    [/is not mine to fetch$/, () => /^message|^sequenceIndex/],
    [/^there is a block/, () => /^sequenceIndex|^message.*(contains [1-9]|drop|not)/],
    [/^there is work/, () => /^sequenceIndex|^at|^message/],
  ];

  it('is the percept that took the point from a job', async () => {
    const cited = new Set();
    for (const team of ['silent', 'share-beliefs', 'share-all'])
      for (const seed of seeds(2, 10))
        for (const { reason, percept } of await raised({ team, seed, robots: 4 }, 'reconsider')) {
          if (!percept) continue;
          const [words, cause] = CAUSES.find(([each]) => each.test(reason));
          expect(String(percept), reason).toMatch(cause(...words.exec(reason).slice(1)));
          cited.add(percept[0]);
        }
    expect([...cited]).toEqual(expect.arrayContaining(['message', 'occupied', 'sequenceIndex']));
  });

  it('is the door or the hall in front of it, or else the job that was just begun', async () => {
    const notes = await raised({ team: 'share-beliefs', robots: 5 }, 'queue');
    for (const { act, percept, origin } of notes) {
      const room = act.slice('queue('.length, -1);
      if (percept) expect([`at,Front${room}`, `occupied,${room}`]).toContain(String(percept));
      else expect(origin.type).toBe('intend');
    }
    expect(notes.some(({ percept }) => percept)).toBe(true);
  });

  it('is never a message that merely came with the one that decided', async () => {
    const news = ['sendMessage', 'all', 'room RoomA3 contains 1 Red blocks'];
    const chatter = ['sendMessage', 'all', 'room RoomA1 contains 1 Pink blocks'];
    const citedAfter = async (...actions) => {
      const agent = () => ({
        turn: ({ tick }) => (tick === 5 ? { actions } : tick < 5 ? { wakeIn: 5 - tick } : {}),
      });
      const options = { input: stockMap(), robots: 2, agents: { Bot1: { agent } }, maxTicks: 10 };
      return (await raised(options, 'reconsider')).map(({ percept }) => percept?.[2]);
    };
    expect(await citedAfter(news, chatter)).toEqual([news[2]]);
    expect([[undefined], [news[2]]]).toContainEqual(await citedAfter(chatter, news));
  });
});
