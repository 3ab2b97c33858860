import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { blocksOf, pages, read } from './support/docs.js';
import { root } from './support/play.js';

describe.each(pages)('%s', (page) => {
  it('quotes the examples as they are', () => {
    const pieces = blocksOf(page).filter(({ name }) => name.startsWith('examples/'));
    const linesOf = (code) => code.split('\n').filter((line) => line !== '');
    for (const { name } of pieces)
      expect(pieces.flatMap((piece) => (piece.name === name ? linesOf(piece.code) : []))).toEqual(
        linesOf(read(name)),
      );
  });

  it('links only to files and headings that exist', () => {
    for (const [, path, anchor] of read(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(join(root, target)), target).toBe(true);
      if (!anchor) continue;
      const headings = read(target).toLowerCase().replaceAll("'", '').replaceAll(' ', '-');
      expect(headings, target).toContain(`#-${anchor}\n`);
    }
  });
});

it('gives every world a page of the same shape', () => {
  const [first, ...others] = pages
    .filter((page) => page.includes('worlds'))
    .map((page) => read(page).match(/^## .*/gm));
  expect(others).toEqual([first, first, first]);
});

it('keeps the lift world within 150 lines', () =>
  expect(read('examples/lift-world.ts').split('\n').length).toBeLessThanOrEqual(150));
