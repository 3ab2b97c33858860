import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import typescript from 'typescript';

function sourceOf(importer, specifier) {
  const stem = resolve(dirname(importer), specifier).replace(/\.js$/, '');
  return specifier.startsWith('.') ? [`${stem}.ts`, `${stem}.tsx`].find(existsSync) : undefined;
}

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = typescript.preProcessFile(readFileSync(file, 'utf8'));
    known.set(
      file,
      importedFiles.flatMap(({ fileName }) => sourceOf(file, fileName) ?? []),
    );
  }
  return known.get(file);
}

function wayBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const way = wayBetween(next, to, seen);
    if (way) return [from, ...way];
  }
}

/** An ESLint rule against files that import each other. import-x/no-cycle lets a loop of types pass. */
export const noLoops = {
  create(context) {
    const seen = new Set();
    return {
      'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration'(node) {
        const imported = sourceOf(context.filename, node.source.value);
        const way = imported && wayBetween(imported, context.filename, seen);
        if (way)
          context.report({ node, message: `A loop: ${way.map((file) => basename(file)).join(', ')}.` });
      },
    };
  },
};
