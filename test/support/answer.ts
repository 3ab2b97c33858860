import { vi } from 'vitest';
import { cli, main, outcome, root } from './play.js';
import { isLong } from './suite.js';

let calls = 0;

async function inThisProcess(args, { cwd = root } = {}) {
  const { argv, exitCode } = process;
  const home = process.cwd();
  const output = { stdout: '', stderr: '' };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => ((output[name] += text), true)),
  );
  // Each call would leave a listener for a closed pipe behind.
  spies.push(vi.spyOn(process.stdout, 'on').mockReturnThis());
  try {
    process.chdir(cwd);
    Object.assign(process, { argv: [process.execPath, main, ...args.map(String)], exitCode: 0 });
    // The module does its work as it loads, and a new query makes it load again.
    await import(/* @vite-ignore */ `${root}/src/cli/main.ts?call=${++calls}`);
    return outcome({ status: process.exitCode, ...output });
  } finally {
    for (const spy of spies) spy.mockRestore();
    Object.assign(process, { argv, exitCode });
    process.chdir(home);
  }
}

/**
 * What the command answers. Starting a process costs more than most commands do, so only the long suite starts
 * one. Await each call before the next, and use `cli` where the process itself matters.
 */
export const answer = async (args, options) => (isLong ? cli : inThisProcess)(args, options);
