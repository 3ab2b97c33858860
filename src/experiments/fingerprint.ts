import { createHash } from 'node:crypto';
import { bundle } from '../host/bundle.js';
import { readSource } from '../host/files.js';

/** Of an agent's or a policy's file, as released experiments have it. */
export const fingerprint = (path: string): string =>
  createHash('sha256').update(readSource(path).text).digest('hex');

/** Covers what the file imports too, since one door is often built on another. It runs none of it. */
export function rulesFingerprint(path: string): string {
  try {
    return bundle(path).sha256;
  } catch {
    // Some files load but cannot be bundled, such as one with `await` outside a function.
    return fingerprint(path);
  }
}
