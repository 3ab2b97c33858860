import { signal } from '@preact/signals';

/** A browser may be set to refuse a page any storage. */
function stored<T>(use: (storage: Storage, key: string) => T): T | undefined {
  try {
    return use(sessionStorage, `bw4t draft ${location.search}`);
  } catch {
    return undefined;
  }
}

/** The words that are typed and not yet sent. They outlast a reload. */
export const draft = signal(stored((storage, key) => storage.getItem(key)) ?? '');

draft.subscribe((words) =>
  stored((storage, key) => (words === '' ? storage.removeItem(key) : storage.setItem(key, words))),
);
