import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  messageFromSentence,
  messageFromTerm,
  messageToSentence,
  messageToTerm,
} from '../../../src/index.js';
import { orThrow } from '../../../src/input/problem.js';
import { parseTerm } from '../../../src/kernel/term.js';
import { CATALOGUE } from '../../../src/worlds/bw4t/messages/catalogue.js';
import { ACTION_FORMS } from '../../../src/worlds/bw4t/simulation/actions.js';
import { playSteps, root, stockMap } from '../../support/play.js';

const page = readFileSync(join(root, 'docs/bw4t-reference.md'), 'utf8');

/** The rows of the table under a heading of the reference page. */
function rowsUnder(heading) {
  const lines = page.split(`\n## ${heading}\n`)[1].split('\n## ')[0].split('\n');
  return lines
    .filter((line) => line.startsWith('| `'))
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim().replaceAll('`', '')),
    );
}

const nameOf = (form) => form.split('(')[0];
const input = stockMap({
  change: (zone) => ({
    ...zone,
    type: { LeftHallA: 'charger', RightHallA: 'blockade' }[zone.name] ?? zone.type,
  }),
});

/** Bot1 fetches Red 38 and delivers it. In the full game it also carries an e-Partner and bumps into Bot2. */
function tour(dialect, isFull) {
  const fetch = [
    ['goTo', 'RoomC1'],
    ['goToBlock', 38],
    ['pickUp'],
    ['goTo', 'DropZone'],
    ['putDown'],
    ['goTo', 'FrontDropZone'],
  ];
  const extras = [
    ['goTo', 'RightHallD'],
    ['navigateObstacles'],
    ['dropEPartner'],
    ['goTo', 'LeftHallD'],
    ['navigateObstacles'],
  ];
  const steps = {
    Bot1: isFull ? [['pickUpEPartner'], ...fetch, ...extras] : fetch,
    Bot2: [['sendMessage', 'all', 'hello']],
  };
  const robots = [
    { start: 'FrontRoomC1', ...(isFull && { human: true, battery: 50 }) },
    { start: 'RightHallD' },
  ];
  const epartners = isFull ? [{ name: 'Pal', gps: true, forgetMeNot: true }] : [];
  return playSteps(isFull ? { ...steps, Pal: [] } : steps, {
    input,
    dialect,
    scenario: { robots, epartners, collisions: isFull },
  });
}

function expectDelivery({ turns, sent }, player, name, delivery) {
  const sendings = sent(player, name);
  const isNegated = sendings.some(([, ...terms]) => terms.some(([percept]) => percept === 'not'));
  const indexes = sendings.map(([tick]) => turns[player].findIndex((turn) => turn.tick === tick));
  const texts = sendings.map(([, ...terms]) => JSON.stringify(terms));
  expect(sendings.length).toBeGreaterThan(0);
  expect(isNegated).toBe(delivery === 'with not');
  if (delivery === 'once') expect(indexes).toEqual([0]);
  else if (delivery === 'each') expect(sendings).toHaveLength(1);
  // A bump lasts for one turn here, as the robot moves on at once.
  else if (delivery === 'always')
    expect(
      name === 'bumped' ||
        texts.some((text, at) => text === texts[at - 1] && indexes[at] === indexes[at - 1] + 1),
    ).toBe(true);
  else {
    expect(['on change', 'with not']).toContain(delivery);
    expect(sendings.length).toBeLessThan(turns[player].length);
    if (name !== 'state') expect(texts.filter((text, at) => text === texts[at - 1])).toEqual([]);
  }
}

const games = {
  bw4t3: await tour('bw4t3', true),
  bw4t2: await tour('bw4t2', false),
  extended: await tour('bw4t2', true),
};
const first = (game, player, name) => game.sent(player, name).flatMap(([, ...terms]) => terms);

const VALUES = {
  ownName: ['Bot1'],
  robot: [41],
  bot: [41],
  sequence: [['Red', 'Blue']],
  place: ['RoomA1'],
  room: ['DropZone'],
  chargeZone: ['LeftHallA'],
  blockade: ['RightHallA'],
  zone: [0, 'RoomA1', 15, 15, ['FrontRoomA1']],
  box: ['DropZone', 25, 75, 25, 10],
  door: ['RoomA1', 15, 10, 'horizontal'],
  oneBotPerCorridorZone: [false],
  colorblind: [false],
  batteryCapacity: [50],
  gripperCapacity: [1],
  speed: [0.5],
  player: ['Bot2'],
  at: ['LeftHallC'],
  in: ['RoomC1'],
  state: ['traveling'],
  sequenceIndex: [1],
  occupied: ['DropZone'],
  color: [39, 'Blue'],
  block: [39],
  atBlock: [38],
  holding: [38],
  holdingblocks: [[38]],
  location: [15, 55],
  position: [42, 45, 65],
  battery: [100],
  robotSize: [42, 2, 2],
  bumped: ['Bot2'],
  oldTargetUnreachable: [41, 1],
  epartner: [43, 'Pal', 41, ['GPS', 'ForgetMeNot']],
  message: ['Bot2', 'hello'],
};

describe("a robot's percepts", () => {
  const rows = rowsUnder('Percepts of a robot').map(([form, ...deliveries]) => [nameOf(form), ...deliveries]);

  it.each(rows)('%s is sent %s in BW4T3, and in BW4T2: %s', (name, inThree, inTwo) => {
    const expected = [name, ...VALUES[name]];
    for (const [game, delivery] of [
      [games.bw4t3, inThree],
      [games.bw4t2, inTwo],
    ]) {
      if (delivery === '-' || delivery === 'extra') expect(game.sent('Bot1', name)).toEqual([]);
      else {
        expect(first(game, 'Bot1', name)).toContainEqual(expected);
        expectDelivery(game, 'Bot1', name, delivery);
      }
    }
    if (inTwo === 'extra') expectDelivery(games.extended, 'Bot1', name, inThree);
  });

  it('has a row for every percept that is sent', () => {
    const names = Object.values(games).flatMap(({ turns }) =>
      turns.Bot1.flatMap(({ percepts }) => percepts.map(([name]) => name)),
    );
    expect(new Set(names)).toEqual(new Set(['not', ...rows.map(([name]) => name)]));
  });

  it('never shows a BW4T2 robot another', () => {
    for (const name of ['robotSize', 'position'])
      expect(first(games.extended, 'Bot1', name).filter(([, id]) => id === 42)).toEqual([]);
  });

  it("names the halls of BW4T2's default map without Room", async () => {
    const { sent } = await playSteps({}, { input: undefined, dialect: 'bw4t2' });
    expect(sent('Bot1', 'place')[0]).toContainEqual(['place', 'FrontA1']);
  });

  it('shows a colour-blind robot only grey', async () => {
    const { sent } = await playSteps({}, { scenario: { robots: [{ start: 'RoomC2', colorBlind: true }] } });
    expect(sent('Bot1', 'color')).toEqual([[0, ['color', 40, 'Dark_gray']]]);
  });
});

describe("an e-Partner's percepts", () => {
  const values = {
    ...VALUES,
    ownName: ['Pal'],
    functionality: ['GPS'],
    heldBy: ['Bot1'],
    isTaken: [41],
    leftBehind: [true],
    location: [15, 45],
  };

  it.each(rowsUnder('Percepts of an e-Partner').map(([form, ...rest]) => [nameOf(form), ...rest]))(
    '%s is sent %s, and needs: %s',
    async (name, delivery, needs) => {
      for (const game of [games.bw4t3, games.extended]) {
        expect(first(game, 'Pal', name)).toContainEqual([name, ...values[name]]);
        // It gets no two turns in one room.
        if (name !== 'in') expectDelivery(game, 'Pal', name, delivery);
      }
      const steps = { Bot1: [['pickUpEPartner'], ['sendMessage', 'Pal', 'hello']], Pal: [] };
      const plain = await playSteps(steps, {
        scenario: { robots: [{ human: true, start: 'RoomA1' }], epartners: [{ name: 'Pal' }] },
      });
      expect(plain.sent('Pal', name).length > 0).toBe(needs === '-');
    },
  );
});

describe.each(['bw4t3', 'bw4t2'])('actions in %s', (dialect) => {
  const isOld = dialect === 'bw4t2';
  const take = [
    ['goToBlock', 38],
    ['pickUp', 38],
  ];
  const CASES = {
    'goTo(Place)': [
      [['goTo', 'RoomB1']],
      'arrived',
      [['goTo', 'RoomZ1']],
      /unknown place "RoomZ1"; did you mean Room.1/,
    ],
    'goTo(X, Y)': [[['goTo', 12, 52]], 'arrived', [['goTo', 500, 1]], /outside the map/],
    'goToBlock(Block)': [
      [['goToBlock', isOld ? 40 : 38]],
      'arrived',
      [['goToBlock', isOld ? 7 : 40]],
      isOld ? /lies in no room/ : /not in this room/,
    ],
    'pickUp(Block)': [take, 'pickedUp', [...take, ['goToBlock', 39], ['pickUp', 39]], /gripper is full/],
    pickUp: [
      [['goToBlock', 38], ['pickUp']],
      'pickedUp',
      [['goTo', 'RoomB1'], ['pickUp']],
      /no block lies here/,
    ],
    putDown: [
      [...take, ['putDown']],
      'placed',
      [['putDown'], ['putDown', 1]],
      isOld ? /^wrong arguments[^,]*$/ : /gripper is empty/,
    ],
    'sendMessage(Receiver, Content)': [
      [['sendMessage', 'all', 'hi']],
      'message',
      [['sendMessage', 'Bob', 'hi']],
      /unknown receiver "Bob"/,
    ],
    navigateObstacles: [
      [['goTo', 'RoomB1'], 30, ['navigateObstacles']],
      'arrived',
      [['navigateObstacles']],
      /no target yet/,
    ],
    pickUpEPartner: [[['pickUpEpartner']], 'taken', [['goTo', 17, 55], ['pickUpEPartner']], /within 1 unit/],
    dropEPartner: [
      [['pickUpEPartner'], ['putDownEPartner']],
      'setDown',
      [['dropEPartner']],
      /holds no e-Partner/,
    ],
  };
  const perform = (steps, robot) =>
    playSteps(
      { Bot1: steps },
      { dialect, scenario: { robots: [{ start: 'RoomC1', human: true, ...robot }], epartners: [{}] } },
    );
  const forms = rowsUnder('Actions').map(([form]) => form);

  it.each(forms)('%s works, and is refused with the reason', async (form) => {
    const [good, event, bad, reason] = CASES[form];
    const done = await perform(good);
    expect([done.errors('Bot1'), done.all(event).length > 0]).toEqual([[], true]);
    const refused = await perform(bad);
    expect(refused.errors('Bot1').join()).toMatch(reason);
    expect(refused.all('rejected').map((rejection) => rejection.reason)).toEqual(refused.errors('Bot1'));
  });

  it('has a row for every action', () =>
    expect(new Set(forms.map(nameOf))).toEqual(new Set(ACTION_FORMS.keys())));

  it.each([
    [['gotTo', 'RoomA1'], {}, /unknown action "gotTo"; did you mean goTo/],
    ['goTo', {}, /an action is an array/],
    [['goTo', NaN, 1], {}, /wrong arguments/],
    [['pickUp', 38], { grippers: 0 }, /no gripper/],
    [['pickUp', 38], { size: 0.1, start: [10.1, 50.1] }, /out of reach/],
    [['pickUpEPartner'], { human: false }, /only a HUMAN/],
    [['sendMessage', 'all', 'é'.repeat(2049)], {}, /limit of 4 KB/],
    [['sendMessage', 'all', ['sing']], {}, /neither text nor/],
    [['stray', 'RoomA1', 'exited'], {}, /unknown action/],
  ])('refuses %j', async (action, robot, reason) =>
    expect((await perform([action], robot)).errors('Bot1')).toEqual([expect.stringMatching(reason)]),
  );
});

describe('messages', () => {
  const rows = rowsUnder('Messages');
  const fill = (text) =>
    text.replace(
      /\b(Room|Color|Player|N|Block|Me)\b/g,
      (word) => ({ Room: 'RoomA1', Color: 'Red', Player: 'Bot2', N: 2, Block: 38, Me: 'Bot1' })[word],
    );

  it.each(rows)(
    '%s converts between %s and "%s", and arrives in both dialects',
    async (type, written, sentence) => {
      const [term, text] = [orThrow(parseTerm(fill(written))), fill(sentence)];
      const message = messageFromTerm(term, 'Bot1');
      expect(message.type).toBe(type);
      expect([messageToSentence(message), messageToTerm(message, 'Bot1'), messageFromSentence(text)]).toEqual(
        [text, term, message],
      );
      for (const dialect of ['bw4t3', 'bw4t2']) {
        const { sent } = await playSteps({ Bot1: [['sendMessage', 'all', term]] }, { dialect });
        expect([sent('Bot1', 'message'), sent('Bot2', 'message')]).toEqual([
          [],
          [[1, ['message', 'Bot1', text]]],
        ]);
      }
    },
  );

  it('has a row for every message', () =>
    expect(rows.map(([type]) => type).sort()).toEqual(Object.keys(CATALOGUE).sort()));

  it('reads a sentence as people type it, and leaves other text alone', () => {
    expect(messageFromSentence(' we need an orange block ')).toEqual({ type: 'weNeed', color: 'Orange' });
    expect(messageFromSentence('We need a holiday')).toBeUndefined();
  });
});
