import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { verifyLog } from '../../src/index.js';
import { cli, eventually, launch, play, playSteps, scratch, stockMap } from '../support/play.js';

const file = scratch();

describe('the examples win', () => {
  it.each([
    [['--agent', 'examples/agent.ts']],
    [['--agent', 'examples/agent.ts', '--dialect', 'bw4t2', '--latency', 5]],
    [['--agent-command', 'python3 examples/agent.py']],
    [['charging', '--robots', 1, '--battery', 25, '--agent', 'examples/scheduled-agent.ts']],
    [['--scenario', 'examples/mixed-team.json']],
    [['--policy', 'examples/newest-first.ts']],
  ])('%j', async (args) => {
    const { json, stderr } = cli(['run', ...args, '--json', '--out', file('won'), '--force']);
    expect([json.outcome, stderr]).toEqual(['completed', '']);
    expect((await verifyLog(file('won'))).ok).toBe(true);
  });
});

function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync('/proc') || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

describe('an agent that fails is named, and the others play on', () => {
  const module = (name, body) => ({
    agent: file(`${name}.ts`, `export default () => ({ turn(): unknown { ${body} } });`),
  });

  it.each([
    ['throws', module('throws', 'throw new Error("boom");'), /boom/],
    ['calls process.exit', module('exits', 'process.exit(3);'), /exited with status 3/],
    ['loops', module('loops', 'for (;;);'), /no answer within the limit of 1 s/],
    ['never answers', module('waits', 'return new Promise(() => {});'), /no answer/],
    ['returns rubbish', module('rubbish', 'return "left";'), /not of the form/],
    ['misspells actions', module('typo', 'return { action: [] };'), /"action" and no "actions"/],
    ['acts too much', module('busy', 'return { actions: Array(101).fill(["putDown"]) };'), /limit of 100/],
    ['has a syntax error', module('broken', '} } }'), /cannot be loaded/],
    ['exports no agent', { agent: file('none.js', 'export const a = 1;') }, /default export must be/],
    ['is a command that exits', { agentCommand: 'echo "last words" >&2; exit 7' }, /status 7: last words/],
    ['is no command', { agentCommand: 'no-such-program-here' }, /status 127/],
    ['is a command that hangs', { agentCommand: 'sleep 100' }, /no answer/],
    ['prints rubbish', { agentCommand: 'echo hello' }, /"hello", which is not JSON/],
    ['prints without end', { agentCommand: 'yes | tr -d "\\n"' }, /limit of 1 MB/],
  ])('when it %s', async (_, driver, reason) => {
    const scenario = { robots: [{ start: 'DropZone', ...driver }, {}] };
    const { result, lines } = await play({ input: stockMap(), scenario, turnTimeout: 1 });
    expect(result).toMatchObject({
      outcome: 'completed',
      faults: [{ player: 'Bot1', tick: 0, reason: expect.stringMatching(reason) }],
    });
    expect((await verifyLog(lines)).ok).toBe(true);
  });

  it('gives back the block that it held', async () => {
    const steps = [['goToBlock', 39], ['pickUp'], ['goTo', 'LeftHallC']];
    const agent = () => ({
      turn({ percepts }) {
        if (percepts.some(([name, value]) => name === 'at' && value === 'LeftHallC')) throw new Error('gone');
        const hasStopped = percepts.some(
          ([name, value]) => name === 'holding' || (name === 'state' && value === 'arrived'),
        );
        return { actions: hasStopped ? steps.splice(0, 1) : [] };
      },
    });
    const { state } = await playSteps({}, { scenario: { robots: [{ start: 'RoomC1', agent }] } });
    expect([state.robots, state.blocks.find(({ id }) => id === 39).room]).toEqual([[], 'RoomC1']);
  });

  it("keeps an agent's printing out of the JSON", () => {
    const { json, stderr } = cli([
      'run',
      'tiny',
      '--no-log',
      '--json',
      '--agent',
      module('chatty', 'console.log("thinking");').agent,
    ]);
    expect([json.outcome, stderr]).toEqual(['stalled', 'thinking\nthinking\n']);
  });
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
