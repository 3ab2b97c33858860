import { foldTo, open } from '../time-travel/open-log.js';
import { print, printJson, warn } from './terminal.js';

export function replay(
  log: string,
  { at, json, ...options }: { at?: number; world?: string; json?: boolean },
): void {
  const { reader, world } = open(log, options);
  const { view, tick, lastTick } = foldTo({ reader, world }, at);
  const { setup } = reader.header;
  warn(
    reader.warning,
    (at ?? 0) > lastTick ? `the log ends at tick ${lastTick}, so that is the state shown` : undefined,
  );
  if (json) printJson(world.state(view, setup, tick));
  else print(`Tick ${tick} of ${lastTick}`, ...world.showState(view, setup, tick));
}
