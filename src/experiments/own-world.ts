import { basename } from 'node:path';
import { z } from 'zod';
import type { DefinedWorld } from '../authoring/define-world.js';
import { bundle, type Bundle } from '../host/bundle.js';
import type { World } from '../kernel/world.js';
import { chooseWorld, isWorldFile, worldIn, type WorldChoice } from '../launch/choose-world.js';
import { launch, planRun, type AnyRunOptions, type Confines } from '../launch/start-run.js';
import { STUDY_OPTIONS } from '../launch/study.js';
import type { Condition } from './grid.js';

const PROBE_TICKS = 5000;

/** What an experiment keeps of a user's world: enough to know it again, and no code. */
export const ownWorldSchema = z.object({
  /** A world that was given as a value has no file. */
  file: z.object({ name: z.string(), sha256: z.string() }).optional(),
  /** The hash of a short game, by which such a world is known. */
  probe: z.string(),
});

/** A user's world, ready to play. Only a bundle can be sent to another thread. */
export type OwnWorld = { readonly bundled: Bundle } | { readonly value: DefinedWorld };

/** Undefined for a bundled world. A file is read once, so an edit during a sweep changes no row. */
export function ownWorldOf(choice: WorldChoice): OwnWorld | undefined {
  if (isWorldFile(choice)) return { bundled: bundle(choice as string) };
  return typeof choice === 'string' ? undefined : { value: choice };
}

export const loadWorld = (own: OwnWorld): World =>
  'bundled' in own ? worldIn(own.bundled) : chooseWorld(own.value);

export const fileOf = (own: OwnWorld): z.infer<typeof ownWorldSchema>['file'] =>
  'bundled' in own ? { name: basename(own.bundled.file), sha256: own.bundled.sha256 } : undefined;

/** A condition without what it asks of the scheduler, which the world's default team may not be on. */
export const plainly = (condition: Condition = {}): Condition =>
  Object.fromEntries(
    Object.entries(condition).filter(([name]) => !STUDY_OPTIONS.some((each) => each === name)),
  );

/** Plays the start of a game with the world's default team and rules, which takes no other code. */
export async function probe(options: AnyRunOptions, confines: Confines): Promise<string> {
  const plain = {
    team: undefined,
    agent: undefined,
    agentCommand: undefined,
    policy: undefined,
    rules: undefined,
  };
  const plan = await planRun({ ...options, ...plain, maxTicks: PROBE_TICKS }, confines);
  return (await launch(plan, {}).finish()).hash;
}
