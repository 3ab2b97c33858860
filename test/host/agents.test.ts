import { describe, expect, it } from 'vitest';
import { agentThatDoes, expectFault, expectWin } from '../support/agents.js';
import { cli, playSteps, scratch } from '../support/play.js';

const file = scratch();
const module = (name, body) => ({ agent: file(`${name}.ts`, agentThatDoes(body)) });

describe('the examples win', () => {
  it.each([[['--agent', 'examples/agent.ts']], [['--policy', 'examples/newest-first.ts']]])('%j', (args) =>
    expectWin(args, file('won')),
  );
});

describe('an agent that fails is named, and the others play on', () => {
  it.each([
    ['throws', module('throws', 'throw new Error("boom");'), /boom/],
    ['calls process.exit', module('exits', 'process.exit(3);'), /exited with status 3/],
    ['returns rubbish', module('rubbish', 'return "left";'), /not of the form/],
    ['exports no agent', { agent: file('none.js', 'export const a = 1;') }, /default export must be/],
    ['is a program that prints rubbish', { agentCommand: `node -p "'hello'"` }, /"hello", which is not JSON/],
  ])('when it %s', (_, driver, reason) => expectFault(driver, reason));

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
    const said = ['Bot1', 'Bot1', 'Bot2', 'Bot2'].map((name) => `[${name} tick 0] thinking`);
    expect([json.outcome, stderr.trim().split('\n').sort()]).toEqual(['stalled', said]);
  });
});
