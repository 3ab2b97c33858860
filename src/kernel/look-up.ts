/** For a name that a sound log cannot get wrong. */
export function lookUp<Key, Value>(things: ReadonlyMap<Key, Value>, key: Key): Value {
  const thing = things.get(key);
  if (thing === undefined) throw new Error(`${String(key)} is not in this game`);
  return thing;
}

/** For a name from a user, which may be `constructor`. */
export const ownEntry = <Value>(table: Readonly<Record<string, Value>>, name: string): Value | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;
