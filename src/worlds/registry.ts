import { isLeft } from 'fp-ts/lib/Either.js';
import { assemble } from '../authoring/assemble.js';
import type { Style } from '../goal/body.js';
import { check } from '../input/json.js';
import { formatProblems, InputError, quote } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import type { World } from '../kernel/world.js';
import type { Header } from '../log/header.js';
import type { LogReader } from '../log/log-reader.js';
import type { ArenaSettings } from './arena/prepare.js';
import type { ArenaState, ArenaSummary } from './arena/reports.js';
import { arena } from './arena/world.js';
import { clientStyle } from './bw4t/goal-client.js';
import type { Bw4tState } from './bw4t/reports/state.js';
import type { Bw4tSummary } from './bw4t/reports/summary.js';
import type { Bw4tSettings } from './bw4t/setup/prepare.js';
import type { Setup } from './bw4t/setup/setup.js';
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

export const DEFAULT_WORLD: WorldName = 'bw4t';

export const worlds: ReadonlyMap<string, World> = new Map(
  [bw4t, uxo, arena, kitchen].map((world) => [world.name, assemble(world)]),
);

export function worldNamed(name: string): World {
  const world = worlds.get(name.toLowerCase());
  if (!world) throw new InputError(unknownName('world', name, worlds.keys()));
  return world;
}

/** How a GOAL or MARBEL program with this jar sees a world. */
export const goalStyleOf = ({ name, locate }: World, jar: string, setup: unknown): Style =>
  name === bw4t.name && !locate ? clientStyle(jar, setup as Setup) : {};

function whyNot({ world: name, setup }: Header, world: World | undefined): string | undefined {
  if (!world)
    return `it is a log of the ${quote(name)} world, so --world is missing: pass the file that defines it with --world FILE`;
  if (world.name !== name) {
    const given = world.locate?.().file ?? '--world';
    return `it is a log of the ${quote(name)} world, but ${given} gives the ${quote(world.name)} world`;
  }
  const checked = check(world.setupSchema, setup);
  return isLeft(checked)
    ? `the set-up is not one of the ${name} world: ${formatProblems(checked.left)[0]}`
    : undefined;
}

/**
 * The world of a log whose first line has just been read, under the log's rules where it keeps them. A log
 * never names code to run, so a user's world must be `given`.
 */
export function worldOf(reader: LogReader, given?: World): World {
  const { header } = reader;
  const latest = given ?? worlds.get(header.world);
  const world = latest?.under(header.rules) ?? latest;
  const reason = whyNot(header, world);
  if (world && reason === undefined) return world;
  reader.close();
  throw reader.fault(reason ?? '');
}
