import { clip } from '../input/problem.js';
import type { Reply } from '../kernel/agent.js';
import { MAX_NOTE_TEXT, NO_RULE, type Note } from '../kernel/note.js';
import { isNamed, resolve, variable } from '../prolog/term.js';
import { show } from '../prolog/writer.js';
import type { Firing } from './actions.js';
import type { Deed } from './outbox.js';
import { at, type Place } from './syntax.js';

const VALUE_LENGTH = 200;
const RULE_LENGTH = 400;
const CALLERS_NAMED = 8;

function withBindings({ rule, bindings }: Firing): string {
  const values = [...bindings.keys()].filter(isNamed).flatMap((name) => {
    const value = resolve(variable(name), bindings);
    return value.kind === 'variable' ? [] : `${name} = ${clip(show(value), VALUE_LENGTH)}`;
  });
  return values.length > 0 ? `${at(rule.place)} with ${values.join(', ')}` : at(rule.place);
}

/** The rule, its bindings and its text, and then the rules that led to it. */
function explain(firing: Firing): string {
  const chain: string[] = [];
  for (let { outer, isInBlock } = firing; outer && chain.length < CALLERS_NAMED; { outer, isInBlock } = outer)
    chain.push(isInBlock ? `within ${at(outer.rule.place)}` : `called from ${withBindings(outer)}`);
  const whole = `I apply the rule at ${withBindings(firing)}: ${clip(firing.rule.text, RULE_LENGTH)}`;
  return chain.length > 0 ? `${whole} (${chain.join(', ')})` : whole;
}

/** An agent's notes for the log: the rule behind each action, and why it rests. */
export class Account {
  private notes: Note[] = [];
  private count = 0;
  private resting = NO_RULE;

  note(place: Place, reason: string, idle?: true): number {
    this.notes.push({ type: 'remark', rule: at(place), idle, reason: clip(reason, MAX_NOTE_TEXT - 1) });
    return this.count++;
  }

  /** `rest` is why the agent will do nothing more, where it will not. */
  replyWith(deeds: readonly Deed[], rest?: { readonly place: Place; readonly reason: string }): Reply {
    const numbers = new Map<Firing, number>();
    const because = deeds.map(({ firing }) => {
      const number = numbers.get(firing) ?? this.note(firing.rule.place, explain(firing));
      numbers.set(firing, number);
      return number;
    });
    // An action calls for another turn, so a rest can be told then.
    if (deeds.length > 0) this.resting = NO_RULE;
    else if (rest && rest.reason !== this.resting) this.note(rest.place, (this.resting = rest.reason), true);
    return { actions: deeds.map(({ action }) => action), because, notes: this.notes.splice(0) };
  }
}
