import { ActorFault } from '../kernel/world-fault.js';
import type { AgentFactory } from '../kernel/agent.js';
import type { Invariant } from '../kernel/invariant.js';
import { Recording } from '../time-travel/recording.js';
import type { Move, Trial } from '../kernel/trial.js';
import { isInputOf } from '../log/event.js';
import type { Header } from '../log/header.js';
import type { Output } from '../host/node-host.js';
import { warningsOf } from '../launch/lineup.js';
import { launch, planRun, type AgentOptions, type AnyRunOptions } from '../launch/start-run.js';
import type { WorldOption } from '../launch/choose-world.js';
import { Judge, type Violation } from '../kernel/judge.js';

/** Plays its own player's moves at their ticks, or as soon after as latency lets it. */
export const scripted =
  (script: readonly Move[]): AgentFactory =>
  ({ name }) => {
    const moves = script.filter(({ player }) => player === name);
    return {
      turn({ tick }) {
        const actions = [];
        for (let move = moves[0]; move && move.tick <= tick; move = moves[0]) {
          if (move.action === 'leave' && actions.length === 0)
            throw new Error('it dropped out, as the script says');
          if (move.action === 'leave') break;
          actions.push(move.action);
          moves.shift();
        }
        return { actions, wakeOn: [], wakeIn: moves[0] && Math.max(1, moves[0].tick - tick) };
      },
    };
  };

export const hasDriver = ({ team, agent, agentCommand }: AgentOptions): boolean =>
  (team ?? agent ?? agentCommand) !== undefined;

/** A trial as the options of a run. An agent among `players` takes the place of the script. */
export const optionsOf = (
  { settings, script, ...common }: Omit<Trial, 'interrupts'>,
  players: AgentOptions & WorldOption = {},
): AnyRunOptions => ({
  ...settings,
  ...common,
  ...players,
  world: players.world ?? common.world,
  ...(script && !hasDriver(players) && { agent: scripted(script) }),
});

export interface TrialOutcome {
  readonly log: Recording;
  /** What kept the run from going on as it should: a statechart that threw, or a user's agent that failed. */
  readonly mishap: Violation | undefined;
  /** What the rules of the run hold it to. */
  readonly invariants: readonly Invariant[];
  /** What a user's statechart did that cannot repeat, and what the scheduler or an agent's program warned of. */
  readonly warnings: ReadonlySet<string>;
}

export async function attempt(
  { interrupts, ...trial }: Trial,
  players: AgentOptions & WorldOption,
  output: Output = {},
  focus?: Header['focus'],
): Promise<TrialOutcome> {
  const plan = await planRun(optionsOf(trial, players), undefined, interrupts);
  const run = launch({ ...plan, header: { ...plan.header, focus } }, output);
  const log = new Recording(plan.world, run.header);
  const warnings = new Set(warningsOf(plan.recruits));
  run.engine.listen((event) => {
    log.timeline.append(event);
    if (event.fault !== undefined && isInputOf('warn', event)) warnings.add(String(event.reason));
  });
  const played = (): Omit<TrialOutcome, 'mishap'> => ({
    log,
    invariants: plan.invariants,
    warnings: new Set([...run.engine.bus.warnings, ...warnings]),
  });
  try {
    const { hash, faults } = await run.finish();
    log.hash = hash;
    const [fault] = trial.script && !hasDriver(players) ? [] : faults;
    const seq = log.events.findIndex((event) => isInputOf('left', event) && !event.voluntary);
    return {
      ...played(),
      mishap: fault && {
        invariant: 'agents-do-not-fail',
        reason: `${fault.player}: ${fault.reason}`,
        seq,
        tick: fault.tick,
      },
    };
  } catch (error) {
    if (!(error instanceof ActorFault)) throw error;
    return {
      ...played(),
      mishap: {
        invariant: 'statecharts-do-not-fail',
        reason: error.problems[0]?.message ?? '',
        seq: log.events.length - 1,
        tick: log.lastTick,
      },
    };
  }
}

/** The invariants that a run breaks, the earliest first. */
export function judge({ world, header, events }: Recording, invariants: readonly Invariant[]): Violation[] {
  const watcher = new Judge(world, header.setup, invariants);
  for (const event of events) watcher.take(event);
  return watcher.verdict();
}
