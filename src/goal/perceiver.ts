import { NOTHING, type Delivery } from '../kernel/senses.js';
import { isTerm, sameArgument, type Term } from '../kernel/term.js';
import { without } from '../players/perception.js';
import type { PrologTerm } from '../prolog/term.js';
import type { Body, Known } from './body.js';
import { fromPercept, readMessage } from './convert.js';
import type { Postman } from './postman.js';

interface Channel {
  readonly own: Delivery;
  /** Undefined for a percept that is withheld. */
  readonly told: Delivery | undefined;
  readonly isQuiet: boolean;
  terms: readonly Term[];
  /** What came in the present turn. */
  arrived: Term[];
  isFresh: boolean;
  lastTold: readonly Term[];
}

/** Keeps what the turns bring until a cycle begins, and tells it in the style that the program expects. */
export class Perceiver {
  readonly known: Known = (name) => this.channels.get(name)?.terms ?? NOTHING;
  private readonly channels = new Map<string, Channel>();
  private letters: Term[] = [];
  private messages: PrologTerm[] = [];

  constructor(
    private readonly body: Body,
    private readonly postman: Pick<Postman, 'nameOf'>,
  ) {
    const { deliveryOf = (_, own) => own } = body.style;
    for (const { name, delivery: own, quiet = false } of body.senses) {
      const told = deliveryOf(name, own);
      this.channels.set(name, {
        own,
        told,
        isQuiet: quiet,
        terms: [],
        arrived: [],
        isFresh: false,
        lastTold: [],
      });
    }
  }

  /** Gives whether a percept has changed, other than one that does with every step. */
  take(percepts: readonly Term[]): boolean {
    let hasChanged = false;
    for (const percept of percepts) {
      const [name, first, second] = percept;
      const channel = this.channels.get(name === 'not' && isTerm(first) ? first[0] : name);
      const message =
        name === 'message' && typeof second === 'string'
          ? readMessage(second, (signature) => this.postman.nameOf(signature, first as string))
          : undefined;
      if (message) this.messages.push(message);
      else if (channel) channel.arrived.push(percept);
      else hasChanged = this.letters.push(percept) > 0;
    }
    for (const channel of this.channels.values()) {
      const { own, terms, arrived } = channel;
      if (own === 'always' ? sameArgument(terms, arrived) : arrived.length === 0) {
        arrived.length = 0;
        continue;
      }
      const ended = arrived.flatMap(([name, term]) => (name === 'not' && isTerm(term) ? [term] : []));
      channel.terms =
        own === 'negation'
          ? [...without(terms, ended), ...arrived.filter(([name]) => name !== 'not')]
          : arrived;
      [channel.arrived, channel.isFresh] = [[], true];
      hasChanged ||= !channel.isQuiet;
    }
    return hasChanged;
  }

  /** The next cycle is told again what was last sent on change. */
  remind(): void {
    for (const channel of this.channels.values()) channel.isFresh ||= channel.own === 'change';
  }

  /** The inbox of a new cycle. It has news unless it holds only percepts that are always sent. */
  tell(): { percepts: PrologTerm[]; messages: PrologTerm[]; hasNews: boolean } {
    const { known, letters, messages } = this;
    const { termsOf = (name) => known(name) } = this.body.style;
    const told: Term[] = [];
    let hasNews = letters.length + messages.length > 0;
    for (const [name, channel] of this.channels) {
      const { told: delivery, isFresh, lastTold } = channel;
      channel.isFresh = false;
      if (!delivery || !(isFresh || delivery === 'always' || delivery === 'negation')) continue;
      const terms = termsOf(name, known);
      if (delivery === 'negation' && terms === lastTold) continue;
      const before = told.length;
      if (delivery === 'negation') for (const term of without(lastTold, terms)) told.push(['not', term]);
      for (const term of delivery === 'negation' ? without(terms, lastTold) : terms) told.push(term);
      channel.lastTold = terms;
      hasNews ||= delivery !== 'always' && told.length > before;
    }
    [this.letters, this.messages] = [[], []];
    return { percepts: told.concat(letters).map(fromPercept), messages, hasNews };
  }
}
