import { vi } from 'vitest';
import { runCommandLine } from '../../src/cli/command-line.js';
import { cli, outcome, root } from './play.js';
import { isLong } from './suite.js';

async function inThisProcess(args, { cwd = root } = {}) {
  const { exitCode } = process;
  const home = process.cwd();
  const output = { stdout: '', stderr: '' };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => ((output[name] += text), true)),
  );
  try {
    process.chdir(cwd);
    process.exitCode = 0;
    await runCommandLine(args.map(String));
    return outcome({ status: process.exitCode, ...output });
  } finally {
    for (const spy of spies) spy.mockRestore();
    process.exitCode = exitCode;
    process.chdir(home);
  }
}

/**
 * What the command answers. Starting a process costs more than most commands do, so only the long suite starts
 * one. Await each call before the next, and use `cli` where the process itself matters.
 */
export const answer = async (args, options) => (isLong ? cli : inThisProcess)(args, options);
