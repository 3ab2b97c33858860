import { isFile } from '../host/files.js';
import { InputError } from '../input/problem.js';
import type { ReadyCode } from './code.js';
import type { Design } from './design.js';
import { playHere } from './dispatch.js';
import { changedFile } from './fingerprint.js';
import type { Store } from './store.js';

// Whether a folder's rows belong with those that would be played now.

const ROWS_SAMPLED = 24;
const MEND = 'choose another --out, or replace them with --force';

export const refuseFolder = (folder: string, whose: string): InputError =>
  new InputError([{ file: folder, message: `it holds the results of ${whose}; ${MEND}` }]);

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

const gridOf = ({ world, firstSeed, seeds, shared, conditions, paths }: Design): unknown[] => [
  [world, firstSeed, seeds, shared, paths],
  conditions.map(({ options }) => options),
];

/** Whose results a folder holds, where they are not those of what is asked for now. */
export function strangerIn(begun: Design, asked: Design, { pieces }: ReadyCode): string | undefined {
  const other = 'another grid, other files or other code';
  if (!same(gridOf(begun), gridOf(asked)) || begun.rules > asked.rules) return other;
  // A bundled input may change with the release, which is no edit of the user's. The folder has its own copy.
  const isOurs = (path: string): boolean => begun.release !== asked.release && !isFile(path);
  const input = begun.files.find((file, index) => !isOurs(file.path) && !same(file, asked.files[index]));
  if (input) return `other files: ${input.path} has changed since`;
  const [edited] = [
    ...(begun.sources ?? []).flatMap((source) => {
      const piece = pieces.find(({ of, kind }) => of === source.of && kind === source.kind);
      return piece ? (changedFile(source, piece.files) ?? []) : [];
    }),
    ...begun.code
      .filter((file) => !begun.sources && !asked.code.some((now) => same(file, now)))
      .map(({ path }) => path),
  ];
  if (edited !== undefined) return `other code: ${edited} has changed since`;
  if (!same(begun.ownWorld, asked.ownWorld))
    return `other code: ${begun.ownWorld?.file?.name ?? 'the world'} has changed since`;
  const isAlike = same(begun.conditions, asked.conditions) && begun.files.length === asked.files.length;
  return isAlike && begun.code.length === asked.code.length ? undefined : other;
}

/** Format 1 does not say which release played its rows, so some of them are played again. Gives how many. */
async function sampleAgain(store: Store, code: ReadyCode, signal: AbortSignal | undefined): Promise<number> {
  const step = Math.ceil(store.done / ROWS_SAMPLED);
  const hashes = new Map<number, unknown>();
  let seen = 0;
  for (const { episode, hash } of store.stored()) if (seen++ % step === 0) hashes.set(episode, hash);
  const batches = [...hashes.keys()].map((episode) => [episode]).values();
  await playHere(
    {
      design: store.design,
      code,
      batches,
      signal,
      take(rows) {
        const other = rows.find(({ episode, hash }) => hashes.get(episode) !== hash);
        if (other)
          throw refuseFolder(
            store.folder,
            `an earlier release or other code: episode ${other.episode} now plays otherwise`,
          );
      },
    },
    undefined,
  );
  return hashes.size;
}

/** Refuses to mix the rows of two releases. Gives what the user should know of the rows that are there. */
export async function vetRows(
  store: Store,
  asked: Design,
  code: ReadyCode,
  signal?: AbortSignal,
): Promise<string[]> {
  const { folder, design, begunBy, done, episodes } = store;
  const warnings = [];
  if (design.rules !== asked.rules)
    warnings.push(
      `${folder} was begun under version ${design.rules} of the rules, and keeps to them; for version ${asked.rules}, choose another --out`,
    );
  if (begunBy === asked.release || done === 0) return warnings;
  if (begunBy !== undefined && done < episodes)
    throw new InputError([
      {
        file: folder,
        message: `it holds the results of release ${begunBy} of bw4t-kernel, and this is ${asked.release}; finish the sweep with that release, ${MEND}`,
      },
    ]);
  if (begunBy !== undefined)
    warnings.push(
      `the rows in ${folder} are of release ${begunBy} of bw4t-kernel, and this is ${asked.release}`,
    );
  else if (done < episodes)
    warnings.push(
      `${folder} was begun by an earlier release; the sweep goes on, since the ${await sampleAgain(store, code, signal)} of its ${done} rows that were played again came out the same`,
    );
  else if (code.pieces.some(({ kind }) => kind !== 'world' && kind !== 'rules'))
    warnings.push(
      `the rows in ${folder} are of an earlier release, which noticed no edit to an imported or named file, and let an imported file's variables outlive an episode; --force plays them again`,
    );
  return warnings;
}
