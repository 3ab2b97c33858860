import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { z } from 'zod';
import { bundle } from '../host/bundle.js';
import { chunksOf, isFile } from '../host/files.js';
import type { Dependency } from '../host/named-files.js';
import { inPackage } from '../host/package-root.js';
import { readText } from '../host/read-source.js';

/** What an experiment keeps of the files behind an agent, a policy, rules, a world or a command. */
export const sourceSchema = z.object({
  of: z.string(),
  kind: z.string(),
  files: z.array(z.object({ name: z.string(), sha256: z.string() })),
});

export type Source = z.infer<typeof sourceSchema>;
export type Fingerprint = Dependency & { readonly sha256: string };

/** Of a module's first file, which is all that format 1 knows of an agent or a policy. */
export const fingerprint = (path: string): string =>
  createHash('sha256').update(readText(path).text).digest('hex');

/** What format 1 knows of rules. It runs none of them. */
export function rulesFingerprint(path: string): string {
  try {
    return bundle(path).sha256;
  } catch {
    // Some files load but cannot be bundled, such as one with `await` outside a function.
    return fingerprint(path);
  }
}

/** Empty for a file that is gone. Text is the same in any encoding and with any line ends. */
export function contentHash(path: string): string {
  if (!isFile(path)) return '';
  const hash = createHash('sha256');
  try {
    const { text } = readText(path);
    if (!text.includes('\0')) return hash.update(text.replaceAll('\r\n', '\n')).digest('hex');
  } catch {
    // It is too large, or no text.
  }
  for (const chunk of chunksOf(path)) hash.update(chunk);
  return hash.digest('hex');
}

export const fingerprintsOf = (files: readonly Dependency[]): Fingerprint[] =>
  files.map((file) => ({ ...file, sha256: contentHash(file.path) }));

export const shownPath = (path: string): string =>
  relative('.', path).startsWith('..') ? path : relative('.', path);

/** The first of the recorded files that is no longer as it was. One that has appeared since is a program's output. */
export function changedFile({ of, files }: Source, now: readonly Fingerprint[]): string | undefined {
  const current = new Map(now.map((file) => [file.name, file]));
  const changed = files.filter(({ name, sha256 }) => current.get(name)?.sha256 !== sha256);
  const [edited] = changed.flatMap(({ name }) => current.get(name) ?? []);
  return edited ? shownPath(edited.path) : changed[0] && (changed[0].name || of);
}

let release: string | undefined;

/** This bw4t-kernel: its version, and a hash of its code, since two builds of one version may play differently. */
export function thisRelease(): string {
  if (release !== undefined) return release;
  const { version } = JSON.parse(readFileSync(inPackage('package.json'), 'utf8')) as { version: string };
  const hash = createHash('sha256').update(readFileSync(inPackage('dist/packed/kernel.cjs')));
  return (release = `${version}+${hash.digest('hex').slice(0, 12)}`);
}
