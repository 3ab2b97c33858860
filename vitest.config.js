import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { defineConfig } from 'vitest/config';

const testTimeout = 120_000 * Number(process.env.PROPERTY_SCALE ?? 1);
const project = (name, include, options) => ({
  test: { name, include, exclude: [], testTimeout, hookTimeout: 60_000, ...options },
});

const tests = ['test/**/*.test.ts', 'property-tests/**/*.test.ts'];
const suitesApart = 'test/{samples,browser,queue,package}/**';

/** Whether a file asks test/support/suite.ts for its size, itself or through a helper. */
function isSized(file) {
  const helpers = [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']*)\.js'/g)]
    .map(([, path]) => join(dirname(file), `${path}.ts`))
    .filter((path) => /^(test|property-tests)\b/.test(path) && existsSync(path));
  return file.endsWith('suite.ts') || helpers.some(isSized);
}

const ofOneSize = ['test', 'property-tests']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((file) => /(?<!\.long)\.test\.ts$/.test(file) && !isSized(file));

export default defineConfig({
  test: {
    // Most of the time goes to simulations, so no core need be kept free.
    maxWorkers: '100%',
    projects: [
      // The files of a worker share their modules, as loading src takes longer than most files' tests.
      project('unit', tests, { exclude: [suitesApart, '**/*.long.test.ts'], isolate: false }),
      // The quick files that have a full size too.
      project('long', tests, {
        exclude: [suitesApart, ...ofOneSize],
        isolate: false,
        env: { BW4T_SUITE: 'long' },
      }),
      project('browser', ['test/browser/*.test.ts']),
      project('queue', ['test/queue/*.test.ts']),
      project('package', ['test/package/*.test.ts']),
      project('samples', ['test/samples/*.test.ts']),
    ],
  },
});
