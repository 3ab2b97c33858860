import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { blocksOf, pages } from './support/docs.js';
import { cli, eventually, launch, root, scratch } from './support/play.js';

const file = scratch();

/** A user's project, with the package installed and the files that the docs point to. */
function project(name) {
  mkdirSync(file(`${name}/node_modules`), { recursive: true });
  file(`${name}/package.json`, '{ "type": "module" }');
  symlinkSync(root, file(`${name}/node_modules/bw4t-kernel`));
  for (const other of ['fast-check', 'xstate', 'zod', '@types'])
    symlinkSync(join(root, 'node_modules', other), file(`${name}/node_modules/${other}`));
  for (const folder of ['examples', 'test/fixtures'])
    cpSync(join(root, folder), file(`${name}/${folder}`), { recursive: true });
  return (path = '.', content) => file(join(name, path), content);
}

/** Runs a line as typed, except that a sweep gets two seeds and a server gets Ctrl-C. */
async function runLine(line, cwd) {
  const [command, comment = ''] = line.split(/\s+# /);
  const words = command.replace(/^(npx )?bw4t /, '').match(/'[^']*'|\S+/g);
  const args = words.map((word) => word.replaceAll("'", ''));
  if (['play', 'debug'].includes(args[0]) && !args.includes('--export')) {
    const { child, output, done } = launch(args, { cwd });
    await eventually(() => output.stdout.includes('http://') || child.exitCode !== null);
    child.kill('SIGINT');
    expect(await done, line).toMatchObject({ stdout: expect.stringContaining('http://'), stderr: '' });
    return '';
  }
  const { status, stdout, stderr } = cli(args[0] === 'experiment' ? [...args, '--seeds', 2] : args, { cwd });
  expect([status, stderr.match(/^(error|warning).*/gm)], line).toEqual([
    comment.includes('exits with 1') ? 1 : 0,
    null,
  ]);
  if (['run', 'fork'].includes(args[0]))
    expect(stdout, line).toMatch(comment === 'stalls' ? /^Stalled/ : /^Completed/);
  return stdout;
}

/** Makes the edit that the lines of a diff show. */
function patched(text, lines) {
  const [old, edited] = ['+', '-'].map((sign) =>
    lines.flatMap((line) => (line.startsWith(sign) ? [] : `${line.slice(1)}\n`)).join(''),
  );
  expect(text).toContain(old);
  return text.replace(old, () => edited);
}

describe.each(pages)('%s', (page) => {
  it('has snippets that run, and show what they print', async () => {
    const inProject = project(page);
    let printed = '';
    for (const { language, name, code } of blocksOf(page)) {
      const lines = code.trimEnd().split('\n');
      if (name.startsWith('examples/')) continue;
      if (language === 'diff') inProject(name, patched(readFileSync(inProject(name), 'utf8'), lines));
      else if (name) inProject(name, code);
      else if (language === 'text') for (const line of lines) expect(`${printed}…`).toContain(line);
      else if (language === 'ts') {
        const script = inProject('snippet.js', ts.transpile(code, { target: 'es2023', module: 'esnext' }));
        const { status, stderr } = spawnSync(process.execPath, [script], { cwd: inProject() });
        expect([status, String(stderr)]).toEqual([0, '']);
      } else if (language === 'sh') {
        printed = '';
        // CI itself runs the npm lines, and test/queue those that need Redis.
        for (const line of lines.filter((each) => !/^npm |--queue/.test(each)))
          printed += await runLine(line, inProject());
      }
    }
  });
});

it('has TypeScript snippets and examples that type-check', () => {
  const inProject = project('types');
  const snippets = pages
    .flatMap(blocksOf)
    .filter(({ language, name }) => language === 'ts' && !name.startsWith('examples/'))
    .map(({ code }, index) => inProject(`${index}.ts`, code));
  const examples = readdirSync(join(root, 'examples'))
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(root, 'examples', name));
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node'.split(' ');
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, ...snippets, ...examples], {
    cwd: inProject(),
  });
  expect([String(stdout), status]).toEqual(['', 0]);
});
