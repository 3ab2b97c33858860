import { clip } from '../input/problem.js';
import { builtins, CONTROL } from '../prolog/builtins.js';
import { QueryFault } from '../prolog/solver.js';
import {
  conjunction,
  indicatorOf,
  isNamed,
  NO_BINDINGS,
  renamed,
  resolve,
  variable,
  variablesOf,
  type Bindings,
  type Compound,
  type PrologTerm,
} from '../prolog/term.js';
import { unify } from '../prolog/unify.js';
import { show, write } from '../prolog/writer.js';
import { ProgramFault, type Conditions, type Solution } from './conditions.js';
import { NO_ACTION, type BuiltIn } from './link.js';
import type { Definition } from './mas.js';
import type { Mind } from './mind.js';
import type { Call, Group, Mood, Place, Rule, Send, Specification } from './syntax.js';
import { partsOf } from './update.js';

/** A rule at work on one solution. */
export interface Firing extends Solution {
  readonly rule: Rule;
  /** The rule whose block it is in, or which called its module. */
  readonly outer: Firing | undefined;
  readonly isInBlock: boolean;
}

/** What actions do beyond the agent's mind. */
export interface Effects {
  act(action: Compound, firing: Firing): void;
  send(to: Group | PrologTerm, mood: Mood, content: PrologTerm, firing: Firing): void;
  print(text: string): void;
  startTimer(name: PrologTerm, everyMs: number, forMs: number): void;
  cancelTimer(name: PrologTerm): void;
}

/** The term with its variables' values. Without one for each, the agent fails. */
export function grounded<Term extends PrologTerm>(
  term: Term,
  bindings: Bindings,
  place: Place,
  whole: PrologTerm = term,
): Term {
  const value = resolve(term, bindings);
  if (value.isGround) return value as Term;
  const [name = ''] = [...variablesOf(term)].filter((each) => !resolve(variable(each), bindings).isGround);
  throw new ProgramFault(
    place,
    `the variable ${show(variable(name))} is unbound in ${clip(show(whole), 200)}`,
  );
}

export function milliseconds(
  term: PrologTerm | undefined,
  least: number,
  { term: whole, place }: Call,
): number {
  const value = term?.kind === 'number' ? Number(term.text) : NaN;
  if (value >= least) return value;
  throw new ProgramFault(
    place,
    `${whole.name} needs a number of milliseconds from ${least}, not ${clip(show(term ?? whole), 80)}`,
  );
}

/** Performs the actions that take no time. Each gives false where its precondition fails. */
export class Actions {
  /** The first action whose precondition failed. */
  hindered: { readonly action: PrologTerm; readonly firing: Firing } | undefined;

  constructor(
    private readonly definition: Definition,
    private readonly mind: Mind,
    private readonly conditions: Conditions,
    private readonly effects: Effects,
  ) {}

  send({ to, mood, term, place }: Send, firing: Firing): boolean {
    const { bindings } = firing;
    this.effects.send(
      typeof to === 'string' ? to : grounded(to, bindings, place),
      mood,
      grounded(term, bindings, place),
      firing,
    );
    return true;
  }

  plain(kind: Exclude<BuiltIn, 'sleep' | 'exit-module'> | 'world', call: Call, firing: Firing): boolean {
    if (kind === 'drop') return this.drop(call, firing.bindings);
    const { effects } = this;
    const action = grounded(call.term, firing.bindings, call.place);
    const [first = action, second, third] = action.args;
    if (kind === 'adopt') return this.adopt(conjunction(action.args), call.place);
    if (kind === 'insert' || kind === 'delete') this.update(kind, conjunction(action.args), call.place);
    else if (kind === 'starttimer')
      effects.startTimer(first, milliseconds(second, 1, call), milliseconds(third, 0, call));
    else if (kind === 'canceltimer') effects.cancelTimer(first);
    else if (kind !== 'world') effects.print(`${action.args.map(write).join(', ')}\n`);
    else if (action.name !== NO_ACTION) effects.act(action, firing);
    return true;
  }

  specified(specifications: readonly Specification[], { term, place }: Call, firing: Firing): boolean {
    const asked = resolve(term, firing.bindings);
    const apart = renamed(asked, 'caller');
    for (const { head, pre, post, isInternal, place: defined } of specifications) {
      const given = unify(head, apart, NO_BINDINGS);
      const [{ bindings } = {}] = given ? this.conditions.ask(pre, given, true) : [];
      if (!bindings) continue;
      const action = resolve(head, bindings) as Compound;
      if (!action.isGround) grounded(term, firing.bindings, place);
      const update = grounded(post, bindings, defined);
      if (!isInternal && action.name !== NO_ACTION) this.effects.act(action, firing);
      this.update('insert', update, defined);
      return true;
    }
    this.hindered ??= { action: asked, firing };
    return false;
  }

  update(kind: 'insert' | 'delete', update: PrologTerm, place: Place): void {
    const { plain, negated } = partsOf(update);
    const [stated, denied] = [this.asFacts(plain, place), this.asFacts(negated, place)];
    this.reasoning(place, () =>
      kind === 'insert' ? this.mind.update(denied, stated) : this.mind.update(stated, denied),
    );
  }

  adopt(goal: PrologTerm, place: Place): boolean {
    const { plain, negated } = partsOf(goal);
    if (negated.length > 0)
      throw new ProgramFault(place, `a goal has no not(…), as ${clip(show(goal), 200)} has`);
    return this.reasoning(place, () => this.mind.adopt(this.asFacts(plain, place)));
  }

  private drop(call: Call, bindings: Bindings): boolean {
    for (const name of variablesOf(call.term))
      if (isNamed(name)) grounded(variable(name), bindings, call.place, call.term);
    this.mind.drop(new Set(this.conditions.ask(call, bindings).map(({ context }) => context)));
    return true;
  }

  /** A variable may bring a term that no query could find again. */
  private asFacts(terms: readonly PrologTerm[], place: Place): Compound[] {
    const { own } = this.definition.theory;
    return terms.map((term) => {
      const key = term.kind === 'compound' && indicatorOf(term);
      if (key && (own.has(key) || !(CONTROL.has(key) || builtins().has(key)))) return term;
      throw new ProgramFault(
        place,
        `${clip(show(term), 200)} cannot be a fact${key ? `, since ${key} is built in` : ''}`,
      );
    });
  }

  /** Whether a goal is achieved may take the knowledge to tell. */
  private reasoning<T>(place: Place, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof QueryFault
        ? new ProgramFault(place, `the query whether a goal holds ${error.message}`)
        : error;
    }
  }
}
