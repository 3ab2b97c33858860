import { quote } from '../../input/problem.js';
import { unknownName } from '../../input/suggest.js';
import { nameIn, type LogEvent } from '../../log/event.js';

/** What a filter needs to know of a log. */
export interface Searched {
  /** The types of its events, and the addresses in them. */
  readonly types: ReadonlySet<string>;
  readonly addresses: ReadonlySet<string>;
  /** The events that the timeline marks, by the word in its legend. */
  readonly marks: Readonly<Record<string, readonly { readonly seq: number }[]>>;
  tell(event: LogEvent): string;
}

export interface Filter {
  matches(event: LogEvent): boolean;
  /** False where it only leaves events out. */
  readonly isPicking: boolean;
  /** Which words can match nothing, and why. */
  readonly hints: readonly string[];
}

type Test = (event: LogEvent) => boolean;
type Field = (choice: string, log: Searched) => Test | string;

const WORD = /(-(?=\S))?(#|[a-z]+:)?(?:["“”]([^"“”]*)["“”]?|'([^']*)'(?=\s|$)|(\S+))?/giu;
const SENTENCE_COST = 1;

const named = (choice: string, names: Iterable<string>): string[] =>
  [...names].filter((name) => name.toLowerCase() === choice.toLowerCase());

const number =
  (field: 'seq' | 'tick' | 'cause'): Field =>
  (choice) => {
    const [, only, low, high] =
      /^#?(\d+)$|^(\d*)(?:-|–|\.\.)(\d*)$/.exec(choice.replace(/(?<=\d),(?=\d{3}(?!\d))/g, '')) ?? [];
    if ((only ?? low) === undefined) return `${quote(choice)} is no number, or range such as 100-200`;
    const [least, most] = [Number(only ?? low), Number(only ?? (high || Infinity))];
    return (event) => event[field] !== null && event[field] >= least && event[field] <= most;
  };

/** `Bot1` is not `Bot10`, but `Bot` is both. */
const address =
  (field: 'actor' | 'to'): Field =>
  (choice, { addresses }) => {
    const exact = [...addresses].filter((each) => named(choice, [each, nameIn(each)]).length > 0);
    const found = new Set(
      exact.length > 0
        ? exact
        : [...addresses].filter((each) => each.toLowerCase().includes(choice.toLowerCase())),
    );
    if (found.size === 0) return unknownName('actor', choice, new Set([...addresses].map(nameIn)));
    return (event) => found.has(event[field] ?? '');
  };

const type: Field = (choice, { types, marks }) => {
  const [found, [mark]] = [new Set(named(choice, types)), named(choice, Object.keys(marks))];
  const marked = new Set(mark === undefined ? [] : marks[mark]?.map(({ seq }) => seq));
  if (found.size > 0 || marked.size > 0) return (event) => found.has(event.type) || marked.has(event.seq);
  return mark === undefined
    ? `in this log, ${unknownName('type', choice, [...types, ...Object.keys(marks)])}`
    : `this run has no ${mark}`;
};

const FIELDS = new Map<string, Field>([
  ['type:', type],
  ['actor:', address('actor')],
  ['to:', address('to')],
  ['tick:', number('tick')],
  ['cause:', number('cause')],
  ['seq:', number('seq')],
  ['#', number('seq')],
]);

/** Every word must match, and a leading `-` turns one round. docs/debugger.md lists the words. */
export function readFilter(text: string, log: Searched): Filter {
  const hints: string[] = [];
  const words = [...text.matchAll(WORD)].flatMap(([, not, prefix = '', double, single, bare]) => {
    const value = double ?? single ?? bare ?? '';
    const field = FIELDS.get(prefix.toLowerCase());
    if (value === '' && (field || prefix === '')) return [];
    const phrase = (prefix + value).toLowerCase();
    const isAddress = !field && prefix !== '' && named(phrase, log.addresses).length > 0;
    let tests: (Test | string)[];
    if (field)
      tests = (
        bare === undefined || /^[#\d.–-]*,\d/.test(value) ? [value] : value.split(',').filter(Boolean)
      ).map((each) => field(each, log));
    else if (isAddress) tests = [address('actor')(phrase, log), address('to')(phrase, log)];
    else tests = [type(phrase, log), (event: LogEvent) => log.tell(event).toLowerCase().includes(phrase)];
    if (field) hints.push(...tests.filter((test) => typeof test === 'string'));
    const known = tests.filter((test) => typeof test !== 'string');
    const isNegated = not !== undefined;
    const test: Test = (event) => known.some((each) => each(event)) !== isNegated;
    return { test, isNegated, cost: field || isAddress ? 0 : SENTENCE_COST };
  });
  words.sort((a, b) => a.cost - b.cost);
  return {
    matches: (event) => words.every(({ test }) => test(event)),
    isPicking: words.some(({ isNegated }) => !isNegated),
    hints,
  };
}
