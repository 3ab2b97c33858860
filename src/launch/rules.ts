import type { AnyStateMachine } from 'xstate';
import { InputError } from '../input/problem.js';
import type { Invariant } from '../kernel/invariant.js';
import type { OwnMachines } from '../kernel/bus.js';
import type { World } from '../kernel/world.js';
import type { LogReader } from '../log/log-reader.js';
import { loadModule } from '../host/load-module.js';

/** What a `--rules` file exports, by name or as its default. */
export interface Rules {
  /** Takes the place of machines/door.ts at every door. */
  readonly door?: AnyStateMachine;
  /** Checked besides the world's own. */
  readonly invariants?: readonly Invariant<never, never>[];
}

export interface LoadedRules {
  readonly machines: OwnMachines;
  readonly invariants: readonly Invariant[];
}

const has = (value: unknown, field: string, type: string): boolean =>
  typeof (value as Record<string, unknown> | null | undefined)?.[field] === type;
const isMachine = (value: unknown): value is AnyStateMachine => has(value, 'getInitialSnapshot', 'function');
const isInvariant = (value: unknown): value is Invariant =>
  has(value, 'name', 'string') && has(value, 'watch', 'function');

export async function loadRules(world: World, rules: string | Rules | undefined): Promise<LoadedRules> {
  if (rules === undefined) return { machines: {}, invariants: [] };
  const module = (typeof rules === 'string' ? await loadModule(rules) : rules) as Record<string, unknown>;
  const { door, invariants = [] } = {
    ...(isMachine(module.default) ? { door: module.default } : (module.default as object)),
    ...module,
  } as Record<string, unknown>;
  const refuse = (message: string): InputError =>
    new InputError([{ file: typeof rules === 'string' ? rules : 'rules', message }]);

  if (door !== undefined && !isMachine(door)) throw refuse('its export "door" must be an XState machine');
  if (door && !world.replaceable?.includes('door'))
    throw refuse(`the ${world.name} world has no door to replace`);
  if (!Array.isArray(invariants) || !invariants.every(isInvariant))
    throw refuse('its export "invariants" must be a list of { name, watch }');
  if (!door && invariants.length === 0)
    throw refuse('it exports neither a "door" nor "invariants"; see examples/queue-door.ts');
  return { machines: door ? { door } : {}, invariants };
}

/** The statecharts to re-execute a log with. A log never names a file to run, so the user passes it again. */
export async function machinesToRerun(
  world: World,
  { header, name }: LogReader,
  rules: string | Rules | undefined,
): Promise<OwnMachines> {
  const { machines } = await loadRules(world, rules);
  const missing = header.ownMachines?.find((machine) => !Object.hasOwn(machines, machine));
  if (missing !== undefined)
    throw new InputError([
      {
        file: name,
        message: `it was recorded with a user's own ${missing}; pass that again with --rules FILE`,
      },
    ]);
  return machines;
}
