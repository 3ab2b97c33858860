import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { golog, importLog } from '../../src/index.js';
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
