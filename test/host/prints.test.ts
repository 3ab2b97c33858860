import { describe, expect, it } from 'vitest';
import { Prints } from '../../src/host/prints.js';
import { expectFault } from '../support/agents.js';
import { answer } from '../support/answer.js';
import { scratch } from '../support/play.js';
import { tallyText } from '../support/worlds.js';

const file = scratch();
const run = (...flags) =>
  answer(['run', 'tiny', '--robots', 1, '--max-ticks', 5, '--no-log', '--json', ...flags]);
/** A shell program that does this in each turn, and that in the last. */
const program = (inTurn, atLast) =>
  `while read -r line; do case $line in *outcome*) ${atLast};; *) ${inTurn}; echo '{"wakeIn":4}';; esac; done`;

describe("an agent's prints", () => {
  it('bear its name and tick, line by line, and cannot drive the terminal', async () => {
    const { stderr, json } = await run(
      '--agent-command',
      program(`printf 'a\\r\\n\\033[2Jb' >&2`, 'echo bye >&2'),
    );
    const inTurn = (tick) => `[Bot1 tick ${tick}] a\n[Bot1 tick ${tick}] \\u001b[2Jb\n`;
    expect([stderr, json.faults]).toEqual([`${inTurn(0)}${inTurn(4)}[Bot1 tick 5] bye\n`, []]);
  });

  it.each([
    ['a command', ['--agent-command', program(':', 'echo Traceback >&2; exit 1')]],
    [
      'a module',
      [
        '--agent',
        file(
          'old.js',
          'export default () => ({ turn(t) { if (t.outcome) { console.log("x"); t.no(); } } });',
        ),
      ],
    ],
  ])('are not shown where %s fails in the last turn', async (_, flags) =>
    expect(await run(...flags)).toMatchObject({ status: 0, stderr: '', json: { faults: [] } }),
  );

  it("are told apart for a team of a user's world too", async () => {
    const team = 'teams: { chatty: () => ({ turn: ({ outcome }) => void (outcome ?? console.log("hm")) }) }';
    const { stderr, json } = await answer([
      'run',
      '--world',
      file('world.ts', tallyText(team)),
      '--no-log',
      '--json',
    ]);
    expect([stderr, json.outcome]).toEqual([expect.stringMatching(/^\[\w+ tick 0\] hm\n/), 'stalled']);
  });

  it('come as whole lines, unless one never ends', () => {
    const got = [];
    const prints = new Prints('Bot1', (_player, _tick, text) =>
      got.push(text.length > 99 ? text.length : text),
    );
    for (const text of ['a', 'b\nc', '\n', 'x'.repeat(2e6), 'y']) prints.write(text);
    expect(got).toEqual(['ab\n', 'c\n', 2e6 + 1]);
  });
});

it('tells a command that just exits how to leave', () =>
  expectFault({ agentCommand: 'true' }, /status 0.*"leave": true/));

it('reminds a command that never answers to flush', () =>
  expectFault({ agentCommand: 'cat >/dev/null' }, /no answer.*flushed/, { turnTimeout: 0.2 }));
