import type { Command } from 'commander';

type Handler = (...args: never[]) => unknown;

/** Each command's code is loaded only when it runs, which keeps the others and the help quick. */
export function define(
  parent: Command,
  usage: string,
  summary: string,
  examples: readonly string[],
  load: () => Promise<Handler>,
): Command {
  return parent
    .command(usage)
    .description(summary)
    .option('--json', 'print one JSON value and nothing else')
    .addHelpText('after', `\nExamples:\n${examples.map((example) => `  bw4t ${example}`).join('\n')}`)
    .action(async (...args: unknown[]) => void (await (await load())(...(args as never[]))));
}
