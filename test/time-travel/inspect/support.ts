import { Inquest } from '../../../src/time-travel/inspect/inquest.js';
import { stateRoot } from '../../../src/time-travel/inspect/state-root.js';
import { toTheEnd } from '../../../src/time-travel/inspect/work.js';
import { openLog } from '../../../src/index.js';
import { play } from '../../support/play.js';

/** A game as the debugger has it. */
export async function inspected(options = {}, rules = undefined) {
  const { lines, run } = await play(options);
  const log = openLog(lines, { world: options.world });
  const inquest = new Inquest(log, rules);
  toTheEnd(inquest.catchUp());
  const rootAt = (view, moment) => stateRoot(log, inquest, view, moment);
  return {
    log,
    lines,
    run,
    inquest,
    rootAt,
    root: (moment) => rootAt(log.timeline.viewAfter(moment.count), moment),
  };
}
