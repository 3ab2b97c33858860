import { InputError } from '../input/problem.js';
import { Engine } from '../kernel/engine.js';
import type { WorldOption } from '../launch/choose-world.js';
import { rulesToRerun } from '../launch/rules.js';
import type { AgentOptions } from '../launch/start-run.js';
import { isUsers } from '../log/header.js';
import { DamagedLog, type LogReader } from '../log/log-reader.js';
import { stintsOf } from './fork-casting.js';
import { open, openToRerun, rereadable, type LogSource } from './open-log.js';
import { driversOf, namesAgent, rerunAgents } from './turns/rerun-agents.js';
import type { Difference, TurnRecord } from './turns/turn-record.js';
import { checkPlayer } from './turns/turns-of.js';
import { damageVerdict, verify, type Verdict } from './verify.js';

export interface VerifyOptions extends AgentOptions, WorldOption {
  /** The one player that the agent is held against. By default, all that it may have driven. */
  readonly player?: string;
}

async function verifyRules(log: LogSource, options: VerifyOptions): Promise<Verdict> {
  let reader: LogReader | undefined;
  try {
    const opened = openToRerun(log, options);
    reader = opened.reader;
    const rules = await rulesToRerun(opened.world, reader, options.rules);
    const engine = new Engine(opened.world, reader.header, rules.machines);
    const verdict = verify(engine, reader);
    const warnings = [...new Set([...rules.warnings, ...engine.bus.warnings])];
    return warnings.length > 0 ? { ...verdict, warnings } : verdict;
  } catch (error) {
    if (error instanceof DamagedLog) return damageVerdict(error);
    throw error;
  } finally {
    reader?.close();
  }
}

async function verifyAgents(log: LogSource, options: VerifyOptions, verdict: Verdict): Promise<Verdict> {
  const opened = open(log, options);
  const { header } = opened.reader;
  if (options.player !== undefined) checkPlayer(opened, options.player);
  const drivers = driversOf(header, options, options.player);
  if (drivers.size === 0) {
    opened.reader.close();
    throw new InputError('no agent is given for the players to be verified');
  }
  let first: (Difference & { player: string }) | undefined;
  const onTurn = (player: string, { differs }: TurnRecord): void => {
    if (differs && differs.seq < (first?.seq ?? Infinity)) first = { player, ...differs };
  };
  const doubts = await rerunAgents(opened, options, { drivers, isInspected: false, onTurn });
  for (const [name, past] of stintsOf(header, header.forks ?? [])) {
    const { label, since = 0 } = past.at(-1) ?? {};
    if (drivers.has(name) && since > 0 && isUsers(label))
      doubts.push(
        `${name}'s agent took over at tick ${since}, in a fork; what came before is not held against it`,
      );
    else if (!drivers.has(name) && options.player === undefined && isUsers(label))
      doubts.push(`${name} was driven by another agent of yours, which is not verified`);
  }
  const warnings = [...(verdict.warnings ?? []), ...doubts];
  const checked = { ...verdict, players: [...drivers.keys()], ...(warnings.length > 0 && { warnings }) };
  if (!first) return checked;
  const { player, seq, tick, was, now } = first;
  const reason = `at tick ${tick} the log has ${was} for ${player}, where its code now gives ${now}`;
  return {
    ...checked,
    ok: false,
    seq,
    reason,
    events: seq,
    complete: false,
    hash: undefined,
    difference: first,
  };
}

/**
 * Re-executes a log's inputs and compares every event. With an agent, it also asks whether that code still gives
 * the recorded actions.
 */
export async function verifyLog(given: LogSource, options: VerifyOptions = {}): Promise<Verdict> {
  if (!namesAgent(options)) {
    if (options.player === undefined) return verifyRules(given, options);
    throw new InputError(
      '--player says whom an agent is held against; give --agent FILE or --agent-command CMD too',
    );
  }
  const log = rereadable(given);
  const verdict = await verifyRules(log, options);
  return verdict.ok ? verifyAgents(log, options, verdict) : verdict;
}
