import { diffLogs } from '../time-travel/compare.js';
import { print, printJson } from './terminal.js';

/** A result's fields as rows, with each player's under its name. */
function flatten(value: unknown, path = ''): [string, string][] {
  if (typeof value !== 'object' || value === null) return [[path, String(value)]];
  if (Array.isArray(value) && value.every((item) => typeof item !== 'object'))
    return [[path, value.join(' ')]];
  return Object.entries(value).flatMap(([key, item]: [string, { name?: string } | null]) =>
    key === 'name' ? [] : flatten(item, Array.isArray(value) ? (item?.name ?? key) : `${path} ${key}`.trim()),
  );
}

export function diff(logA: string, logB: string, { json, world }: { json?: boolean; world?: string }): void {
  const difference = diffLogs(logA, logB, { world });
  const { firstDifference: first, sentences, sameSetup, runs } = difference;
  if (json) return printJson(difference);
  if (!first) return print(`The two runs have the same ${runs[0]?.events} events.`);
  const [a, b] = runs.map((run) => new Map(flatten(run))) as [Map<string, string>, Map<string, string>];
  const fields = [...new Set([...a.keys(), ...b.keys()])].filter(
    (field) => field === 'outcome' || (field !== 'hash' && a.get(field) !== b.get(field)),
  );
  print(
    `${sameSetup ? 'The runs' : 'The runs have different set-ups, and'} part at event ${first.seq}, tick ${first.tick}:`,
    ...sentences.map((text, index) => `  ${[logA, logB][index]}: ${text ?? '(the log has ended)'}`),
    [['', logA, logB], ...fields.map((field) => [field, a.get(field) ?? '-', b.get(field) ?? '-'])],
  );
}
