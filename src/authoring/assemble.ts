import { quote } from '../input/problem.js';
import type { AgentFactory } from '../kernel/agent.js';
import type { Invariant } from '../kernel/invariant.js';
import type { Term } from '../kernel/term.js';
import type { Locator } from '../kernel/world-fault.js';
import { RANDOM_TEAM, type World } from '../kernel/world.js';
import { sampleActions } from './actions.js';
import { actorMechanics, type ActorRules } from './actor-mechanics.js';
import { Blame } from './blame.js';
import type { DefinedWorld } from './define-world.js';
import type { Condition, Definition } from './definition.js';
import { drawActors, sceneOf } from './drawing.js';
import { jsonInput } from './json-input.js';
import { checkDefinition, definitionUnder } from './members.js';
import { plainSenses } from './percepts.js';
import { readingsOf } from './readings.js';
import { reportsOf } from './reports.js';
import { describer } from './sentences.js';

const TICKS_PER_SECOND = 10;
const RANDOM = { actions: 1000, mostTicksBetween: 5 };

/** It stops in the end, so that a game which chance cannot win is over soon. */
const randomAgent =
  (actions: readonly Term[]): AgentFactory =>
  ({ chance }) => {
    let left = RANDOM.actions;
    let next = 0;
    return {
      turn({ tick }) {
        if (left === 0) return undefined;
        if (tick < next) return { wakeIn: next - tick };
        left--;
        next = tick + chance.int(1, RANDOM.mostTicksBetween);
        return { actions: [chance.pick(actions)], wakeIn: next - tick, wakeOn: [] };
      },
    };
  };

function asInvariant(given: Condition<unknown, unknown> | Invariant, blame: Blame): Invariant {
  if ('watch' in given) return given;
  const { name, holds } = given;
  const judge = (view: unknown, setup: unknown): string | undefined => {
    const verdict: unknown = holds(view, setup);
    if (typeof verdict === 'boolean') return verdict ? undefined : 'it does not hold';
    if (typeof verdict === 'string' && verdict !== '') return verdict;
    throw blame.fault(`the invariant ${quote(name)} must return true, false or a sentence`);
  };
  return { name, watch: (setup) => ({ event: (_, view) => judge(view, setup) }) };
}

const playersOf =
  ({ players }: Definition, blame: Blame): World['players'] =>
  (setup) => {
    const names: unknown = typeof players === 'function' ? players(setup) : players;
    const isName = (name: unknown): name is string => typeof name === 'string' && name !== '';
    if (!Array.isArray(names) || !names.every(isName)) throw blame.fault('players must be a list of names');
    if (names.length === 0) throw blame.fault('players is empty; a game needs one');
    if (new Set(names).size < names.length)
      throw blame.fault(
        `players has ${quote(names.find((name, at) => names.indexOf(name) < at) ?? '')} twice`,
      );
    return names;
  };

function fillIn(definition: Definition, blame: Blame, isLatest: boolean): Omit<World, 'under' | 'locate'> {
  const { name, rules = 1, teams = {}, builtIn, invariants = [], drawing, timeline = {} } = definition;
  const actorRules = definition as unknown as ActorRules;
  const mechanics = definition.mechanics ?? actorMechanics(actorRules, blame, isLatest);
  const { read, schema, defaultInput } = definition.prepare ?? jsonInput(definition, blame);
  const { actors = () => [] } = mechanics;
  const players = playersOf(definition, blame);
  const proving = definition.trials ?? {
    actions: (setup: unknown) => sampleActions(actorRules.actions, [setup, players(setup)]),
  };
  const named = new Map(Object.entries(teams).map(([team, agent]) => [team.toLowerCase(), agent]));
  // An agent is not told the set-up, so it draws from the actions that need none.
  if (!definition.mechanics && !named.has(RANDOM_TEAM))
    named.set(RANDOM_TEAM, (seat) => randomAgent(sampleActions(actorRules.actions, []))(seat));
  if (named.size === 0) named.set('idle', () => ({ turn: () => undefined }));
  const [first = ''] = named.keys();
  const reports = reportsOf(definition, { actors, proving }, blame);
  return {
    name,
    rules,
    teams: named,
    defaultTeam: definition.defaultTeam?.toLowerCase() ?? first,
    builtIn,
    prepare: read,
    defaultInput,
    setupSchema: schema,
    players,
    ...mechanics,
    actors,
    sense: definition.senses ?? plainSenses(definition, players, blame),
    invariants: invariants.map((invariant) => asInvariant(invariant, blame)),
    proving,
    ...reports,
    readings: readingsOf(definition, { actors, metrics: reports.metrics }, blame),
    routine: timeline.routine ?? [],
    draw: (view, setup, tick, viewer) =>
      sceneOf(drawing ? drawing(view, setup, tick, viewer) : drawActors(actors(view, setup)), blame),
    describe: describer(definition),
    marks: { delivery: timeline.progress ?? [], collision: timeline.trouble ?? [] },
    told: [timeline.progress, timeline.trouble, timeline.told].flatMap((types) => types ?? []),
    ticksPerSecond: timeline.ticksPerSecond ?? TICKS_PER_SECOND,
  };
}

const assembled = new WeakSet<object>();

export const isAssembled = (value: unknown): value is World => assembled.has(value as object);

/**
 * A definition as the kernel's world. With `locate` it is a user's, whose errors are bad input. A bundled
 * world's are bugs of ours, and keep their stack.
 */
export function assemble(defined: DefinedWorld, locate?: Locator): World {
  checkDefinition(defined, locate?.().file);
  const blame = new Blame(locate ?? (() => ({})));
  const latest = defined.rules ?? 1;
  const versions = new Map<number, World>();
  const under = (rules: number): World | undefined => {
    const definition = versions.has(rules) ? undefined : definitionUnder(defined, rules);
    if (!definition) return versions.get(rules);
    const world = {
      ...fillIn(locate ? blame.guarded(definition) : definition, blame, rules === latest),
      under,
      locate,
    };
    versions.set(rules, world);
    assembled.add(world);
    return world;
  };
  return under(latest) as World;
}
