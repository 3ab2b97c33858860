import { asArgument, commandLine } from '../host/shell-words.js';
import { policies } from '../intentions/policy.js';
import { isWorldFile } from '../launch/choose-world.js';
import type { Oversight } from '../launch/lineup.js';
import type { AgentOptions } from '../launch/start-run.js';
import type { RunResult } from '../players/result.js';
import type { LiveRun } from '../players/run.js';
import { isUsers } from '../log/header.js';
import { interruptibly } from './signals.js';
import { counted, print, printJson, rulesFlag, warn, worldFlag } from './terminal.js';
import { watchAgents } from './watch-agents.js';

/** The teams of a user's world are the user's agents too, and may print. */
export const oversightFor = ({ world }: { world?: string }): Oversight => ({
  hearsFunctions: isWorldFile(world),
});

export const warnOfFaults = ({ faults }: RunResult): void =>
  warn(...faults.map(({ player, tick, reason }) => `${player} left the game at tick ${tick}: ${reason}`));

/** Plays to the end. Ctrl-C closes the log properly. */
export async function playOut(run: LiveRun): Promise<RunResult> {
  const foreseen = run.warnings;
  warn(...foreseen);
  const sumUp = watchAgents(run);
  const result = await interruptibly(
    () => run.finish(),
    // A failure to close the log also reaches `finish`, which reports it.
    () => void run.stop().catch(() => undefined),
  );
  warn(...run.warnings.filter((warning) => !foreseen.includes(warning)));
  sumUp();
  warnOfFaults(result);
  return result;
}

const HEADLINES = {
  completed: 'Completed',
  stalled: 'Stalled',
  timeout: 'Out of time',
  interrupted: 'Interrupted',
} as const;

/** The flags that give a user's code again, since a log does not name it. */
export function codeFlags({ agent, agentCommand, policy }: AgentOptions = {}): string[] {
  const driver =
    typeof agent === 'string'
      ? ['--agent', asArgument(agent)]
      : agentCommand && ['--agent-command', agentCommand];
  const isOwn = typeof policy === 'string' && !policies.has(policy);
  return driver ? [...driver, ...(isOwn ? ['--policy', asArgument(policy)] : [])] : [];
}

export function report(
  run: LiveRun,
  result: RunResult,
  { log, page, json, code }: { log?: string; page?: string; json?: boolean; code?: AgentOptions },
): void {
  if (json) return printJson({ ...result, log, page });
  const { outcome, ticks, events, seed, hash, reason } = result;
  print(
    `${HEADLINES[outcome]} after ${counted(ticks, 'tick')} (seed ${seed}, ${counted(events, 'event')}, hash ${hash})`,
    ...(reason === undefined ? [] : [`Why: ${reason}`]),
    ...run.world.showSummary(run.engine.view, run.header.setup, ticks),
  );
  if (log === undefined) return;
  print(
    '',
    `Recorded in ${log}`,
    `Replay:  ${commandLine('replay', asArgument(log), '--at', String(Math.floor(ticks / 2)), ...worldFlag(run.world))}`,
    `Debug:   ${commandLine('debug', asArgument(log), ...worldFlag(run.world), ...rulesFlag(code), ...codeFlags(code))}`,
  );
  const own = [...run.header.players, ...(run.header.forks ?? []).flatMap(({ players }) => players)].find(
    ({ agent }) => isUsers(agent),
  );
  if (own && codeFlags(code).length > 0)
    print(
      `Turns:   ${commandLine('turns', asArgument(log), '--player', own.name, ...worldFlag(run.world), ...codeFlags(code))}`,
    );
  if (page !== undefined) print(`Watch:   open ${page} in a browser`);
}
