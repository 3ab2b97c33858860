import { act, cascade, ifThen, plan, type Act, type Performance } from '../../../intentions/acts.js';
import type { KnownBlock } from '../agents/beliefs.js';
import type { Message } from '../messages/catalogue.js';
import { messageToSentence } from '../messages/convert.js';
import type { Action } from '../percepts/vocabulary.js';
import { EVERYONE } from '../setup/cast.js';
import type { TeamMind } from './team-mind.js';

export type TeamAct = Act<TeamMind>;

/** The effector of everything that moves or grips. */
export const BODY = 'body';
export const VOICE = 'voice';
/** Leaves room for a body's actions and an answer within the limit on one turn. */
export const MESSAGES_AT_ONCE = 30;

export const saying = (receiver: string, messages: readonly (Message | string)[]): Action[] =>
  messages.map((message) => [
    'sendMessage',
    receiver,
    typeof message === 'string' ? message : messageToSentence(message),
  ]);

export const sayUnsaid = (mind: TeamMind): Action[] =>
  saying(EVERYONE, mind.unsaid.splice(0, MESSAGES_AT_ONCE));

/** A primitive act of the body. What the robot has to say goes out with it, after the action itself. */
export const move = (
  name: string,
  says: string,
  actions: (mind: TeamMind) => Action[],
  { until, fails, ticks }: Pick<Performance<TeamMind>, 'until' | 'fails' | 'ticks'> = {},
): TeamAct =>
  act(name, { uses: BODY, says, do: (mind) => [...actions(mind), ...sayUnsaid(mind)], until, fails, ticks });

export const hasStopped = (mind: TeamMind): boolean => mind.state !== 'traveling';

export const pause = (ticks: number): TeamAct => move('pause', 'letting others pass', () => [], { ticks });

function approach(id: number): TeamAct {
  const setOff = (mind: TeamMind): Action[] => {
    const isBlocked = mind.isApproachingBlock && mind.state === 'collided' && !mind.isTargetUnreachable;
    mind.isApproachingBlock = true;
    mind.journey = undefined;
    return [isBlocked ? ['navigateObstacles'] : ['goToBlock', id]];
  };
  return move(`approach(${id})`, `going to block ${id}`, setOff, {
    until: (mind) => mind.inReach.has(id) || hasStopped(mind),
  });
}

/** Picks up a block of the room that the robot is in, if `choose` finds one. */
export const take = (choose: (mind: TeamMind) => KnownBlock | undefined): TeamAct =>
  plan(
    'take',
    (mind: TeamMind) => {
      const block = choose(mind);
      if (!block) return undefined;
      const { id, color, room } = block;
      const closeIn = ifThen((now: TeamMind) => !now.inReach.has(id), approach(id));
      const grip = (now: TeamMind): Action[] => {
        const known = now.colorOf(id);
        now.isApproachingBlock = false;
        if (!now.inReach.has(id)) now.noteFailure(room);
        else if (known) now.noteTaking(room, known);
        return [['pickUp', id]];
      };
      // A body in the doorway may stop the first approach.
      return cascade(closeIn, closeIn, move(`pickUp(${id})`, `picking up the ${color} block ${id}`, grip));
    },
    { resume: { restartFrom: 'travel' } },
  );

export const putDown = (word: (mind: TeamMind) => Message | undefined): TeamAct =>
  move('putDown', 'putting the block down', (mind) => {
    const message = word(mind);
    if (message) mind.announce(message);
    return [['putDown']];
  });
