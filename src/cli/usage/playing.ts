import type { Command } from 'commander';
import { define } from './define.js';
import {
  count,
  decimal,
  having,
  withAgents,
  withGame,
  withOutput,
  withRules,
  withServer,
  withStudy,
} from './options.js';

export function addPlaying(program: Command): void {
  program.commandsGroup('Play:');

  const run = define(
    program,
    'run [input]',
    'play a game on a map file or a bundled map, and record it',
    [
      'run large --robots 8 --seed 7 --out game.jsonl',
      'run my-map.xml --agent my-agent.ts',
      "run charging --battery 40 --priorities 'deliver>recharge' --interrupt 'Bot1:recharge@300'",
      'run uxo-blow-up',
      'run my-field.json --world uxo',
      'run --world examples/lift-world.ts',
    ],
    async () => (await import('../run.js')).run,
  );
  having(run, withGame, withAgents, withStudy, withRules, withOutput)
    .option('--no-log', 'record nothing')
    .option('--export', 'also write the debugger, with this game in it, as a page beside the log');

  const play = define(
    program,
    'play [map]',
    'host a game for people and agents in real time',
    [
      'play tiny --humans 2 --robots 3',
      'play --humans 2 --instructions brief.txt --no-player-pause --no-player-speed',
    ],
    async () => (await import('../play.js')).play,
  );
  having(play, withGame, withAgents, withRules, withOutput, withServer)
    .option('--humans <n>', "how many seats there are (default: the scenario's HUMAN robots, or 1)", count)
    .option('--assistant <file>', 'an agent between each person and the robot')
    .option('--instructions <file>', 'a text that people read before they say that they are ready')
    .option(
      '--speed <factor>',
      'the speed at the start, from 0.1 to 16 (default: 1, or 50 ticks a second)',
      decimal,
    )
    .option('--no-player-pause', 'only the host may pause and resume')
    .option('--no-player-speed', 'only the host may set the speed')
    .option(
      '--wait <seconds>',
      'go on without a player who is missing this long (default: wait for the host)',
      decimal,
    )
    .option(
      '--linger <seconds>',
      'serve the end screens this long (default: 600 on a terminal, or else 30)',
      decimal,
    );
}
