import { basename } from 'node:path';
import { policyLabel } from '../../host/user-code.js';
import type { AgentChoice } from '../../kernel/world.js';
import type { WorldOption } from '../../launch/choose-world.js';
import { isUsers, LABELS } from '../../log/header.js';
import { stintsOf } from '../fork-casting.js';
import { open } from '../open-log.js';
import { actedTurns } from './acted-turns.js';
import { TurnPacker } from './packed-turns.js';
import { Playback } from './playback.js';
import { driversOf, namesAgent, rerunAgents, type RerunOptions } from './rerun-agents.js';
import type { TurnRecord } from './turn-record.js';

const FAULTS_NAMED = 3;

/** Of the debugger's options, a team and a built-in policy are for its forks. */
const ownCodeIn = ({ agent, agentCommand, agents, policy, turnTimeout }: RerunOptions): RerunOptions => ({
  agent,
  agentCommand,
  agents,
  policy: policy !== undefined && policyLabel(policy) === LABELS.ownPolicy ? policy : undefined,
  turnTimeout,
});

/** Whether there are turns that a page cannot work out itself. */
export const hasPageTurns = (options: RerunOptions, isPortrayed: boolean): boolean =>
  isPortrayed || namesAgent(ownCodeIn(options));

/**
 * The turns that a page cannot work out from the log, as JSON: those of the user's agent and, where the page has
 * only a portrait of the world, everybody's.
 */
export async function pageTurns(
  log: string,
  options: RerunOptions & WorldOption,
  isPortrayed: boolean,
): Promise<{ json: string; warnings: string[] }> {
  const opened = open(log, options);
  const { header } = opened.reader;
  const packer = new TurnPacker(log);
  const warnings: string[] = [];
  let drivers = new Map<string, AgentChoice>();
  try {
    const code = ownCodeIn(options);
    const stints = [...stintsOf(header, header.forks ?? []).values()].flat();
    if (code.agents || stints.some(({ label }) => isUsers(label))) drivers = driversOf(header, code);
    else if (namesAgent(code))
      warnings.push(`no agent of yours played in ${basename(log)}, so it has no prints`);
    const onTurn = (player: string, turn: TurnRecord): void => {
      packer.add(player, true, turn);
      if (turn.fault !== undefined && turn.differs && warnings.length < FAULTS_NAMED)
        warnings.push(`the code fails for ${player} at tick ${turn.tick}: ${turn.fault}`);
    };
    if (drivers.size > 0)
      warnings.push(...(await rerunAgents(opened, code, { drivers, isInspected: true, onTurn })));
  } finally {
    opened.reader.close();
  }
  for (const { name } of header.players.filter((player) => isPortrayed && !drivers.has(player.name))) {
    const { world, reader } = open(log, options);
    try {
      for (const turn of actedTurns(new Playback(world, header, reader, log), name))
        packer.add(name, false, turn);
    } finally {
      reader.close();
    }
  }
  return { json: packer.pack(warnings), warnings };
}
