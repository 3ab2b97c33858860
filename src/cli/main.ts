#!/usr/bin/env node
import { CommanderError } from 'commander';
import { program } from './program.js';
import { printable } from '../input/escape.js';

const BAD_INPUT = 2;

// A reader such as `head` may close the pipe; that is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

// Commander's help command looks only one word deep, which would miss `help map new`.
const [first, ...rest] = process.argv.slice(2);
const nestedHelp = first === 'help' && rest.length > 1 ? [...rest, '--help'] : undefined;

try {
  await program.parseAsync(nestedHelp ?? process.argv.slice(2), { from: 'user' });
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else {
    const { formatProblems, InputError } = await import('../input/problem.js');
    if (!(error instanceof InputError)) throw error;
    for (const line of formatProblems(error.problems)) process.stderr.write(`error: ${printable(line)}\n`);
    process.exitCode = BAD_INPUT;
  }
}
