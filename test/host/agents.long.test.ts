import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { agentThatDoes, expectFault, expectWin } from '../support/agents.js';
import { eventually, launch, scratch } from '../support/play.js';
import { isAlive } from '../support/sweeps.js';

const file = scratch();
const module = (name, body) => ({ agent: file(`${name}.ts`, agentThatDoes(body)) });

describe('the examples win', () => {
  it.each([
    [['--agent', 'examples/agent.ts', '--dialect', 'bw4t2', '--latency', 5]],
    [['charging', '--robots', 1, '--battery', 25, '--agent', 'examples/scheduled-agent.ts']],
    [['--scenario', 'examples/mixed-team.json']],
    [['--agent-command', 'python3 examples/agent.py']],
  ])('%j', (args) => expectWin(args, file('won')));
});

describe('an agent that fails is named, and the others play on', () => {
  it.each([
    ['loops', module('loops', 'for (;;);'), /no answer within the limit of 1 s/],
    ['never answers', module('waits', 'return new Promise(() => {});'), /no answer/],
    ['misspells actions', module('typo', 'return { action: [] };'), /"action" and no "actions"/],
    ['acts too much', module('busy', 'return { actions: Array(101).fill(["putDown"]) };'), /limit of 100/],
    ['has a syntax error', module('broken', '} } }'), /cannot be loaded/],
    ['is a command that exits', { agentCommand: 'echo "last words" >&2; exit 7' }, /status 7: last words/],
    ['is no command', { agentCommand: 'no-such-program-here' }, /status 127/],
    ['is a command that hangs', { agentCommand: 'sleep 100' }, /no answer/],
    ['prints rubbish', { agentCommand: 'echo hello' }, /"hello", which is not JSON/],
    ['prints without end', { agentCommand: 'yes | tr -d "\\n"' }, /limit of 1 MB/],
  ])('when it %s', (_, driver, reason) => expectFault(driver, reason, { turnTimeout: 1 }));
});

describe('no child process outlives the run', () => {
  const stubborn = (pids) =>
    `trap '' TERM HUP INT; sleep 100 & echo $$ $! > ${pids}; while read -r _; do echo '{"wakeIn":1}'; done; sleep 100`;
  const pidsIn = (path) =>
    (existsSync(path) && readFileSync(path, 'utf8').match(/\d+/g)?.map(Number)) || undefined;

  it.each(['its end', 'SIGINT', 'SIGKILL'])('after %s', async (end) => {
    const pids = file(end.replace(' ', ''));
    const { child, done } = launch([
      'run',
      '--no-log',
      '--robots',
      1,
      '--max-ticks',
      end === 'its end' ? 3 : 1e6,
      '--agent-command',
      stubborn(pids),
    ]);
    const started = await eventually(() => pidsIn(pids));
    if (end !== 'its end') child.kill(end);
    await done;
    expect(await eventually(() => !started.some(isAlive), 10)).toBe(true);
  });
});
