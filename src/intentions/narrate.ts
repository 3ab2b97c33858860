import type { Decision } from '../kernel/note.js';
import { formatTerm, isTerm } from '../kernel/term.js';
import { isInput, type LogEvent } from '../log/event.js';

function perceived(percept: Decision['percept']): string {
  if (!isTerm(percept)) return '';
  if (percept[0] === 'message') return ` (${String(percept[1])} said "${String(percept[2])}")`;
  return percept[0] === 'not'
    ? ` (I no longer perceived ${formatTerm(percept[1])})`
    : ` (I perceived ${formatTerm(percept)})`;
}

function because({ by, priority, inversion, reason }: Decision): string {
  const winner = by === undefined ? '' : ` for ${by}`;
  const why = priority?.join(' outranks ') ?? reason;
  const despite = inversion ? `, although ${inversion.join(' outranks ')}` : '';
  return why === undefined ? winner : `${winner}, because ${why}${despite}`;
}

function tellDecision(decision: Decision): string | undefined {
  const { act = 'something', says, takenUp, reason = '' } = decision;
  const doing = says ?? `doing ${act}`;
  switch (decision.type) {
    case 'intend':
      return `I ${takenUp ? `take up ${act} from before the fork` : `intend ${act}`}${reason && `, because ${reason}`}${perceived(decision.percept)}`;
    case 'start':
      return `I am ${doing}`;
    case 'resume':
      return takenUp ? `I am still ${doing}` : `I am ${doing} again`;
    case 'stop':
      return `I stop ${doing}${because(decision)}`;
    case 'defer':
      return `I put off ${doing}${because(decision)}`;
    case 'finish':
      return `I have finished ${doing}`;
    case 'fail':
      return `I failed at ${doing}: ${reason}`;
    case 'abort':
      return `I give up ${doing}${because(decision)}`;
    case 'believe':
      return `I believe that ${act}`;
    case 'disbelieve':
      return `I no longer believe that ${act}`;
    case 'warn':
      return `Something is wrong: ${reason}`;
    case 'remark':
      return reason;
    default:
      return undefined;
  }
}

/** A player's own event, in its first person. Undefined for the world's events. */
export function firstPerson(event: LogEvent): string | undefined {
  if (!isInput(event)) return undefined;
  if (event.type === 'left') return `I leave the game: ${String(event.reason)}`;
  if (event.type !== 'action') return tellDecision(event as Decision);
  const { action } = event;
  const isSpeech =
    isTerm(action) &&
    action[0] === 'sendMessage' &&
    typeof action[1] === 'string' &&
    typeof action[2] === 'string';
  return isSpeech ? `I tell ${String(action[1])}: "${String(action[2])}"` : `I do ${formatTerm(action)}`;
}
