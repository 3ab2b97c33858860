import { act } from '../../../intentions/acts.js';
import { defineAgent } from '../../../intentions/define-agent.js';
import { higher, onPercept, wheneverDo, whenFree, type Priority } from '../../../intentions/reactions.js';
import type { AgentFactory, WakePattern } from '../../../kernel/agent.js';
import { DROP_ZONE } from '../space/zone.js';
import { recharge } from './battery.js';
import { chooseAtRandom, chooseJob, nextWander } from './choose-job.js';
import { respondTo } from './conversation.js';
import { JOB_KINDS, whyMoot } from './jobs.js';
import { BODY, sayUnsaid, VOICE } from './moves.js';
import { facesShutDoor, queue } from './queue.js';
import { isBatteryLow, ticksUntilLow } from './range.js';
import { TeamMind, type Sharing } from './team-mind.js';

/** The kinds of act that a priority may name. */
export const ACT_KINDS = [
  ...JOB_KINDS,
  ...['recharge', 'charge', 'reconsider', 'queue', 'standClear', 'wait', 'reckon', 'writeOff'],
  ...['obey', 'agree', 'decline', 'answer', 'report', 'visit', 'tell'],
  ...['travel', 'onward', 'goTo', 'enter', 'detour', 'yield', 'sidestep', 'halt', 'hesitate', 'pause'],
  ...['take', 'approach', 'pickUp', 'putDown', 'stack'],
];

const isDropping = (mind: TeamMind): boolean => mind.room === DROP_ZONE && mind.heldColor === mind.needed;

const priorities: Priority<TeamMind>[] = [
  higher('recharge', 'obey'),
  higher('obey', 'queue'),
  higher('reconsider', 'queue'),
  ...['reconsider', 'recharge', 'obey', 'queue'].flatMap((interrupt) =>
    JOB_KINDS.map((job) =>
      higher<TeamMind>(interrupt, job, job === 'deliver' ? (mind) => !isDropping(mind) : undefined),
    ),
  ),
  // Once inside with the right block, dropping it takes no time and no charge.
  higher('deliver', 'recharge', isDropping),
];

const tell = act<TeamMind>('tell', { uses: VOICE, says: 'telling the others', do: sayUnsaid });

const reconsider = act<TeamMind>('reconsider', { uses: BODY, says: 'thinking again' });

const ALWAYS: WakePattern[] = [
  ['state', 'arrived'],
  ['state', 'collided'],
  'sequenceIndex',
  'message',
  'player',
  'bumped',
];

/** As few percepts as will do, since a turn costs more than an event. */
function wakeOn(mind: TeamMind): WakePattern[] {
  const { job, journey } = mind;
  const patterns = [...ALWAYS];
  for (const room of mind.shut) patterns.push(['occupied', room]);
  if (mind.isApproachingBlock) patterns.push('atBlock');
  if (journey?.place !== undefined) patterns.push(['at', journey.place]);
  if (job?.room === undefined || job.room === mind.room) return patterns;
  patterns.push(['occupied', job.room]);
  if (mind.occupied.has(job.room))
    for (const hall of mind.plan.zone(job.room).neighbours) patterns.push(['at', hall]);
  return patterns;
}

function wakeIn(mind: TeamMind): number | undefined {
  const { tick, job } = mind;
  const ahead = (when: number | undefined): number => (when !== undefined && when > tick ? when : Infinity);
  const first = Math.min(
    ahead(mind.turnToChoose),
    mind.isImpatient || mind.players.length === 0 ? Infinity : ahead(mind.lastProgress + mind.patience),
    job ? Infinity : ahead(nextWander(mind)),
    mind.state === 'traveling' ? ahead(tick + (ticksUntilLow(mind) ?? Infinity)) : Infinity,
  );
  return first < Infinity ? first - tick : undefined;
}

const team = (shares: Sharing, choose = chooseJob): AgentFactory =>
  defineAgent<TeamMind>({
    beliefs: ({ chance }) => new TeamMind(shares, chance),
    reactions: [
      wheneverDo(
        { that: 'my battery is low', holds: isBatteryLow, percept: 'battery' },
        recharge,
        'recharge',
      ),
      wheneverDo(
        { that: (mind) => whyMoot(mind) ?? '', holds: (mind) => whyMoot(mind) !== undefined },
        reconsider,
        'reconsider',
      ),
      wheneverDo(
        { that: 'the door is shut', holds: (mind) => facesShutDoor(mind) && whyMoot(mind) === undefined },
        queue,
        'queue',
      ),
      onPercept('message', respondTo, 'obey'),
      whenFree(BODY, choose, 'work'),
      whenFree(
        VOICE,
        (mind: TeamMind) => (mind.unsaid.length > 0 && (!mind.job || mind.stacksBlocks) ? tell : undefined),
        'tell',
      ),
    ],
    priorities,
    acts: ACT_KINDS,
    wakeOn,
    wakeIn,
    ignore: ['position', 'robotSize', 'holdingblocks', 'epartner', 'block'],
  });

export const teams: ReadonlyMap<string, AgentFactory> = new Map([
  ['silent', team({ beliefs: false, goals: false })],
  ['share-beliefs', team({ beliefs: true, goals: false })],
  ['share-goals', team({ beliefs: false, goals: true })],
  ['share-all', team({ beliefs: true, goals: true })],
  ['random', team({ beliefs: false, goals: false }, chooseAtRandom)],
]);
