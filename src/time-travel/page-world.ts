import { bundleForBrowser } from '../host/bundle.js';
import { InputError } from '../input/problem.js';
import type { World } from '../kernel/world.js';
import { givenWorld, isWorldFile, type WorldOption } from '../launch/choose-world.js';
import { open } from './open-log.js';
import { portraitOf } from './portrait.js';
import { readAll } from './recording.js';

/** How a page comes by the world of its logs. It has the bundled ones already. */
export interface PageWorld {
  readonly world: World | undefined;
  /** A user's world as code for the page. */
  readonly script?: string;
  /** For one that has no such form. */
  readonly portray?: (log: string) => string;
  readonly warnings: readonly string[];
}

/** A page cannot tell the terminal, so damage and a world's faults are looked for here. Gives any warning. */
function readThrough(log: string, given: World | undefined): string[] {
  const { world, reader } = open(log, { world: given });
  const { setup } = reader.header;
  const view = world.initialView(setup);
  let lastTick = 0;
  const show = (): void => void (world.locate && world.draw(view, setup, lastTick));
  readAll(reader, (event) => {
    if (event.tick > lastTick) show();
    lastTick = event.tick;
    world.evolve(view, event, setup);
    if (world.locate) world.describe(event, setup);
  });
  show();
  return reader.warning === undefined ? [] : [reader.warning];
}

export function pageWorld(logs: readonly string[], options: WorldOption): PageWorld {
  const world = givenWorld(options);
  const warnings = logs.flatMap((log) => readThrough(log, world));
  if (!world?.locate) return { world, warnings };
  try {
    if (isWorldFile(options.world))
      return { world, warnings, script: bundleForBrowser(options.world as string) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`the page is drawn ahead, event by event, since in a browser ${error.message}`);
  }
  const portray = (log: string): string => {
    const opened = open(log, { world });
    return portraitOf(opened.world, opened.reader);
  };
  return { world, warnings, portray };
}
