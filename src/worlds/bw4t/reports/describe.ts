import { formatPoint } from '../../../kernel/plane.js';
import { nameIn, type LogEvent } from '../../../log/event.js';
import { asBw4t, type Bw4tEvent } from '../events.js';

const cargo = ({ color, block }: { color: string; block: number }): string => `${color} block ${block}`;

function stoppedBy({ by, obstacle }: Bw4tEvent & { type: 'collided' }): string {
  if (by === 'battery') return 'ran out of battery';
  return by === 'robot' ? `bumped into ${obstacle}` : `stopped at the ${by} of ${obstacle}`;
}

export function describe(logged: LogEvent): string | undefined {
  const event = asBw4t(logged);
  const self = nameIn(event.actor);
  switch (event.type) {
    case 'departed':
      return `${self} set off for ${event.target}`;
    case 'crossed':
      return `${self} crossed from ${event.from} into ${event.place}`;
    case 'arrived':
      return `${self} arrived at ${formatPoint(event)}`;
    case 'collided':
      return `${self} ${stoppedBy(event)}`;
    case 'halted':
      return `${self} began to wait at the door of ${event.place}`;
    case 'proceeded':
      return `${self} moved on towards ${event.place}`;
    case 'unreachable':
      return `${self} found no way round to ${event.target}`;
    case 'retired':
      return `${self} was taken off the map`;
    case 'knocked':
      return `${event.robot} knocked at the door of ${nameIn(event.to)}`;
    case 'entered':
    case 'exited':
      return `${event.robot} ${event.type} ${nameIn(event.to)}`;
    case 'withdrew':
      return `${event.robot} gave up its turn at the door of ${nameIn(event.to)}`;
    case 'admitted':
      return `The door of ${self} admitted ${nameIn(event.to)}`;
    case 'queued':
      return `The door of ${self} told ${nameIn(event.to)} to wait`;
    case 'refused':
      return `The door of ${self} refused ${nameIn(event.to)}: ${event.reason}`;
    case 'pickedUp':
      return `${self} picked up ${cargo(event)}`;
    case 'placed':
      return `${self} put ${cargo(event)} down in ${event.room}`;
    case 'discarded':
      return `${self} let go of ${cargo(event)} in ${event.place}, and it is gone`;
    case 'returned':
      return `Block ${event.block} went back to ${event.room}`;
    case 'dropped':
      return `${self} put ${cargo(event)} into the drop zone`;
    case 'delivered':
      return `${event.robot} delivered ${cargo(event)}, number ${event.sequenceIndex} of the sequence`;
    case 'misdelivered':
      return `${event.robot} wasted ${cargo(event)}: ${event.wanted} was due`;
    case 'message':
      return `${event.sender} told ${event.receiver}: "${event.text}"`;
    case 'taken':
      return `${event.robot} picked up the e-Partner ${self}`;
    case 'setDown':
      return `${event.robot} set the e-Partner ${self} down in ${event.place}`;
    case 'leftBehind':
      return `${event.robot} left the e-Partner ${self} behind`;
    case 'switchedOff':
      return `The e-Partner ${self} was taken off the map`;
    default:
      return undefined;
  }
}
