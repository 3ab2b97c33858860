import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openLog, verifyLog } from '../../src/index.js';
import { cli, inShell, root, scratch } from '../support/play.js';

const file = scratch();

/** Runs a command in a new folder, where no file may grow past so many blocks of 512 bytes. */
function withRoom(blocks, folder, line) {
  mkdirSync(file(folder), { recursive: true });
  const { status, stderr } = inShell(`trap '' XFSZ; ulimit -f ${blocks}; bw4t ${line}`, {
    cwd: file(folder),
  });
  return { status, stderr, left: readdirSync(file(folder), { recursive: true }).sort() };
}

describe('when the disk takes no more', () => {
  it('a run says so, and what was written opens', async () => {
    const { status, stderr } = withRoom(40, 'run', 'run --out full');
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: full: the file has reached/)]);
    expect(await verifyLog(file('run/full'))).toMatchObject({ ok: true, complete: false });
    expect(openLog(file('run/full')).events.length).toBeGreaterThan(20);
  });

  it.each([
    ['import', `import '${root}/test/fixtures/server.log'`],
    ['play', 'play tiny'],
    ['check', `check --rules '${root}/examples/late-lock-door.ts'`],
    ['first', 'run tiny'],
  ])('%s tries one name in runs/, and leaves no empty log', (folder, line) =>
    expect(withRoom(0, folder, line)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: runs\/[a-z-]+1?\.jsonl: the file has reached[^\n]*\n$/),
      left: ['runs'],
    }),
  );

  it('an export leaves no half page, and says where the game is', () =>
    expect(withRoom(200, 'export', 'run tiny --out game.jsonl --export')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/game.html: the file has reached.*\n.*game.jsonl: the game is recorded/),
      left: ['game.jsonl'],
    }));

  it.each(['debug --export', 'map new --out', 'map show tiny --out'])(
    '%s keeps the file that it was to overwrite',
    (line) => {
      const folder = line.replace(/\W/g, '');
      mkdirSync(file(folder));
      file(`${folder}/old`, 'mine');
      expect(withRoom(1, folder, `${line} old --force`)).toMatchObject({ status: 2, left: ['old'] });
      expect(readFileSync(file(`${folder}/old`), 'utf8')).toBe('mine');
    },
  );
});

it('overwrites through a link, keeps the permissions, and writes to a pipe', () => {
  chmodSync(file('real', 'old'), 0o600);
  symlinkSync('real', file('link'));
  cli(['map', 'new', '--out', file('link'), '--force']);
  expect([readlinkSync(file('link')), statSync(file('real')).mode & 0o777]).toEqual(['real', 0o600]);
  const { stdout } = inShell('bw4t map new --out /dev/stdout --force | cat');
  expect(stdout).toBe(`${readFileSync(file('real'), 'utf8')}Wrote /dev/stdout\n`);
});
