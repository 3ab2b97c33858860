import { createRequire } from 'node:module';
import { ownEntry } from '../kernel/look-up.js';
import { ENTRY_POINTS } from './package-root.js';

/** A user's file finds these by name wherever it lies, as it does this package. */
export const LIBRARIES = ['xstate', 'zod'] as const;

export type Provided = Readonly<Record<string, () => object>>;

const require = createRequire(import.meta.url);
let provided: Provided = {};

/** The packed build has its own copy of each library and entry point, and users' files must get that one. */
export const provide = (copies: Provided): void => void (provided = copies);

export const isProvided = (name: string): boolean =>
  Object.hasOwn(ENTRY_POINTS, name) || LIBRARIES.some((library) => library === name);

/** What a bundle's `require` gives. */
export const library = (name: string): unknown =>
  ownEntry(provided, name)?.() ?? require(ownEntry(ENTRY_POINTS, name) ?? name);
