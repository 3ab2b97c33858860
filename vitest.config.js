import { defineConfig } from 'vitest/config';

const testTimeout = 120_000 * Number(process.env.PROPERTY_SCALE ?? 1);
const project = (name, include, options) => ({
  test: { name, include, exclude: [], testTimeout, hookTimeout: 60_000, ...options },
});

const tests = ['test/**/*.test.ts', 'property-tests/**/*.test.ts'];
const suitesApart = 'test/{samples,browser,queue,package}/**';

export default defineConfig({
  test: {
    // Most of the time goes to simulations, so no core need be kept free.
    maxWorkers: '100%',
    projects: [
      // The files of a worker share their modules, as loading src takes longer than most files' tests.
      project('unit', tests, { exclude: [suitesApart, '**/*.long.test.ts'], isolate: false }),
      // The quick files too, so that no sweep can miss its full size; see test/support/suite.ts.
      project('long', tests, { exclude: [suitesApart], isolate: false, env: { BW4T_SUITE: 'long' } }),
      project('browser', ['test/browser/*.test.ts']),
      project('queue', ['test/queue/*.test.ts']),
      project('package', ['test/package/*.test.ts']),
      project('samples', ['test/samples/*.test.ts']),
    ],
  },
});
