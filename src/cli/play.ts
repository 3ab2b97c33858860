import { asArgument, commandLine } from '../host/shell-words.js';
import { recordTo } from '../host/new-log-path.js';
import { openGame, type PlayOptions } from '../server/play-server.js';
import { report, warnOfFaults } from './play-out.js';
import { interruptibly } from './signals.js';
import { printable } from '../input/escape.js';
import { rulesFlag, warn, worldFlag } from './terminal.js';

export async function play(
  input: string | undefined,
  { json, ...options }: PlayOptions & { json?: boolean },
): Promise<void> {
  const open = (out: string): ReturnType<typeof openGame> => openGame({ ...options, input, out });
  const { made: game, out } = await recordTo(options.out, input ?? 'bw4t', 'play', open);
  warn(...game.warnings);
  const lines = [
    'Give each player one link. The game begins when every seat is taken; Ctrl-C ends it.',
    ...game.seats.flatMap(({ name, url, socket }) => [
      `  ${name}: ${url}`,
      `  ${' '.repeat(name.length)}  for a program: ${socket}`,
    ]),
    `To watch it: ${commandLine('debug', asArgument(out), '--follow', ...worldFlag(game.run.world), ...rulesFlag(options))}`,
  ];
  const result = await interruptibly(
    () => {
      (json ? process.stderr : process.stdout).write(`${lines.map(printable).join('\n')}\n`);
      return game.result;
    },
    () => void game.stop().catch(() => undefined),
  );
  warnOfFaults(result);
  report(game.run, result, { log: out, json });
}
