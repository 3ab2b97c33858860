import { asArgument, commandLine } from '../host/shell-words.js';
import { recordTo } from '../host/new-log-path.js';
import { describeTableFact, isTableEvent } from '../kernel/table-event.js';
import { openGame, type PlayOptions } from '../server/play-server.js';
import { report, warnOfFaults } from './play-out.js';
import { interruptibly } from './signals.js';
import { printable } from '../input/escape.js';
import { counted, rulesFlag, warn, worldFlag } from './terminal.js';

/** Someone at a terminal can end the wait; a script can only sit it out. */
const LINGER_ON_A_TERMINAL = 600;

const tellHost = (text: string): void => void process.stderr.write(`${printable(text)}\n`);
const tellOfLoss = (reason: string, tick: number): void =>
  tellHost(
    `Tick ${tick}: This game can no longer be won: ${reason}. The players are not told; Ctrl-C ends it.`,
  );

export async function play(
  input: string | undefined,
  { json, ...options }: PlayOptions & { json?: boolean },
): Promise<void> {
  const linger = options.linger ?? (process.stdout.isTTY ? LINGER_ON_A_TERMINAL : undefined);
  const open = (out: string): ReturnType<typeof openGame> =>
    openGame({ ...options, input, out, linger }, tellOfLoss);
  const { made: game, out } = await recordTo(options.out, input ?? 'bw4t', 'play', open);
  warn(...game.warnings);
  const lines = [
    'Give each player one link. The game begins when all are there and ready; Ctrl-C ends it.',
    ...game.seats.flatMap(({ name, url, socket }) => [
      `  ${name}: ${url}`,
      `  ${' '.repeat(name.length)}  for a program: ${socket}`,
    ]),
    `For you alone, to pause or to go on without a player: ${game.hostUrl}`,
    `To watch it: ${commandLine('debug', asArgument(out), '--follow', ...worldFlag(game.run.world), ...rulesFlag(options))}`,
  ];
  game.run.events$.subscribe((event) => {
    if (isTableEvent(event) && event.automatic) tellHost(`Tick ${event.tick}: ${describeTableFact(event)}.`);
  });
  const stop = (): void => void game.stop().catch(() => undefined);
  const result = await interruptibly(() => {
    (json ? process.stderr : process.stdout).write(`${lines.map(printable).join('\n')}\n`);
    return game.result;
  }, stop);
  warnOfFaults(result);
  report(game.run, result, { log: out, json });

  const lingering = game.lingering();
  if (!lingering) return;
  await interruptibly(() => {
    tellHost(
      `The end screens are served for ${counted(lingering.seconds, 'more second')}; Ctrl-C closes them.`,
    );
    return lingering.closed;
  }, stop);
  // The game was whole before any Ctrl-C.
  process.exitCode = 0;
}
