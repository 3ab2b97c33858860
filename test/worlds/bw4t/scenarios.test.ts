import { describe, expect, it } from 'vitest';
import { startRun } from '../../../src/index.js';
import { scratch, stockMap } from '../../support/play.js';

const file = scratch();
const tags = (fields) =>
  Object.entries(fields)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join('\n');
const xml = (bots, more = '') =>
  `<bw4TClientConfig><bots>${bots.map((bot) => `<bot>${tags(bot)}</bot>`).join('')}</bots>${more}</bw4TClientConfig>`;
const load = (text, options) => startRun({ scenario: file('scenario', text), ...options });

describe("BW4T's scenario files", () => {
  const numbers = { botSpeed: 140, botSize: 3, botBatteryCapacity: 20, grippers: 2 };

  it('count an ability only with its switch', async () => {
    const on = {
      moveSpeedHandicap: true,
      sizeOverloadHandicap: 'TRUE',
      batteryEnabled: true,
      gripperHandicap: true,
      colorBlindHandicap: true,
    };
    const { header, warnings } = await load(xml([numbers, { ...numbers, ...on, botController: 'human' }]));
    expect(header.setup.robots).toMatchObject([
      { speed: 0.5, size: 2, battery: null, grippers: 2, colorBlind: false, human: false },
      { speed: 1, size: 3, battery: 20, grippers: 0, colorBlind: true, human: true },
    ]);
    expect(warnings).toEqual([expect.stringContaining('140 per cent is capped')]);
  });

  it('take the older spellings, and names that repeat', async () => {
    const pal = tags({ epartnerName: 'My pal', epartnerAmount: 2, GPS: true, leftAlone: true });
    const text = xml(
      [{ botName: 'Bot 1' }, { botName: 'Bot 1', botGripperCapacity: 3, botController: 'HUMAN' }],
      `<epartners><epartner>${pal}</epartner></epartners><collisionEnabled>true</collisionEnabled>`,
    );
    const { robots, epartners, collisions } = (await load(text)).header.setup;
    expect([...robots, ...epartners].map(({ name }) => name)).toEqual([
      'Bot 1',
      'Bot 1_2',
      'My pal',
      'My pal2',
    ]);
    expect([collisions, robots[1].grippers]).toEqual([true, 3]);
    expect(epartners[0]).toMatchObject({ gps: true, forgetMeNot: true, x: robots[1].x, y: robots[1].y });
  });

  it("find another machine's map beside them, or fall back on the default", async () => {
    const text = xml([{}], '<mapFile>C:\\maps\\mine.map</mapFile>');
    expect((await load(text)).warnings).toEqual([expect.stringContaining('the default map is used')]);
    file('mine.map', stockMap().text);
    expect((await load(text)).header.setup.blocks).toHaveLength(3);
    expect((await load(text, { input: 'tiny' })).header.setup.blocks).toHaveLength(5);
  });
});

it.each([
  [xml([{ botAmount: 'two' }]), /scenario:1: <botAmount> holds "two"/],
  [xml([{ botAmount: 1500 }, { botAmount: 1500 }]), /limit of 2000/],
  ['{\n"robots": [\n{ "speed": 80 }]}', /scenario:3: robots\[0\].speed: speed runs up to 1/],
  ['{\n"robot": []}', /scenario:2: Unrecognized key: "robot"/],
  ['{"robots": [{ "start": "RoomZ1" }]}', /unknown place "RoomZ1"/],
  ['{"robots": [', /not valid JSON/],
  ['['.repeat(100_000), /limit of 64/],
])('refuses a bad scenario with its place and cause (%#)', (text, message) =>
  expect(load(text)).rejects.toThrow(message),
);
