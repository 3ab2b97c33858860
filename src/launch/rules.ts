import type { AnyStateMachine } from 'xstate';
import { loadModule } from '../host/load-module.js';
import { readProgram } from '../host/program.js';
import { formatProblems, InputError, messageOf } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { schedulerInvariants } from '../intentions/invariants.js';
import type { OwnMachines } from '../kernel/bus.js';
import { NO_DEADLOCK, STOCK_BOUNDS, type Bounds, type Invariant } from '../kernel/invariant.js';
import { repeatWarning, unrepeatableIn } from '../kernel/sentry.js';
import { isMachine, undefinedNames } from '../kernel/statecharts.js';
import type { World } from '../kernel/world.js';
import type { LogReader } from '../log/log-reader.js';

/** What a `--rules` file exports, by name or as its default. */
export interface Rules {
  /** Takes the place of machines/door.ts at every door. */
  readonly door?: AnyStateMachine;
  /** Takes the place of machines/robot.ts in every robot. */
  readonly robot?: AnyStateMachine;
  /** Takes the place of machines/drop-zone.ts. */
  readonly dropZone?: AnyStateMachine;
  /** Checked besides the world's own. */
  readonly invariants?: readonly Invariant<never, never>[];
  /** The names of the world's or the scheduler's invariants that are not checked. */
  readonly disable?: readonly string[];
  /** How many robots a place behind a door may hold. */
  readonly capacity?: number | ((place: string) => number);
  /** The ticks for which a door may keep a robot waiting while there is space. */
  readonly maxWait?: number;
}

export interface LoadedRules {
  /** What messages call these rules. */
  readonly file: string;
  readonly machines: OwnMachines;
  /** All that a run is held to: the world's own that are not disabled, and the user's. */
  readonly invariants: readonly Invariant[];
  readonly hasOwnInvariants: boolean;
  readonly disabled: ReadonlySet<string>;
  readonly bounds: Bounds;
  readonly warnings: readonly string[];
}

type Exports = Readonly<Record<string, unknown>>;
type Refuse = (message: string) => InputError;

const MACHINES = ['door', 'robot', 'dropZone'];

const isInvariant = (value: unknown): value is Invariant =>
  typeof (value as Exports | undefined)?.name === 'string' && typeof (value as Exports).watch === 'function';
const isCount = (value: unknown): value is number =>
  value === Infinity || (Number.isInteger(value) && (value as number) >= 0);
const shown = (value: unknown): string => (typeof value === 'string' ? JSON.stringify(value) : String(value));

function exportsOf({ default: main, ...named }: Exports): Exports {
  const isRecord = typeof main === 'object' && !Array.isArray(main);
  const all = { ...(isMachine(main) ? { door: main } : isRecord ? main : { default: main }), ...named };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

function boundsIn({ capacity = 1, maxWait = STOCK_BOUNDS.maxWait }: Exports, refuse: Refuse): Bounds {
  if (!isCount(maxWait))
    throw refuse(`its export "maxWait" must be a whole number of ticks, not ${shown(maxWait)}`);
  if (isCount(capacity)) return { maxWait, capacity: () => capacity };
  if (typeof capacity !== 'function')
    throw refuse(
      `its export "capacity" must be a whole number, or a function from a place's name to one, not ${shown(capacity)}`,
    );
  return {
    maxWait,
    capacity(place) {
      let count: unknown;
      try {
        count = (capacity as (place: string) => unknown)(place);
      } catch (error) {
        throw refuse(`its "capacity" threw for ${place}: ${messageOf(error)}`);
      }
      if (isCount(count)) return count;
      throw refuse(`its "capacity" gives ${shown(count)} for ${place}; it must give a whole number`);
    },
  };
}

function disabledIn({ disable = [] }: Exports, names: readonly string[], refuse: Refuse): Set<string> {
  if (!Array.isArray(disable)) throw refuse('its export "disable" must be a list of invariants\' names');
  const unknown = disable.map(String).find((name) => !names.includes(name));
  if (unknown !== undefined) throw refuse(`in "disable", ${unknownName('invariant', unknown, names)}`);
  return new Set(disable as string[]);
}

export async function loadRules(
  world: World,
  rules: string | Rules | undefined,
  read = readProgram,
): Promise<LoadedRules> {
  const file = typeof rules === 'string' ? rules : 'rules';
  const refuse: Refuse = (message) => new InputError([{ file, message }]);
  const given = exportsOf(typeof rules === 'string' ? await loadModule(read(rules)) : { ...rules });
  const replaceable = world.replaceable ?? [];
  const hasDoors = replaceable.includes('door');
  const known = [...replaceable, 'invariants', 'disable', ...(hasDoors ? ['capacity', 'maxWait'] : [])];
  const strangers = Object.keys(given).filter((name) => !known.includes(name));
  const absent = strangers.find((name) => MACHINES.includes(name));
  if (absent !== undefined) throw refuse(`the ${world.name} world has no ${absent} to replace`);
  const doubts = strangers.map((name) => unknownName('export', name, known));
  if (rules !== undefined && strangers.length === Object.keys(given).length)
    throw refuse(
      [
        ...doubts,
        'it exports neither a "door" nor "invariants" nor any other rule; see examples/queue-door.ts',
      ].join('; '),
    );

  const machines = replaceable.flatMap((name): [string, AnyStateMachine][] => {
    const machine = given[name];
    if (machine !== undefined && !isMachine(machine))
      throw refuse(`its export "${name}" must be an XState machine`);
    return machine ? [[name, machine]] : [];
  });
  for (const [name, machine] of machines)
    doubts.push(...undefinedNames(machine).map((problem) => `${name}: ${problem}`));
  const { invariants = [] } = given;
  if (!Array.isArray(invariants) || !invariants.every(isInvariant))
    throw refuse('its export "invariants" must be a list of { name, watch }');
  const stock = [...world.invariants, ...schedulerInvariants].map(({ name }) => name);
  const disabled = disabledIn(given, hasDoors ? [...stock, NO_DEADLOCK] : stock, refuse);
  const bounds = hasDoors ? boundsIn(given, refuse) : STOCK_BOUNDS;
  return {
    file,
    machines: Object.fromEntries(machines),
    invariants: [...world.invariants.filter(({ name }) => !disabled.has(name)), ...invariants].map(
      (each) => ({
        name: each.name,
        watch: (setup, stateOf) => each.watch(setup, stateOf, bounds),
      }),
    ),
    hasOwnInvariants: invariants.length > 0,
    disabled,
    bounds,
    warnings: [
      ...formatProblems(doubts.map((message) => ({ file, message }))),
      ...new Set(
        machines.flatMap(([name, machine]) =>
          unrepeatableIn(machine).map((what) => repeatWarning(name, what)),
        ),
      ),
    ],
  };
}

/** The scheduler's invariants that these rules leave on. */
export const ofScheduler = ({ disabled }: LoadedRules): Invariant[] =>
  schedulerInvariants.filter(({ name }) => !disabled.has(name));

/** The rules to re-execute a log with. A log never names a file to run, so the user passes it again. */
export async function rulesToRerun(
  world: World,
  { header, name }: LogReader,
  given: string | Rules | undefined,
): Promise<LoadedRules> {
  const rules = await loadRules(world, given);
  const missing = header.ownMachines?.find((machine) => !Object.hasOwn(rules.machines, machine));
  if (missing !== undefined)
    throw new InputError([
      {
        file: name,
        message: `it was recorded with a user's own ${missing}; pass that again with --rules FILE`,
      },
    ]);
  return rules;
}
