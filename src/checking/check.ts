import fc from 'fast-check';
import { z } from 'zod';
import { isScheduled } from '../intentions/invariants.js';
import { sentenceOf } from '../intentions/sentence.js';
import { readAll, type Recording } from '../time-travel/recording.js';
import { STOCK_BOUNDS } from '../kernel/invariant.js';
import { checkOptions } from '../kernel/settings.js';
import type { Proving, Trial } from '../kernel/trial.js';
import type { World } from '../kernel/world.js';
import { causesOf } from '../log/causes.js';
import { isInput, isInputOf } from '../log/event.js';
import { filesOnDisk } from '../launch/inputs.js';
import { isMasFile } from '../host/mas-program.js';
import { recordTo } from '../host/new-log-path.js';
import { open, type LogSource } from '../time-travel/open-log.js';
import { loadRules, ofScheduler, type Rules } from '../launch/rules.js';
import { planRun, type AgentOptions } from '../launch/start-run.js';
import { choiceFor, chooseWorld, type WorldOption } from '../launch/choose-world.js';
import { Judge, type Violation } from '../kernel/judge.js';
import { attempt, hasDriver, judge } from './play-trial.js';
import { drawsUpTo, interruptCoverage, Interrupter, type Draw } from './random-interrupts.js';

const numbersSchema = z.object({ runs: z.int().min(1).default(500), seed: z.int().default(1) });
/** An agent may never stop acting; a script does by itself. */
const TICKS_FOR_AGENTS = 3000;
const STORY_EVENTS = 40;

export interface CheckOptions extends AgentOptions, WorldOption {
  /** A path or a bundled name. Without it, BW4T is checked on small maps of many shapes. */
  readonly input?: string;
  readonly runs?: number;
  readonly seed?: number;
  /** Where to save a failing run. By default a new file in runs/; with false, nowhere. */
  readonly out?: string | false;
  readonly force?: boolean;
  readonly onRun?: (done: number, total: number) => void;
}

export interface Counterexample extends Violation {
  /** The log that shows it, which `bw4t debug` opens at the offending event. */
  readonly log: string | null;
  /** What led to it, in sentences. */
  readonly story: readonly string[];
  /** The smallest run found that breaks it. */
  readonly trial?: Trial;
}

export interface CheckReport {
  readonly runs: number;
  readonly violations: readonly Counterexample[];
  readonly invariants: readonly string[];
  /** How often the runs met what they are after, such as a contested door. */
  readonly coverage: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
}

async function provingOf(world: World, input: string | undefined): Promise<Proving> {
  if ('load' in world.proving) return world.proving.load();
  const { setup } = (await planRun({ world, input })).header;
  const move = fc.record({
    wait: fc.oneof(fc.nat(3), fc.nat(150)),
    player: fc.constantFrom(...world.players(setup)),
    action: fc.constantFrom(...world.proving.actions(setup as never)),
  });
  const scripts = fc.array(move, { maxLength: 40, size: 'max' }).map((moves) => {
    let tick = 0;
    return moves.map(({ wait, ...rest }) => ({ tick: (tick += wait), ...rest }));
  });
  const parts = {
    script: fc.option(scripts, { nil: undefined, freq: 4 }),
    seed: fc.nat(1_000_000),
    latency: fc.oneof(fc.constant(0), fc.nat(3)),
  };
  return {
    trials: () =>
      fc.record(parts).map((trial) => ({
        world: world.name,
        input,
        maxTicks: TICKS_FOR_AGENTS / 2,
        settings: {},
        ...trial,
      })),
    coverage: (events) => ({ actions: events.filter((event) => isInputOf('action', event)).length }),
  };
}

/** The players' actions and the actors' dealings up to the offending event, and that event's own causes. */
function storyOf({ world, header, events }: Recording, seq: number): string[] {
  const causes = new Set(causesOf(events, seq));
  const offender = events[seq] && isInput(events[seq]) ? events[seq].actor : undefined;
  const told = events
    .slice(0, seq + 1)
    .filter(
      (event) =>
        causes.has(event) ||
        event.actor === offender ||
        event.to !== undefined ||
        event.type === 'action' ||
        event.type === 'left',
    );
  return told
    .filter(({ cause }) => cause !== null)
    .slice(-STORY_EVENTS)
    .map(
      (event) =>
        `tick ${event.tick}: ${sentenceOf(world, header.setup, event)}${event.stray ? ' (a stray message)' : ''}`,
    );
}

/** Plays seeded random runs until one breaks an invariant, and shrinks that one. */
export async function check({
  world: askedWorld,
  input,
  runs: asked,
  seed: askedSeed,
  out,
  force,
  onRun,
  ...given
}: CheckOptions = {}): Promise<CheckReport> {
  const world = chooseWorld(choiceFor({ world: askedWorld, input }));
  const { runs, seed } = checkOptions(numbersSchema, { runs: asked, seed: askedSeed });
  const rules = await loadRules(world, given.rules);
  const { machines, bounds } = rules;
  const players = { ...given, world, rules: Object.keys(machines).length > 0 ? machines : undefined };
  const plan = await planRun({ input, ...players, rules: undefined });
  const warnings = new Set([...rules.warnings, ...plan.warnings]);
  const interrupter = new Interrupter(players);
  const interrupts = hasDriver(players) && (await interrupter.isAnyScheduled(plan.recruits));
  const invariants = [...rules.invariants, ...(interrupts ? ofScheduler(rules) : [])];
  const draws = interrupts ? drawsUpTo(TICKS_FOR_AGENTS) : fc.constant<Draw[]>([]);
  const proving = await provingOf(world, input);
  // A run must outlast the wait that it is to judge.
  const overtime = Number.isFinite(bounds.maxWait) ? Math.max(0, bounds.maxWait - STOCK_BOUNDS.maxWait) : 0;
  // The plan has warned of a guessed encoding.
  const source = input === undefined ? undefined : filesOnDisk(() => undefined).read(input);
  const trials = proving
    .trials(source, bounds, isMasFile(given.agent))
    .map((trial) =>
      hasDriver(players) ? { ...trial, script: undefined, maxTicks: TICKS_FOR_AGENTS } : trial,
    )
    .map((trial) => ({ ...trial, maxTicks: trial.maxTicks + overtime }));

  const coverage: Record<string, number> = {};
  let [done, broken] = [0, undefined as Violation | undefined];
  const property = fc.asyncProperty(trials, draws, async (trial, drawn) => {
    const { log, mishap, warnings: met } = await attempt(await interrupter.aim(trial, drawn), players);
    for (const warning of met) warnings.add(warning);
    const found = [...judge(log, invariants), ...(mishap ? [mishap] : [])];
    if (!broken) {
      const counts = { ...(interrupts && interruptCoverage(log.events)), ...proving.coverage(log.events) };
      for (const [what, count] of Object.entries(counts)) coverage[what] = (coverage[what] ?? 0) + count;
      onRun?.(++done, runs);
    }
    // Shrinking keeps to the first invariant that broke, so that it cannot slip to another fault.
    const same = found.find(({ invariant }) => invariant === (broken?.invariant ?? invariant));
    broken = same ?? broken;
    return !same;
  });
  const result = await fc.check(property, { seed, numRuns: runs });
  const report = {
    runs: result.numRuns,
    invariants: invariants.map((invariant) => invariant.name),
    coverage,
    warnings: [...warnings],
  };
  if (!result.counterexample) return { ...report, violations: [] };
  if (!broken) throw result.errorInstance;

  const trial = await interrupter.aim(...result.counterexample);
  const focus = { seq: broken.seq, reason: `${broken.invariant}: ${broken.reason}` };
  const record = (path: string | undefined): ReturnType<typeof attempt> =>
    attempt(trial, players, { out: path, force }, focus);
  const saved =
    out === false
      ? { made: await record(undefined), out: null }
      : await recordTo(out, 'check', `seed${seed}`, record);
  return {
    ...report,
    violations: [{ ...broken, log: saved.out, story: storyOf(saved.made.log, broken.seq), trial }],
  };
}

/** Holds a recorded run, of any size, to the invariants. */
export async function checkLog(
  log: LogSource,
  { rules, world: given }: WorldOption & { readonly rules?: string | Rules } = {},
): Promise<CheckReport> {
  const { reader, world } = open(log, { world: given });
  const loaded = await loadRules(world, rules);
  const all = [...loaded.invariants, ...ofScheduler(loaded)];
  const watcher = new Judge(world, reader.header.setup, all);
  let { invariants } = loaded;
  readAll(reader, (event) => {
    if (isScheduled(event)) invariants = all;
    watcher.take(event);
  });
  return {
    runs: 1,
    violations: watcher
      .verdict()
      .map((violation) => ({ ...violation, log: typeof log === 'string' ? log : null, story: [] })),
    invariants: invariants.map(({ name }) => name),
    coverage: {},
    warnings: [...loaded.warnings, ...(reader.warning === undefined ? [] : [reader.warning])],
  };
}
