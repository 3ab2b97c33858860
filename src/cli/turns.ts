import { createInterface } from 'node:readline';
import type { Stop } from '../host/breakpoint.js';
import { printable } from '../input/escape.js';
import { clip, InputError } from '../input/problem.js';
import { namesAgent } from '../time-travel/turns/rerun-agents.js';
import type { TurnRecord } from '../time-travel/turns/turn-record.js';
import { eachTurn, type TurnsOptions } from '../time-travel/turns/turns-of.js';
import { stopIfUnread } from './output.js';
import { printedRows, turnRows } from './show-turn.js';
import { counted, jsonList, print, warn } from './terminal.js';

type Flags = TurnsOptions & { readonly json?: boolean; readonly prints?: boolean };

const tell = (...lines: string[]): void => void process.stderr.write(`${lines.map(printable).join('\n')}\n`);

async function announce(player: string, tick: number, stop: Stop): Promise<void> {
  tell(`${player} has stopped before its turn at tick ${tick}.`);
  if ('inspector' in stop) {
    const { host } = new URL(stop.inspector);
    return tell(`Attach a debugger to ${host}: by chrome://inspect, your editor, or node inspect ${host}`);
  }
  tell(
    ...stop.processes.map(({ pid, command }) => `Its process id is ${pid}: ${clip(command, 200)}`),
    'Attach a debugger, then press Enter here to give it the turn.',
  );
  const keyboard = createInterface({ input: process.stdin, terminal: false });
  await keyboard[Symbol.asyncIterator]().next();
  keyboard.close();
  process.stdin.unref?.();
}

async function printAsJson(log: string, options: TurnsOptions): Promise<void> {
  const list = jsonList('{"turns":');
  const rest = await eachTurn(log, options, list.add);
  list.close(`,${JSON.stringify(rest).slice(1)}`);
  warn(...rest.warnings);
}

export async function turns(log: string, { json, prints, ...flags }: Flags): Promise<void> {
  const options: TurnsOptions = { ...flags, onBreak: (stop, { tick }) => announce(flags.player, tick, stop) };
  if (prints && !namesAgent(flags))
    throw new InputError(
      '--prints: a log has no prints; pass the code with --agent FILE or --agent-command CMD',
    );
  if (json) return printAsJson(log, options);
  let last: TurnRecord | undefined;
  let [count, differing] = [0, 0];
  const { warnings, everyTurn } = await eachTurn(log, options, (turn) => {
    const rows = prints ? printedRows(turn) : turnRows(turn, last);
    // The tick is on every line, so that a search of the output keeps it.
    const lines = rows.map(
      ([label, text]) => `${String(turn.tick).padStart(6)}  ${label.padEnd(8)}  ${text}`,
    );
    if (lines.length > 0) print(...lines, ...(prints ? [] : ['']));
    stopIfUnread();
    [last, count, differing] = [turn, count + 1, differing + Number(turn.differs !== undefined)];
  });
  if (!everyTurn) return print(...warnings.map((note) => `Note: ${note}.`));
  if (prints && last && flags.at !== undefined && printedRows(last).length === 0)
    print(`Nothing was printed in the turn at tick ${last.tick}.`);
  if (last?.outcome && flags.at !== undefined)
    print('Note: this is the last turn. The one before may be of the same tick; leave --at out to see it.');
  if (last?.fault !== undefined && !last.outcome)
    print(`The code fails at tick ${last.tick}, so its turns end there: ${last.fault}`);
  else if (flags.at === undefined)
    print(
      `${counted(count, 'turn')}; the code acts ${differing > 0 ? `differently in ${differing}` : 'as the log has it'}.`,
    );
  warn(...warnings);
}
