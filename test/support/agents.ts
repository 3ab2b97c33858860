import { expect } from 'vitest';
import { verifyLog } from '../../src/index.js';
import { answer } from './answer.js';
import { play, stockMap } from './play.js';

export const agentThatDoes = (body) => `export default () => ({ turn(): unknown { ${body} } });`;

export async function expectWin(args, out) {
  const { json, stderr } = await answer(['run', ...args, '--json', '--out', out, '--force']);
  expect([json.outcome, stderr]).toEqual(['completed', '']);
  expect((await verifyLog(out)).ok).toBe(true);
}

/** Bot1 is named for its fault at tick 0, and its mate wins alone. */
export async function expectFault(driver, reason, options = {}) {
  const scenario = { robots: [{ start: 'DropZone', ...driver }, {}] };
  const { result, lines } = await play({ input: stockMap(), scenario, ...options });
  expect(result).toMatchObject({
    outcome: 'completed',
    faults: [{ player: 'Bot1', tick: 0, reason: expect.stringMatching(reason) }],
  });
  expect((await verifyLog(lines)).ok).toBe(true);
}
