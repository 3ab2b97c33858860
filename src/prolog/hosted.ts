import { Raised, type Host, type HostedTable } from './hosted/call.js';
import { charTypePredicates } from './hosted/char-type.js';
import { integerPredicates } from './hosted/integers.js';
import { orderPredicates } from './hosted/order.js';
import { outputPredicates } from './hosted/output.js';
import { statePredicates } from './hosted/state.js';
import { textPredicates } from './hosted/text.js';
import { atom, compound, indicatorOf, integer, type Compound, type PrologTerm } from './term.js';

export type { Host, Surroundings } from './hosted/call.js';

interface Tables {
  readonly pure: HostedTable;
  /** They have an effect, or their answers may differ from call to call. */
  readonly impure: HostedTable;
}

let tables: Tables | undefined;

/** The predicates that are simpler, or only possible, outside Prolog. Those named `gl_` serve the library alone. */
export const hosted = (): Tables =>
  (tables ??= {
    pure: { ...textPredicates(), ...charTypePredicates(), ...integerPredicates(), ...orderPredicates() },
    impure: { ...outputPredicates(), ...statePredicates() },
  });

/** Gives a goal of Trealla's to run in place of the call. */
export function callHosted(host: Host, call: Compound): PrologTerm {
  const [key, { pure, impure }] = [indicatorOf(call), hosted()];
  const predicate = pure[key] ?? impure[key];
  if (!predicate) throw new Error(`the host has no predicate ${key}`);
  try {
    return predicate(host, ...call.args);
  } catch (error) {
    if (!(error instanceof Raised)) throw error;
    return compound(
      'throw',
      compound('error', error.term, compound('/', atom(call.name), integer(call.args.length))),
    );
  }
}
