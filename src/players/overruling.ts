import { formatTerm, type Term } from '../kernel/term.js';
import { isInputOf, type Fact, type LogEvent } from '../log/event.js';

const OPENING = 'The fork overrules me with ';

/** The note that goes before each action of a fork's `--act`. Its cause is the start of the run. */
export const overruling = (action: Term): Fact & { reason: string } => ({
  type: 'remark',
  reason: OPENING + formatTerm(action),
});

export const isOverruling = (event: LogEvent): boolean =>
  isInputOf('remark', event) && event.cause === 0 && String(event.reason).startsWith(OPENING);
