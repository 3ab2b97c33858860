import { nearestName } from '../input/suggest.js';
import { indicatorOf, type Compound } from '../prolog/term.js';
import type { Gathering, ModuleFile } from './gather.js';
import type { Findings } from './source-file.js';
import type { Action, Call, Language, ModuleText, Rule, Specification } from './syntax.js';

/** By its name, the numbers of arguments that a built-in action takes. Those with none take any but 0. */
const BUILT_IN = {
  insert: [],
  delete: [],
  adopt: [],
  drop: [],
  print: [],
  log: [],
  'exit-module': [0],
  sleep: [1],
  starttimer: [3],
  canceltimer: [1],
} as const;

export type BuiltIn = keyof typeof BUILT_IN;

/** What a call turns out to be. */
export type Target =
  | { readonly kind: BuiltIn | 'world' }
  | { readonly kind: 'module'; readonly module: ModuleFile }
  | { readonly kind: 'specified'; readonly specifications: readonly Specification[] };

/** Accepted, for the window that the original had. */
export const NO_ACTION = 'sendToGUI';

export const rulesIn = (rules: readonly Rule[]): Rule[] =>
  rules.flatMap((rule) => [rule, ...rulesIn(rule.block ?? [])]);

export const actionsIn = ({ text }: ModuleFile): Action[] =>
  rulesIn(text?.rules ?? []).flatMap(({ actions }) => actions);

const headsOf = ({ modules, specifications, text }: ModuleFile): Compound[] =>
  [text, ...modules.map((module) => module.text), ...specifications].flatMap((each) => each?.head ?? []);

/** The target, or why there is none. */
function targetOf(
  { term }: Call,
  user: ModuleFile,
  all: readonly ModuleFile[],
  language: Language,
): Target | string {
  const { name, args } = term;
  const key = indicatorOf(term);
  const fits = (each: ModuleText | Specification | undefined): boolean =>
    !!each && indicatorOf(each.head) === key;
  const specifications = user.specifications.filter(fits);
  if (specifications.length > 0) return { kind: 'specified', specifications };
  const module = [...user.modules, user].find(({ text }) => fits(text));
  if (module) return { kind: 'module', module };
  if (['subscribe', 'unsubscribe'].includes(name)) return `not supported: ${name}`;
  if (name === 'send')
    return language === 'GOAL'
      ? 'send needs receivers, as in allother.send(…)'
      : "not supported: MARBEL's messaging";
  if (language === 'MARBEL' && name === 'adopt') return 'MARBEL has no goals, and so no adopt';
  if (Object.hasOwn(BUILT_IN, name) && !(language === 'MARBEL' && name === 'drop')) {
    const [arity] = BUILT_IN[name as BuiltIn];
    const isRight = arity === undefined ? args.length > 0 : args.length === arity;
    return isRight
      ? { kind: name as BuiltIn }
      : `${name} takes ${arity ?? 'one or more'} argument${arity === 1 ? '' : 's'}`;
  }
  const [own, others] = [headsOf(user), all.flatMap(headsOf)];
  const namesake = own.find((head) => head.name === name);
  const isElsewhere = others.some((head) => indicatorOf(head) === key);
  const misnamed = user.modules.find(({ text }) => text?.place.file.split('/').at(-1) === `${name}.mod2g`)
    ?.text?.head.name;
  if (language === 'GOAL' && misnamed && misnamed !== name)
    return `${name} is the name of a file; call its module, ${misnamed}`;
  if (name === NO_ACTION || (language === 'MARBEL' && !isElsewhere)) return { kind: 'world' };
  if (isElsewhere)
    return `${key} is defined in a file that this module does not use; add a "use" line for it`;
  if (namesake) return `there is no action or module ${key}, only ${indicatorOf(namesake)}`;
  const known = [...own.map((head) => head.name), ...Object.keys(BUILT_IN)];
  const { name: nearest, isNear } = nearestName(name, known);
  const mend = isNear
    ? `did you mean ${nearest}?`
    : 'an action in the world needs a "define" in an .act2g file that this module uses';
  return `there is no action or module ${key}; ${mend}`;
}

/** Finds what each call in an agent's modules stands for. */
export function link(gathering: Gathering, language: Language, { problems }: Findings): Map<Call, Target> {
  const all = [...gathering.modules.values()];
  const targets = new Map<Call, Target>();
  for (const module of all)
    for (const action of actionsIn(module)) {
      if (action.kind !== 'call') continue;
      const target = targetOf(action, module, all, language);
      if (typeof target === 'string') problems.push({ ...action.place, message: target });
      else targets.set(action, target);
    }
  return targets;
}
