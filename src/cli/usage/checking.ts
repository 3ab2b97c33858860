import type { Command } from 'commander';
import { define } from './define.js';
import {
  count,
  having,
  whole,
  withAgents,
  withLogWorld,
  withOutput,
  withRerun,
  withRules,
  withWorld,
} from './options.js';

export function addChecking(program: Command): void {
  program.commandsGroup('Check:');

  having(
    define(
      program,
      'verify <log>',
      're-execute the inputs of a log, or your agent too, and compare every event',
      ['verify game.jsonl', 'verify game.jsonl --agent my-agent.ts'],
      async () => (await import('../verify.js')).verify,
    ).option('--player <name>', 'hold the agent against this player only'),
    withLogWorld,
    withRules,
    withRerun,
  );

  const check = define(
    program,
    'check [input]',
    'hold seeded random runs to the invariants, and shrink any that breaks one',
    ['check --runs 2000', 'check --rules examples/late-lock-door.ts', 'check --log game.jsonl'],
    async () => (await import('../check.js')).check,
  )
    .option('--runs <n>', 'how many runs to try (default: 500)', count)
    .option('--seed <n>', 'the seed of the search (default: 1)', whole)
    .option('--log <log>', 'check a recorded run instead');
  having(check, withWorld, withRules, withOutput, withAgents);

  withRules(
    define(
      program,
      'explore [map]',
      'visit every ordering of the messages between robots and doors',
      ['explore --robots 3', 'explore --rules examples/queue-door.ts --starvation'],
      async () => (await import('../explore.js')).explore,
    ),
  )
    .option(
      '--robots <n>',
      'how many robots (default: two more than fit in a room, or one if that takes long)',
      count,
    )
    .option(
      '--rooms <n>',
      "how many of the map's doors, the drop zone's first (default: all, up to 100)",
      count,
    )
    .option('--out <page>', 'write a counterexample as a sequence diagram, in one HTML file')
    .option('--force', 'overwrite an existing file')
    .option('--strays <n>', 'how many stray or doubled messages (default: 1)', count)
    .option('--starvation', 'also look for a robot that keeps asking and is passed over for ever')
    .option('--any-start', 'also start a door with robots inside, and as that of an exclusive hall')
    .option('--no-reduce', 'search two doors together, with every move of the robots; slow, for comparison')
    .option('--max-states <n>', 'give up past this many states in one search (default: 3000000)', count);
}
