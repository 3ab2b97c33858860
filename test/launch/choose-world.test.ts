import { mkdirSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  diffLogs,
  forkLog,
  InputError,
  narrate,
  openLog,
  replayLog,
  verifyLog,
  why,
} from '../../src/index.js';
import { checkLog } from '../../src/testing.js';
import { answer } from '../support/answer.js';
import { cli, play, scratch } from '../support/play.js';
import { LIFT, tally, tallyText } from '../support/worlds.js';

const file = scratch();
const hashOf = async (world) => (await play({ world })).result.hash;

describe("a world's file", () => {
  it('gives the same log however it was saved, and as a value', async () => {
    const text = tallyText();
    const saved = [
      file('crlf.ts', `\ufeff${text.replaceAll('\n', '\r\n')}`),
      file('wide.mts', Buffer.from(`\ufeff${text}`, 'utf16le')),
      file('UPPER.JS', text),
    ];
    const clean = await hashOf(tally({ teams: undefined }));
    for (const world of saved) expect(await hashOf(world)).toBe(clean);
  });

  it('starts afresh in each run, and so do the files that it imports', async () => {
    file('runs.js', 'export const runs = [];');
    const world = file(
      'counting.ts',
      tallyText('setup: () => ({ run: runs.push(1) })', "import { runs } from './runs.js';"),
    );
    expect([(await play({ world })).setup, (await play({ world })).setup]).toEqual([{ run: 1 }, { run: 1 }]);
  });

  file('helper.ts', "\nexport const fail = () => { throw new Error('boom'); };");
  it.each([
    ['none.ts', 'export const a = 1;', 'none.ts: it exports no world'],
    ['agent.ts', 'export default () => ({ turn() {} });', 'agent.ts: it exports no world'],
    ['typo.ts', tallyText('metric: () => ({})'), 'typo.ts: unknown member "metric"; did you mean metrics?'],
    ['syntax.ts', tallyText('a b'), 'syntax.ts:3: it cannot be loaded: Expected'],
    [
      'lost.ts',
      tallyText('a', "import { a } from './gone.js';"),
      'lost.ts:2: it cannot be loaded: Could not resolve',
    ],
    ['load.ts', tallyText('a: b.c'), 'load.ts:3: it cannot be loaded: b is not defined'],
    ['throws.ts', tallyText('percepts: (view) => view.no.such'), 'throws.ts:3: percepts threw: Cannot read'],
    [
      'calls.ts',
      tallyText('isOver: fail', "import { fail } from './helper.js';"),
      'helper.ts:2: isOver threw: boom',
    ],
    [
      'target.ts',
      tallyText("machines: { m: createMachine({ initial: 'a', states: { a: { always: 'dwn' } } }) }"),
      "target.ts:3: it cannot be loaded: Invalid transition definition for state node '(machine).a': Child state 'dwn'",
    ],
    ['world.py', 'print(1)', 'world.py: a world is a TypeScript or JavaScript file'],
    ['absent.ts', undefined, 'absent.ts: there is no such file'],
  ])('%s is refused with its place', async (name, text, message) => {
    const error = await play({ world: file(name, text) }).catch((thrown) => thrown);
    expect([error instanceof InputError, error.message]).toEqual([
      true,
      expect.stringContaining(file(message)),
    ]);
  });

  it('has its teams warned of their refused actions', async () => {
    const world = file(
      'refused.ts',
      tallyText("teams: { typo: () => ({ turn: () => ({ actions: [['ad']] }) }) }"),
    );
    const { stderr } = await answer(['run', '--world', world, '--no-log', '--max-ticks', 30]);
    expect(stderr).toMatch(/did you mean add\?[^]*last 20 actions were all refused/);
  });

  it('is not taken for a map, nor --world for the name of a page', async () => {
    await expect(play({ input: LIFT })).rejects.toThrow('give a world with --world');
    expect((await answer(['debug', 'a.jsonl', '--export', '--world', LIFT])).stderr).toContain(
      '--export takes the name',
    );
  });

  it('that fails as the run begins gives one message, status 2 and no pile of logs', () => {
    mkdirSync(file('cwd'));
    const world = file('early.ts', tallyText("percepts: () => { console.log('hello'); return 1; }"));
    const { status, stdout, stderr } = cli(['run', '--world', world, '--json'], { cwd: file('cwd') });
    expect([status, stdout, stderr]).toEqual([
      2,
      '',
      expect.stringMatching(/^hello\nerror: .*early.ts: percepts must .*\n$/),
    ]);
    expect(readdirSync(file('cwd'), { recursive: true }).length).toBeLessThanOrEqual(2);
  });
});

it.each(
  Object.entries({
    openLog,
    verifyLog,
    checkLog,
    narrate,
    replayLog: (log, options) => replayLog(log, 1, options),
    why: (log, options) => why(log, 1, options),
    diffLogs: (log, options) => diffLogs(log, log, options),
    forkLog: (log, options) => forkLog(log, { at: 1, ...options }),
  }),
)('%s needs the very world of its log', async (_, read) => {
  const { lines } = await play({ world: tally() });
  const attempt = async (world) => read(lines, { world });
  await expect(attempt(tally())).resolves.toBeDefined();
  await expect(attempt(undefined)).rejects.toThrow('it is a log of the "tally" world, so --world is missing');
  await expect(attempt(LIFT)).rejects.toThrow(`"tally" world, but ${LIFT} gives the "lift" world`);
  await expect(attempt('uxo')).rejects.toThrow('gives the "uxo" world');
});
