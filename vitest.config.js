import { defineConfig } from 'vitest/config';

const project = (name, include, exclude = []) => ({
  test: { name, include, exclude, testTimeout: 120_000, hookTimeout: 60_000 },
});

export default defineConfig({
  test: {
    // Most of the time goes to simulations, so no core need be kept free.
    maxWorkers: '100%',
    projects: [
      project(
        'unit',
        ['test/**/*.test.ts', 'property-tests/**/*.test.ts'],
        ['test/{samples,browser,queue,package}/**'],
      ),
      project('browser', ['test/browser/*.test.ts']),
      project('queue', ['test/queue/*.test.ts']),
      project('package', ['test/package/*.test.ts']),
      project('samples', ['test/samples/*.test.ts']),
    ],
  },
});
