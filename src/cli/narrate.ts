import { InputError } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { isTableEvent } from '../kernel/table-event.js';
import { nameIn, type LogEvent } from '../log/event.js';
import { open, utteranceOf, type Utterance } from '../time-travel/open-log.js';
import { stopIfUnread } from './output.js';
import { jsonList, print, warn } from './terminal.js';

interface Flags {
  readonly world?: string;
  readonly player?: string;
  readonly all?: boolean;
  readonly json?: boolean;
}

export function narrate(log: string, { player, all, json, ...options }: Flags): void {
  const { reader, world } = open(log, options);
  const names = reader.header.players.map(({ name }) => name);
  if (player !== undefined && !names.includes(player))
    throw new InputError(unknownName('player', player, names));
  const width = names.reduce((most, name) => Math.max(most, name.length), 0);
  const reasoning = new Set<string | null>();
  const told = jsonList();

  const tell = (utterance: Utterance): void => {
    if (json) return told.add(utterance);
    const { seq, tick, player: speaker, text } = utterance;
    const line = `${String(tick).padStart(6)} ${`#${seq}`.padStart(6)}  ${(speaker ?? '').padEnd(width)}  ${text}.`;
    print(line.replace(/([.?!]"?)\.$/, '$1'));
  };
  let attempt: { readonly utterance: Utterance; readonly isTold: boolean } | undefined;

  const players = new Set<unknown>(names);
  /** The player that an event of the world names, as its actor, its receiver or in a field. */
  const namedIn = ({ actor, to = '', ...fields }: LogEvent): string | undefined =>
    [nameIn(actor), nameIn(to), ...Object.values(fields)].find((name) => players.has(name)) as
      string | undefined;

  for (const event of reader) {
    const [{ type }, utterance] = [event, utteranceOf({ reader, world }, event)];
    const { player: speaker, text } = utterance;
    const isAction = type === 'action' && speaker !== null;
    if (type === 'intend') reasoning.add(speaker);
    // An agent that tells its intentions has said what its actions are for.
    const isDetail =
      speaker === null
        ? type !== 'ended' && type !== 'rejected' && !world.told.includes(type) && !isTableEvent(event)
        : type === 'finish' || (isAction && reasoning.has(speaker) && !text.startsWith('I tell'));
    const subject = type === 'rejected' ? attempt?.utterance.player : !all && namedIn(event);
    const about = speaker ?? (subject || null);
    const isTold =
      (all === true || !isDetail) && (player === undefined || about === null || about === player);
    if (isAction) attempt = { utterance, isTold };
    if (!isTold) continue;
    if (type === 'rejected' && attempt?.isTold === false) tell(attempt.utterance);
    tell(utterance);
    stopIfUnread();
  }
  warn(reader.warning);
  if (json) told.close();
}
