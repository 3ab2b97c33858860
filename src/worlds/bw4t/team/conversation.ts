import { act, cascade, plan, whileDo } from '../../../intentions/acts.js';
import type { Term } from '../../../kernel/term.js';
import { heardIn } from '../agents/heard.js';
import type { Color } from '../colors.js';
import type { Message } from '../messages/catalogue.js';
import { colorsToFetch, nearestRoom, roomsToSearch } from './division.js';
import { grab } from './jobs.js';
import { MESSAGES_AT_ONCE, putDown, saying, VOICE, type TeamAct } from './moves.js';
import type { TeamMind } from './team-mind.js';
import { enter } from './travel.js';

const NEAR_UNITS = 30;
const DO_NOT_KNOW: Message[] = [{ type: 'iDoNotKnow' }];

/** The questions and requests that the team takes up. All else that it hears is mere news. */
const CALLS = new Set<Message['type']>([
  'whatIsInRoom',
  'whereIsColor',
  'whoIsInRoom',
  'hasAnybodyCheckedRoom',
  'isAnybodyGoingToRoom',
  'whoHasABlock',
  'whatColorShouldIGet',
  'whereShouldIGo',
  'willYouBeLong',
  'areYouClose',
  'goToRoom',
  'findColor',
  'getColorFromRoom',
  'putDown',
]);

const whereIs = (mind: TeamMind, color: Color): Message[] => {
  const rooms = mind.stock.roomsWith(color);
  return rooms.length > 0 ? rooms.map((room) => ({ type: 'roomContains', room, color })) : DO_NOT_KNOW;
};

function isNearlyThere(mind: TeamMind): boolean {
  const room = mind.job?.room;
  return room === undefined || mind.distanceTo(room) <= NEAR_UNITS;
}

/** Nothing for a message that is no question, or one that is put to another player. */
function answersTo(question: Message, mind: TeamMind): Message[] {
  if ('player' in question && question.player !== mind.name) return [];
  switch (question.type) {
    case 'whatIsInRoom':
      return mind.isColorBlind ? DO_NOT_KNOW : mind.stock.describe(question.room);
    case 'whereIsColor':
      return whereIs(mind, question.color);
    case 'whoIsInRoom':
      return mind.room === question.room ? [{ type: 'inRoom', room: question.room }] : DO_NOT_KNOW;
    case 'hasAnybodyCheckedRoom':
      return mind.stock.checkedAt(question.room) === undefined || mind.isColorBlind
        ? DO_NOT_KNOW
        : [{ type: 'checked', room: question.room }];
    case 'isAnybodyGoingToRoom':
      return mind.job?.room === question.room ? [{ type: 'goingToRoom', room: question.room }] : DO_NOT_KNOW;
    case 'whoHasABlock':
      return [
        mind.holding.some((id) => mind.colorOf(id) === question.color)
          ? { type: 'hasColor', color: question.color }
          : { type: 'iDoNot' },
      ];
    case 'whatColorShouldIGet': {
      const color = colorsToFetch(mind)[0] ?? mind.needed;
      return color ? [{ type: 'weNeed', color }] : DO_NOT_KNOW;
    }
    case 'willYouBeLong':
      return [{ type: isNearlyThere(mind) ? 'no' : 'yes' }];
    case 'areYouClose':
      return [{ type: isNearlyThere(mind) ? 'almostThere' : 'farAway' }];
    default:
      return [];
  }
}

const reply = (name: string, asker: string, messages: (mind: TeamMind) => Message[]): TeamAct =>
  act(name, {
    uses: VOICE,
    says: `answering ${asker}`,
    do: (mind: TeamMind) =>
      mind.speaks ? saying(asker, messages(mind).slice(0, MESSAGES_AT_ONCE)) : undefined,
  });

function lookFor(color: Color, asker: string): TeamAct {
  const nextRoom = (mind: TeamMind): string | undefined =>
    mind.stock.roomsWith(color).length > 0
      ? undefined
      : nearestRoom(
          mind,
          mind.rooms.filter((room) => mind.stock.checkedAt(room) === undefined && !mind.isTakenByOther(room)),
        );
  const visit = plan('visit', (mind: TeamMind) => {
    const room = nextRoom(mind);
    return room === undefined ? undefined : enter(room);
  });
  return cascade(
    whileDo((mind: TeamMind) => nextRoom(mind) !== undefined, visit),
    reply(`report(${color}, ${asker})`, asker, (mind) => whereIs(mind, color)),
  );
}

/** What a request asks of this robot; null where it cannot be done; undefined for any other message. */
function errandFor(request: Message, asker: string, mind: TeamMind): TeamAct | null | undefined {
  if (!('player' in request) || request.player !== mind.name) return undefined;
  switch (request.type) {
    case 'goToRoom':
      return mind.canEnter(request.room) && mind.fitsDoors ? enter(request.room) : null;
    case 'findColor':
      return mind.fitsDoors && !mind.isColorBlind ? lookFor(request.color, asker) : null;
    case 'getColorFromRoom':
      return mind.canEnter(request.room) && mind.fitsDoors && mind.holding.length < mind.grippers
        ? grab(request.room, request.color)
        : null;
    case 'putDown':
      return mind.holding.length > 0 ? putDown(() => ({ type: 'droppedOffBlock' })) : null;
    default:
      return undefined;
  }
}

/** The act that a message calls for: an answer, or an errand. A team that is silent obeys without a word. */
export function respondTo(mind: TeamMind, percept: Term): TeamAct | undefined {
  const { sender, message } = heardIn(percept, mind);
  return message && CALLS.has(message.type) && sender !== mind.name
    ? responseTo(message, sender, mind)
    : undefined;
}

function responseTo(message: Message, asker: string, mind: TeamMind): TeamAct | undefined {
  const about = `${asker}, ${message.type}${'room' in message ? `, ${message.room.slice(0, 200)}` : ''}${'color' in message ? `, ${message.color}` : ''}`;

  const errand = errandFor(message, asker, mind);
  if (errand) {
    const body = mind.speaks
      ? cascade(
          reply(`agree(${about})`, asker, () => [{ type: 'ok' }]),
          errand,
        )
      : errand;
    return plan(`obey(${about})`, body, { says: `doing what ${asker} asked` });
  }
  if (!mind.speaks) return undefined;
  if (errand === null) return reply(`decline(${about})`, asker, () => [{ type: 'no' }]);
  if (message.type !== 'whereShouldIGo') {
    return answersTo(message, mind).length > 0
      ? reply(`answer(${about})`, asker, (now) => answersTo(message, now))
      : undefined;
  }
  return reply(`answer(${about})`, asker, (now) => {
    const room =
      (now.needed && now.stock.roomsWith(now.needed)[0]) ??
      roomsToSearch(now).find((each) => each !== now.job?.room);
    return room === undefined ? DO_NOT_KNOW : [{ type: 'goToRoom', player: asker, room }];
  });
}
