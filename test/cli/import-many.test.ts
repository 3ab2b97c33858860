import { execFileSync } from 'node:child_process';
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { importLogs, verifyLog } from '../../src/index.js';
import { answer } from '../support/answer.js';
import { root, scratch, stockMap } from '../support/play.js';

const file = scratch();
const GAME = readFileSync(join(root, 'test/fixtures/server.log'), 'utf8');
const UNFINISHED = GAME.slice(0, GAME.indexOf('00:00:07,850'));
let folders = 0;

/** A folder with these files, and the command as it runs there. */
function holding(files) {
  const cwd = file(String(++folders));
  const at = (name) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), content);
  }
  return {
    at,
    read: (name) => readFileSync(at(name), 'utf8'),
    run: (line) => answer(['import', ...line.split(' ')], { cwd }),
  };
}

const filesOf = ({ json }) => json.games.map((game) => game.file);

it('writes a log for each game, and a table with every file', async () => {
  const { at, read, run } = holding({
    'logs/a.log': GAME,
    'logs/b.log': GAME.replace('gooddrops 2', 'gooddrops 3'),
    'logs/c.log': UNFINISHED,
    'logs/notes.txt': 'Bring cake.',
  });
  const { status, stdout } = await run('logs --out out');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^a\.log +completed +\d+ +1 +2 \(2\) +1 \(1\) +0 \(0\) +6 \(6\) +yes$/m);
  expect(stdout).toMatch(
    /^b\.log .* 2 \(3\) .* no\nc\.log .* 1 \(-\) .* no summary\nnotes\.txt +no game +\w/m,
  );
  expect(stdout).toContain(
    "4 files, 3 games: 2 won, 1 agreeing with the server's summary, 1 without a summary; 1 not imported.",
  );
  expect(readdirSync(at('out'))).toEqual(['a.log.jsonl', 'b.log.jsonl', 'c.log.jsonl', 'games.csv']);
  expect((await verifyLog(at('out/a.log.jsonl'))).ok).toBe(true);
  expect(read('out/games.csv').trimEnd().split('\n')).toEqual([
    'file,log,outcome,ticks,robot,goodDrops,serverGoodDrops,wrongDrops,serverWrongDrops,messages,serverMessages,roomsEntered,serverRoomsEntered,agrees,warnings,error',
    expect.stringMatching(/^logs\/a.log,out\/a.log.jsonl,completed,\d+,Zoë,2,2,1,1,0,0,6,6,yes,0,$/),
    expect.stringMatching(/,Zoë,2,3,1,1,0,0,6,6,no,0,$/),
    expect.stringMatching(/,Zoë,1,,1,,0,,\d,,,\d+,$/),
    expect.stringMatching(/^logs\/notes.txt,{15}"?\w/),
  ]);
});

it('gives each robot a row, and each game the JSON and the warnings of a single import', async () => {
  const text = GAME.replace('23:59:49,800', '23:59:46,000 - action Al goTo(Nowhere)\n23:59:49,800');
  const { read, run } = holding({ a: text, b: '' });
  const [many, one] = [await run('a b --out out --json'), await run('a --out one.jsonl --json')];
  expect(many.json).toEqual({
    games: [
      { ...one.json, file: 'a', log: 'out/a.jsonl' },
      { file: 'b', error: expect.any(String) },
    ],
    totals: expect.objectContaining({ files: 2, games: 1, notImported: 1 }),
    out: 'out',
    table: 'out/games.csv',
    warnings: [],
  });
  expect([many.stderr, one.stderr]).toEqual([one.stderr, expect.stringContaining('warning: a:')]);
  expect(read('out/a.jsonl')).toBe(read('one.jsonl'));
  expect(read('out/games.csv')).toMatch(/^a,.*,Al,.*\na,.*,Zoë,/m);
});

it('takes each file once and in natural order, but nothing hidden or above the folder', async () => {
  const { at, run } = holding({
    'logs/log.10': '',
    'logs/log.2': '',
    'logs/old/x': '',
    'logs/.git/x': '',
    beside: '',
  });
  symlinkSync('../..', at('logs/old/up'));
  symlinkSync('.', at('logs/self'));
  symlinkSync('log.2', at('logs/newest'));
  expect(filesOf(await run('logs/log.10 logs --json'))).toEqual(['logs/log.2', 'logs/log.10', 'logs/old/x']);
  expect(filesOf(await run('logs/log.10 logs/log.2 --json'))).toEqual(['logs/log.2', 'logs/log.10']);
});

it('keeps the names of the logs apart, on a disk that ignores case too', async () => {
  const names = ['.log.7', 'a/x.log', 'b/X.log', 'y z', 'y+z', 'é'.repeat(127)];
  const { at } = holding(Object.fromEntries(names.map((name) => [name, UNFINISHED])));
  const { games } = await importLogs(names.map(at), { out: at('out') });
  expect(games.map(({ log }) => basename(log, '.jsonl')).sort()).toEqual([
    'a-x.log',
    'b-X.log',
    'log.7',
    'y-z',
    'y-z-2',
    'é'.repeat(100),
  ]);
});

it('gives a row to what cannot be read, and succeeds without a game', async () => {
  const { at, run } = holding({ 'logs/binary': Buffer.from([1, 2, 0, 0]), 'logs/huge': '' });
  truncateSync(at('logs/huge'), 17 * 2 ** 20);
  symlinkSync('gone', at('logs/link'));
  execFileSync('mkfifo', [at('logs/pipe')]);
  const { status, json } = await run('logs --out out --json');
  expect([status, readdirSync(at('out'))]).toEqual([0, ['games.csv']]);
  expect(json.games.map(({ error }) => error)).toEqual(
    ['not a text file', '16 MB', 'no such file', 'a pipe'].map((text) => expect.stringContaining(text)),
  );
});

it("keeps users' text as text", async () => {
  const { read, run } = holding({ '=1+1': GAME.replaceAll('Zoë', '@Zoë'), 'red\x1b[31m': '' });
  const { stdout } = await run('. --out out');
  expect(stdout).toContain('red\\u001b[31m');
  expect(read('out/games.csv')).toMatch(/^'=1\+1,.*,'@Zoë,/m);
});

it.each([
  ['a gone --out out', 'gone: there is no such file'],
  ['empty --out out', 'empty: this folder holds no file'],
  ['a b --map b --out out', 'error: b'],
  ['a b --map defualt', 'default'],
  ['a b --out b --force', 'need a folder'],
])('refuses "%s" once, before it writes', async (line, hint) => {
  const { at, run } = holding({ a: GAME, b: '<', 'empty/.hidden': '' });
  const { status, stdout, stderr } = await run(line);
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringContaining(hint)]]);
  expect(readdirSync(at('.'))).toEqual(['a', 'b', 'empty']);
});

it('plays on the given map, and warns of an empty folder among others', async () => {
  const { run } = holding({ a: GAME, 'map.xml': stockMap().text, 'empty/.hidden': '' });
  const { json, stderr } = await run('a empty --map map.xml --json');
  expect(json.games[0].hash).toBe((await run('a --map map.xml --json')).json.hash);
  expect(stderr).toContain('warning: empty: ');
});

it.each(['out', 'logs/out', 'logs'])('writes into %s a second time only with --force', async (out) => {
  const { at, run } = holding({ 'logs/b': UNFINISHED });
  await run(`logs --out ${out}`);
  writeFileSync(at('logs/a'), UNFINISHED);
  expect(await run(`logs --out ${out}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--force'),
  });
  expect(existsSync(at(`${out}/a.jsonl`))).toBe(false);
  expect(filesOf(await run(`logs --out ${out} --force --json`))).toEqual(['logs/a', 'logs/b']);
});

it('takes a new folder in runs/ each time, and does not read the earlier ones', async () => {
  const { run } = holding({ a: UNFINISHED });
  const [first, second] = [await run('. --json'), await run('. --json')];
  expect(first.json.out).toMatch(/^runs\/\d+-imported$/);
  expect([second.json.out, filesOf(second)]).toEqual([`${first.json.out}-2`, ['a']]);
});

it('never overwrites an input, under any of its names', async () => {
  const { at, read, run } = holding({ 'logs/a': GAME, 'logs/a.jsonl': GAME, 'out/other': '' });
  linkSync(at('logs/a'), at('out/games.csv'));
  for (const out of ['logs', 'out'])
    expect(await run(`logs --out ${out} --force`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is an input'),
    });
  expect([read('logs/a'), read('logs/a.jsonl')]).toEqual([GAME, GAME]);
});

it.runIf(existsSync('/dev/full'))('ends at a full disk, and blames no file', async () => {
  const { at, run } = holding({ a: UNFINISHED, b: UNFINISHED, 'out/other': '' });
  symlinkSync('/dev/full', at('out/a.jsonl'));
  expect(await run('a b --out out --force')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('disk is full'),
  });
  expect(readdirSync(at('out'))).toEqual(['a.jsonl', 'other']);
});
