import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { golog, importLog } from '../../src/index.js';
import { decode } from '../../src/input/decode.js';
import { answer } from '../support/answer.js';
import { play, root, scratch } from '../support/play.js';

const file = scratch();
const text = (path) => readFileSync(join(root, path), 'utf8');
const hashOf = async (options) => (await play({ maxTicks: 300, ...options })).result.hash;

const SAVED = [
  ['a byte-order mark', (clean) => `\ufeff${clean}`],
  ['UTF-16', (clean) => Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['big-endian UTF-16', (clean) => Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
  ['Latin-1', (clean) => Buffer.from(clean, 'latin1')],
  [
    'UTF-8 and Latin-1 lines in turn',
    (clean) =>
      Buffer.concat(clean.split(/(?<=\n)/).map((line, at) => Buffer.from(line, at % 2 ? 'latin1' : 'utf8'))),
  ],
  ['CRLF and blank lines', (clean) => `\r\n${clean.replaceAll('\n', '\r\n\r\n')}`],
];

// Each sample has a letter outside ASCII that reaches the result.
describe.each([
  ['a map', text('maps/tiny.xml').replace('Bot1', 'Zoë'), (input) => hashOf({ input })],
  [
    'a scenario',
    '<bw4TClientConfig>\n<bots><bot>\n<botName>Zoë</botName>\n</bot></bots></bw4TClientConfig>',
    (scenario) => hashOf({ scenario }),
  ],
  ['a JSON scenario', '{\n"robots": [{ "name": "Zoë" }]\n}', (scenario) => hashOf({ scenario })],
  [
    'a kitchen',
    text('maps/kitchen.txt').replaceAll('milk', 'crème'),
    (input) => hashOf({ world: 'kitchen', input }),
  ],
  [
    'a Prolog database',
    "primitive_action(say(_)).\nposs(say(_), _).\n% Greets.\nproc(main, say('Zoë')).\n",
    (path) => golog(path, 'main'),
  ],
  ['a server log', text('test/fixtures/server.log'), (path) => importLog(path).hash],
])('%s', (_, clean, read) => {
  let expected;
  beforeAll(async () => void (expected = await read(file('input', clean))));

  it.each(SAVED)('gives the same result with %s', async (_, save) =>
    expect(await read(file('input', save(clean)))).toEqual(expected),
  );

  it('gives another result with another letter', async () =>
    expect(await read(file('input', clean.replaceAll(/[ëè]/g, 'é')))).not.toEqual(expected));
});

const windows = (text) => Buffer.from(text.replaceAll('œ', '\x9c').replaceAll('’', '\x92'), 'latin1');

describe('Windows-1252', () => {
  const undeclared = text('maps/tiny.xml')
    .replace(/<\?xml[^>]*>/, '')
    .replace('Bot1', 'Cœur')
    .replace('Bot2', 'O’Neil');
  const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${undeclared}`;

  it('has its own letters from 0x80 to 0x9f, on any Node', () => {
    const bytes = Uint8Array.from({ length: 128 }, (_, index) => 0x80 + index);
    // Where Node's decoder is wrong, it is right when it streams.
    expect(decode(bytes).right.text).toBe(new TextDecoder('windows-1252').decode(bytes, { stream: true }));
    expect(decode(bytes).right.text).toMatch(/^€.‚ƒ„…†‡ˆ‰Š‹Œ.Ž..‘’“”•–—˜™š›œ.žŸ\xa0/s);
  });

  it.each([
    ['undeclared', windows(undeclared), /map:\d+: .*Windows-1252, which gives "Cœur"/],
    [
      'after a byte-order mark',
      Buffer.concat([Buffer.from('\ufeff'), windows(undeclared.replaceAll('\n', ''))]),
      /map:1: .*Windows-1252/,
    ],
    ['declared', windows(declaring('windows-1252'))],
    ['declared as Latin-1', windows(declaring('ISO-8859-1'))],
    ['declared as UTF-8', windows(declaring('UTF-8')), /read as Windows-1252/],
    ['declared by an unknown name', windows(declaring('ANSI')), /read as Windows-1252/],
    ['declared for a file in UTF-8', declaring('windows-1252'), /declares windows-1252 but looks like UTF-8/],
    ['saved again as UTF-16', Buffer.from(`\ufeff${undeclared}`, 'utf16le')],
    ['saved again as UTF-16 with no mark', Buffer.from(undeclared, 'utf16le'), /read as UTF-16/],
  ])('plays the same game when it is %s, and warns of a guess', async (_, saved, warning) => {
    const { run, result } = await play({ input: file('map', saved), maxTicks: 300 });
    expect(result.players.map(({ name }) => name)).toEqual(['Cœur', 'O’Neil']);
    expect(result.hash).toBe(await hashOf({ input: file('map', undeclared) }));
    expect(run.warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });

  it.each([
    ['run FILE --no-log', 'xml', undeclared],
    ['check FILE --runs 2', 'xml', undeclared],
    ['map lint FILE', 'xml', undeclared],
    ['map show FILE', 'xml', undeclared],
    ['explore FILE --robots 1', 'xml', undeclared],
    ['experiment FILE --seeds 2 --workers 1 --out FILE.out', 'xml', undeclared],
    [
      'experiment --grid FILE --workers 1 --out FILE.out',
      'json',
      '// Cœur\n{ "inputs": "tiny", "seeds": 1 }',
    ],
    ['run tiny --scenario FILE --no-log', 'json', '{ "robots": [{ "name": "Cœur" }] }'],
    ['run tiny --agent FILE --no-log', 'js', '// Cœur\nexport default () => ({ turn() {} });'],
    [
      'golog FILE --proc main',
      'pl',
      "primitive_action(say(_)).\nposs(say(_), _).\nproc(main, say('Cœur')).\n",
    ],
    ['plan FILE --goal ContainerState(fridge)=open', 'txt', `# Cœur\n${text('maps/kitchen.txt')}`],
    ['schedule FILE', 'json', `// Cœur\n${text('examples/agendas.json')}`],
    ['import FILE --out FILE.jsonl', 'log', `Cœur\n${text('test/fixtures/server.log')}`],
  ])('is warned of once by %s', async (line, extension, clean) => {
    const path = file(`${line.replace(/\W+/g, '-')}.${extension}`, windows(clean));
    const { status, stderr } = await answer(line.split(' ').map((word) => word.replace('FILE', path)));
    expect([status, stderr.match(/^warning: .*:\d+: .*"Cœur"/gm)?.length]).toEqual([0, 1]);
  });

  it('is warned of in an imported file, which stays garbled', async () => {
    file('words.js', windows('export const word = "Cœur";'));
    const agent = file(
      'importer.js',
      'import { word } from "./words.js"; export default () => ({ turn: () => ({ watch: word }) });',
    );
    const { stderr } = await answer(['run', 'tiny', '--agent', agent, '--no-log']);
    expect(stderr).toMatch(/words.js:1: this is not UTF-8, as an imported file must be/);
  });
});
