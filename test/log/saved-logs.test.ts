import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { importLog, openLog, verifyLog } from '../../src/index.js';
import { LogDecoder } from '../../src/log/log-decoder.js';
import { answer } from '../support/answer.js';
import { play, root, scratch } from '../support/play.js';

const file = scratch();
let game, text;
beforeAll(async () => {
  game = await play({ seed: 3, scenario: { robots: [{ name: 'Cœur' }, { name: 'Zoë' }] } });
  text = `${game.lines.join('\n')}\n`;
});

const halves = (whole) => [whole.slice(0, 9000), whole.slice(9000)];

describe('a log', () => {
  it.each([
    ['gzipped', () => gzipSync(text)],
    ['gzipped without compression', () => gzipSync(text, { level: 0 })],
    ['gzipped in two parts', () => Buffer.concat(halves(text).map((half) => gzipSync(half)))],
    ['gzipped UTF-16', () => gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le'))],
    ['Windows-1252', () => Buffer.from(text.replaceAll('œ', '\x9c'), 'latin1')],
  ])('is the same when it is %s', async (_, save) =>
    expect(await verifyLog(file('saved', save()))).toMatchObject({
      ok: true,
      complete: true,
      hash: game.result.hash,
    }),
  );

  it.each([
    'replay LOG --at 500',
    'narrate LOG',
    'why LOG 100',
    'turns LOG --player Zoë',
    'interrupts LOG',
    'check --log LOG',
    'diff LOG LOG',
  ])('gives the same answer to %s when it is gzipped', async (line) => {
    const [plain, packed] = [file('game.jsonl', text), file('game.jsonl.gz', gzipSync(text))];
    const on = (path) => answer([...line.split(' ').map((word) => (word === 'LOG' ? path : word)), '--json']);
    const expected = await on(plain);
    expect(await on(packed)).toMatchObject({ status: 0, stdout: expected.stdout });
  });

  it('opens as far as it goes when its gzip data is cut off', () => {
    const packed = gzipSync(text);
    const log = openLog(file('cut.gz', packed.subarray(0, packed.length / 2)));
    expect(log.warnings).toEqual([expect.stringContaining('cut off')]);
    expect(log.events.length).toBeGreaterThan(game.events.length / 4);
  });

  it('is refused when its gzip data is damaged', () => {
    expect(() => openLog(file('bad.gz', gzipSync(text).fill(0xff, 10, 20)))).toThrow(
      /bad.gz: its gzip data is damaged/,
    );
    expect(() => openLog(file('bad.gz', gzipSync(text).fill(0x55, 3000, 3020)))).toThrow(/restore/);
  });

  it('gives the same lines wherever its bytes are cut', () => {
    const line = fc.string({ unit: fc.constantFrom('a', 'é', '€', '😀', '\ufffd') });
    const ways = [(whole) => Buffer.from(whole), (whole) => Buffer.from(whole, 'utf16le'), gzipSync];
    fc.assert(
      fc.property(
        fc.array(line),
        fc.constantFrom(...ways),
        fc.integer({ min: 1, max: 9 }),
        (rest, save, size) => {
          const [lines, decoder, read] = [['first', ...rest], new LogDecoder('log'), []];
          const bytes = save(`${lines.join('\n')}\n`);
          const take = (piece) => read.push(...[...decoder.linesEndingIn(piece)].flat());
          take(bytes.subarray(0, 2));
          for (let at = 2; at < bytes.length; at += size) take(bytes.subarray(at, at + size));
          expect(read).toEqual(lines);
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('a gzipped input', () => {
  const record = readFileSync(join(root, 'test/fixtures/server.log'));

  it('is read as the plain one', () =>
    expect(importLog(file('server.gz', gzipSync(record))).hash).toBe(importLog(file('server', record)).hash));

  it.each([
    [() => gzipSync(record).subarray(0, 200), /damaged or cut off/],
    [() => gzipSync(Buffer.alloc(17 * 2 ** 20, ' ')), /unpacked, the file is past the limit of 16 MB/],
  ])('is refused when it is broken or too large', (save, message) =>
    expect(() => importLog(file('server.gz', save()))).toThrow(message),
  );
});
