import { InvalidArgumentError, type Command } from 'commander';

export function whole(text: string): number {
  if (!/^[+-]?\d+$/.test(text.trim()) || !Number.isSafeInteger(Number(text)))
    throw new InvalidArgumentError('Give a whole number.');
  return Number(text) + 0;
}

export function count(text: string): number {
  if (whole(text) < 0) throw new InvalidArgumentError('Give a whole number, 0 or more.');
  return whole(text);
}

export function decimal(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text.trim())) throw new InvalidArgumentError('Give a number such as 40 or 2.5.');
  return Number(text);
}

export const withWorld = (command: Command): Command =>
  command.option('--world <name|file>', 'bw4t (the default), uxo, arena, kitchen, or the file of your own');

/** A log names a bundled world itself, but never code to run. */
export const withLogWorld = (command: Command): Command =>
  command.option('--world <file>', 'your own world, if the log is of one');

/** What is played. */
export const withGame = (command: Command): Command =>
  withWorld(command.optionsGroup('The game:'))
    .option('--seed <n>', "the seed of all chance (default: the map's, or 1)", whole)
    .option('--max-ticks <n>', 'end as a timeout after this tick (default: 1000000)', count)
    .option('--robots <n>', "how many robots play (default: one for each of the map's entities)", count)
    .option('--scenario <file>', "robots and e-Partners, in BW4T's XML or as JSON")
    .option('--dialect <name>', 'the percepts of bw4t3 (the default), bw4t3.8 or bw4t2')
    .option('--battery <capacity>', 'give every robot a battery; 100 lasts about 4,900 moving ticks', decimal)
    .option('--collisions', 'robots cannot pass through each other')
    .option('--latency <ticks>', 'delay percepts and actions by 0 to this many ticks each', count)
    .option('--message-cost <ticks>', 'sending a message keeps a player from acting this long', count)
    .option('--command <text>', 'uxo: "Clear the field." or "Blow up the UXOs."')
    .option(
      '--left <database>',
      'arena: the sGolog database of the team that delivers left (default: forager)',
    )
    .option('--right <database>', 'arena: the same for the right (default: greedy)')
    .option('--goal <goal>', "kitchen: a goal in place of the file's; may be repeated", collect)
    .option('--failures', 'kitchen: actions fail at their rates (the default)')
    .option('--no-failures', 'kitchen: no action fails');

/** Who plays it. */
export const withAgents = (command: Command): Command =>
  command
    .optionsGroup('The players:')
    .option(
      '--team <name>',
      "one of the world's teams; bw4t has share-all (the default), share-goals, share-beliefs, silent and random",
    )
    .option('--agent <file>', 'your agent: a TypeScript or JavaScript module, or a .mas2g')
    .option('--agent-command <command>', 'your agent, as any program that speaks JSON lines')
    .option('--policy <name>', "the scheduler's policy: sneps (the default), stop-all, fifo or a file")
    .option('--turn-timeout <seconds>', 'the time that your agent has for a turn (default: 10)', decimal)
    .optionsGroup('Options:');

/** The code to run against a recorded game. */
export const withRerun = (command: Command): Command =>
  command
    .optionsGroup('The code, as it is now:')
    .option('--agent <file>', 'your agent: a TypeScript or JavaScript module, or a .mas2g')
    .option('--agent-command <command>', 'your agent, as any program that speaks JSON lines')
    .option('--team <name>', "one of the world's teams")
    .option('--policy <file>', 'your own policy, if the run had one')
    .option('--turn-timeout <seconds>', 'the time that your agent has for a turn (default: 10)', decimal)
    .optionsGroup('Options:');

export const withStudy = (command: Command): Command =>
  command
    .option(
      '--priorities <pairs>',
      "priorities that hold against the agents' own, as 'obey>recharge,a>b'",
      joined,
    )
    .option(
      '--interrupt <player:reaction@tick>',
      "raise a reaction in that tick, as 'Bot1:recharge@300'; may be repeated",
      collect,
    );

export const withRules = (command: Command): Command =>
  command.option('--rules <file>', 'your own statecharts, invariants or capacity');

export const withOutput = (command: Command): Command =>
  command
    .option('--out <log>', 'where to record (default: a new file in runs/)')
    .option('--force', 'overwrite an existing file');

export const withServer = (command: Command): Command =>
  command
    .option('--port <n>', 'the port to listen on (default: any free one)', count)
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1, this machine only)');

/** Lets a flag be given several times. */
export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

const joined = (value: string, earlier?: string): string => (earlier ? `${earlier},${value}` : value);

/** A list such as `1,3,5`; the flag may also be repeated. */
export const listOf =
  <T>(read: (text: string) => T) =>
  (value: string, earlier: readonly T[] = []): T[] => [
    ...earlier,
    ...value.split(',').map((item) => read(item.trim())),
  ];

/** The code that a worker, or the replay of a row, may run. */
export const withCode = (command: Command): Command =>
  command
    .option('--agent <file>', 'an agent file that may be run; may be repeated', collect)
    .option('--agent-command <command>', 'an agent command that may be run; may be repeated', collect)
    .option('--policy <file>', 'a policy file that may be run; may be repeated', collect)
    .option('--rules <file>', 'a rules file that may be run; may be repeated', collect)
    .option('--world <file>', 'a world file that may be run; may be repeated', collect);

/** Adds groups of options to a command. */
export const having = (command: Command, ...groups: ((command: Command) => Command)[]): Command =>
  groups.reduce((built, group) => group(built), command);
