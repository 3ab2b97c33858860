import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { openLog, verifyLog } from '../../src/index.js';
import { main, scratch } from '../support/play.js';

const file = scratch();

describe('faults while recording', () => {
  it('says so when the disk takes no more, and what was written opens', async () => {
    const limited = `trap '' XFSZ; ulimit -f 40; exec "$@"`;
    const { status, stderr } = spawnSync(
      'sh',
      ['-c', limited, 'sh', process.execPath, main, 'run', '--out', file('full')],
      { encoding: 'utf8' },
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .*full: the file has reached/)]);
    expect(await verifyLog(file('full'))).toMatchObject({ ok: true, complete: false });
    expect(openLog(file('full')).events.length).toBeGreaterThan(20);
  });
});
