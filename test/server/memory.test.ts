import { describe, expect, it } from 'vitest';
import { ENTRIES_KEPT } from '../../src/server/diary.js';
import { range } from '../support/play.js';
import { begin, useGames, visit } from '../support/seats.js';

const host = useGames();
const textsOf = ({ shown }, kind) =>
  shown.entries.flatMap((entry) => (entry.kind === kind ? entry.text : []));
const fatesOf = ({ entries }) => entries.flatMap(({ text, fate }) => (fate ? `${text}: ${fate}` : []));

describe.concurrent("a seat's memory", () => {
  it.each([{ dialect: 'bw4t3' }, { dialect: 'bw4t3.8' }, { dialect: 'bw4t2' }, { latency: 5 }])(
    'is the same in a new window, and has nothing of another seat, with %o',
    async (options) => {
      const game = await host(options);
      const [first, second] = await begin(game);
      await first.fetch(38);
      await first.goTo('FrontRoomC1');
      await first.act('sendMessage', 'all', 'mine');
      await second.shows(({ entries }) => entries.length === 1);
      await second.act('sendMessage', 'Bot1', 'theirs');
      await second.act('sendMessage', 'Bot2', 'a note to myself');
      await first.shows(({ entries }) => entries.length === 2);

      const { sight, entries } = (await visit(game.seats[0].url)).shown;
      expect([sight, entries]).toEqual([first.shown.sight, first.shown.entries]);
      expect(sight).toMatchObject({
        self: { held: [{ id: 38, color: 'Red' }] },
        at: 'FrontRoomC1',
        players: ['Bot2'],
        visited: ['RoomC1'],
        blocks: [{ id: 39, color: 'Blue', room: 'RoomC1' }],
      });
      expect(entries).toMatchObject([
        { kind: 'said', to: 'all', text: 'mine', fate: 'sent' },
        { kind: 'heard', from: 'Bot2', text: 'theirs' },
      ]);
    },
  );

  it('keeps a block where it was last seen, though another robot has taken it', async () => {
    const [first, second] = await begin(await host());
    const { blocks } = first.shown.sight;
    await first.goTo('FrontRoomB1');
    await second.goTo('RoomC1');
    await second.fetch(38);
    await second.goTo('RoomC2');
    await second.act('putDown');
    await second.goTo('RoomC3');
    expect(first.shown.sight.blocks).toEqual(blocks);
    await first.goTo('RoomC2');
    expect(first.shown.sight.blocks.map(({ id, room }) => `${id} ${room}`)).toEqual([
      '38 RoomC2',
      '39 RoomC1',
      '40 RoomC2',
    ]);
  });

  it('is whole beside an assistant that narrows its own percepts', async () => {
    const names = new Set();
    const assistant = () => ({
      turn({ tick, percepts }) {
        if (tick > 0) for (const [name] of percepts) names.add(name);
        const actions = percepts.filter(([name]) => name === 'goTo');
        return { actions, wakeOn: ['goTo'], ignore: ['color'] };
      },
    });
    const [page] = await begin(await host({ humans: 1, scenario: { robots: [{}] }, assistant }));
    await page.goTo('RoomC1');
    expect(page.shown.sight.blocks.map(({ color }) => color)).toEqual(['Red', 'Blue']);
    expect([names.has('goTo'), names.has('color')]).toEqual([true, false]);
  });

  it('lets an assistant sleep as it asks, and then tells it what still holds', async () => {
    const turns = [];
    const assistant = () => ({
      turn({ tick, percepts }) {
        const named = (wanted) => percepts.filter(([name]) => name === wanted);
        turns.push({ tick, at: named('at'), goTo: named('goTo'), colors: named('color').length });
        return { actions: named('goTo'), wakeOn: ['color'], wakeIn: turns.length === 3 ? 130 : undefined };
      },
    });
    const [page] = await begin(await host({ humans: 1, scenario: { robots: [{}] }, assistant }));
    await page.goTo('RoomC1');
    const asked = turns[1].tick;
    expect(turns.slice(1)).toMatchObject([
      { goTo: [['goTo', 'RoomC1']] },
      { tick: asked + 1 },
      { tick: asked + 131, at: [['at', expect.any(String)]], colors: 0 },
      { at: [['at', 'RoomC1']], colors: 2 },
    ]);
  });

  it('says how many lines it has had to let go', async () => {
    const actions = range(100).map((count) => ['sendMessage', 'all', `line ${count}`]);
    const chatter = () => ({ turn: ({ tick }) => (tick <= ENTRIES_KEPT / 100 ? { actions } : {}) });
    const game = await host({ humans: 1, agent: chatter });
    const [page] = await begin(game);
    await page.shows(({ forgotten }) => forgotten === 100);
    const { entries, forgotten } = (await visit(game.seats[0].url)).shown;
    expect([entries.length, entries[0].number, forgotten]).toEqual([ENTRIES_KEPT, 100, 100]);
  });
});

describe.concurrent('a drop', () => {
  it('is told to the one who made it: wrong, right or lost', async () => {
    const [first, second] = await begin(await host());
    await Promise.all([first.fetch(39), second.fetch(40)]);
    await first.goTo('DropZone');
    await first.act('putDown');
    await first.goTo('RoomC1');
    await second.goTo('DropZone');
    await second.act('putDown');
    await first.fetch(38);
    await first.goTo('FrontRoomC1');
    await first.act('putDown');
    await first.act('putDown');
    await first.shows(({ entries }) => entries.length === 3);
    expect(textsOf(first, 'mishap')).toEqual([
      'Wrong drop: the team needed Red. Your Blue block is gone.',
      'Your Red block is gone: you put it down outside a room.',
      expect.stringMatching(/^putDown\S* was refused: /),
    ]);
    expect(second.shown.entries).toMatchObject([{ text: 'Right: your Red block was the one that was due.' }]);
    expect([first.shown.drops, second.shown.drops]).toEqual([
      { good: 0, wrong: 1 },
      { good: 1, wrong: 0 },
    ]);
  });

  it('tells a colour-blind player no colour of a block', async () => {
    const [page] = await begin(
      await host({ humans: 1, scenario: { robots: [{ start: 'RoomC1', colorBlind: true }] } }),
    );
    await page.fetch(39);
    await page.goTo('DropZone');
    await page.act('putDown');
    await page.shows(({ drops }) => drops.wrong === 1);
    expect(textsOf(page, 'mishap')).toEqual(['Wrong drop: the team needed Red. Your block is gone.']);
    expect(JSON.stringify(page.lines)).not.toContain('"color":"Blue"');
  });
});

describe.concurrent("a person's message or move", () => {
  it('is refused before the start and in a pause, and does not come later', async () => {
    const game = await host();
    const early = await visit(game.seats[0].url);
    expect(await early.act('sendMessage', 'all', 'early')).toBe('the game has not begun');
    const [first, second] = await begin(game);
    await second.control({ isPaused: true });
    expect(await first.act('goTo', 'RoomA1')).toBe('the game is paused');
    await second.control({ isPaused: false });
    await first.act('sendMessage', 'all', 'in time');
    await second.shows(({ entries }) => entries.some(({ kind }) => kind === 'heard'));
    expect(game.logged('action').map(({ action }) => action)).toEqual([['sendMessage', 'all', 'in time']]);
  });

  it('counts for nothing from a window that has lost its seat', async () => {
    const game = await host();
    const [first] = await begin(game);
    // It has yet to read that it was displaced.
    first.socket.pause();
    const other = await visit(game.seats[0].url);
    first.send({ actions: [['sendMessage', 'all', 'too late']], id: 'late' });
    first.socket.resume();
    expect(await first.closed).toBe(4000);
    await other.act('sendMessage', 'all', 'from here');
    await other.shows((shown) => fatesOf(shown).includes('from here: sent'));
    expect([game.logged('message').length, first.lines.some(({ answer }) => answer?.id === 'late')]).toEqual([
      1,
      false,
    ]);
  });

  it('is shown as not sent if the world refuses it, or the game ends first', async () => {
    const game = await host({ messageCost: 100_000 });
    const [first] = await begin(game);
    await first.act('sendMessage', 'Nobody', 'astray');
    await first.shows((shown) => fatesOf(shown).includes('astray: failed'));
    await first.act('sendMessage', 'all', 'costly');
    await first.act('sendMessage', 'all', 'behind it');
    await first.shows((shown) => fatesOf(shown).join() === 'astray: failed,costly: sent,behind it: waiting');
    await game.stop();
    await first.closed;
    expect(first.shown.entries.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('Nobody'),
      undefined,
      'the game ended first',
    ]);
  });

  it('is accounted for, each one, in a flood', async () => {
    const game = await host();
    const [first] = await begin(game);
    for (const id of range(1000).map(String)) first.send({ actions: [['sendMessage', 'all', id]], id });
    expect(await first.closed).toBe(1008);
    const answers = first.lines.flatMap(({ answer }) => answer ?? []);
    const taken = answers.flatMap(({ id, refusal }) => (refusal === undefined && /^\d/.test(id) ? id : []));
    const back = await visit(game.seats[0].url);
    await back.shows((shown) => fatesOf(shown).every((fate) => fate.endsWith('sent')));
    expect(game.logged('message').map(({ text }) => text)).toEqual(taken);
    expect(back.shown.welcome.seat.accepted).toEqual(taken.slice(-100));
    expect(answers.map(({ refusal }) => refusal)).toContain('too many actions wait for the game to go on');
  });

  it('is shown as sent only once the assistant has passed it on', async () => {
    const assistant = () => ({
      turn: ({ percepts }) => ({
        actions: percepts.filter(([name, , text]) => name === 'sendMessage' && text !== 'rude'),
      }),
    });
    const [first] = await begin(await host({ assistant }));
    await first.act('sendMessage', 'all', 'rude');
    await first.act('sendMessage', 'all', 'kind');
    await first.shows((shown) => fatesOf(shown).includes('kind: sent'));
    expect(fatesOf(first.shown)).toEqual(['rude: relayed', 'kind: sent']);
  });
});
