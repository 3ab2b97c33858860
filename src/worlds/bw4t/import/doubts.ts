import type { Problem } from '../../../input/problem.js';
import type { Fit } from './fit-map.js';
import type { Inference } from './inference/infer.js';
import type { Reenactment } from './reenact.js';

const DOUBTS_NAMED = 5;
const CROWD = 12;

function firstFew(problems: readonly Problem[], what: string): Problem[] {
  const more = problems.length - DOUBTS_NAMED;
  return [...problems.slice(0, DOUBTS_NAMED), ...(more > 0 ? [{ message: `${more} more ${what}` }] : [])];
}

function doubtOfBumps({ beats }: Inference): Problem[] {
  const count = beats.filter(({ type }) => type === 'stops').length;
  return count === 0
    ? []
    : [
        {
          message: `no robot in a room explains ${count} of its collisions; the robots are stopped where the times put them`,
        },
      ];
}

/** What a user should know before trusting a re-enactment, in the order of the record's lines. */
export function doubtsOf(
  { log, warnings }: Fit,
  inference: Inference,
  { missed, refused }: Reenactment,
  isWon: boolean,
): Problem[] {
  const breaksOff = log.ending === 'unsaid' && !log.isOlderFormat && !isWon && log.summary.size === 0;
  const isCrowded = inference.grippers.size > CROWD;
  const place = ({ line }: Problem): number => line ?? Number.MAX_SAFE_INTEGER;
  return [
    ...warnings,
    ...doubtOfBumps(inference),
    ...(breaksOff ? [{ message: 'the record breaks off before the end of its game' }] : []),
    ...(isCrowded
      ? [{ message: `with more than ${CROWD} robots, who got into which room is often misjudged` }]
      : []),
    ...log.warnings,
    ...firstFew(missed, 'pick-ups must have failed'),
    ...firstFew(refused, 'actions were refused'),
  ].sort((a, b) => place(a) - place(b));
}
