/** What all the code in a thread shares. A fresh copy of a module is not fresh where the last one changed that. */

type Owner = Record<PropertyKey, unknown>;

interface Picture {
  readonly owner: Owner;
  readonly size: number;
  readonly values: readonly (readonly [PropertyKey, unknown])[];
}

const BUILT_INS = [Object, Array, String, Number, Function, Map, Set, Promise, Date, Math, JSON, console];

let pictures: Map<object, Picture> | undefined;
let environment = '';
let isSpoiled = false;

const keysOf = (owner: object): PropertyKey[] =>
  // zod keeps its settings there, from whenever it is first loaded.
  owner === globalThis
    ? Object.getOwnPropertyNames(owner).filter((key) => !key.startsWith('__zod'))
    : Reflect.ownKeys(owner);

const environmentNow = (): string =>
  JSON.stringify([
    process.cwd(),
    process.env,
    process.eventNames().map((name) => process.listenerCount(name)),
  ]);

/** Adds an object or a class to what is watched. Getters are left alone, since Node's load on first use. */
export function keepAnEyeOn<Shared>(shared: Shared): Shared {
  if (!pictures || Object(shared) !== shared || pictures.has(shared as object)) return shared;
  const owner = shared as Owner;
  const values = keysOf(owner).flatMap((key) => {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    return property && 'value' in property ? [[key, property.value] as const] : [];
  });
  pictures.set(owner, { owner, size: keysOf(owner).length, values });
  keepAnEyeOn(owner.prototype);
  return shared;
}

/** Called once, in a thread that may serve many runs, before any user's code. */
export function watchSurroundings(): void {
  pictures = new Map();
  environment = environmentNow();
  [globalThis, ...BUILT_INS].forEach(keepAnEyeOn);
}

export const spoilSurroundings = (): void => void (isSpoiled = true);

/** Timers, sockets and the like, which would go on into the next run. */
export const pendingWork = (kind?: 'Timeout'): number =>
  process.getActiveResourcesInfo().filter((each) => each === (kind ?? each)).length;

export function areSurroundingsChanged(): boolean {
  isSpoiled ||=
    environment !== environmentNow() ||
    [...(pictures?.values() ?? [])].some(
      ({ owner, size, values }) =>
        keysOf(owner).length !== size || values.some(([key, value]) => !Object.is(owner[key], value)),
    );
  return isSpoiled;
}
