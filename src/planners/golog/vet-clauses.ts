import { distance } from 'fastest-levenshtein';
import { clip } from '../../input/problem.js';
import {
  argsOf,
  indicatorOf,
  is,
  isNamed,
  itemsOf,
  TRUE,
  variablesOf,
  type PrologTerm,
} from '../../prolog/term.js';
import { show } from '../../prolog/writer.js';
import { subjectOf, subjectsOf, type Definitions } from './definitions.js';
import { CONDITION_IN_POSS, foreignPredicate } from './dialects.js';
import { didYouMean, nearestTo, type Doubt } from './doubt.js';
import { arityIn, compoundsIn, INTERFACE, isSameName, isSituation, nameIn, spoken } from './language.js';
import type { Clause } from './listing.js';
import type { Usage } from './usage.js';

/** A name of this length is no slip away from one of the interface's by chance. */
const TELLING_LENGTH = 9;

/** Predicates that the interpreter never calls, though their author may think so. */
function* unusedPredicates(definitions: Definitions, usage: Usage): Generator<Doubt> {
  const used = new Set(
    usage.uses.flatMap(({ role, term }) =>
      role !== 'goal' && term.kind === 'compound' ? indicatorOf(term) : [],
    ),
  );
  for (const [key, clauses] of definitions.predicates) {
    const at = clauses[0]?.head;
    if (!at || usage.reached.has(key)) continue;
    const foreign = foreignPredicate(key);
    const meant = nearestTo(key, INTERFACE.keys());
    const isAboutProgram = clauses
      .map(subjectOf)
      .some((each) => each.kind === 'compound' && used.has(indicatorOf(each)));
    if (foreign !== undefined) yield { message: foreign, at };
    else if (meant !== undefined && nameIn(meant) === at.name) {
      const fault =
        definitions.clausesOf(meant).length > 0
          ? `${key} is never read, only ${meant}`
          : `there is a ${key} and no ${meant}`;
      yield { message: `${fault}; write ${INTERFACE.get(meant)}`, at };
    } else if (
      meant !== undefined &&
      (at.name.length >= TELLING_LENGTH || (isAboutProgram && arityIn(meant) === arityIn(key)))
    )
      yield { message: `${key} is never read; did you mean ${meant}?`, at };
  }
}

/** A lone clause that nothing calls, next to those of a predicate whose name is one slip away. */
function* strayFacts({ clauses, predicates }: Definitions, usage: Usage): Generator<Doubt> {
  const letters = (name: string): string => [...name].sort().join('');
  for (const [index, { head }] of clauses.entries()) {
    const key = indicatorOf(head);
    if (usage.reached.has(key) || predicates.get(key)?.length !== 1 || /^.{1,3}$|\d/.test(head.name))
      continue;
    const meant = [clauses[index - 1]?.head, clauses[index + 1]?.head].find(
      (other) =>
        other?.args.length === head.args.length &&
        usage.reached.has(indicatorOf(other)) &&
        !INTERFACE.has(indicatorOf(other)) &&
        ![`${other.name}s`, other.name.replace(/s$/, '')].includes(head.name) &&
        (distance(other.name, head.name) === 1 || letters(other.name) === letters(head.name)),
    );
    if (meant)
      yield {
        message: `nothing asks for ${spoken(key)}; did you mean ${spoken(indicatorOf(meant))}?`,
        at: head,
      };
  }
}

interface Axiom {
  readonly clause: Clause;
  /** Of the predicate, or of the fluent in `holds/2`. */
  readonly key: string;
  readonly situation: PrologTerm;
}

function axiomsOf(definitions: Definitions): Axiom[] {
  const fluents = new Set([...definitions.situational, ...definitions.perhapsSituational]);
  return definitions.clauses.flatMap((clause) => {
    const [key, subject, situation] = [indicatorOf(clause.head), subjectOf(clause), clause.head.args.at(-1)];
    if (!fluents.has(key) || !situation) return [];
    return {
      clause,
      key: key === 'holds/2' && subject.kind === 'compound' ? indicatorOf(subject) : key,
      situation,
    };
  });
}

/** Half of an axiom under a name that nothing asks for, beside a like name that is asked for. */
function* strayAxioms(axioms: readonly Axiom[], { restored }: Definitions, usage: Usage): Generator<Doubt> {
  const kinds = new Map<string, Set<string>>();
  for (const { key, situation } of axioms)
    kinds.set(
      key,
      (kinds.get(key) ?? new Set<string>()).add(situation.kind === 'compound' ? situation.name : 'any'),
    );
  const asked = [...kinds.keys()].filter((key) => usage.reached.has(key) && !INTERFACE.has(key));
  const data = new Set(usage.uses.flatMap(({ term }) => compoundsIn(term).map(indicatorOf)));
  for (const [key, found] of kinds) {
    const isHalf = found.size === 1 && !found.has('any');
    if (!isHalf || usage.reached.has(key) || data.has(key) || restored.has(key)) continue;
    const near = nearestTo(key, asked);
    if (near === undefined) continue;
    // Short or numbered names are alike by chance, so they count only if the other lacks this half.
    const mayBeChance = nameIn(near) !== nameIn(key) && /^.{1,3}$|\d/.test(nameIn(key));
    if (mayBeChance && kinds.get(near)?.has([...found].join())) continue;
    const at = axioms.find((each) => each.key === key)?.clause.head;
    yield { message: `nothing asks for ${spoken(key)}${didYouMean(key, [near])}`, at };
  }
}

function* strangeSituations(
  axioms: readonly Axiom[],
  { situational }: Definitions,
  usage: Usage,
): Generator<Doubt> {
  for (const { clause, situation } of axioms) {
    const { head, body } = clause;
    const key = indicatorOf(head);
    if (!usage.reached.has(key) || !situational.has(key) || isSituation(situation)) continue;
    if (situation.kind !== 'variable')
      yield {
        message: is(head, 'poss', 2)
          ? CONDITION_IN_POSS
          : `${clip(show(situation), 60)} is no situation, so this clause never applies; write s0 or do(A, S)`,
        at: head,
      };
    else if (situation.name === 'S0' && body === TRUE)
      yield {
        message: 'S0 is a variable, so this is true in every situation; the initial one is s0',
        at: head,
      };
  }
}

/** Actions that a `poss` or an axiom names, and that are a slip away from one that exists. */
function* misspeltActions(
  axioms: readonly Axiom[],
  definitions: Definitions,
  usage: Usage,
): Generator<Doubt> {
  const { actions } = definitions;
  if (actions.isBoundless) return;
  const steps = usage.uses.flatMap(({ role, term }) =>
    role === 'step' && term.kind === 'compound' ? indicatorOf(term) : [],
  );
  const known = new Set([
    ...actions.indicators,
    ...steps.filter((key) => actions.mayMean(key)),
    'assm/2',
    'sense/1',
  ]);
  for (const { clause, situation } of axioms) {
    const [action] = is(clause.head, 'poss', 2) ? clause.head.args : (argsOf(situation, 'do', 2) ?? []);
    if (!action) continue;
    const compared = compoundsIn(clause.body)
      .filter(
        ({ name, args }) =>
          /^(\\?==?|member|memberchk|dif)$/.test(name) && args.some((each) => isSameName(each, action)),
      )
      .flatMap(({ args }) => args.flatMap((each) => itemsOf(each) ?? each));
    for (const at of action.kind === 'variable' ? compared : [action]) {
      const key = at.kind === 'compound' && indicatorOf(at);
      if (!key || known.has(key) || actions.mayMean(key) || steps.includes(key)) continue;
      const hint = didYouMean(key, known);
      if (hint !== '') yield { message: `${spoken(key)} is no primitive action${hint}`, at };
    }
  }
}

function* faultyRestorations(definitions: Definitions): Generator<Doubt> {
  const mentions = (clauses: readonly Clause[], indicator: string): boolean =>
    clauses.some(({ body }) => compoundsIn(body).some((each) => indicatorOf(each) === indicator));
  for (const { head, body } of definitions.clausesOf('restoreSitArg/3')) {
    const [fluent, situation, goal] = head.args as [PrologTerm, PrologTerm, PrologTerm];
    if (fluent.kind !== 'compound' || goal.kind !== 'compound' || body !== TRUE) continue;
    const [given, taken] = [variablesOf(fluent), variablesOf(goal)];
    const isLoose = (name: string): boolean => !given.has(name) && !variablesOf(situation).has(name);
    const lost = [...given, ...variablesOf(situation)].some((name) => !taken.has(name));
    const loose = [...taken].find(isLoose);
    if (loose !== undefined && lost && (isNamed(loose) || !isSameName(goal.args.at(-1) ?? goal, situation)))
      yield {
        message: `${clip(show(goal), 60)} does not get the fluent's arguments and its situation; write ${INTERFACE.get('restoreSitArg/3')}`,
        at: head,
      };

    const [name, predicate] = [indicatorOf(fluent), indicatorOf(goal)];
    const rivals = definitions
      .clausesOf('holds/2')
      .filter((clause) =>
        subjectsOf(clause)?.some((each) => each.kind === 'compound' && indicatorOf(each) === name),
      );
    const own = definitions.clausesOf(predicate);
    if (
      rivals.length > 0 &&
      own.length > 0 &&
      predicate !== 'holds/2' &&
      !mentions(rivals, predicate) &&
      !mentions(own, name)
    )
      yield {
        message: `${spoken(name)} has clauses both in holds/2 and in ${predicate}, and a condition reads those of holds/2 alone; keep to one`,
        at: rivals[0]?.head,
      };
  }
}

function* droppedFormulas({ dropped }: Definitions): Generator<Doubt> {
  for (const clause of dropped) {
    const formula = subjectOf(clause);
    const isAboutFluents =
      formula.kind === 'compound' &&
      formula.args.length === 2 &&
      formula.args.some(({ kind, isGround }) => kind === 'compound' && isGround);
    if (isAboutFluents)
      yield {
        message:
          'holds/2 cannot define a formula, so this clause is skipped; give each fluent a clause of its own',
        at: clause.head,
      };
  }
}

/** What is amiss in the clauses themselves, whichever program runs. */
export function vetClauses(definitions: Definitions, usage: Usage): Doubt[] {
  const axioms = axiomsOf(definitions);
  return [
    ...unusedPredicates(definitions, usage),
    ...strayFacts(definitions, usage),
    ...strayAxioms(axioms, definitions, usage),
    ...strangeSituations(axioms, definitions, usage),
    ...misspeltActions(axioms, definitions, usage),
    ...faultyRestorations(definitions),
    ...droppedFormulas(definitions),
  ];
}
