import { beforeAll, describe, expect, it } from 'vitest';
import { startRun } from '../../../src/index.js';
import { answer } from '../../support/answer.js';
import { play, scratch, stockMap } from '../../support/play.js';

const file = scratch();
const xml = stockMap().text.replace('Bot1', 'Zoë');
const text = `S 30 40
R 15 15 10 10 Red Blue
D 15 10 H 15 15
Z 15 35 10 10 Blue Red
D 15 30 H 15 35
E Zoë 15 25
N Store 15 15 North
N North 15 5 West
N West 5 5 Corner
N Corner 5 25 South
N South 15 25 DropZone
N DropZone 15 35
`;
const asInput = (content) => ({ name: 'map', text: content });
const warningsOf = async (content, options) =>
  (await startRun({ input: asInput(content), ...options })).warnings.join('\n');

describe.each([
  ['XML', xml],
  ['text', text],
])('a map in %s', (_, clean) => {
  let expected;
  beforeAll(async () => void (expected = (await play({ input: asInput(clean) })).result));

  it.each([
    ['a byte-order mark', (content) => `\ufeff${content}`],
    ['UTF-16', (content) => Buffer.from(`\ufeff${content}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', (content) => Buffer.from(content, 'utf16le').swap16()],
    ['Latin-1', (content) => Buffer.from(content, 'latin1')],
    ['CRLF', (content) => content.replaceAll('\n', '\r\n')],
    ['CR', (content) => content.replaceAll('\n', '\r')],
    ['blank lines', (content) => `\n \n${content.replaceAll('\n', '\n\n')}`],
    [
      'other letter case',
      (content) =>
        content.replace(/\b(RED|BLUE|ROOM|CORRIDOR|Red|Blue|H|R)\b/g, (word) => word.toLowerCase()),
    ],
  ])('gives the same game with %s', async (_, save) => {
    const { result } = await play({ input: file('saved', save(clean)) });
    expect(result.outcome).toBe('completed');
    expect(result).toEqual(expected);
  });
});

describe('an untidy map', () => {
  it('drops a link to nowhere, with a warning', async () => {
    expect(await warningsOf(text.replace('North 15 5 West', 'North 15 5 West Attic'))).toBe(
      'map:8: North names the neighbour "Attic", which does not exist; the link is dropped',
    );
  });

  it('numbers later names, and starts a second robot of one room outside it', async () => {
    const { setup, run } = await play({ input: asInput(`${text}E Bot 15 15\nE Bot 16 16\nE all 5 5\n`) });
    expect(setup.robots.map(({ name, place }) => `${name} ${place}`)).toEqual([
      'Zoë South',
      'Bot Store',
      'Bot2 North',
      'all2 West',
    ]);
    expect(run.warnings).toHaveLength(3);
  });

  it('starts extra robots at spots of their own in the halls', async () => {
    const { robots } = (await startRun({ robots: 60 })).header.setup;
    expect(new Set(robots.map(({ x, y }) => `${x} ${y}`)).size).toBe(60);
    expect(robots.filter(({ place }) => !/Hall|Front/.test(place))).toEqual([]);
  });

  it("uses the map's seed unless another is given", async () => {
    const input = stockMap({ seed: 42 });
    expect([
      (await startRun({ input })).header.seed,
      (await startRun({ input, seed: 0 })).header.seed,
    ]).toEqual([42, 0]);
  });

  it('puts at most ten random blocks into a room, none on another', async () => {
    const { blocks } = (await startRun({ input: stockMap({ randomBlocks: 85, randomSequence: 2 }) })).header
      .setup;
    expect(new Set(blocks.map(({ x, y }) => `${x} ${y}`)).size).toBe(90);
    for (const { room } of blocks) expect(blocks.filter((block) => block.room === room)).toHaveLength(10);
  });

  it.each([
    ['a missing colour', text.replace('Blue Red', 'Blue Pink'), 'no Pink block exists'],
    ['too few of a colour', text.replace('Blue Red', 'Blue Blue'), 'needs 2 Blue blocks and only 1 exists'],
    ['a room with no door', text.replace('D 15 10 H 15 15\n', ''), 'from a room with no route'],
    [
      'a drop zone that is cut off',
      text.replace('South 15 25 DropZone', 'South 15 25'),
      'no robot that can carry has a route',
    ],
  ])('warns of %s, and the game stalls with the reason', async (_, content, reason) => {
    for (const team of ['share-all', 'silent', 'random']) {
      const { result, run } = await play({ input: asInput(content), robots: 3, team });
      expect(run.warnings.join()).toContain(reason);
      expect(result.outcome).toBe('stalled');
      if (team !== 'random') expect(result.reason).toMatch(/block|route/);
    }
  });
});

describe('a file that cannot be played', () => {
  it.each([
    ['prose', 'Dear reader,\n', /:1: this is no BW4T map/],
    ['nothing', '', /is empty/],
    ['a picture', Buffer.from([0x89, 0x50, 0, 0, 0, 0, 1, 2]), /not a text file/],
    ['other XML', '<html></html>', /root is <html>/],
    ['a scenario', '<bw4TClientConfig/>', /--scenario/],
    ['broken XML', xml.replace('</area>', ''), /:\d+: the XML is not well formed/],
    ['no drop zone', xml.replaceAll('>DropZone<', '>Cellar<'), /no drop zone/],
    [
      'an unknown colour',
      text.replace('Red Blue', 'Rde Blue'),
      /:2: unknown colour "Rde"; did you mean Red\?/,
    ],
    ['a decimal comma', xml.replace('<x>50.0', '<x>50,0'), /:3: <x> holds "50,0"/],
    ['too many blocks', xml.replace('<randomBlocks>0', '<randomBlocks>999999999999'), /too many blocks/],
    ['a DTD', '<!DOCTYPE newMap [<!ENTITY a "b">]><newMap/>', /DTD/],
    ['deep nesting', '<a>'.repeat(100_000), /limit of 64/],
    ['too many zones', 'N a 1 1\n'.repeat(20_001), /limit of 20000/],
    ['too many bytes', ' '.repeat(17 << 20), /limit of 16 MB/],
  ])('gets one message and status 2: %s', async (_, content, message) => {
    const { status, stdout, stderr } = await answer(['run', file('bad', content), '--no-log']);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^error: [^\n]*bad[^\n]*\n$/);
    expect(stderr).toMatch(message);
  });

  it('has all its faults reported at once', async () => {
    await expect(
      startRun({ input: asInput(text.replace('Red Blue', 'Mauve').replace('S 30', 'S x')) }),
    ).rejects.toThrow(/map:1: .*\nmap:2: /);
  });

  it.each([
    [['defualt'], /did you mean default/],
    [['--robots', 2001], /limit of 2000/],
    [['--robots', 0], /at least 1/],
    [['--seed', '1.5'], /whole number/],
    [['--team', 'share-al'], /did you mean share-all/],
    [['--policy', 'lifo'], /did you mean fifo/],
    [['--world', 'uxo', '--collisions'], /for the uxo world, unknown option "--collisions"/],
    [['--team', 'silent', '--agent-command', 'cat'], /only one of/],
    [['--agent', 'missing.ts'], /no such file/],
  ])('refuses the options %j', async (args, message) => {
    expect(await answer(['run', '--no-log', ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  it('keeps a name from driving the terminal', async () => {
    const { stdout } = await answer(['run', file('escape', text.replace('Zoë', 'a\x1b[2Jb')), '--no-log']);
    expect(stdout).toContain('a\\u001b[2Jb');
  });
});
