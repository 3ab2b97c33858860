import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Lowest first. A floor imports from itself and from those before it.
const floors = [
  ['machines'],
  ['src/kernel', 'src/log', 'src/input'],
  ['src/intentions', 'src/planners'],
  ['src/worlds'],
  ['src/lab', 'src/node'],
  ['src/cli', 'src/server', 'src/ui', 'src/index.ts'],
];

const upward = floors.slice(0, -1).map((floor, level) => ({
  target: floor,
  from: floors.slice(level + 1).flat(),
  message: 'Imports run downward or sideways; see docs/architecture.md.',
}));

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
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': [
        'error',
        { basePath: import.meta.dirname, zones: [...upward, ...betweenWorlds] },
      ],
    },
  },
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
