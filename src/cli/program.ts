import { createRequire } from 'node:module';
import { Command } from 'commander';
import { inPackage } from '../node/package-root.js';
import { define } from './define.js';
import {
  collect,
  count,
  decimal,
  having,
  listOf,
  whole,
  withAgents,
  withCode,
  withGame,
  withOutput,
  withRules,
  withServer,
} from './options.js';
import { printable } from './terminal.js';

const { version } = createRequire(import.meta.url)(inPackage('package.json')) as { version: string };

export const program = new Command('bw4t')
  .description('Blocks World for Teams as a repeatable, replayable simulation.')
  .version(version)
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) })
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .exitOverride();

program.commandsGroup('Play:');

const run = define(
  program,
  'run [input]',
  'play a game on a map file or a bundled map, and record it',
  [
    'run large --robots 8 --seed 7 --out game.jsonl',
    'run my-map.xml --agent my-agent.ts',
    'run uxo-blow-up --world uxo',
  ],
  async () => (await import('./run.js')).run,
);
having(run, withGame, withAgents, withRules, withOutput)
  .option('--no-log', 'record nothing')
  .option('--export', 'also write the debugger, with this game in it, as a page beside the log');

const play = define(
  program,
  'play [map]',
  'host a game for people and agents in real time',
  ['play tiny --humans 2 --robots 3'],
  async () => (await import('./play.js')).play,
);
having(play, withGame, withAgents, withRules, withOutput, withServer)
  .option('--humans <n>', "how many seats there are (default: the scenario's HUMAN robots, or 1)", count)
  .option('--assistant <file>', 'an agent between each person and the robot');

program.commandsGroup('Look back:');

define(
  program,
  'replay <log>',
  'show the state of a recorded game, from its log alone',
  ['replay game.jsonl --at 500'],
  async () => (await import('./replay.js')).replay,
).option('--at <tick>', 'the state after this tick (default: the end)', count);

const debug = define(
  program,
  'debug <log> [other]',
  'open one run, or two side by side, in the browser debugger',
  ['debug game.jsonl', 'debug game.jsonl fork.jsonl --export both.html'],
  async () => (await import('./debug.js')).debug,
)
  .option('--export <page>', 'write one HTML file that needs no server')
  .option('--force', 'overwrite an existing file');
having(debug, withServer, withRules, withAgents);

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
  'why <log>',
  'give the chain of causes behind an event',
  ['why game.jsonl 120'],
  async () => (await import('./why.js')).why,
)
  .argument('<seq>', "the event's number, as narrate and the debugger show it", count)
  .option('--all', 'follow the chain back to the start of the run');

const fork = define(
  program,
  'fork <log>',
  'go back to a tick, change an action, the policy or the team, and play on',
  [
    "fork game.jsonl --at 300 --act 'Bot1:goTo(RoomA1)' --out fork.jsonl",
    'fork game.jsonl --at 300 --policy fifo',
  ],
  async () => (await import('./fork.js')).fork,
)
  .requiredOption('--at <tick>', 'the tick whose turns are the first to change', count)
  .option('--act <player:action>', "an action in place of that player's own; may be repeated", collect);
having(fork, withOutput, withRules, withAgents);

define(
  program,
  'diff <log> <other>',
  'find where two runs part, and how their outcomes differ',
  ['diff game.jsonl fork.jsonl'],
  async () => (await import('./diff.js')).diff,
);

program.commandsGroup('Check:');

withRules(
  define(
    program,
    'verify <log>',
    're-execute the inputs of a log and compare every event',
    ['verify game.jsonl'],
    async () => (await import('./verify.js')).verify,
  ),
);

const check = define(
  program,
  'check [input]',
  'hold seeded random runs to the invariants, and shrink any that breaks one',
  ['check --runs 2000', 'check --rules examples/late-lock-door.ts', 'check --log game.jsonl'],
  async () => (await import('./check.js')).check,
)
  .option('--world <name>', 'the world to check (default: bw4t)')
  .option('--runs <n>', 'how many runs to try (default: 500)', count)
  .option('--seed <n>', 'the seed of the search (default: 1)', whole)
  .option('--log <log>', 'check a recorded run instead');
having(check, withRules, withOutput, withAgents);

withRules(
  define(
    program,
    'explore [map]',
    'visit every ordering of the messages between robots and doors',
    ['explore --robots 3', 'explore --rules examples/queue-door.ts'],
    async () => (await import('./explore.js')).explore,
  ),
)
  .option('--robots <n>', 'how many robots (default: 2)', count)
  .option('--rooms <n>', "how many of the map's rooms, the drop zone first (default: 2)", count)
  .option('--strays <n>', 'how many stray or doubled messages (default: 1)', count)
  .option('--max-states <n>', 'give up past this many states (default: 3000000)', count);

program.commandsGroup('Study:');

define(
  program,
  'experiment [inputs...]',
  'play every combination of the lists below on the same seeds, and report',
  [
    'experiment --team silent,share-all --robots 1,3 --seeds 100 --out study',
    'experiment --grid examples/communication.json --out study',
  ],
  async () => (await import('./experiment.js')).experiment,
)
  .requiredOption('--out <folder>', 'for the results; an unfinished sweep in it goes on')
  .option('--grid <file>', 'a JSON file of these options, which flags override')
  .option('--world <name>', 'the world (default: bw4t)')
  .option('--team <names>', 'built-in teams', listOf(String))
  .option('--agent <file>', 'your agent file; may be repeated', collect)
  .option('--agent-command <command>', 'your agent command; may be repeated', collect)
  .option('--robots <sizes>', 'team sizes', listOf(count))
  .option('--policy <names>', 'scheduling policies', listOf(String))
  .option('--latency <ticks>', 'latencies', listOf(count))
  .option('--battery <capacities>', 'battery capacities', listOf(decimal))
  .option('--seeds <n>', 'how many seeds (default: 30)', count)
  .option('--seed <n>', 'the first seed (default: 1)', whole)
  .option('--max-ticks <n>', 'for every run', count)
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
  async () => (await import('./experiment.js')).episode,
).argument('<number>', "the row's `episode`", count);
having(episode, withOutput, withCode);

withCode(
  define(
    program,
    'worker',
    "play the runs of others' experiments",
    ['worker --queue redis://localhost:6379'],
    async () => (await import('./experiment.js')).worker,
  ),
)
  .requiredOption('--queue <url>', 'the Redis server')
  .option('--workers <n>', 'threads (default: one a core)', count);

define(
  program,
  'schedule <file>',
  'reduce each agenda in a JSON file by the SNePS priorities',
  ['schedule examples/agendas.json'],
  async () => (await import('./schedule.js')).schedule,
);

program.commandsGroup('Plan:');

define(
  program,
  'golog <file>',
  'give the conditional action tree of an sGolog procedure',
  ['golog forager --proc execute --svg tree.svg'],
  async () => (await import('./golog.js')).golog,
)
  .requiredOption('--proc <name>', 'the procedure, with its arguments if it has any')
  .option('--svg <file>', 'also draw the tree')
  .option('--force', 'overwrite an existing file');

define(
  program,
  'plan <file>',
  'give a shortest plan for goals in a kitchen',
  ["plan kitchen --goal 'Location(spoon_1)=fridge'"],
  async () => (await import('./plan.js')).plan,
).requiredOption(
  '--goal <goal>',
  'Location(item)=place, InHand(arm)=item or ContainerState(container)=open; may be repeated',
  collect,
);

program.commandsGroup('Maps and old games:');

const map = program
  .command('map')
  .description('make, draw or check a map')
  .addHelpText('after', '\nExamples:\n  bw4t map new --rows 4 --out mine.xml');
const withFile = (command: Command): Command =>
  command
    .option('--out <file>', 'where to write (default: standard output)')
    .option('--force', 'overwrite an existing file');
const withWorld = (command: Command): Command =>
  command
    .option('--world <name>', 'the world (default: bw4t)')
    .option('--seed <n>', 'the seed that places the blocks', whole);

withFile(
  define(
    map,
    'new',
    "write a map in BW4T's XML",
    ['map new --rows 4 --columns 5 --chargers 2 --out mine.xml'],
    async () => (await import('./map.js')).create,
  ),
)
  .option('--rows <n>', 'rows of rooms (default: 3)', count)
  .option('--columns <n>', 'rooms in a row (default: 3)', count)
  .option('--robots <n>', 'entities (default: 3)', count)
  .option('--blocks <n>', 'blocks in all (default: 3 a room)', count)
  .option('--sequence <n>', 'colours to deliver (default: 6)', count)
  .option('--chargers <n>', 'charging zones (default: 0)', count)
  .option('--seed <n>', "the map's own seed", whole);
having(
  define(
    map,
    'show <map>',
    'draw a map as SVG',
    ['map show large --out large.svg'],
    async () => (await import('./map.js')).show,
  ),
  withFile,
  withWorld,
);
withWorld(
  define(
    map,
    'lint <map>',
    'list what is untidy in a map, or keeps it from being won',
    ['map lint mine.xml'],
    async () => (await import('./map.js')).lint,
  ),
);

withOutput(
  define(
    program,
    'import <server-log>',
    're-enact a log of the Java server',
    ['import BW4T.log --out game.jsonl'],
    async () => (await import('./import.js')).importCommand,
  ),
).option('--map <map>', 'the map that it was played on (default: the stock layout)');
