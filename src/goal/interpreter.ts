import type { Chance } from '../kernel/chance.js';
import {
  conjunction,
  conjunctsOf,
  indicatorOf,
  list,
  NO_BINDINGS,
  resolve,
  variable,
  type Compound,
} from '../prolog/term.js';
import { unify } from '../prolog/unify.js';
import { canonical } from '../prolog/writer.js';
import { Actions, grounded, milliseconds, type Effects, type Firing } from './actions.js';
import { isPlainFact } from './compile.js';
import { Conditions, ProgramFault, type Inbox, type Solution } from './conditions.js';
import type { ModuleFile } from './gather.js';
import type { Target } from './link.js';
import type { Definition } from './mas.js';
import type { Mind } from './mind.js';
import type { Action, ModuleText, Order, Place, Role, Rule } from './syntax.js';

/** Why the program stands still: its cycle is over, or it sleeps. */
export type Pause = 'cycle' | { readonly sleepMs: number };

/** It gives whether an action was performed. */
type Running = Generator<Pause, boolean, void>;

/** One run of a named module. */
interface Frame {
  readonly order: Order;
  /** Main and the modules that it calls begin a new cycle with each further pass. */
  readonly isCycling: boolean;
  isLeft: boolean;
}

const MAX_RULES_PER_CYCLE = 100_000;
const MAX_CALL_DEPTH = 200;

/** Runs one agent's modules. A cycle may end deep in a call, so the program is one generator. */
export class Interpreter {
  /** In this cycle, the rules that have performed an action of their own, and whether main had called on them. */
  readonly applied: { readonly firing: Firing; readonly isMain: boolean }[] = [];
  readonly actions: Actions;
  isMainHeldBack = false;
  private readonly conditions: Conditions;
  private readonly calls: string[] = [];
  private tried = 0;

  constructor(
    private readonly definition: Definition,
    private readonly mind: Mind,
    effects: Effects,
    private readonly chance: Chance,
  ) {
    this.conditions = new Conditions(mind, definition);
    this.actions = new Actions(definition, mind, this.conditions, effects);
  }

  /** The calls that are under way. */
  get position(): string {
    return this.calls.join();
  }

  beginCycle(inbox: Inbox): void {
    const { mind } = this;
    this.conditions.inbox = inbox;
    this.applied.length = this.tried = 0;
    for (const { effect, indicator } of this.definition.channels) {
      const received = inbox.percepts.filter(
        (term): term is Compound => term.kind === 'compound' && indicatorOf(term) === indicator,
      );
      const stored =
        effect === 'replace' || (effect === 'update' && received.length > 0) ? mind.factsOf(indicator) : [];
      const isSame =
        stored.length === received.length && canonical(list(stored)) === canonical(list(received));
      if (!isSame) mind.update(stored, received);
    }
  }

  /** Ends when main has exited and shutdown has run. */
  *live(): Generator<Pause, void, void> {
    yield* this.play('init');
    yield* this.play('event');
    while (this.isMainHeldBack || !this.definition.modules.has('main')) yield* this.nextCycle();
    yield* this.play('main');
    yield* this.play('shutdown');
  }

  private *nextCycle(): Generator<Pause, void, void> {
    yield 'cycle';
    yield* this.play('event');
  }

  private *play(role: Role): Generator<Pause, void, void> {
    const module = this.definition.modules.get(role);
    const isMain = role === 'main';
    const frame = { order: isMain ? 'linear' : 'linearall', isCycling: isMain, isLeft: false } as const;
    if (module)
      yield* this.run(
        module,
        { bindings: NO_BINDINGS, met: [] },
        frame,
        undefined,
        isMain ? 'never' : 'always',
      );
    if (role === 'event') this.actions.hindered = undefined;
  }

  private *run(
    module: ModuleFile,
    start: Solution,
    caller: Frame,
    call: Firing | undefined,
    usualExit: 'never' | 'always',
  ): Running {
    const {
      rules,
      order = caller.order,
      exit = usualExit,
      focus = 'none',
      place,
    } = module.text as ModuleText;
    const frame: Frame = { order, isCycling: caller.isCycling, isLeft: false };
    if (focus !== 'none') this.focus(focus, call, place);
    for (const { clauses } of module.beliefs)
      for (const { term, place } of clauses.filter(isPlainFact)) this.actions.update('insert', term, place);
    for (const { clauses } of module.goals)
      for (const { term, place } of clauses) this.actions.adopt(term, place);
    let hasActed = false;
    for (;;) {
      this.count(place);
      const isApplied = yield* this.pass(rules, start, frame, call, false);
      hasActed ||= isApplied;
      const isDone =
        exit === 'noaction'
          ? !isApplied
          : exit === 'nogoals'
            ? this.mind.goals.length === 0
            : exit === 'always';
      if (isDone || frame.isLeft) break;
      if (frame.isCycling) yield* this.nextCycle();
    }
    if (focus !== 'none') this.mind.unfocus();
    return hasActed;
  }

  private focus(how: 'new' | 'select' | 'filter', call: Firing | undefined, place: Place): void {
    const { mind } = this;
    const { met = [], bindings = NO_BINDINGS } = call ?? {};
    const selected = met[0] ? mind.goals.find(({ id }) => id === met[0]?.goal) : mind.goals[0];
    mind.focus();
    if (how === 'select' && selected) this.actions.adopt(conjunction(selected.facts), place);
    if (how !== 'filter') return;
    const { own } = this.definition.theory;
    for (const { term } of met) {
      const parts = conjunctsOf(resolve(term, bindings));
      this.actions.adopt(
        conjunction(
          parts.filter((part) => part.kind === 'compound' && part.isGround && own.has(indicatorOf(part))),
        ),
        place,
      );
    }
  }

  private *pass(
    rules: readonly Rule[],
    from: Solution,
    frame: Frame,
    outer: Firing | undefined,
    isInBlock: boolean,
  ): Running {
    const { order } = frame;
    let isApplied = false;
    for (const rule of order.startsWith('random') ? this.chance.shuffled(rules) : rules) {
      this.count(rule.place);
      let solutions = this.conditions.solutionsOf(rule, from);
      if (solutions.length === 0) continue;
      if (order.includes('random')) solutions = this.chance.shuffled(solutions);
      for (const { bindings, met } of rule.kind === 'listall' ? listed(rule, from, solutions) : solutions) {
        const firing: Firing = { rule, bindings, met, outer, isInBlock };
        const hasActed = rule.block
          ? yield* this.pass(rule.block, firing, frame, firing, true)
          : yield* this.fire(firing, frame);
        isApplied ||= hasActed;
        if (frame.isLeft || (hasActed && rule.kind === 'if')) break;
      }
      if (frame.isLeft || (isApplied && !order.includes('all'))) break;
    }
    return isApplied;
  }

  private *fire(firing: Firing, frame: Frame): Running {
    let hasActed = false;
    for (const action of firing.rule.actions) {
      const target = action.kind === 'call' ? this.definition.targets.get(action) : undefined;
      if (target?.kind === 'module') {
        hasActed = (yield* this.call(target.module, action, firing, frame)) || hasActed;
        continue;
      }
      if (action.kind === 'call' && target?.kind === 'sleep') {
        const sleepMs = milliseconds(grounded(action.term, firing.bindings, action.place).args[0], 0, action);
        if (sleepMs > 0) yield { sleepMs };
      } else if (!this.perform(action, target, firing, frame)) break;
      if (this.applied.at(-1)?.firing !== firing) this.applied.push({ firing, isMain: frame.isCycling });
      hasActed = true;
      if (frame.isLeft) break;
    }
    return hasActed;
  }

  private perform(action: Action, target: Target | undefined, firing: Firing, frame: Frame): boolean {
    const { actions } = this;
    if (action.kind === 'send') return actions.send(action, firing);
    if (target?.kind === 'specified') return actions.specified(target.specifications, action, firing);
    if (!target || target.kind === 'module' || target.kind === 'sleep') return false;
    return target.kind === 'exit-module' ? (frame.isLeft = true) : actions.plain(target.kind, action, firing);
  }

  private *call(module: ModuleFile, { term, place }: Action, firing: Firing, frame: Frame): Running {
    const called = grounded(term, firing.bindings, place);
    const { head } = module.text as ModuleText;
    const bindings = unify(head, called, NO_BINDINGS);
    if (!bindings) return false;
    if (this.calls.push(`${place.line}:${place.column}:${canonical(called)}`) > MAX_CALL_DEPTH)
      throw new ProgramFault(
        place,
        `calls of ${head.name} are nested past the limit of ${MAX_CALL_DEPTH}; the recursion may be endless`,
      );
    const hasActed = yield* this.run(module, { bindings, met: [] }, frame, firing, 'always');
    this.calls.pop();
    return hasActed;
  }

  private count(place: Place): void {
    if (++this.tried <= MAX_RULES_PER_CYCLE) return;
    const limit = `one cycle has tried more than the limit of ${MAX_RULES_PER_CYCLE.toLocaleString('en')} rules`;
    throw new ProgramFault(
      place,
      `${limit}, so this module may be endless; outside main, a pass begins no new cycle`,
    );
  }
}

/** The one solution of a `listall`. It lists the variables that the condition has bound. */
function listed(
  { variables, list: wanted }: Rule,
  from: Solution,
  solutions: readonly Solution[],
): Solution[] {
  const valueIn = (name: string, { bindings }: Solution): ReturnType<typeof resolve> =>
    resolve(variable(name), bindings);
  const names = variables.filter(
    (name) =>
      !valueIn(name, from).isGround && solutions.some((each) => valueIn(name, each).kind !== 'variable'),
  );
  const items = solutions.map((each) => {
    const values = names.map((name) => valueIn(name, each));
    return values.length === 1 && values[0] ? values[0] : list(values);
  });
  const bindings = wanted && unify(wanted, list(items), from.bindings);
  return bindings
    ? [
        {
          bindings,
          met: solutions.flatMap(({ met, bindings: own }) =>
            met.map(({ term, goal }) => ({ term: resolve(term, own), goal })),
          ),
        },
      ]
    : [];
}
