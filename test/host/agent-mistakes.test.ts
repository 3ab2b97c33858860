import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { withBeliefs } from '../../src/index.js';
import { answer } from '../support/answer.js';
import { play, scratch } from '../support/play.js';

const file = scratch();
const agent = (name, body) =>
  file(
    name,
    `import { withBeliefs } from 'bw4t-kernel';\n\ninterface Unused { a: 1 }\nexport default withBeliefs((me, { tick }) => {\n${body}\n});`,
  );
const run = (path, ...flags) =>
  answer(['run', 'tiny', '--robots', 1, '--agent', path, '--max-ticks', 49, ...flags]);
const sweep = (path, out, ...flags) =>
  answer([
    'experiment',
    'tiny',
    '--robots',
    1,
    '--agent',
    path,
    '--max-ticks',
    49,
    '--seeds',
    1,
    '--workers',
    1,
    '--out',
    file(out),
    ...flags,
  ]);

describe('a mistyped action', () => {
  const typo = agent('typo.ts', "return [['goto', 'RoomA1']];");
  const refusal = 'goto(RoomA1) was refused: unknown action "goto"; did you mean goTo?';

  it('is named once by run, and counted', async () => {
    expect((await run(typo, '--no-log')).stderr.trim().split('\n')).toEqual([
      `warning: Bot1 at tick 0: ${refusal}`,
      expect.stringContaining("Bot1's last 20 actions were all refused"),
      expect.stringContaining('50 actions were refused in all'),
    ]);
  });

  it('is not taken for a stuck agent where other actions succeed', async () => {
    const mixed = agent('mixed.ts', "return [['goto', 'RoomA1'], ['sendMessage', 'all', 'yes']];");
    expect((await run(mixed, '--no-log')).stderr).not.toContain('all refused');
  });

  it('is told by narrate, for its own player only', async () => {
    const one = agent('one.ts', "return me.name === 'Bot1' && tick === 0 ? [['goto', 'RoomA1']] : [];");
    await run(one, '--robots', 2, '--out', file('one.jsonl'));
    const told = async (player) => (await answer(['narrate', file('one.jsonl'), '--player', player])).stdout;
    expect(await told('Bot1')).toMatch(/I do goto\(RoomA1\)\.\n.*was refused: unknown action/);
    expect(await told('Bot2')).toMatch(/^.*The run ended.*\n$/);
  });

  it("is an error of an experiment's row", async () => {
    expect((await sweep(typo, 'typo')).stderr).toContain('1 episode had an error');
    expect(readFileSync(file('typo/episodes.csv'), 'utf8')).toContain('goTo? (50 refusals in a row)');
  });
});

it('warns once of an agent that only repeats itself', async () => {
  const chatter = agent('chatter.ts', "return Array(100).fill(['sendMessage', 'all', 'yes']);");
  expect((await run(chatter, '--no-log', '--max-ticks', 130)).stderr).toMatch(
    /^warning: Bot1 has sent sendMessage\(all, yes\) 12,000 times in a row.*\n$/,
  );
});

it('says when a policy has no scheduler to rule', async () => {
  const idle = agent('idle.ts', 'return [];');
  expect((await run(idle, '--no-log', '--policy', 'fifo')).stderr).toContain('--policy had no effect');
  expect((await sweep(idle, 'idle', '--policy', 'sneps,fifo')).stderr).toContain(
    'says little of the policies',
  );
  expect((await answer(['run', 'tiny', '--no-log', '--policy', 'fifo'])).stderr).toBe('');
});

it('names the line that threw, and no folder', async () => {
  const reasonOf = async (path) => (await run(path, '--no-log', '--json')).json.faults[0].reason;
  expect(await reasonOf(agent('thrower.ts', 'me.blockOf();'))).toBe('me.blockOf is not a function (line 5)');
  file('my (first) helper.ts', '\nexport function help(): void { throw new Error("no"); }');
  const caller = file('caller.ts', 'import { help } from "./my (first) helper.ts"; export default help;');
  expect(await reasonOf(caller)).toBe('no (my (first) helper.ts:2)');
  const broken = await reasonOf(agent('broken.ts', '} }'));
  expect(broken).toMatch(/^broken.ts: it cannot be loaded/);
  expect(broken).not.toContain(file());
});

it('refuses an agent file in another language', async () => {
  expect(await run('examples/agent.py', '--no-log')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--agent-command'),
  });
});

it('gives the same log for an async function of beliefs', async () => {
  const decide = (me, { tick }) => (tick === 0 ? [['goTo', me.unvisited()[0]]] : []);
  const plain = await play({ agent: withBeliefs(decide) });
  const promised = await play({ agent: withBeliefs(async (me, turn) => decide(me, turn)) });
  expect([promised.all('action').length, promised.lines]).toEqual([3, plain.lines]);
});
