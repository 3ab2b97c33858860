import { existsSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { clip, InputError } from '../input/problem.js';
import { checkTick, Recording } from './recording.js';
import { LiveRun, type Host, type Plan } from '../players/run.js';
import { changesIn, hearRefusals, idleSkips, readActs, readSkips, type ActOptions } from './fork-acts.js';
import { ForkDirector } from './fork-director.js';
import { isSameEvent } from '../log/difference.js';
import { isInput, isInputOf, nameIn, type LogEvent } from '../log/event.js';
import type { Fork, Header } from '../log/header.js';
import type { WorldChoice, WorldOption } from '../launch/choose-world.js';
import { castFork, keepsCast, policiesOfFork } from './fork-casting.js';
import { toTerminal, type Printer } from '../host/prints.js';
import { nodeHost, type Output } from '../host/node-host.js';
import { recruit, termsOf, warningsOf, type Oversight, type Recruit, type Terms } from '../launch/lineup.js';
import { openToRerun, type LogSource } from './open-log.js';
import { rulesToRerun, type LoadedRules } from '../launch/rules.js';
import { checkTurnTimeout, type AgentOptions, type RunOf } from '../launch/start-run.js';
import { readChanges, studyOf, vetStudy, type StudyOptions } from '../launch/study.js';

export interface ForkOptions extends ActOptions, AgentOptions, StudyOptions, Output {
  /** The fork keeps the parent's events up to this tick's movement. The players' turns in it are the first to change. */
  readonly at: number;
}

/** A fresh run does not repeat its parent. `player` is the one whose agent does not, if any is to blame. */
class Divergence extends Error {
  constructor(
    readonly event: LogEvent,
    readonly player: string | undefined,
  ) {
    super();
  }
}

/** Whether the options ask for nothing but what the log has from this tick on. */
function changesNothing(header: Header, players: readonly string[], options: ForkOptions): boolean {
  const { at, acts = [], priorities } = options;
  const study = studyOf(header, header.forks);
  const asked = readChanges(options, players, study, at);
  const isReordered = priorities !== undefined && study.priorities.some(({ from }) => from > at);
  return (
    acts.length === 0 &&
    !readSkips(options.skip, players) &&
    !asked.priorities &&
    !asked.interrupts &&
    !isReordered &&
    keepsCast(header, at, options)
  );
}

/** A changed past leads to another future, in which a later fork has no place. */
const leftOut = (forks: readonly Fork[]): string[] =>
  forks.flatMap((fork) => {
    const changes = clip(changesIn(fork).join(', '), 300);
    return changes === ''
      ? []
      : `the log was itself forked later, at tick ${fork.tick}; this fork leaves out ${changes}`;
  });

/** Mended code cannot bring back a robot whose agent failed before the fork. */
const stayingOut = (departures: readonly LogEvent[]): string[] =>
  departures
    .filter(({ voluntary }) => !voluntary)
    .map(
      ({ actor, tick }) =>
        `${nameIn(actor)} stays out of the game, since its agent failed at tick ${tick}; fork at or before that tick to bring it back`,
    );

/** `unrepeatable` has the players whose agents were found not to do again what they did, and from which tick. */
async function planFork(
  parent: Recording,
  name: string | undefined,
  options: ForkOptions,
  { machines, warnings }: LoadedRules,
  unrepeatable: ReadonlyMap<string, number>,
  oversight: Oversight,
): Promise<Plan> {
  const { world, header, events } = parent;
  const { at } = options;
  const names = world.players(header.setup);
  const acts = readActs(options.acts, names);
  const skips = readSkips(options.skip, names);
  const later = (header.forks ?? []).filter(({ tick }) => tick > at);
  const undone = later.length === 0 || changesNothing(header, names, options) ? [] : later;
  const earlier = (header.forks ?? []).filter((fork) => !undone.includes(fork));
  const departures = events.filter((event) => isInputOf('left', event) && event.tick < at);
  const gone = new Set(departures.map(({ actor }) => nameIn(actor)));
  const asked = readChanges(options, names, studyOf(header, earlier), at);
  for (const [flag, list = []] of [
    ['--act', acts],
    ['--skip', skips?.map((player) => ({ player }))],
    ['--interrupt', asked.interrupts],
  ] as const) {
    const absent = list.find(({ player }) => gone.has(player));
    if (absent) throw new InputError(`${flag}: ${absent.player} has left the game by tick ${at}`);
  }

  const { terms, change, dropsOwn } = policiesOfFork(header, earlier, at, options);
  const study = studyOf(header, [...earlier, { tick: at, ...asked }]);
  const loaded: Terms = {
    ...(await termsOf(header, terms, study, checkTurnTimeout(options))),
    ...oversight,
    header: () => forked,
  };
  const roles = [...castFork(world, header, earlier, at, options, gone)].map(([player, role]) => ({
    player,
    ...role,
    ...(unrepeatable.has(player) && { since: at, isNew: true }),
    ...recruit(world, role.choice, loaded),
  }));
  const players = roles
    .filter(({ isNew }) => isNew)
    .map(({ player, label }) => ({ name: player, agent: label }));
  const overruled = (fork: Fork): Fork['acts'] =>
    fork.acts.filter(
      ({ player }) =>
        fork.tick !== at || !(acts.some((act) => act.player === player) || skips?.includes(player)),
    );
  const forks = [
    ...earlier.map((fork) => ({ ...fork, acts: overruled(fork) })),
    { parent: parent.hash, name, tick: at, acts, skips, policy: change, players, ...asked },
  ];
  const recruits = new Map<string, Recruit>(roles.map((role) => [role.player, role]));
  const ownMachines = Object.keys(machines);
  const forked: Header = {
    ...header,
    focus: undefined,
    ownMachines: ownMachines.length > 0 ? ownMachines : undefined,
    forks,
  };
  return {
    world,
    header: forked,
    machines,
    factoryFor: (player) => (recruits.get(player) as Recruit).factory,
    director: new ForkDirector(events, forks, new Map(roles.map(({ player, since }) => [player, since]))),
    warnings: [
      ...parent.warnings,
      ...warnings,
      ...warningsOf(recruits),
      ...(await vetStudy(asked, recruits)),
      ...leftOut(undone),
      ...idleSkips(skips, events, at),
      ...((options.agent ?? options.agentCommand ?? options.agents) ? stayingOut(departures) : []),
      ...[...(dropsOwn ? [] : unrepeatable)].map(
        ([player, tick]) =>
          `the agent of ${player} does not do again what the log has at tick ${tick}; its recorded actions are replayed up to the fork while it listens. To change them too, fork at that tick`,
      ),
    ],
  };
}

/** Plays the past in memory, and opens the output only once the past has come out the same. */
async function replayPast(plan: Plan, parent: Recording, options: ForkOptions): Promise<LiveRun> {
  const held: string[] = [];
  let host: Host = { write: (line) => held.push(line) };
  const warnings = [...plan.warnings];
  const run = new LiveRun(
    { ...plan, warnings },
    {
      write: (line) => host.write?.(line),
      breathe: () => host.breathe?.(),
      close: () => host.close?.(),
    },
  );
  run.engine.listen(hearRefusals(options.at, (warning) => warnings.push(warning)));
  let isPast = true;
  run.engine.listen((event) => {
    const recorded = parent.events[event.seq];
    if (!isPast || isSameEvent(event, recorded)) return;
    const culprit = [event, recorded].find((each) => each && isInput(each));
    throw new Divergence(event, culprit && nameIn(culprit.actor));
  });
  if (options.at > 0) await run.playWhile(() => run.nextTick < options.at);
  const skipped = parent.events[run.engine.journal.events];
  isPast = false;
  try {
    if (skipped && skipped.tick < options.at)
      throw new Divergence(skipped, isInput(skipped) ? nameIn(skipped.actor) : undefined);
    host = nodeHost(options);
  } catch (error) {
    await run.abandon();
    throw error;
  }
  for (const line of held) host.write?.(line);
  return run;
}

export async function startFork(
  log: LogSource,
  options: ForkOptions & WorldOption,
  oversight?: Oversight,
): Promise<LiveRun> {
  const { at, out } = options;
  checkTick(at);
  const { world, reader } = openToRerun(log, options);
  const parent = Recording.read(world, reader);
  const refuse = (message: string): InputError => new InputError([{ file: reader.name, message }]);
  if (at > parent.lastTick)
    throw refuse(`it ends at tick ${parent.lastTick}, so it cannot be forked at ${at}`);
  if (
    typeof log === 'string' &&
    out !== undefined &&
    existsSync(out) &&
    realpathSync(out) === realpathSync(log)
  ) {
    throw refuse('a fork cannot take the place of its parent; give --out another name');
  }
  const rules = await rulesToRerun(parent.world, reader, options.rules);
  const name = typeof log === 'string' ? basename(log) : undefined;

  // What agents print in the past is for `turns` to show.
  const printer: Printer = (player, tick, text) => (tick < at ? undefined : toTerminal(player, tick, text));

  for (const unrepeatable = new Map<string, number>(); ;) {
    try {
      const plan = await planFork(parent, name, options, rules, unrepeatable, { ...oversight, printer });
      return await replayPast(plan, parent, options);
    } catch (error) {
      if (!(error instanceof Divergence)) throw error;
      const { player, event } = error;
      if (player === undefined || unrepeatable.has(player)) {
        throw refuse(
          `the rules give another event ${event.seq}, at tick ${event.tick}, than the log has; fork before that tick, or see bw4t verify`,
        );
      }
      unrepeatable.set(player, Math.min(event.tick, parent.events[event.seq]?.tick ?? Infinity));
    }
  }
}

/** Goes back to a tick of a log. Gives the new run, played up to the fork and ready to go on. */
export async function forkLog<Choice extends WorldChoice = 'bw4t'>(
  log: LogSource,
  options: ForkOptions & WorldOption<Choice>,
): Promise<RunOf<Choice>> {
  return startFork(log, options);
}
