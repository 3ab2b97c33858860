import type { z } from 'zod';

const UNITS: Readonly<Record<string, string>> = { array: 'item', string: 'character' };

function amount(bound: number | bigint, origin: string): string {
  const unit = UNITS[origin];
  return unit === undefined ? String(bound) : `${bound} ${unit}${bound === 1 ? '' : 's'}`;
}

const outOfRange: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === 'too_small' || issue.code === 'too_big') {
    const [bound, inclusive, exclusive] =
      issue.code === 'too_small'
        ? [issue.minimum, 'at least', 'more than']
        : [issue.maximum, 'at most', 'less than'];
    const relation = issue.exact ? 'exactly' : issue.inclusive === false ? exclusive : inclusive;
    return `give ${relation} ${amount(bound, issue.origin)}`;
  }
  if (issue.code !== 'invalid_type' || typeof issue.input !== 'number') return undefined;
  if (issue.expected === 'int') return 'give a whole number';
  return issue.expected === 'number' ? 'give a finite number' : undefined;
};

/** For a schema's `safeParse`, so that a bound is worded alike in a flag, a file and a line of the protocol. */
export const PLAIN_WORDING = { error: outOfRange };
