import { assemble } from '../../../authoring/assemble.js';
import type { DefinedWorld } from '../../../authoring/define-world.js';
import type { World } from '../../../kernel/world.js';
import type { Findings } from '../../../time-travel/inspect/inquest.js';
import { worldOfPortrait } from '../../../time-travel/portrait.js';
import { unpackTurns } from '../../../time-travel/turns/packed-turns.js';
import { worldOf, worlds } from '../../../worlds/registry.js';
import { Branch } from '../branch.js';
import { LogFeed, type Bytes } from './log-feed.js';

type Exports = DefinedWorld & { readonly default?: DefinedWorld };

/** The page's script begins with this where the user passed the file of a world. */
declare const loadWorld: ((module: { exports: object }, exports: object) => void) | undefined;

function ownWorld(): World | undefined {
  if (typeof loadWorld === 'undefined') return undefined;
  const module = { exports: {} as Exports };
  loadWorld(module, module.exports);
  return assemble(module.exports.default ?? module.exports, () => ({ file: 'the world' }));
}

/** A log, and as JSON what the page cannot work out from it. */
export interface Parcel {
  readonly name: string;
  readonly id: number;
  readonly bytes: Bytes;
  readonly portrait?: string;
  readonly turns?: string;
  readonly findings?: string;
  readonly isServed?: boolean;
  readonly isGrowing?: boolean;
}

export async function readBranch(parcel: Parcel): Promise<{ branch: Branch; feed: LogFeed }> {
  const { name, id, bytes, portrait, turns, findings, isServed, isGrowing = false } = parcel;
  const given = portrait === undefined ? ownWorld() : worldOfPortrait(portrait);
  const feed = new LogFeed(name, (reader) => {
    const { world } = reader.header;
    return worldOf(reader, given?.name !== world && worlds.has(world) ? undefined : given);
  });
  const log = await feed.read(bytes, isGrowing);
  const { known, warnings = [] } = turns === undefined ? {} : unpackTurns(turns);
  const branch = new Branch(name, id, log, {
    turns: known,
    findings: findings === undefined ? undefined : (JSON.parse(findings) as Findings),
    isPortrait: portrait !== undefined,
    isServed,
    isFollowed: isGrowing,
  });
  branch.isGrowing.value = isGrowing && log.outcome === undefined;
  log.warnings = [...(branch.isGrowing.value ? [] : log.warnings), ...warnings];
  return { branch, feed };
}
