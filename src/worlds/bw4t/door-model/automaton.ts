import type { StateValue } from 'xstate';
import { Chance } from '../../../kernel/chance.js';
import { Constants, textOf } from './fingerprint.js';
import { Counters, tooManyStates } from './growth.js';
import { Boundless, MAX_OWN_STATES, MAX_PARTS, MAX_REPLAYED_STEPS, Unsearchable } from './limits.js';
import { Specimen, type Bookmark, type Letter, type Reading, type Subject } from './specimen.js';

/** A pending timer that fires. */
export class Firing {
  constructor(
    /** Its place among the pending ones. */
    readonly index: number,
    /** Whether others of its pile are left. */
    readonly leavesMore: boolean,
    readonly kind: string,
    readonly type: string,
    readonly ticks: number,
  ) {}
}

/** Inputs are told apart by identity, so equal letters must be the same object. */
export type Input = Letter | Firing;

/** What a statechart does on one input. */
export interface Reaction {
  readonly state: number;
  /** All that it emits. Those with a `to` are messages. */
  readonly facts: readonly Letter[];
  /** The duties of its timers that this step meets. */
  readonly met: readonly number[];
}

export interface State {
  readonly value: StateValue;
  readonly firings: readonly Firing[];
  /** What cannot be put off for ever: that each timer fires, and that a pile which gets no more runs out. */
  readonly duties: readonly number[];
}

interface Entry extends State {
  readonly text: string;
  readonly context: unknown;
  /** By timer, the duty that it fires. That its pile runs out is the next number. */
  readonly timers: readonly number[];
  readonly origin: readonly [state: number, input: Input] | undefined;
  readonly reactions: Map<Input, Reaction>;
  bookmark: Bookmark | undefined;
  /** Live actors that are in this state, which spare a replay where there is no bookmark. */
  readonly idle: Specimen[];
}

const INPUTS_NAMED = 12;
const MAX_IDLE = 4000;
const take = (specimen: Specimen, input: Input): void =>
  input instanceof Firing ? specimen.fire(input.index, input.leavesMore) : specimen.send(input);
export const textOfFacts = (facts: readonly Letter[]): string => facts.map(textOf).join();

/** A real statechart as a table of numbered states, filled in as the search needs it. */
export class Automaton {
  readonly initial: Reaction;
  /** Every reaction, in the order found. */
  readonly table: (readonly [state: number, input: Input, reaction: Reaction])[] = [];
  /** The types of what its children emitted. */
  readonly unheard = new Set<string>();
  hasPiles = false;
  private readonly entries: Entry[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly kinds = new Map<string, number>();
  private readonly counters = new Counters();
  private readonly constants = new Constants();
  private replayed = 0;
  private idle = 0;

  constructor(readonly subject: Subject) {
    this.initial = this.discover(undefined);
  }

  state(state: number): State {
    return this.entry(state);
  }

  react(state: number, input: Input): Reaction {
    const { reactions } = this.entry(state);
    let reaction = reactions.get(input);
    if (!reaction) {
      reactions.set(input, (reaction = this.discover([state, input])));
      this.table.push([state, input, reaction]);
    }
    return reaction;
  }

  /** Leads live actors on long walks through the table. That shows up state which is kept outside the actor. */
  audit(steps: number): void {
    const chance = new Chance(1, 'audit');
    for (let left = steps; left > 0; left--) {
      const specimen = new Specimen(this.subject, this.constants);
      const inputs: Input[] = [];
      for (
        let state = 0, length = Math.ceil(left / chance.pick([2, 20, 200]));
        length > 0;
        length--, left--
      ) {
        const known = [...this.entry(state).reactions];
        const moving = known.filter(([, reaction]) => reaction.state !== state);
        if (known.length === 0) break;
        const [input, reaction] = chance.pick(moving.length > 0 && chance.fraction() < 0.7 ? moving : known);
        inputs.push(input);
        this.after(inputs, () => take(specimen, input));
        ({ state } = reaction);
        const isSame = textOfFacts(specimen.facts) === textOfFacts(reaction.facts);
        if (!isSame || specimen.read().text !== this.entry(state).text) throw this.fickle(inputs);
      }
    }
  }

  /** Whether an actor whose timers are all counted can take these inputs, and then the loop again and again. */
  allows(way: readonly Input[], loop: readonly Input[] | undefined): boolean {
    const specimen = new Specimen({ ...this.subject, countedTimers: Infinity }, this.constants);
    let state = 0;
    const follows = (input: Input): boolean => {
      const reaction = this.react(state, input);
      const index = input instanceof Firing ? specimen.read().timers.indexOf(input.kind) : undefined;
      if (index === -1) return false;
      if (index === undefined) take(specimen, input);
      else specimen.fire(index, false);
      ({ state } = reaction);
      return textOfFacts(specimen.facts) === textOfFacts(reaction.facts);
    };
    if (!way.every(follows)) return false;
    const due = [...specimen.timers.pending];
    for (let round = 0; loop && round < due.length + 2; round++) if (!loop.every(follows)) return false;
    return !loop || !due.some((timer) => specimen.timers.pending.includes(timer));
  }

  private entry(state: number): Entry {
    return this.entries[state] as Entry;
  }

  /** Each step is taken by two separate actors, to see that it repeats and what in it is a constant. */
  private discover(origin: Entry['origin']): Reaction {
    const { constants } = this;
    const attempt = () => {
      const specimen = origin ? this.revive(origin[0]) : new Specimen(this.subject, constants);
      const before = specimen.timers.pending.map((timer) => ({ timer, joined: timer.joined }));
      if (origin) take(specimen, origin[1]);
      return { specimen, before };
    };
    const inputs = { [Symbol.iterator]: () => this.wayTo(origin).values() };
    const twin = this.after(inputs, attempt).specimen;
    const [expected, known] = [twin.read(), constants.numbers.size];
    const { specimen, before } = this.after(inputs, attempt);
    const reading = specimen.read(expected.fingerprint);
    const { obstacle, seen } = reading.fingerprint;
    if (obstacle !== undefined)
      throw new Unsearchable(
        this.subject.address,
        `holds ${obstacle}, so its states cannot be told apart; keep plain data there`,
      );
    const { text } = constants.numbers.size === known ? expected : twin.read();
    if (text !== reading.text || textOfFacts(twin.facts) !== textOfFacts(specimen.facts))
      throw this.fickle(inputs);
    for (const object of seen) if (typeof object !== 'symbol') constants.own.add(object as object);
    for (const { type } of specimen.unheard) this.unheard.add(type);

    const state = this.numbers.get(reading.text) ?? this.add(specimen, reading, origin);
    const [from, input] = origin ?? [];
    const met = (from === undefined ? [] : this.entry(from).timers).flatMap((duty, index) => {
      const { timer, joined } = before[index] as (typeof before)[number];
      const isKept = this.entry(state).timers[specimen.timers.pending.indexOf(timer)] === duty;
      const hasFired = input instanceof Firing && input.index === index;
      return [
        ...(!isKept || hasFired ? [duty] : []),
        ...(!isKept || timer.joined > joined ? [duty + 1] : []),
      ];
    });
    if (!this.entry(state).bookmark && this.idle < MAX_IDLE) {
      this.entry(state).idle.push(twin, specimen);
      this.idle += 2;
    }
    return { state, facts: specimen.facts, met };
  }

  private add(specimen: Specimen, { text, timers: kinds }: Reading, origin: Entry['origin']): number {
    const { timers, running, snapshot, bookmark } = specimen;
    const { pending } = timers;
    if (running.length + pending.length > MAX_PARTS)
      throw new Boundless(
        `${this.subject.address} gathers ever more children or timers; stop or cancel those that it is done with`,
      );
    if (this.entries.length >= MAX_OWN_STATES || this.replayed > MAX_REPLAYED_STEPS)
      throw tooManyStates(
        this.subject.address,
        this.entries.map(({ context }) => context),
      );
    this.counters.watch(this.subject.address, snapshot.context);
    const duties = pending.map(({ isPile }, index) => {
      const kind = `${kinds[index]} ${isPile}`;
      if (!this.kinds.has(kind)) this.kinds.set(kind, 2 * this.kinds.size);
      this.hasPiles ||= isPile;
      return this.kinds.get(kind) as number;
    });
    this.numbers.set(text, this.entries.length);
    const entry: Entry = {
      text,
      origin,
      bookmark,
      value: snapshot.value as StateValue,
      context: snapshot.context,
      timers: duties,
      duties: duties.flatMap((duty, index) => (pending[index]?.isPile ? [duty, duty + 1] : [duty])),
      firings: pending.flatMap(({ isPile, event, ticks }, index) =>
        (!timers.mayFire(index) ? [] : isPile ? [false, true] : [false]).map(
          (leavesMore) => new Firing(index, leavesMore, kinds[index] as string, event.type, ticks),
        ),
      ),
      reactions: new Map(),
      idle: [],
    };
    return this.entries.push(entry) - 1;
  }

  /** A live actor in this state, from the nearest idle one or bookmark that still reads as it did, or from the start. */
  private revive(state: number): Specimen {
    const inputs: Input[] = [];
    let specimen: Specimen | undefined;
    for (let entry = this.entry(state); !specimen;) {
      if (entry.idle.length > 0) this.idle--;
      specimen = entry.idle.pop();
      specimen ??= entry.bookmark && new Specimen(this.subject, this.constants, entry.bookmark);
      if (specimen?.read().text === entry.text) break;
      // An action has changed its context in place, or it holds its own actor.
      entry.bookmark = undefined;
      specimen = entry.origin ? undefined : new Specimen(this.subject, this.constants);
      if (!entry.origin) break;
      inputs.push(entry.origin[1]);
      entry = this.entry(entry.origin[0]);
    }
    this.replayed += inputs.length;
    for (const input of inputs.reverse()) take(specimen as Specimen, input);
    if (inputs.length > 0 && specimen?.timers.pending.length !== this.entry(state).timers.length)
      throw this.fickle([]);
    return specimen as Specimen;
  }

  private wayTo(origin: Entry['origin']): Input[] {
    const inputs: Input[] = [];
    for (let at = origin; at; at = this.entry(at[0]).origin) inputs.push(at[1]);
    return inputs.reverse();
  }

  /** Adds to a refusal the inputs that led to it. */
  private after<T>(inputs: Iterable<Input>, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof Unsearchable ? this.refusal(error.message, inputs) : error;
    }
  }

  private refusal(reason: string, inputs: Iterable<Input>): Unsearchable {
    const names = [...inputs].map((input) =>
      input instanceof Firing
        ? 'a timer'
        : typeof input.robot === 'string'
          ? `${input.type}(${input.robot})`
          : input.type,
    );
    const shown = names.length > INPUTS_NAMED ? ['…', ...names.slice(-INPUTS_NAMED)] : names;
    const { address } = this.subject;
    return new Unsearchable(
      address,
      names.length === 0 ? reason : `${reason} (${address}, on ${shown.join(', ')})`,
    );
  }

  private fickle(inputs: Iterable<Input>): Unsearchable {
    return this.refusal(
      'does not always take the same messages alike: it keeps state outside its own context, or draws on chance',
      inputs,
    );
  }
}
