import { expect, it } from 'vitest';
import { answer } from '../support/answer.js';
import { play, scratch } from '../support/play.js';

const file = scratch();

async function refusal(line, text) {
  const { status, stderr } = await answer(
    line.split(' ').map((word) => word.replace('FILE', file('input', text))),
  );
  expect(status).toBe(2);
  return stderr.replace(file('input'), 'FILE');
}

it.each([
  ['run --latency 2000000', '', '--latency: give at most 1000000'],
  ['run --scenario FILE', '{\n"messageCost": -1 }', 'FILE:2: messageCost: give at least 0'],
  ['run --scenario FILE', '{ "robots": [{ "size": 0 }] }', 'FILE:1: robots[0].size: give more than 0'],
  ['run --scenario FILE', '{ "robots": [{ "size": 1001 }] }', 'FILE:1: robots[0].size: give at most 1000'],
  [
    'run --scenario FILE',
    '{ "robots": [{ "size": 1e999 }] }',
    'FILE:1: robots[0].size: give a finite number',
  ],
  ['run --scenario FILE', '{ "robots": [{ "count": 1.5 }] }', 'FILE:1: robots[0].count: give a whole number'],
  [
    'run --scenario FILE',
    '{ "robots": [{ "name": "" }] }',
    'FILE:1: robots[0].name: give at least 1 character',
  ],
  ['run FILE --world uxo', '{ "randomObjects": -1 }', 'FILE:1: randomObjects: give at least 0'],
  ['experiment --grid FILE --out FILE.out', '{ "seeds": 0 }', 'FILE:1: seeds: give at least 1'],
])('words a bound plainly: %s %s', async (line, text, message) =>
  expect(await refusal(line, text)).toBe(`error: ${message}\n`),
);

it("words a bound plainly in a scenario object and in an agent's reply", async () => {
  await expect(play({ scenario: { messageCost: -1 } })).rejects.toThrow('messageCost: give at least 0');
  const { result } = await play({ input: 'tiny', agent: () => ({ turn: () => ({ wakeIn: -1 }) }) });
  expect(result.faults[0].reason).toContain('wakeIn: give at least 0');
});

it.each([
  ['', 'the file is empty'],
  ['\ufeff \r\n', 'the file is empty'],
  ['bw4TClientConfig>', 'this is neither XML nor a JSON object'],
])('does not take the scenario %j for JSON', async (text, cause) =>
  expect(await refusal('run --scenario FILE', text)).toBe(
    `error: FILE: ${cause}; a scenario is BW4T's <bw4TClientConfig> XML, or JSON\n`,
  ),
);
