import { CommanderError } from 'commander';
import { tellGuessesTo } from '../host/read-source.js';
import { printable } from '../input/escape.js';
import { formatProblems, InputError } from '../input/problem.js';
import { BAD_INPUT, OutputLost } from './output.js';
import { program } from './program.js';
import { warn } from './terminal.js';

const WITH_MANY_AGENTS = ['experiment', 'episode', 'worker'];
const AGENT_FILE = /^(?!-).*\.([cm]?[jt]sx?|mas2g)$/i;

/** Repeats `--agent` before each further file that a shell's glob has put after it. A map may still follow. */
function withEachAgentFlagged(words: readonly string[]): string[] {
  let isAfterAgent = false;
  return words.flatMap((word, index) => {
    if (isAfterAgent && AGENT_FILE.test(word)) return ['--agent', word];
    isAfterAgent = words[index - 1] === '--agent' || word.startsWith('--agent=');
    return word;
  });
}

function forCommander(words: readonly string[]): readonly string[] {
  const [first = '', ...rest] = words;
  // Commander's help command looks only one word deep, which would miss `help map new`.
  if (first === 'help' && rest.length > 1) return [...rest, '--help'];
  return WITH_MANY_AGENTS.includes(first) ? withEachAgentFlagged(words) : words;
}

/** Does what the words after `bw4t` ask for, and sets the exit status. */
export async function runCommandLine(words: readonly string[]): Promise<void> {
  tellGuessesTo(warn);
  try {
    await program.parseAsync(forCommander(words), { from: 'user' });
  } catch (error) {
    if (error instanceof OutputLost) return;
    if (error instanceof CommanderError)
      return void (process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT);
    if (!(error instanceof InputError)) throw error;
    for (const line of formatProblems(error.problems)) process.stderr.write(`error: ${printable(line)}\n`);
    process.exitCode = BAD_INPUT;
  }
}
