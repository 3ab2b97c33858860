// The entry point of the packed build, which has all the code in one file; see docs/architecture.md.

async function command(): Promise<void> {
  (await import('./cli/output.js')).guardOutput();
  (await import('./cli/signals.js')).guardAgainstLoops();
  await (await import('./cli/command-line.js')).runCommandLine(process.argv.slice(2));
}

/** What a process or a thread can be started as. */
export const parts: Readonly<Record<string, () => Promise<unknown>>> = {
  command,
  booth: () => import('./host/agent-thread.js'),
  lane: () => import('./experiments/lane-thread.js'),
  sentinel: () => import('./host/sentinel.js'),
};
