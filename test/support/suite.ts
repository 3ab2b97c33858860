import { range } from './play.js';

/** Whether this is `npm run test:long`, which also runs the quick files that import this one, at their full size. */
export const isLong = process.env.BW4T_SUITE === 'long';

export const sized = (quick, long) => (isLong ? long : quick);

/** The seeds from 1 up, so that the quick sweep is the start of the long one. */
export const seeds = (quick, long) => range(sized(quick, long));

/** A table of slow cases, of which `npm test` takes only the first few. */
export const firstOf = (count, rows) => sized(rows.slice(0, count), rows);
