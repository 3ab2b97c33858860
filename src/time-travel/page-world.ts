import { bundleForBrowser } from '../host/bundle.js';
import { InputError } from '../input/problem.js';
import type { World } from '../kernel/world.js';
import { givenWorld, isWorldFile, type WorldOption } from '../launch/choose-world.js';
import { loadRules, type Rules } from '../launch/rules.js';
import { open } from './open-log.js';
import { portraitOf } from './portrait.js';
import { readAll } from './recording.js';

type PageRules = string | Rules | undefined;

/** How a page comes by the world of its logs. It has the bundled ones already. */
export interface PageWorld {
  readonly world: World | undefined;
  /** A user's world as code for the page. */
  readonly script?: string;
  /** For one that has no such form. */
  readonly portray?: (log: string) => string;
  readonly warnings: readonly string[];
}

/** A page cannot tell the terminal, so damage and a world's faults are looked for here. Gives any warnings. */
async function readThrough(
  log: string,
  given: World | undefined,
  rules: PageRules,
  isGrowing: boolean,
): Promise<string[]> {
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
  const { machines, warnings } = await loadRules(world, rules);
  const missing = reader.header.ownMachines?.find((name) => !machines[name]);
  return [
    ...warnings,
    ...(reader.warning === undefined || isGrowing ? [] : [reader.warning]),
    ...(missing === undefined
      ? []
      : [
          `${log} was recorded with your own ${missing}; to see its statechart and context, pass that again with --rules FILE`,
        ]),
  ];
}

export async function pageWorld(
  logs: readonly string[],
  options: WorldOption & { readonly rules?: PageRules },
  isGrowing = false,
): Promise<PageWorld> {
  const world = givenWorld(options);
  if (logs.length === 0 && (isGrowing || options.rules !== undefined))
    throw new InputError(`${isGrowing ? '--follow' : '--rules'} needs a log to be named`);
  const warnings: string[] = [];
  for (const log of logs) warnings.push(...(await readThrough(log, world, options.rules, isGrowing)));
  if (!world?.locate) return { world, warnings };
  try {
    if (isWorldFile(options.world))
      return { world, warnings, script: bundleForBrowser(options.world as string) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`the page is drawn ahead, event by event, since in a browser ${error.message}`);
  }
  if (isGrowing || logs.length === 0)
    throw new InputError(
      `${isGrowing ? 'to follow a log' : 'to open a log in the page'}, give its world as a file that imports nothing of Node`,
    );
  const portray = (log: string): string => {
    const opened = open(log, { world });
    return portraitOf(opened.world, opened.reader);
  };
  return { world, warnings, portray };
}
