import { createRequire } from 'node:module';
import { Command } from 'commander';
import { inPackage } from '../node/package-root.js';
import { count, withAgents, withGame } from './options.js';
import { printable } from './terminal.js';

const { version } = createRequire(import.meta.url)(inPackage('package.json')) as { version: string };

export const program = new Command('bw4t')
  .description('Blocks World for Teams as a repeatable, replayable simulation.')
  .version(version)
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) })
  .exitOverride();

type Handler = (...args: never[]) => unknown;

/** Each command's code is loaded only when it runs, which keeps the others and the help quick. */
function define(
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

withAgents(
  withGame(
    define(
      program,
      'run [input]',
      'play a game on a map file or a bundled map (default, tiny, large) and record it',
      [
        'run --robots 2 --seed 7 --out game.jsonl',
        'run my-map.xml --agent my-agent.ts',
        'run uxo-blow-up --world uxo',
      ],
      async () => (await import('./run.js')).run,
    ),
  ),
)
  .option('--out <log>', 'where to record (default: a new file in runs/)')
  .option('--no-log', 'record nothing')
  .option('--force', 'overwrite an existing file');

define(
  program,
  'replay <log>',
  'show the state of a recorded game, from its log alone',
  ['replay game.jsonl --at 500'],
  async () => (await import('./replay.js')).replay,
).option('--at <tick>', 'the state after this tick (default: the end)', count);

define(
  program,
  'verify <log>',
  're-execute the inputs of a log and compare every event',
  ['verify game.jsonl'],
  async () => (await import('./verify.js')).verify,
);

define(
  program,
  'narrate <log>',
  "tell a run in each agent's first person",
  ['narrate game.jsonl --player Bot1'],
  async () => (await import('./narrate.js')).narrate,
)
  .option('--player <name>', 'only this player')
  .option('--all', 'also every finished step, every action and all that the world did');

define(
  program,
  'schedule <file>',
  'reduce each agenda in a JSON file by the SNePS priorities',
  ['schedule examples/agendas.json'],
  async () => (await import('./schedule.js')).schedule,
);
