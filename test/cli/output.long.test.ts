import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { verifyLog } from '../../src/index.js';
import { cli, inShell, scratch } from '../support/play.js';

const file = scratch();
const shell = (line) => inShell(line, { cwd: file() });

file('noisy.js', `export default () => ({ turn: () => (console.log('x'.repeat(200)), { wakeIn: 1 }) });`);

describe('a reader that leaves early', () => {
  it('cuts no log', async () => {
    const { stdout, stderr } = shell(
      '{ bw4t run tiny --agent noisy.js --max-ticks 2000 --out cut.jsonl 2>&1; echo $? >&2; } | head -1',
    );
    expect([stdout, stderr]).toEqual([expect.stringMatching(/^\[Bot\d tick 0\] x+\n$/), '0\n']);
    expect(await verifyLog(file('cut.jsonl'))).toMatchObject({ ok: true, complete: true });
  });

  it('leaves the exit status as it is', () =>
    expect(shell(`{ sleep 0.2; bw4t verify ${file('bad', 'x')} 2>&1; echo $? >&2; } | true`).stderr).toBe(
      '2\n',
    ));
});

describe('a full disk', () => {
  it.each(['run tiny --no-log', 'run tiny --no-log --json', 'map new', '--help'])(
    'gives one line and status 2 for the output of %s',
    (line) =>
      expect(shell(`bw4t ${line} > /dev/full`)).toMatchObject({
        status: 2,
        stderr: 'error: standard output: the disk is full; free some space and run again\n',
      }),
  );

  it('is a failure too when the output half fits', () =>
    expect(shell(`trap '' XFSZ; ulimit -f 1; bw4t map new > map.xml`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: standard output: the file has reached[^\n]*\n$/),
    }));

  it('for the warnings cuts no log', async () => {
    const { status } = shell('bw4t run tiny --agent noisy.js --max-ticks 200 --out whole.jsonl 2> /dev/full');
    expect([status, await verifyLog(file('whole.jsonl'))]).toMatchObject([2, { ok: true, complete: true }]);
  });
});

describe('a log that is larger than the heap', () => {
  const smallHeap = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=64' } };
  let events;
  beforeAll(() => {
    const talk = `Array(50).fill(['sendMessage', 'all', 'x'.repeat(4000)])`;
    const agent = file('talker.js', `export default () => ({ turn: () => ({ actions: ${talk} }) });`);
    ({ events } = cli([
      'run',
      'tiny',
      '--agent',
      agent,
      '--max-ticks',
      150,
      '--out',
      file('large'),
      '--json',
    ]).json);
  });

  it('is narrated as JSON', () =>
    expect(cli(['narrate', file('large'), '--all', '--json'], smallHeap).json).toHaveLength(events));

  it('gives its turns as JSON, one a tick and the last', () =>
    expect(cli(['turns', file('large'), '--player', 'Bot1', '--json'], smallHeap).json.turns).toHaveLength(
      152,
    ));

  it.each(['narrate', 'narrate --json', 'turns --player Bot1'])(
    'is read no further by %s than its reader wants',
    (command) => {
      file('damaged', Buffer.concat([readFileSync(file('large')), Buffer.from('rubbish')]));
      expect(shell(`{ bw4t ${command} damaged; echo $? >&2; } | head -c 9`).stderr).toBe('0\n');
    },
  );
});

it('prints no half of a list for a damaged log', () => {
  cli(['run', 'tiny', '--out', file('small')]);
  const damaged = file('small', `${readFileSync(file('small'), 'utf8')}rubbish`);
  expect(cli(['narrate', damaged, '--json'])).toMatchObject({ status: 2, stdout: '' });
});
