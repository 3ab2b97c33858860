import { ChildProcess, spawn, spawnSync, type SpawnOptions } from 'node:child_process';

/** Runs a program beside a watchdog, which kills the whole group when descriptor 3 closes, even if we were killed. */
const GUARDED = '(read _ <&3; kill -s KILL 0) </dev/null >/dev/null 2>&1 & exec "$0" "$@" 3<&-';

/** Starts a program so that nothing that it starts can outlive us. `stdio[3]` must be a pipe. */
export const spawnGroup = (
  [program = '', ...args]: readonly string[],
  options: SpawnOptions,
): ChildProcess =>
  process.platform === 'win32'
    ? spawn(program, args, options)
    : spawn('/bin/sh', ['-c', GUARDED, program, ...args], { ...options, detached: true });

export function killGroup({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // It is gone already.
  }
}

/** Tells, in a fault's words, how a program ended. */
export const endOf = (child: ChildProcess): Promise<string> =>
  new Promise((resolve) => {
    child.on('error', (error) => resolve(`it could not be started (${error.message})`));
    child.on('exit', (status, signal) =>
      resolve(signal ? `it was killed by ${signal}` : `it exited with status ${status}`),
    );
  });

/** Whether a child may keep this process alive. */
export function setAwaited(child: ChildProcess, isAwaited: boolean): void {
  for (const handle of [child, child.channel, ...child.stdio])
    (handle as Partial<Pick<ChildProcess, 'ref' | 'unref'>> | null | undefined)?.[
      isAwaited ? 'ref' : 'unref'
    ]?.();
}

/** A child that an agent starts as `detached` would leave the group, and outlive the run. */
export function keepChildrenInGroup(): void {
  const prototype = ChildProcess.prototype as unknown as { spawn: (options: SpawnOptions) => unknown };
  const start = prototype.spawn;
  prototype.spawn = function (options) {
    return start.call(this, { ...options, detached: false });
  };
}
