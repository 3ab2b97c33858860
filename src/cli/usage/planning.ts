import type { Command } from 'commander';
import { define } from './define.js';
import { collect, count } from './options.js';

export function addPlanning(program: Command): void {
  program.commandsGroup('Plan:');

  define(
    program,
    'golog <file>',
    'give the conditional action tree of an sGolog procedure',
    ['golog forager --proc execute --svg tree.svg'],
    async () => (await import('../golog.js')).golog,
  )
    .requiredOption('--proc <name>', 'the procedure, with its arguments if it has any')
    .option('--svg <file>', 'also draw the tree')
    .option('--force', 'overwrite an existing file');

  define(
    program,
    'plan <file>',
    'give a shortest plan for goals in a kitchen',
    ["plan kitchen --goal 'Location(spoon_1)=fridge'"],
    async () => (await import('../plan.js')).plan,
  )
    .requiredOption(
      '--goal <goal>',
      'Location(item)=place, InHand(arm)=item or ContainerState(container)=open; may be repeated',
      collect,
    )
    .option('--max-states <n>', 'give up past this many states in one search', count);
}
