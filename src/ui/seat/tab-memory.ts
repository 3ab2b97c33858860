import { signal, type Signal } from '@preact/signals';

/** A browser may be set to refuse a page any storage. */
function stored<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

/** A text that outlasts a reload of this tab. */
function kept(name: string): Signal<string> {
  const key = `bw4t ${name} ${location.search}`;
  const text = signal(stored((storage) => storage.getItem(key)) ?? '');
  text.subscribe((value) =>
    stored((storage) => (value === '' ? storage.removeItem(key) : storage.setItem(key, value))),
  );
  return text;
}

/** The words that are typed and not yet sent. */
export const draft = kept('draft');

/** Not empty once the person has said in this tab that they are ready. */
export const readiness = kept('ready');
