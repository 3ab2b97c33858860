import { z } from 'zod';
import { doorMachine } from '../../machines/door.js';
import { orThrow } from '../input/problem.js';
import { checkOptions } from '../kernel/settings.js';
import { diskFiles } from '../launch/inputs.js';
import { loadRules, type Rules } from '../launch/rules.js';
import { readMap } from '../worlds/bw4t/map/read-map.js';
import { DROP_ZONE, isStore } from '../worlds/bw4t/space/zone.js';
import { worldNamed } from '../worlds/registry.js';
import { DoorModel, type Flaw } from '../worlds/bw4t/door-model/by-json/door-model.js';
import { keyOf, type Configuration } from '../worlds/bw4t/door-model/by-json/network.js';

const numbersSchema = z.object({
  robots: z.int().min(1).max(8).default(2),
  rooms: z.int().min(1).max(16).default(2),
  strays: z.int().min(0).max(8).default(1),
  maxStates: z.int().min(1).max(15_000_000).default(3_000_000),
});

export interface ExploreOptions extends Readonly<z.input<typeof numbersSchema>> {
  /** The map whose rooms' names the doors get. */
  readonly input?: string;
  readonly rules?: string | Rules;
}

export interface Exploration {
  readonly states: number;
  /** Whether every reachable state was visited. A search ends early at a violation, or at `maxStates`. */
  readonly complete: boolean;
  /** With the fewest steps that lead to it. */
  readonly violations: readonly (Flaw & { readonly steps: readonly string[] })[];
  readonly robots: number;
  readonly rooms: readonly string[];
  /** What the search does not cover. */
  readonly abstracted: readonly string[];
}

/** Walks the model again along the states found, since the search keeps only their keys. */
function stepsTo(
  key: string,
  parents: ReadonlyMap<string, string | undefined>,
  model: DoorModel,
  start: Configuration,
): string[] {
  const keys: string[] = [];
  for (let at = key, parent = parents.get(at); parent !== undefined; parent = parents.get((at = parent)))
    keys.unshift(at);
  let now = start;
  return keys.map((wanted) => {
    const step = [...model.steps(now)].find(({ next }) => keyOf(next) === wanted);
    now = step?.next ?? now;
    return step?.tell() ?? '';
  });
}

/** Searches, breadth first, every ordering of the messages between the real robot and door statecharts. */
export async function explore({
  input = 'default',
  rules,
  ...numbers
}: ExploreOptions = {}): Promise<Exploration> {
  const { robots, rooms: roomCount, strays, maxStates } = checkOptions(numbersSchema, numbers);
  const { zones } = orThrow(readMap(diskFiles.read(input)));
  const rooms = [DROP_ZONE, ...zones.filter(isStore).map(({ name }) => name)].slice(0, roomCount);
  const { machines, invariants } = await loadRules(worldNamed('bw4t'), rules);
  const model = new DoorModel(
    Array.from({ length: robots }, (_, index) => `Bot${index + 1}`),
    rooms,
    machines.door ?? doorMachine,
  );
  const abstracted = [
    'Space and time: all halls are one, any robot can reach any door at any moment, and a timer may fire at any moment.',
    'Blocks, batteries, sizes, collisions and players who drop out.',
    'Messages from one actor to another keep their order and are never lost; all other orders are tried.',
    'A robot makes its next move only when none of its own messages is on its way, as in the kernel.',
    `At most ${strays} stray or doubled message${strays === 1 ? '' : 's'}, never in the name of a robot that is inside or waiting.`,
    ...(invariants.length > 0 ? ['Your own invariants, which judge logs: `check` applies them.'] : []),
  ];

  const start = model.network.start(strays);
  const parents = new Map<string, string | undefined>([[keyOf(start), undefined]]);
  const result = (complete: boolean, violations: Exploration['violations'] = []): Exploration => ({
    states: parents.size,
    complete,
    violations,
    robots,
    rooms,
    abstracted,
  });
  for (let level = [{ now: start, key: keyOf(start) }]; level.length > 0;) {
    const below: typeof level = [];
    for (const { now, key } of level) {
      const flaw = model.flawIn(now);
      if (flaw) return result(false, [{ ...flaw, steps: stepsTo(key, parents, model, start) }]);
      for (const { next } of model.steps(now)) {
        const nextKey = keyOf(next);
        if (parents.has(nextKey)) continue;
        if (parents.size >= maxStates) return result(false);
        parents.set(nextKey, key);
        below.push({ now: next, key: nextKey });
      }
    }
    level = below;
  }
  return result(true);
}
