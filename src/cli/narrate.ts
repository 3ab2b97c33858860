import { once } from 'node:events';
import { InputError } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { narrateFrom, open, type Utterance } from '../time-travel/open-log.js';
import { print, printJson, warn } from './terminal.js';

interface Flags {
  readonly world?: string;
  readonly player?: string;
  readonly all?: boolean;
  readonly json?: boolean;
}

export async function narrate(log: string, { player, all, json, ...options }: Flags): Promise<void> {
  const { reader, world } = open(log, options);
  const names = reader.header.players.map(({ name }) => name);
  if (player !== undefined && !names.includes(player))
    throw new InputError(unknownName('player', player, names));
  const width = names.reduce((most, name) => Math.max(most, name.length), 0);
  const reasoning = new Set<string | null>();
  const told: Utterance[] = [];

  const tell = (utterance: Utterance): void => {
    if (json) return void told.push(utterance);
    const { seq, tick, player: speaker, text } = utterance;
    const line = `${String(tick).padStart(6)} ${`#${seq}`.padStart(6)}  ${(speaker ?? '').padEnd(width)}  ${text}.`;
    print(line.replace(/([.?!]"?)\.$/, '$1'));
  };
  let attempt: { readonly utterance: Utterance; readonly isTold: boolean } | undefined;

  for (const { type, ...utterance } of narrateFrom({ reader, world })) {
    const { player: speaker, text } = utterance;
    const isAction = type === 'action' && speaker !== null;
    if (type === 'intend') reasoning.add(speaker);
    // An agent that tells its intentions has said what its actions are for.
    const isDetail =
      speaker === null
        ? type !== 'ended' && type !== 'rejected'
        : type === 'finish' || (isAction && reasoning.has(speaker) && !text.startsWith('I tell'));
    const about = type === 'rejected' ? (attempt?.utterance.player ?? null) : speaker;
    const isTold =
      (all === true || !isDetail) && (player === undefined || about === null || about === player);
    if (isAction) attempt = { utterance, isTold };
    if (!isTold) continue;
    if (type === 'rejected' && attempt?.isTold === false) tell(attempt.utterance);
    tell(utterance);
    if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
  }
  warn(reader.warning);
  if (json) printJson(told);
}
