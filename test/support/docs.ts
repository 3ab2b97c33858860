import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './play.js';

export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];
export const read = (path) => readFileSync(join(root, path), 'utf8');
export const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w*) ?(\S*)\n([^]*?)^```$/gm)].map(([, language, name, code]) => ({
    language,
    name,
    code,
  }));
