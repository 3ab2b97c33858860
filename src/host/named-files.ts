import { accessSync, constants, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { loaderOf } from './bundle.js';
import { filesOf, inputsOf, isInPackage, readProgram, type Program } from './program.js';
import { readText } from './read-source.js';

/** A file on which a user's program depends. */
export interface Dependency {
  /** The same wherever the program lies. The program's first file has none. */
  readonly name: string;
  readonly path: string;
  /** `bundled` code has been read once and for all, and `code` is read as the program plays. `data` may be its output. */
  readonly role: 'bundled' | 'code' | 'data';
}

const CODE =
  /\.([cm]?[jt]sx?|py[cwz]?|jar|class|java|kts?|scala|sh|rb|pl|lua|r|jl|php|go|exe|dll|so|wasm|node)$/i;
const DATA = /\.(json|ya?ml|toml|ini|cfg|csv|txt|xml|bin|onnx)$/i;
/** What runs a program differs from machine to machine, and is not the user's. */
const SYSTEM = /^\/(usr\/(local\/)?)?(s?bin|lib\w*)\/|^\/(dev|proc|sys)\//;
const INTERPRETER = /^(python|pypy|node|deno|bun|java|ruby|perl|swipl|julia|uv|tsx)[\d.]*(\.exe)?$/i;
const WORD = /(>[>|&]?\s*)?((?:'[^']*'|"[^"]*"|\\.|[^\s'"\\;&|<>()])+)/g;
const LITERAL = /(['"`])((?:(?!\1).){1,300})\1/g;

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : undefined;
  } catch {
    return undefined;
  }
}

function roleOf(path: string): Dependency['role'] {
  if (CODE.test(path) || DATA.test(path)) return CODE.test(path) ? 'code' : 'data';
  try {
    accessSync(path, constants.X_OK);
    return 'code';
  } catch {
    return 'data';
  }
}

/** What a shell command may mean as paths, such as the parts of `--with=a.jar:b.jar`. Not what it redirects to. */
function wordsOf(command: string): string[] {
  return [...command.matchAll(WORD)].flatMap(([, redirection, typed = '']) => {
    if (redirection) return [];
    const word = typed
      .replace(
        /'([^']*)'|"([^"]*)"|\\(.)/g,
        (_, ...parts: string[]) => parts[0] ?? parts[1] ?? parts[2] ?? '',
      )
      .replace(/^~(?=\/)/, '$HOME')
      .replace(/\$\{?(\w+)\}?/g, (whole, name: string) => process.env[name] ?? whole);
    const parts = word.split(/[=:,]/);
    return [
      word,
      ...(parts.length > 1 ? parts : []),
      ...(/\s/.test(word) && word.length < command.length ? wordsOf(word) : []),
    ];
  });
}

/** The files that a command names. A folder that it names, as after `cd`, is searched for the later ones. */
export function namedByCommand(command: string): Dependency[] {
  const [folders, found] = [['.'], new Map<string, Dependency>()];
  const words = wordsOf(command).filter(Boolean);
  for (const [index, word] of words.entries()) {
    const stem = word.replaceAll('.', '/');
    const meant = words[index - 1] === '-m' ? [`${stem}.py`, `${stem}/__main__.py`] : [word, `${stem}.class`];
    for (const folder of [...folders])
      for (const name of meant.map((each) =>
        folder === '.' || /^[\\/]/.test(each) ? each : `${folder}/${each}`,
      )) {
        const [path, kind] = [resolve(name), kindOf(name)];
        if (kind === 'folder' && folder === '.' && !folders.includes(name)) folders.push(name);
        if (kind === 'file' && !SYSTEM.test(path) && !INTERPRETER.test(basename(path)) && !found.has(path))
          found.set(path, { name, path, role: roleOf(path) });
      }
  }
  return [...found.values()];
}

/** The files that the texts in a source file name, from its own folder or the current one. */
function namedInSource(file: string): Dependency[] {
  const words = [...readText(file).text.matchAll(LITERAL)].flatMap(([, , text = '']) => [
    text,
    ...text.split(' '),
  ]);
  return [...new Set(words)].flatMap((word) => {
    const stem = word.replace(/\.js$/, '');
    const meant = /^\.\.?\//.test(word) ? [word, `${stem}.ts`, `${stem}.js`, `${stem}.json`] : [word];
    const path = meant
      .filter((name) => CODE.test(name) || DATA.test(name))
      .flatMap((name) => [resolve(dirname(file), name), resolve(name)])
      .find((each) => kindOf(each) === 'file');
    return path === undefined ? [] : { name: word, path, role: roleOf(path) };
  });
}

/** All that a module imports. For one that can read files, also those that its text names, and theirs. */
export function dependenciesOf(program: Program): Dependency[] {
  const found = new Map<string, Dependency>();
  const visit = (from: Program, prefix: string): void => {
    const role = from === program && from.reach !== 'loose' ? 'bundled' : 'code';
    const names = inputsOf(from);
    const files = filesOf(from).filter((path, index) => {
      const name = path === from.path ? prefix : [prefix, names[index]].filter(Boolean).join(' > ');
      return !found.has(path) && found.set(path, { name, path, role });
    });
    if (from === program && from.reach === 'sealed') return;
    for (const file of files.filter((path) => !isInPackage(path) && loaderOf(path)))
      for (const named of namedInSource(file).filter(({ path }) => !found.has(path))) {
        const name = [found.get(file)?.name, named.name].filter(Boolean).join(' > ');
        if (loaderOf(named.path)) visit(readProgram(named.path), name);
        else found.set(named.path, { ...named, name });
      }
  };
  visit(program, '');
  return [...found.values()];
}
