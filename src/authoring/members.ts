import { InputError, quote } from '../input/problem.js';
import { unknownName } from '../input/suggest.js';
import { RUN_OPTIONS } from '../kernel/settings.js';
import { KERNEL } from '../log/event.js';
import type { Definition } from './definition.js';
import { isRecord, kindOfValue } from './plain-data.js';
import { isMachine, undefinedNames } from '../kernel/statecharts.js';

/** Says what is wrong with the member at a path. By hand, since a page's copy of a world should stay small. */
type Rule = (value: unknown, path: string) => string[];

const is =
  (wanted: string, fits: (value: unknown) => boolean): Rule =>
  (value, path) =>
    fits(value)
      ? []
      : [`${path} must be ${wanted}, not ${typeof value === 'string' ? quote(value) : kindOfValue(value)}`];

const hasMethod = (value: unknown, name: string): boolean =>
  typeof (value as Record<string, unknown> | null | undefined)?.[name] === 'function';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isTexts = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

const aFunction = is('a function', isFunction);
const text = is('text', (value) => typeof value === 'string');
const texts = is('a list of texts', isTexts);
const schema = is('a zod schema', (value) => hasMethod(value, 'safeParse'));
const anObject = is('an object', isRecord);

const each =
  (rule: Rule): Rule =>
  (value, path) =>
    isRecord(value)
      ? Object.entries(value).flatMap(([name, item]) =>
          item === undefined ? [] : rule(item, `${path}.${name}`),
        )
      : anObject(value, path);

const part =
  (rules: Readonly<Record<string, Rule>>, ...needed: string[]): Rule =>
  (value, path) => {
    if (!isRecord(value))
      return is(`an object with ${Object.keys(rules).slice(0, 3).join(', ')}`, isRecord)(value, path);
    const within = (name: string): string => (path === '' ? name : `${path}.${name}`);
    const unknown = Object.keys(value).filter((name) => !Object.hasOwn(rules, name));
    if (unknown.length > 0)
      return unknown.map(
        (name) => `${path && `${path}: `}${unknownName('member', name, Object.keys(rules))}`,
      );
    return Object.entries(rules).flatMap(([name, rule]) => {
      if (value[name] !== undefined) return rule(value[name], within(name));
      return needed.includes(name) ? [`${within(name)} is missing`] : [];
    });
  };

const functions = (...names: string[]): Record<string, Rule> =>
  Object.fromEntries(names.map((name) => [name, aFunction]));

const parameter = is(
  'a list of values or a zod schema',
  (value) => (Array.isArray(value) && value.length > 0) || hasMethod(value, 'safeParse'),
);

const statechart: Rule = (value, path) =>
  isMachine(value)
    ? undefinedNames(value).map((problem) => `${path}: ${problem}`)
    : is('an XState machine', isMachine)(value, path);

const invariant: Rule = (value, path) =>
  part(
    { name: text, ...functions('holds', 'watch') },
    'name',
    hasMethod(value, 'watch') ? 'watch' : 'holds',
  )(value, path);

const members = part(
  {
    name: is(
      'up to 40 letters, digits, - and _',
      (value) => typeof value === 'string' && /^[\p{L}\d_-]{1,40}$/u.test(value),
    ),
    rules: is('a whole number from 1', (value) => Number.isSafeInteger(value) && Number(value) >= 1),
    earlierRules: each(anObject),
    machines: each(statechart),
    players: is('a list of names, or a function', (value) => isFunction(value) || isTexts(value)),
    actions: each(part({ takes: each(parameter), do: aFunction }, 'do')),
    ...functions('setup', 'start', 'onLeave', 'isOver', 'percepts', 'hears', 'senses'),
    ...functions('builtIn', 'drawing', 'metrics'),
    input: (value, path) =>
      hasMethod(value, 'safeParse')
        ? [`${path} takes the fields alone; leave out z.object( )`]
        : each(schema)(value, path),
    prepare: part({ read: aFunction, schema, defaultInput: text }, 'read', 'schema'),
    mechanics: part(
      { ...functions('initialView', 'evolve', 'start', 'copyView', 'actors', 'cost'), replaceable: texts },
      ...['initialView', 'evolve', 'start'],
    ),
    teams: each(is('a function that makes an agent', isFunction)),
    defaultTeam: text,
    invariants: (value, path) =>
      Array.isArray(value)
        ? value.flatMap((item, index) => invariant(item, `${path}[${index}]`))
        : [`${path} must be a list of { name, holds }`],
    trials: (value, path) =>
      part(functions('actions', 'load'), hasMethod(value, 'load') ? 'load' : 'actions')(value, path),
    sentences: (value, path) => (isFunction(value) ? [] : each(aFunction)(value, path)),
    reports: part(
      functions('state', 'summary', 'explain', 'showState', 'showSummary', 'knowledge', 'suggestions'),
    ),
    timeline: part({
      progress: texts,
      trouble: texts,
      told: texts,
      routine: texts,
      tracks: aFunction,
      ticksPerSecond: is('a number above 0', (value) => Number.isFinite(value) && Number(value) > 0),
    }),
  },
  'name',
  'players',
);

/** A member for full control, the plain ones that it takes the place of, and those of them that are needed. */
const ALTERNATIVES: readonly (readonly [keyof Definition, (keyof Definition)[], number])[] = [
  ['mechanics', ['machines', 'actions', 'isOver', 'start', 'onLeave'], 3],
  ['senses', ['percepts', 'hears'], 1],
  ['prepare', ['input', 'setup'], 0],
];

function mismatches(definition: Definition): string[] {
  const { machines = {}, actions, teams = {}, defaultTeam, mechanics, trials } = definition;
  const has = (name: keyof Definition): boolean => definition[name] !== undefined;
  const problems = ALTERNATIVES.flatMap(([full, plain, needed]) =>
    has(full)
      ? plain.filter(has).map((name) => `${full} takes the place of ${name}; give one of them`)
      : plain.slice(0, needed).flatMap((name) => (has(name) ? [] : [`${name} is missing`])),
  );
  for (const kind of Object.keys(machines))
    if (kind.includes(':') || [KERNEL, 'player', 'world'].includes(kind))
      problems.push(`machines: ${quote(kind)} cannot begin an actor's address; rename it`);
  for (const field of Object.keys(definition.input ?? {}))
    if (RUN_OPTIONS.has(field))
      problems.push(`input: every run has an option ${quote(field)} already; rename it`);
  if (actions && Object.keys(actions).length === 0) problems.push('actions is empty; a player needs one');
  if (mechanics && !trials)
    problems.push('trials is missing: with mechanics, only it says what players can do');
  if (defaultTeam !== undefined && !Object.hasOwn(teams, defaultTeam))
    problems.push(`defaultTeam: ${unknownName('team', defaultTeam, Object.keys(teams))}`);
  return problems;
}

/** The definition under a version of its rules, or undefined where it does not keep that one. */
export function definitionUnder(definition: Definition, rules: number): Definition | undefined {
  let members: Record<string, unknown> = { ...definition, earlierRules: undefined };
  if (rules > (definition.rules ?? 1)) return undefined;
  for (let version = (definition.rules ?? 1) - 1; version >= rules; version--) {
    const earlier = definition.earlierRules?.[version];
    if (!earlier) return undefined;
    const changes = Object.entries(earlier).map(([name, value]: [string, unknown]) => {
      const later = members[name];
      if (!isRecord(later) || !isRecord(value)) return [name, value];
      const merged = Object.entries({ ...later, ...value }).filter(([, item]) => item !== undefined);
      return [name, Object.fromEntries(merged)];
    });
    members = { ...members, ...(Object.fromEntries(changes) as object), rules: version };
  }
  return members as unknown as Definition;
}

function problemsOf(value: unknown): string[] {
  const problems = members(value, '');
  return problems.length > 0 ? problems : mismatches(value as Definition);
}

function problemsOfEarlier(definition: Definition): string[] {
  return Object.entries(definition.earlierRules ?? {}).flatMap(([version, changes]) => {
    const { rules = 1 } = definition;
    const path = `earlierRules.${version}`;
    if (!/^[1-9]\d*$/.test(version) || Number(version) >= rules)
      return [`${path}: a version is a whole number from 1 and below rules, which is ${rules}`];
    const fixed = ['name', 'rules', 'earlierRules'].find((name) => name in changes);
    if (fixed !== undefined) return [`${path}: ${fixed} cannot differ between versions`];
    const earlier = definitionUnder(definition, Number(version));
    if (!earlier) return [`${path}: each version after it needs an entry too, if only {}`];
    return problemsOf(earlier).map((problem) => `${path}: ${problem}`);
  });
}

/** Throws an InputError with all that is wrong, on one line. */
export function checkDefinition(value: unknown, file?: string): asserts value is Definition {
  const problems = isRecord(value)
    ? problemsOf(value)
    : [`a world is what defineWorld gives, not ${kindOfValue(value)}`];
  if (problems.length === 0) problems.push(...problemsOfEarlier(value as Definition));
  if (problems.length > 0) throw new InputError([{ file, message: problems.join('; ') }]);
}
