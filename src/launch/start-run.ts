import { resolve } from 'node:path';
import { z } from 'zod';
import { distinct, formatProblems, InputError, type Problem, type Source } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { DEFAULT_POLICY, type Policy } from '../intentions/policy.js';

import { DEFAULT_MAX_TICKS, LiveRun, type Plan, type Run } from '../players/run.js';
import type { Interrupt } from '../kernel/agent.js';
import { checkOptions, RUN_OPTIONS } from '../kernel/settings.js';
import type { AgentChoice, Files } from '../kernel/world.js';
import { LABELS, LOG_FORMAT, LOG_VERSION, type Header } from '../log/header.js';
import { choiceFor, chooseWorld, type TypesOf, type WorldChoice, type WorldOption } from './choose-world.js';
import { filesOnDisk } from './inputs.js';
import { nodeHost, type Output } from '../host/node-host.js';
import { recruit, termsOf, warningsOf, type Oversight, type Recruit, type Terms } from './lineup.js';
import { clientOf } from './recruit-mas.js';
import { loadRules, type LoadedRules, type Rules } from './rules.js';
import { readStudy, STUDY_OPTIONS, studyOf, vetStudy, type StudyOptions } from './study.js';
import { isMasFile } from '../host/mas-program.js';
import { readProgram, type ProgramReader } from '../host/program.js';
import { policyLabel } from '../host/user-code.js';

/** Who drives a player: a built-in team, an agent or its file, or a command. */
export type Driver = Omit<AgentChoice, 'builtIn'>;

export interface AgentOptions extends Driver {
  /** Other drivers for single players, by name. */
  readonly agents?: Readonly<Record<string, Driver>>;
  /** `sneps`, `stop-all`, `fifo`, a file or a function. */
  readonly policy?: string | Policy;
  /** The seconds that a file's or a command's agent has for one turn. */
  readonly turnTimeout?: number;
  /** A user's own statecharts, invariants and bounds, or the file that exports them. */
  readonly rules?: string | Rules;
}

export interface CommonOptions extends AgentOptions, StudyOptions, Output {
  /** A path, the name of a bundled map, or the text itself. Each world has a default. */
  readonly input?: string | Source;
  readonly seed?: number;
  readonly maxTicks?: number;
  /** Percepts and actions each take from 0 to this many ticks to arrive. */
  readonly latency?: number;
}

export type RunOptions<Choice extends WorldChoice = 'bw4t'> = CommonOptions &
  WorldOption<Choice> &
  TypesOf<Choice>['settings'];

export type RunOf<Choice extends WorldChoice> = Run<TypesOf<Choice>['state'], TypesOf<Choice>['summary']>;

const numbersSchema = z.object({
  seed: z.int().optional(),
  maxTicks: z.int().nonnegative().default(DEFAULT_MAX_TICKS),
  latency: z.int().nonnegative().max(DEFAULT_MAX_TICKS).default(0),
  turnTimeout: z.number().positive().max(1e6).optional(),
});

export const checkTurnTimeout = ({ turnTimeout }: AgentOptions): number | undefined =>
  checkOptions(numbersSchema, { turnTimeout }).turnTimeout;

/** The drivers that the options give to single players. Throws where a name is no player's. */
export function driversByName({ agents }: AgentOptions, players: readonly string[]): Map<string, Driver> {
  const drivers = new Map(Object.entries(agents ?? {}));
  for (const name of drivers.keys())
    if (!players.includes(name)) throw new InputError(unknownName('player', name, players));
  return drivers;
}

function filesWith(input: CommonOptions['input'], guesses: Problem[]): Files {
  const files = filesOnDisk((guess) => guesses.push(guess));
  return typeof input === 'object'
    ? { ...files, read: (name) => (name === input.name ? input : files.read(name)) }
    : files;
}

export type AnyRunOptions = CommonOptions & WorldOption;

/** For runs that come from elsewhere: where their files are, and which code they may run. */
export interface Confines {
  readonly files: Files;
  readonly read: ProgramReader;
  /** Throws where a command may not be run. */
  permit(command: string): void;
}

/** Parts the world's options from the study's. A user's world that reads one of the latter's names keeps it. */
function sortOptions(options: AnyRunOptions): { settings: Record<string, unknown>; study: StudyOptions } {
  const settings = Object.fromEntries(Object.entries(options).filter(([name]) => !RUN_OPTIONS.has(name)));
  const study = { priorities: options.priorities, interrupt: options.interrupt };
  for (const name of STUDY_OPTIONS) {
    const get = (): unknown => ((study[name] = undefined), options[name]);
    if (options[name] !== undefined) Object.defineProperty(settings, name, { enumerable: false, get });
  }
  return { settings, study };
}

/** `drawn` are interrupts that a search has made for these very agents. */
export async function planRun(
  options: AnyRunOptions,
  confines?: Confines,
  drawn?: readonly Interrupt[],
  oversight?: Oversight,
): Promise<
  Plan &
    Pick<LoadedRules, 'invariants'> & {
      terms: Terms;
      recruits: ReadonlyMap<string, Recruit>;
      guesses: readonly Problem[];
    }
> {
  const { input, team, agent, agentCommand, policy = DEFAULT_POLICY } = options;
  if (isMasFile(input))
    throw new InputError([
      { file: input, message: 'this is an agent program, not a map; pass it with --agent' },
    ]);
  const world = chooseWorld(choiceFor(options));
  const { seed: askedSeed, maxTicks, latency } = checkOptions(numbersSchema, options);
  const { settings, study } = sortOptions(options);
  const guesses: Problem[] = [];
  const request = {
    input: typeof input === 'object' ? input.name : input,
    seed: askedSeed,
    settings,
    files: confines?.files ?? filesWith(input, guesses),
    client: isMasFile(agent) ? clientOf((confines?.read ?? readProgram)(agent), !options.agents) : undefined,
  };
  const { seed, setup, warnings, agents } = await world.prepare(request);

  const players = world.players(setup);
  const own = driversByName(options, players);
  const given = readStudy(study, players);
  const asked = drawn ? { ...given, interrupts: [...drawn] } : given;
  const game = { seed, players: players.map((name) => ({ name })) };
  const loaded = await termsOf(
    game,
    [{ from: 0, policy }],
    studyOf(asked),
    options.turnTimeout,
    confines?.read,
  );
  const terms: Terms = { ...loaded, ...oversight, header: () => header };
  const { machines, invariants, warnings: doubts } = await loadRules(world, options.rules, terms.read);
  const enlist = (choice: AgentChoice): Recruit => {
    if (choice.agentCommand !== undefined) confines?.permit(choice.agentCommand);
    return recruit(world, choice, terms);
  };
  const shared = enlist({ team, agent, agentCommand });
  const choiceOf = (name: string): AgentChoice | undefined => own.get(name) ?? agents?.get(name);
  const recruits = new Map(
    players.map((name) => {
      const choice = choiceOf(name);
      return [name, choice ? enlist(choice) : shared];
    }),
  );
  const seats = oversight?.seatsIn?.(setup as never) ?? [];
  const programs: string[] = [];
  const entryOf = (name: string, label: string): Header['players'][number] => {
    if (seats.includes(name)) return { name, agent: LABELS.seat };
    if (label !== LABELS.mas) return { name, agent: label };
    const path = resolve((choiceOf(name)?.agent ?? agent) as string);
    const program = programs.indexOf(path) + 1 || programs.push(path);
    return { name, agent: label, ...(program > 1 && { program }) };
  };
  const header: Header = {
    format: LOG_FORMAT,
    version: LOG_VERSION,
    world: world.name,
    rules: world.rules,
    seed,
    maxTicks,
    latency,
    policy: policyLabel(policy),
    players: [...recruits].map(([name, { label }]) => entryOf(name, label)),
    ...asked,
    ownMachines: Object.keys(machines).length > 0 ? Object.keys(machines) : undefined,
    setup,
  };
  return {
    world,
    header,
    factoryFor: (name) => (recruits.get(name) as Recruit).factory,
    warnings: [
      ...formatProblems(distinct(guesses)),
      ...formatProblems(warnings),
      ...doubts,
      ...warningsOf([...recruits].filter(([name]) => !seats.includes(name))),
      ...(await vetStudy(given, recruits)),
    ],
    machines,
    invariants,
    terms,
    recruits,
    guesses,
  };
}

export const launch = (plan: Plan, output: Output): LiveRun => new LiveRun(plan, nodeHost(output));

/** Sets a game up, ready for its first step. Bad input throws an InputError, before any file is touched. */
export async function startRun<Choice extends WorldChoice = 'bw4t'>(
  options?: RunOptions<Choice>,
): Promise<RunOf<Choice>> {
  return launch(await planRun(options ?? {}), options ?? {});
}
