import type { WorldOption } from '../launch/choose-world.js';
import { loadRules, ofScheduler, type Rules } from '../launch/rules.js';
import { Inquest, type Findings } from './inspect/inquest.js';
import { outlineOfMachine } from './inspect/machine-outline.js';
import { toTheEnd } from './inspect/work.js';
import { open } from './open-log.js';
import { Recording } from './recording.js';

/** What a page cannot find out, where it lacks the user's rules or the code of the world. */
export async function pageFindings(
  log: string,
  options: WorldOption & { readonly rules?: string | Rules },
): Promise<Findings> {
  const { world, reader } = open(log, options);
  const recording = Recording.read(world, reader);
  const rules = await loadRules(world, options.rules);
  const { machines, invariants, warnings } = rules;
  const inquest = new Inquest(recording, {
    machines,
    invariants: [...invariants, ...ofScheduler(rules)],
  });
  toTheEnd(inquest.catchUp());
  const { findings } = inquest;
  // A portrait's machines have lost their guards and actions.
  const actors = world.locate ? world.actors(recording.viewAt(Infinity), reader.header.setup) : [];
  const charts = Object.fromEntries(
    actors.flatMap((actor) =>
      inquest.ownMachineOf(actor) ? [] : [[actor.address, outlineOfMachine(actor.machine, true)]],
    ),
  );
  return {
    ...findings,
    charts: { ...charts, ...findings.charts },
    warnings: [...warnings, ...findings.warnings],
  };
}
