import { asArgument, commandLine } from '../host/shell-words.js';
import { interruptsIn } from '../experiments/interrupts/interrupts-in.js';
import type { InterruptReport } from '../experiments/interrupts/meter.js';
import { clip } from '../input/problem.js';
import type { Table } from '../kernel/world.js';
import { givenWorld } from '../launch/choose-world.js';
import { print, printJson, warn, worldFlag } from './terminal.js';

const LISTED_AT_MOST = 10;
const NAME_LENGTH = 60;

const numbered = (ticks: number | null, seq: number | null): string =>
  ticks === null || seq === null ? '-' : `${ticks} (#${seq})`;

const tableOf = ({ kinds }: InterruptReport): Table => [
  ['interrupt', 'raised', 'finished', 'mean delay', 'worst delay', 'worst response', 'restarts', 'work lost'],
  ...kinds.map((kind) => [
    ...[clip(kind.act, NAME_LENGTH), kind.raised, kind.finished, kind.meanDelay],
    ...[numbered(kind.maxDelay, kind.maxDelaySeq), numbered(kind.maxResponse, kind.maxResponseSeq)],
    ...[kind.restarts, kind.lostTicks],
  ]),
];

function section<Item extends { readonly seq: number; readonly player: string }>(
  title: string,
  items: readonly Item[],
  tell: (item: Item) => string,
): string[] {
  const more = items.length - LISTED_AT_MOST;
  return [
    `${title}: ${items.length || 'none'}`,
    ...items.slice(0, LISTED_AT_MOST).map((item) => `  #${item.seq}  ${item.player}: ${tell(item)}`),
    ...(more > 0 ? [`  and ${more} more; --json has them all`] : []),
  ];
}

export function interrupts(log: string, { json, ...options }: { json?: boolean; world?: string }): void {
  const world = givenWorld(options);
  const report = interruptsIn(log, { world });
  const { kinds, inversions, starved, thrashing, warnings } = report;
  warn(...warnings);
  if (json) return printJson(report);

  const name = (act: string): string => clip(act, NAME_LENGTH);
  const longestFirst = inversions.toSorted((a, b) => b.to - b.from - (a.to - a.from));
  if (kinds.length === 0) print('No interrupt was raised.');
  else print('Times are in ticks.', tableOf(report));
  print(
    '',
    ...section(
      'Inversions',
      longestFirst,
      ({ act, behind, from, to }) => `${name(act)} waited behind ${name(behind)} from tick ${from} to ${to}`,
    ),
    ...section('Starved', starved, ({ act, since }) => `${name(act)} has waited since tick ${since}`),
    ...section(
      'Acts that keep stopping each other',
      thrashing,
      ({ acts, stops, from, to }) =>
        `${acts.map(name).join(' and ')}, ${stops} times from tick ${from} to ${to}`,
    ),
  );
  const seq = [...longestFirst, ...starved, ...thrashing][0]?.seq ?? kinds[0]?.maxDelaySeq;
  if (typeof seq === 'number')
    print('', `Causes: ${commandLine('why', asArgument(log), String(seq), ...worldFlag(world ?? {}))}`);
}
