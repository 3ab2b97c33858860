import type { Command } from 'commander';
import { define } from './define.js';
import {
  collect,
  count,
  having,
  withAgents,
  withLogWorld,
  withOutput,
  withRerun,
  withRules,
  withServer,
  withStudy,
} from './options.js';

export function addLookingBack(program: Command): void {
  program.commandsGroup('Look back:');

  const replay = define(
    program,
    'replay <log>',
    'show the state of a recorded game, from its log alone',
    ['replay game.jsonl --at 500'],
    async () => (await import('../replay.js')).replay,
  ).option('--at <tick>', 'the state after this tick (default: the end)', count);

  const debug = define(
    program,
    'debug [logs...]',
    'open runs in the browser debugger; with none, the page asks for one',
    [
      'debug game.jsonl',
      'debug game.jsonl --agent my-agent.ts',
      'debug game.jsonl --follow',
      'debug game.jsonl fork.jsonl --export both.html',
    ],
    async () => (await import('../debug.js')).debug,
  )
    .option('--export <page>', 'write one HTML file that needs no server')
    .option('--follow', 'show a log as it grows')
    .option('--force', 'overwrite an existing file');
  having(debug, withServer, withRules, withAgents);

  const narrate = define(
    program,
    'narrate <log>',
    "tell a run in each agent's first person",
    ['narrate game.jsonl --player Bot1'],
    async () => (await import('../narrate.js')).narrate,
  )
    .option('--player <name>', 'only this player')
    .option('--all', 'also every finished step, every action and all that the world did');

  const why = define(
    program,
    'why <log>',
    'give the chain of causes behind an event',
    ['why game.jsonl 120'],
    async () => (await import('../why.js')).why,
  )
    .argument('<seq>', "the event's number, as narrate and the debugger show it", (text) =>
      count(text.replace(/^#/, '')),
    )
    .option('--all', 'follow the chain back to the start of the run');

  const turns = define(
    program,
    'turns <log>',
    'show what one player perceived and did in each turn and, with its code, what it printed',
    [
      'turns game.jsonl --player Bot1',
      "turns game.jsonl --player Bot1 --agent-command 'python3 agent.py' --prints",
      'turns game.jsonl --player Bot1 --agent my-agent.ts --at 500 --break',
    ],
    async () => (await import('../turns.js')).turns,
  )
    .option('--player <name>', 'whose turns')
    .option('--at <tick>', 'only the last turn at or before this tick', count)
    .option('--break', 'stop the agent just before that turn, for a debugger')
    .option('--prints', 'only what the agent printed, and where it fails or differs');
  withRerun(turns);

  const fork = define(
    program,
    'fork <log>',
    'go back to a tick, change an action, a priority, the policy or the team, and play on',
    [
      "fork game.jsonl --at 300 --act 'Bot1:goTo(RoomA1)' --out fork.jsonl",
      'fork game.jsonl --at 300 --policy fifo',
    ],
    async () => (await import('../fork.js')).fork,
  )
    .requiredOption('--at <tick>', 'the tick whose turns are the first to change', count)
    .option('--act <player:action>', "an action in place of that player's own; may be repeated", collect)
    .option('--skip <player>', "drop that player's own actions in that tick; may be repeated", collect);
  having(fork, withOutput, withRules, withAgents, withStudy);

  const diff = define(
    program,
    'diff <log> <other>',
    'find where two runs part, and how their outcomes differ',
    ['diff game.jsonl fork.jsonl'],
    async () => (await import('../diff.js')).diff,
  );

  [replay, debug, narrate, why, turns, fork, diff].forEach(withLogWorld);
}
