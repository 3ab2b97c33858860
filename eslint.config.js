import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noLoops } from './.ci/no-loops.js';

// Lowest first, within a floor too. A folder imports from itself and from those before it.
const floors = [
  ['machines'],
  ['src/input', 'src/log', 'src/kernel', 'src/players'],
  ['src/intentions', 'src/prolog', 'src/planners', 'src/goal', 'src/authoring'],
  ['src/worlds'],
  ['src/host'],
  ['src/launch'],
  ['src/time-travel', 'src/checking', 'src/experiments', 'src/tools'],
  ['src/server', 'src/ui', 'src/cli', 'src/world.ts', 'src/index.ts', 'src/testing.ts', 'src/packed.ts'],
];

const folders = floors.flat();

const upward = folders.slice(0, -1).map((folder, place) => ({
  target: folder,
  from: folders.slice(place + 1),
  message: 'Imports run downward, and one way within a floor; see docs/architecture.md.',
}));

const worldEntry = {
  target: 'src/world.ts',
  from: floors
    .slice(3)
    .flat()
    .filter((folder) => folder !== 'src/world.ts'),
  message: 'bw4t-kernel/world runs in a browser, and brings no bundled world with it.',
};

const betweenWorlds = readdirSync(new URL('src/worlds', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => ({
    target: `src/worlds/${name}`,
    from: 'src/worlds',
    except: [name],
    message: 'No world imports another.',
  }));

const repeatable = 'Floors 0 to 3 run in a browser too, and repeat exactly.';

export default typescript.config(
  { ignores: ['dist', 'runs'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**', 'machines/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { 'import-x': importX, local: { rules: { 'no-loops': noLoops } } },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'local/no-loops': 'error',
      'import-x/no-restricted-paths': [
        'error',
        { basePath: import.meta.dirname, zones: [...upward, ...betweenWorlds, worldEntry] },
      ],
    },
  },
  // Node starts a CommonJS file sooner.
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // XState takes its types from `{} as {...}`.
  { files: ['machines/**'], rules: { '@typescript-eslint/no-unnecessary-type-assertion': 'off' } },
  {
    files: floors
      .slice(0, 4)
      .flat()
      .map((folder) => `${folder}/**`),
    rules: {
      'no-restricted-imports': [
        'error',
        { paths: builtinModules, patterns: [{ group: ['node:*'], message: repeatable }] },
      ],
      'no-restricted-globals': [
        'error',
        ...['Date', 'performance', 'setTimeout', 'setInterval', 'setImmediate', 'process', 'Buffer'].map(
          (name) => ({ name, message: repeatable }),
        ),
      ],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: repeatable }],
    },
  },
);
