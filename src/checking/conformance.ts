import { isDeepStrictEqual } from 'node:util';
import type { AnyMachineSnapshot, StateValue } from 'xstate';
import { formatState } from '../authoring/actor-view.js';
import { InputError, messageOf, quote } from '../input/problem.js';
import { sentenceOf } from '../intentions/sentence.js';
import type { World } from '../kernel/world.js';
import { chooseWorld, type WorldChoice } from '../launch/choose-world.js';
import { launch, planRun, type AnyRunOptions } from '../launch/start-run.js';
import { isInputOf } from '../log/event.js';
import { Refusals } from '../players/refusals.js';
import type { LiveRun } from '../players/run.js';
import { diffLogs } from '../time-travel/compare.js';
import { startFork, type ForkOptions } from '../time-travel/fork-log.js';
import { openLog, replayLog } from '../time-travel/open-log.js';
import { verifyLog } from '../time-travel/verify-log.js';
import type { Recording } from '../time-travel/recording.js';
import { check } from './check.js';
import { judge } from './play-trial.js';

export interface ConformanceOptions {
  readonly input?: string;
  /** The default is 1, 2 and 3. */
  readonly seeds?: readonly number[];
  /** For each game. The default is 1,500. */
  readonly maxTicks?: number;
  /** How many random runs `check` plays. The default is 25. */
  readonly runs?: number;
}

/** One game of the default team, and how to play it again. */
interface Game {
  readonly world: World;
  readonly options: AnyRunOptions;
  readonly lines: readonly string[];
  readonly log: Recording;
  readonly run: LiveRun;
  /** The world, loaded afresh if it is a file. */
  readonly reload: () => World;
}

/** Gives what is wrong, or nothing. */
type Demand = (game: Game) => string | undefined | Promise<string | undefined>;

const STEPS_BETWEEN_SEEKS = 20;

async function record(
  start: (onLine: (line: string) => void) => Promise<LiveRun>,
): Promise<Pick<Game, 'lines' | 'run'>> {
  const lines: string[] = [];
  const run = await start((line) => lines.push(line));
  await run.finish();
  return { lines, run };
}

const play = (options: AnyRunOptions): ReturnType<typeof record> =>
  record(async (onLine) => launch(await planRun(options), { onLine }));

async function whyUnverified(lines: readonly string[], world: World): Promise<string | undefined> {
  const { ok, seq, reason } = await verifyLog(lines, { world });
  return ok ? undefined : `at event ${seq}, ${reason}`;
}

function whereUnlike(first: readonly string[], second: readonly string[], world: World): string | undefined {
  const { firstDifference: at, sameSetup, sentences } = diffLogs(first, second, { world });
  if (!at) return undefined;
  const [one, other] = sentences.map((sentence) => quote(sentence ?? 'nothing'));
  return sameSetup
    ? `event ${at.seq}, at tick ${at.tick}, is first ${one} and then ${other}`
    : 'the set-ups differ';
}

const DEMANDS: Readonly<Record<string, Demand>> = {
  async repeats({ world, options, lines, reload }) {
    for (const again of [world, reload()]) {
      const place = whereUnlike(lines, (await play({ ...options, world: again })).lines, world);
      if (place !== undefined)
        return `the same seed gives another game: ${place}; look for Math.random, a clock, or what outlives a run: a variable, or a context changed without assign`;
    }
    return undefined;
  },

  verifies: ({ world, lines }) => whyUnverified(lines, world),

  'keeps its invariants'({ world, log }) {
    const [broken] = judge(log, world.invariants);
    return broken && `${broken.invariant}: ${broken.reason} (event ${broken.seq}, tick ${broken.tick})`;
  },

  'has a team that does not fail'({ world, run, log }) {
    const [fault] = run.turns.faults;
    if (fault) return `${fault.player} left at tick ${fault.tick}: ${fault.reason}`;
    const refusals = new Refusals(log.header, world);
    const [first] = log.events.flatMap((event) => refusals.take(event) ?? []);
    const actions = log.events.filter((event) => isInputOf('action', event)).length;
    const stuck = refusals.total === actions ? first : refusals.stuck[0];
    return stuck && `${stuck.player} gets nothing but refusals: ${stuck.text}`;
  },

  async 'has a view that equals its live actors, and that a seek gives again'({
    world,
    options,
    lines,
    log,
  }) {
    const run = launch(await planRun(options), {});
    try {
      for (let step = 0; await run.step(); step++) {
        for (const { address, state } of world.actors(run.engine.view, run.header.setup)) {
          const live = run.engine.bus.actors.get(address)?.getSnapshot() as AnyMachineSnapshot | undefined;
          if (!live || !(live.matches(state) || formatState(live.value as StateValue) === state))
            return `at tick ${run.tick} the view has ${address} in ${state}, and the actor is in ${JSON.stringify(live?.value)}`;
        }
        if (step % STEPS_BETWEEN_SEEKS === 0 && !isDeepStrictEqual(log.at(run.tick), run.state()))
          return `the log gives another state at tick ${run.tick} than the run had`;
      }
      const isSame = isDeepStrictEqual(replayLog(lines, undefined, { world }), run.state());
      return isSame ? undefined : 'the log gives another state at the end than the run had';
    } finally {
      await run.stop();
    }
  },

  'tells every event'({ world, log }) {
    for (const event of log.events) {
      const sentence = sentenceOf(world, log.header.setup, event);
      if (sentence.trim() === '' || /\bundefined\b|\[object|\bNaN\b/.test(sentence))
        return `event ${event.seq} is told as ${quote(sentence)}`;
    }
    return undefined;
  },

  'draws and reports itself'({ world, log }) {
    const { setup } = log.header;
    const [player = ''] = world.players(setup);
    // Each of these throws where it is at fault.
    world.draw(world.initialView(setup), setup, 0);
    for (let tick = log.lastTick; tick >= 0; tick -= Math.ceil((log.lastTick + 1) / 50)) {
      const view = log.viewAt(tick);
      for (const viewer of [undefined, player]) world.draw(view, setup, tick, viewer);
      world.knowledge(view, setup, tick, player);
      world.explain(view, setup);
      for (const report of ['metrics', 'showState', 'showSummary'] as const) world[report](view, setup, tick);
    }
    return undefined;
  },

  async forks({ world, lines, log }) {
    const fork = async (change: Partial<ForkOptions>): Promise<readonly string[]> => {
      const at = Math.floor(log.lastTick / 3);
      return (await record((onLine) => startFork(lines, { world, at, ...change, onLine }))).lines;
    };
    const place = whereUnlike(lines, await fork({}), world);
    if (place !== undefined) return `a fork that changes nothing plays another game: ${place}`;
    const [player = ''] = world.players(log.header.setup);
    return whyUnverified(await fork({ acts: [{ player, action: ['nonsense'] }] }), world);
  },

  async 'plays on without a player'({ world, options, log }) {
    const [player = ''] = world.players(log.header.setup);
    const turn = (): never => {
      throw new Error('it drops out');
    };
    const { lines } = await play({ ...options, agents: { [player]: { agent: () => ({ turn }) } } });
    return whyUnverified(lines, world);
  },
};

const RANDOM_PLAY = 'keeps its invariants under random play';

/**
 * Holds a world, with its default team, to all that replay, forks, checks and experiments ask of one. Throws
 * an error that lists each demand that it fails; gives the demands that it met.
 */
export async function assertConforms(
  choice: WorldChoice,
  { input, seeds = [1, 2, 3], maxTicks = 1500, runs = 25 }: ConformanceOptions = {},
): Promise<string[]> {
  if (seeds.length === 0) throw new InputError('seeds is empty, so nothing would be checked');
  const reload = (): World => chooseWorld(choice);
  const world = reload();
  const failures = new Map<string, string>();
  const ask = async (name: string, when: string, demand: () => ReturnType<Demand>): Promise<void> => {
    // What follows from a game that does not repeat would only bury that.
    if (failures.has(name) || failures.has('repeats')) return;
    const failure = await (async () => demand())().catch(messageOf);
    if (failure !== undefined) failures.set(name, `- ${name}${when}: ${failure}`);
  };
  for (const seed of seeds) {
    const options = { world, input, seed, maxTicks };
    const { lines, run } = await play(options);
    const game = { world, options, lines, run, reload, log: openLog(lines, { world }) as Recording };
    for (const [name, demand] of Object.entries(DEMANDS))
      await ask(name, ` (seed ${seed})`, () => demand(game));
  }
  await ask(RANDOM_PLAY, '', async () => {
    const [broken] = (await check({ world, input, runs, out: false })).violations;
    return broken && `${broken.invariant}: ${broken.reason}; bw4t check shows how`;
  });
  if (failures.size > 0)
    throw new Error([`The ${world.name} world does not conform:`, ...failures.values()].join('\n'));
  return [...Object.keys(DEMANDS), RANDOM_PLAY];
}
