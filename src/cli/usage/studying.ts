import type { Command } from 'commander';
import { define } from './define.js';
import {
  collect,
  count,
  decimal,
  having,
  listOf,
  whole,
  withCode,
  withLogWorld,
  withOutput,
  withWorld,
} from './options.js';

export function addStudying(program: Command): void {
  program.commandsGroup('Study:');

  withWorld(
    define(
      program,
      'experiment [inputs...]',
      'play every combination of the lists below on the same seeds, and report',
      [
        'experiment --team silent,share-all --robots 1,3 --seeds 100 --out study',
        'experiment --rules stock --rules examples/queue-door.ts --robots 2,4 --out doors',
        "experiment charging --battery 40 --interrupt none --interrupt 'Bot1:recharge@0..1500/100' --out cost",
        'experiment --agent students/*.ts default tiny --out grades',
        'experiment --grid examples/communication.json --out study',
      ],
      async () => (await import('../experiment.js')).experiment,
    ),
  )
    .requiredOption('--out <folder>', 'for the results; an unfinished sweep in it goes on')
    .option('--grid <file>', 'a JSON file of these options, which flags override')
    .option('--team <names>', 'built-in teams', listOf(String))
    .option('--agent <files>', 'your agent files, as in students/*.ts; may be repeated', collect)
    .option('--agent-command <command>', 'your agent command; may be repeated', collect)
    .option('--robots <sizes>', 'team sizes', listOf(count))
    .option('--policy <names>', 'scheduling policies', listOf(String))
    .option('--priorities <pairs>', 'as for run, or `none`; may be repeated', collect)
    .option(
      '--interrupt <player:reaction@tick>',
      "as for run, `none`, or a sweep as 'Bot1:recharge@0..1500/100'; may be repeated",
      collect,
    )
    .option('--rules <file>', "your rules file, or `stock` for the world's own; may be repeated", collect)
    .option('--latency <ticks>', 'latencies', listOf(count))
    .option('--battery <capacities>', 'battery capacities', listOf(decimal))
    .option('--seeds <n>', 'how many seeds (default: 30)', count)
    .option('--seed <n>', 'the first seed (default: 1)', whole)
    .option('--max-ticks <n>', 'for every run', count)
    .option('--turn-timeout <seconds>', 'the time that your agent has for a turn (default: 10)', decimal)
    .option('--scenario <file>', 'for every run')
    .option('--dialect <name>', 'for every run')
    .option('--collisions', 'for every run')
    .option('--message-cost <ticks>', 'for every run', count)
    .option('--workers <n>', 'threads (default: one a core)', count)
    .option('--queue <url>', 'hand the runs to workers through Redis, as redis://host:6379')
    .option('--force', 'replace other results in the folder');

  const episode = define(
    program,
    'episode <folder>',
    "turn a row of an experiment's episodes.csv into its log",
    ['episode study 17 --out 17.jsonl'],
    async () => (await import('../experiment.js')).episode,
  ).argument('<number>', "the row's `episode`", count);
  having(episode, withOutput, withCode);

  withCode(
    define(
      program,
      'worker',
      "play the runs of others' experiments",
      ['worker --queue redis://localhost:6379'],
      async () => (await import('../experiment.js')).worker,
    ),
  )
    .requiredOption('--queue <url>', 'the Redis server')
    .option('--workers <n>', 'threads (default: one a core)', count);

  withLogWorld(
    define(
      program,
      'interrupts <log>',
      'time each kind of interrupt, and list inversions, starved acts and acts that keep stopping each other',
      ['interrupts game.jsonl'],
      async () => (await import('../interrupts.js')).interrupts,
    ),
  );

  define(
    program,
    'schedule <file>',
    'reduce each agenda in a JSON file by the SNePS priorities',
    ['schedule examples/agendas.json'],
    async () => (await import('../schedule.js')).schedule,
  );
}
