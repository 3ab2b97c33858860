#!/usr/bin/env node
import { createRequire } from 'node:module';

const { start } = createRequire(import.meta.url)('../../packed/start.cjs') as {
  start: (part: string) => Promise<unknown>;
};

await start('command');
