import { foldTo, readerOf } from '../time-travel/open-log.js';
import { print, printJson, warn } from './terminal.js';

export function replay(log: string, { at, json }: { at?: number; json?: boolean }): void {
  const reader = readerOf(log);
  const { world, view, tick, lastTick } = foldTo(reader, at);
  const { setup } = reader.header;
  warn(
    reader.warning,
    (at ?? 0) > lastTick ? `the log ends at tick ${lastTick}, so that is the state shown` : undefined,
  );
  if (json) printJson(world.state(view, setup, tick));
  else print(`Tick ${tick} of ${lastTick}`, ...world.showState(view, setup, tick));
}
