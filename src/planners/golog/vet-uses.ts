import { clip } from '../../input/problem.js';
import { unknownName } from '../../input/suggest.js';
import {
  applied,
  compound,
  indicatorOf,
  nameOfAtom,
  renamed,
  subtermsOf,
  variable,
  type Compound,
  type PrologTerm,
} from '../../prolog/term.js';
import { show } from '../../prolog/writer.js';
import type { Definitions } from './definitions.js';
import { foreignConstruct, foreignFormula, LIST_AS_SEQUENCE, LIST_OF_VARIABLES } from './dialects.js';
import { didYouMean, nearestTo, type Doubt } from './doubt.js';
import {
  anyOf,
  arityIn,
  CONNECTIVES,
  CONSTRUCTS,
  INTERFACE,
  isSameName,
  isSituation,
  nameIn,
  spoken,
} from './language.js';
import { fits, Patterns } from './patterns.js';
import { negatedUnbound } from './unbound.js';
import type { Usage, Use } from './usage.js';

const STEP_ADVICE: Readonly<Record<string, string>> = {
  ',/2': 'a comma does not join steps; write A : B',
  ';/2': 'a semicolon does not join steps; write A : B for a sequence, or A # B for a choice',
  'sense/1': 'sense/1 is an action like any other; declare primitive_action(sense(_)), and give it a poss',
};

const LISTED_AT_MOST = 12;
/** Constructs of other dialects that also make good names for actions. */
const EVERYDAY_WORDS = /^(search|test|solve|choice|limit|local|optimize|no_op|waitFor)$/;

const shown = (term: PrologTerm): string => clip(show(term), 60);

export const unbranched = (indicator: string): string =>
  `${spoken(indicator)} is tested after a sense with no branch_on, so it is false whatever is sensed; put branch_on after the sense`;

/** Judges each name where it is used: as a step, a condition, a goal or a fluent to branch on. */
export class UseVetter {
  /** What an axiom for any fluent may be asked about, besides what it mentions itself. */
  private readonly given: Patterns;

  constructor(
    private readonly definitions: Definitions,
    private readonly usage: Usage,
  ) {
    const passed = usage.uses.flatMap(({ role, pattern }) =>
      role === 'step' && pattern.kind === 'compound' ? pattern.args : [],
    );
    const isOpen = definitions.axioms.open.length > 0;
    this.given = new Patterns(isOpen ? passed.flatMap((term) => subtermsOf(term)) : []);
  }

  doubts(): Doubt[] {
    const judged = new Map<string, Omit<Doubt, 'at'> | undefined>();
    const ofUses = this.usage.uses.flatMap((use) => {
      const key = `${use.role} ${show(use.pattern)}`;
      if (judged.has(key)) return [];
      const doubt = this.judge(use);
      judged.set(key, doubt);
      return doubt ? { ...doubt, at: use.term } : [];
    });
    const ofQuantifiers = this.usage.quantifiers.flatMap(([quantifier, role]): Doubt | [] => {
      const [name = quantifier] = quantifier.args;
      if (name.kind === 'list') return { message: LIST_OF_VARIABLES, at: quantifier };
      const at = negatedUnbound(quantifier, role, this.definitions);
      if (!at) return [];
      const x = show(name);
      const range = { all: `all(${x}, thing(${x}) => …)`, some: `some(${x}, thing(${x}) & …)` }[
        quantifier.name
      ];
      return {
        message: `${x} has no value yet where ${shown(at)} is tested, and a negation finds it none; first say what it ranges over, as in ${range ?? `pi(${x}, ?(thing(${x})) : …)`}`,
        at,
      };
    });
    return [...ofUses, ...ofQuantifiers];
  }

  /** Why there is no step of this `name/arity`. */
  unknownStep(indicator: string): string {
    const { procedures, actions } = this.definitions;
    const advice = STEP_ADVICE[indicator] ?? foreignConstruct(anyOf(indicator))?.message;
    const known = [...procedures.indicators, ...actions.indicators];
    const isMisfit = known.some((each) => nameIn(each) === nameIn(indicator));
    if (advice !== undefined && !isMisfit) return advice;
    if (indicator === './2') return LIST_AS_SEQUENCE;
    const unknown = unknownName('procedure or action', indicator, []);
    const isComparison = /^([=<>\\]+|is)\/2$/.test(indicator);
    if (this.conditions().includes(indicator) || CONNECTIVES.has(indicator) || isComparison)
      return `${unknown}; to test a condition, write ?(…) around it`;
    if (this.definitions.preconditions.has(indicator))
      return `${unknown}; it has a poss, but no primitive_action`;
    const near = nearestTo(indicator, [...known, ...actions.mentioned.indicators, ...CONSTRUCTS.keys()]);
    if (near !== undefined) return `${unknown}; did you mean ${near}?`;
    if (known.length === 0 && actions.open.length === 0)
      return `${unknown}; the database has no proc/2 and no primitive_action/1`;
    return actions.open.length > 0 || known.length > LISTED_AT_MOST
      ? unknown
      : `${unknown}; use one of ${known.join(', ')}`;
  }

  /** Why a condition of this `name/arity` is false. */
  undefinedCondition(indicator: string): string {
    const { definitions } = this;
    const fluent = anyOf(indicator);
    const whole = applied(fluent.name, [...fluent.args, variable('S')]);
    const start = `${spoken(indicator)} is defined nowhere, so the condition is false`;
    if (definitions.perhapsSituational.has(indicatorOf(whole)))
      return `${start}; to make ${indicatorOf(whole)} its fluent, add ${show(compound('restoreSitArg', fluent, variable('S'), whole))}`;
    if (definitions.procedures.has(indicator))
      return `${start}; a proc that names a condition is from IndiGolog, not sGolog; write holds(${show(fluent)}, S) :- holds(Condition, S)`;
    const known = [...this.conditions(), ...CONNECTIVES.keys(), 'true/0', 'false/0'];
    return foreignFormula(fluent) ?? start + didYouMean(indicator, known);
  }

  /** Why a rule cannot call this `name/arity`. */
  undefinedGoal(indicator: string): string {
    const { axioms, predicates } = this.definitions;
    const [start, name] = [`${indicator} is defined nowhere`, nameIn(indicator)];
    if (CONNECTIVES.has(indicator))
      return `${start}; "${name}" belongs in a condition, so put the formula in holds(…, S), or write it with Prolog's ",", ";" and "\\+"`;
    const fluents = [indicator, `${name}/${arityIn(indicator) - 1}`];
    if (fluents.some((each) => axioms.has(each) || this.usage.branched.has(each)))
      return `${start}; a rule asks for this fluent with holds(…, S)`;
    return start + didYouMean(indicator, [...predicates.keys(), ...INTERFACE.keys()]);
  }

  private judge({ role, pattern }: Use): Omit<Doubt, 'at'> | undefined {
    if (pattern.kind !== 'compound') {
      if (role === 'step' && pattern.kind === 'list') return { message: LIST_AS_SEQUENCE, missing: './2' };
      return role === 'step' || role === 'condition'
        ? { message: `${shown(pattern)} is no ${role}` }
        : undefined;
    }
    if (role === 'step') return this.step(pattern);
    if (role === 'condition') return this.condition(pattern);
    if (role === 'goal') return this.goal(pattern);
    return role === 'branched' ? this.branch(pattern) : undefined;
  }

  private step(step: Compound): Doubt | undefined {
    const { procedures, actions, preconditions } = this.definitions;
    const key = indicatorOf(step);
    if (procedures.covers(step) || procedures.isBoundless || procedures.mayMean(key)) return undefined;
    // Under primitive_action(_), another dialect's construct would pass for an action.
    const isProgram = (part: PrologTerm): boolean =>
      part.kind === 'list' ||
      (part.kind === 'compound' && (CONSTRUCTS.has(indicatorOf(part)) || procedures.covers(part)));
    const isForeign =
      foreignConstruct(step) !== undefined && (!EVERYDAY_WORDS.test(step.name) || step.args.some(isProgram));
    if (actions.covers(step) || actions.mayMean(key) || (actions.isBoundless && !isForeign)) {
      if (preconditions.open.length > 0 || preconditions.covers(step) || misshapenPoss(this.definitions))
        return undefined;
      const what = preconditions.has(key) ? shown(step) : spoken(key);
      return {
        message: `no poss/2 is about ${what}, so it is never possible; if it always is, add poss(${show(renamed(anyOf(key), 'any'))}, _)`,
      };
    }
    const [other] = [...procedures.of(key), ...actions.of(key)];
    return other
      ? { message: `${shown(step)} fits no procedure or action of that name, such as ${shown(other)}` }
      : { message: this.unknownStep(key), missing: key };
  }

  private condition(condition: Compound): Doubt | undefined {
    const { definitions, usage } = this;
    const { axioms, restored, predicates, situational } = definitions;
    const key = indicatorOf(condition);
    if (axioms.has(key) || restored.has(key) || usage.branched.covers(condition)) return undefined;
    if (restored.open.length > 0 && predicates.has(`${condition.name}/${condition.args.length + 1}`))
      return undefined;
    if (predicates.has(key)) {
      return situational.has(key) && !isSituation(condition.args.at(-1)) && !this.canNameNow()
        ? {
            message: `${key} takes a situation as its last argument, which ${shown(condition)} does not give it; a condition names a fluent without its situation, and restoreSitArg/3 puts that back`,
          }
        : undefined;
    }
    if (key === 'poss/1') return undefined;
    if (definitions.isBuiltIn(key)) return this.comparison(condition);
    if (usage.sensed.covers(condition)) return { message: unbranched(key), missing: key };
    if (axioms.isBoundless || axioms.mayMean(key) || this.given.has(key)) return undefined;
    if (axioms.goesByName && definitions.named(condition.name).length > 0) return undefined;
    const [other] = usage.branched.of(key);
    return {
      message: other
        ? `${shown(condition)} is defined nowhere, so the condition is false; did you mean ${shown(other)}?`
        : this.undefinedCondition(key),
      missing: key,
    };
  }

  /** `floor = 3` compares the name, where other dialects compare the fluent's value. */
  private comparison({ name, args }: Compound): Doubt | undefined {
    const [left, right] = args;
    if (!left || !right || !/^\\?==?$/.test(name) || fits(left, right)) return undefined;
    const isValue = (term: PrologTerm): boolean =>
      term.kind === 'number' || /^(true|false)$/.test(nameOfAtom(term) ?? '');
    if (left.kind !== 'compound' || isValue(left) || !isValue(right)) return undefined;
    return {
      message: `${shown(compound(name, left, right))} compares the name and not a value; fluents with values are from IndiGolog and Readylog, not sGolog, so make the value an argument of the fluent`,
    };
  }

  private goal(goal: Compound): Doubt | undefined {
    const { definitions, usage } = this;
    const key = indicatorOf(goal);
    if (definitions.predicates.has(key) || INTERFACE.has(key) || definitions.isBuiltIn(key)) return undefined;
    const restoration = definitions
      .clausesOf('restoreSitArg/3')
      .find(({ head }) => head.args[2] && fits(goal, head.args[2]) && head.args[2].kind === 'compound');
    const [fluent] = restoration?.head.args ?? [];
    if (fluent?.kind === 'compound' && usage.branched.has(indicatorOf(fluent))) return undefined;
    return { message: this.undefinedGoal(key), missing: key };
  }

  private branch(fluent: Compound): Doubt | undefined {
    const key = indicatorOf(fluent);
    if (this.definitions.formOf(fluent, 'condition'))
      return {
        message: `branch_on takes one fluent, and what it assumes of a formula is never read; sense each fluent and branch on it`,
      };
    const { sensed } = this.usage;
    return sensed.has(key)
      ? undefined
      : {
          message: `nothing senses ${spoken(key)}, so branch_on of it fails${didYouMean(key, sensed.indicators)}`,
        };
  }

  /** Whether a fluent gives the program the present situation, as `restoreSitArg(now(S), S, true)` does. */
  private canNameNow(): boolean {
    return ['restoreSitArg/3', 'holds/2']
      .flatMap((indicator) => this.definitions.clausesOf(indicator))
      .some(({ head }) => {
        const [fluent, situation] = head.args as [PrologTerm, PrologTerm];
        return (
          situation.kind === 'variable' && subtermsOf(fluent).some((each) => isSameName(each, situation))
        );
      });
  }

  private conditions(): string[] {
    const { axioms, restored, predicates, situational } = this.definitions;
    const plain = [...predicates.keys()].filter((each) => !INTERFACE.has(each) && !situational.has(each));
    return [
      ...[axioms, restored, this.usage.branched, this.usage.sensed].flatMap((each) => each.indicators),
      ...plain,
    ];
  }
}

/** What is wrong, if a database has its `poss` clauses only with another arity. */
export function misshapenPoss(definitions: Definitions): string | undefined {
  const [other] = definitions.named('poss');
  return other !== undefined && !definitions.predicates.has('poss/2')
    ? `there is a ${other} and no poss/2`
    : undefined;
}
