import { isLeft } from 'fp-ts/lib/Either.js';
import { check } from '../input/json.js';
import { formatProblems, InputError } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import type { World } from '../kernel/world.js';
import type { LogReader } from '../log/log-reader.js';
import type { ArenaSettings } from './arena/prepare.js';
import type { ArenaState, ArenaSummary } from './arena/reports.js';
import { arena } from './arena/world.js';
import type { Bw4tState } from './bw4t/reports/state.js';
import type { Bw4tSummary } from './bw4t/reports/summary.js';
import type { Bw4tSettings } from './bw4t/setup/prepare.js';
import { bw4t } from './bw4t/world.js';
import type { KitchenSettings } from './kitchen/prepare.js';
import type { KitchenState, KitchenSummary } from './kitchen/reports.js';
import { kitchen } from './kitchen/world.js';
import type { UxoSettings } from './uxo/field.js';
import type { UxoState, UxoSummary } from './uxo/reports.js';
import { uxo } from './uxo/world.js';

/** What each world takes and gives. */
export interface Worlds {
  bw4t: { settings: Bw4tSettings; state: Bw4tState; summary: Bw4tSummary };
  arena: { settings: ArenaSettings; state: ArenaState; summary: ArenaSummary };
  kitchen: { settings: KitchenSettings; state: KitchenState; summary: KitchenSummary };
  uxo: { settings: UxoSettings; state: UxoState; summary: UxoSummary };
}

export type WorldName = keyof Worlds;

export const worlds: ReadonlyMap<string, World> = new Map(
  [bw4t, uxo, arena, kitchen].map((world: World) => [world.name, world]),
);

export function worldNamed(name: string): World {
  const world = worlds.get(name.toLowerCase());
  if (!world) throw new InputError(unknownName('world', name, worlds.keys()));
  return world;
}

/** The world of a log whose first line has just been read, once its set-up is found sound. */
export function worldOf(reader: LogReader): World {
  const { world: name, setup } = reader.header;
  const world = worlds.get(name);
  const checked = world && check(world.setupSchema, setup);
  if (world && checked && !isLeft(checked)) return world;
  reader.close();
  throw reader.fault(
    checked && isLeft(checked)
      ? `the set-up is not one of the ${name} world: ${formatProblems(checked.left)[0]}`
      : `${unknownName('world', name, worlds.keys())}, or upgrade bw4t-kernel`,
  );
}
