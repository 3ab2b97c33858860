import type { OnStop } from '../../host/breakpoint.js';
import { clip, InputError } from '../../input/problem.js';
import { unknownName } from '../../input/suggest.js';
import type { WorldOption } from '../../launch/choose-world.js';
import { open, rereadable, type LogSource, type Opened } from '../open-log.js';
import { checkTick } from '../recording.js';
import { actedTurns, ONLY_ACTED } from './acted-turns.js';
import { Playback } from './playback.js';
import { driversOf, namesAgent, rerunAgents, type RerunOptions, type Rerunning } from './rerun-agents.js';
import type { TurnRecord } from './turn-record.js';

export interface TurnsOptions extends RerunOptions, WorldOption {
  readonly player: string;
  /** Only the last turn at or before this tick. */
  readonly at?: number;
  /** Stops the agent just before that turn, for a debugger. */
  readonly break?: boolean;
  /** Told where the agent has stopped. A command goes on when this settles. */
  readonly onBreak?: (stop: Parameters<OnStop>[0], turn: { readonly tick: number }) => ReturnType<OnStop>;
}

export interface PlayerTurns {
  readonly player: string;
  /** False without the agent's code: only the turns in which it acted are known. */
  readonly everyTurn: boolean;
  readonly turns: readonly TurnRecord[];
  readonly warnings: readonly string[];
}

export function checkPlayer({ reader }: Opened, player: string | undefined): void {
  const names = reader.header.players.map(({ name }) => name);
  if (player !== undefined && names.includes(player)) return;
  reader.close();
  throw new InputError(
    player === undefined
      ? `--player is missing: say whose turns, of ${clip(names.join(', '), 200)}`
      : `--player: ${unknownName('player', player, names)}`,
  );
}

type Found = Omit<PlayerTurns, 'turns'>;

/** Gives the turns up to `at` one by one. */
async function walk(
  log: LogSource,
  options: TurnsOptions,
  take: (turn: TurnRecord) => void,
  breakpoint?: Rerunning['breakpoint'],
): Promise<Found> {
  const { player, at: through = Infinity } = options;
  const opened = open(log, options);
  const { world, reader } = opened;
  checkPlayer(opened, player);
  const drivers = driversOf(reader.header, options, player);
  const warnings: string[] = [];
  if (drivers.size > 0) {
    const onTurn = (_: string, turn: TurnRecord): void => take(turn);
    warnings.push(
      ...(await rerunAgents(opened, options, { drivers, through, isInspected: true, onTurn, breakpoint })),
    );
  } else {
    try {
      for (const turn of actedTurns(new Playback(world, reader.header, reader, reader.name), player)) {
        if (turn.tick > through) break;
        take(turn);
      }
    } finally {
      reader.close();
    }
    const late =
      reader.header.latency > 0 ? '. With latency, a tick is that in which the actions landed' : '';
    warnings.push(`${ONLY_ACTED}${late}. For every turn, pass --agent, --agent-command or --team`);
  }
  if (reader.isThrough && reader.warning !== undefined) warnings.push(reader.warning);
  return { player, everyTurn: drivers.size > 0, warnings };
}

/** As `turnsOf`, without holding the turns. */
export async function eachTurn(
  given: LogSource,
  options: TurnsOptions,
  take: (turn: TurnRecord) => void,
): Promise<Found> {
  const { at, onBreak } = options;
  if (options.break && (at === undefined || !namesAgent(options)))
    throw new InputError(
      '--break stops an agent before one turn; give --at TICK, and --agent FILE or --agent-command CMD',
    );
  if (at === undefined) return walk(given, options, take);
  checkTick(at);
  const log = options.break ? rereadable(given) : given;
  let last: TurnRecord | undefined;
  let index = -1;
  let parted: TurnRecord['differs'];
  let found = await walk(log, options, (turn) => {
    parted ??= last?.differs;
    last = turn;
    index++;
  });
  // Only a first pass can tell which turn is the last by that tick.
  if (options.break && last) {
    const { tick } = last;
    found = await walk(log, options, (turn) => (last = turn), {
      index,
      onStop: (stop) => onBreak?.(stop, { tick }),
    });
  }
  if (last) take(last);
  const doubt = last
    ? parted &&
      `its code already differs from the log at tick ${parted.tick}, so it may believe what it did not then`
    : `no turn of ${options.player} is known by tick ${at}`;
  return doubt ? { ...found, warnings: [...found.warnings, doubt] } : found;
}

/** A player's turns in a recorded game. With its agent, that code is run against the log, and every turn is given. */
export async function turnsOf(log: LogSource, options: TurnsOptions): Promise<PlayerTurns> {
  const turns: TurnRecord[] = [];
  return { ...(await eachTurn(log, options, (turn) => turns.push(turn))), turns };
}
