import type { StateValue } from 'xstate';
import { nameIn } from '../../../log/event.js';
import { Firing, type Input } from './automaton.js';
import type { DoorModel, Step } from './door-model.js';
import type { Flaw } from './faults.js';
import type { Parcel } from './network.js';
import type { Letter } from './specimen.js';

/** One step of a counterexample: a row of a sequence diagram. */
export interface TraceStep {
  /** A `double` is a delivery that leaves a copy on its way. A `stray` is sent in a robot's name. */
  readonly kind: Step['kind'];
  readonly text: string;
  /** The address of the actor that takes the step, and its state afterwards. */
  readonly actor: string;
  readonly state: StateValue;
  /** What it gets: a message, a timer's event or, in a move, word from its player or body. */
  readonly message?: Letter;
  /** For a message: its sender, and the index of the step that sent it, or null if it was sent at the start. */
  readonly from?: string;
  readonly sentIn?: number | null;
  readonly sent: readonly Letter[];
}

export interface Counterexample extends Flaw {
  /** The fewest steps that lead to it, in sentences. */
  readonly steps: readonly string[];
  /** The steps that can then repeat for ever, if the fault is a loop. */
  readonly loop: readonly string[];
  /** The same as data. */
  readonly trace: {
    readonly actors: readonly string[];
    /** The way in, and then the loop. */
    readonly steps: readonly TraceStep[];
    /** The index of the loop's first step, or null. */
    readonly loopFrom: number | null;
  };
}

const called = (address: string): string =>
  (address.startsWith('door:') ? 'the door of ' : '') + nameIn(address);

function textOf(
  { network, robots }: DoorModel,
  { kind, party, input, parcel, move }: Step,
  sent: readonly Letter[],
): string {
  if (move) return move.text;
  const who = called(network.addressOf(party));
  if (kind === 'stray')
    return `a stray "${parcel?.letter.type}" goes from ${who} to ${called(network.addressOf(parcel?.to as number))}`;
  const answers = party < robots.length ? [] : sent.map(({ type, to = '' }) => `"${type}" to ${called(to)}`);
  const answer =
    answers.length > 0 ? `, and ${input instanceof Firing ? 'it ' : ''}sends ${answers.join(', ')}` : '';
  if (input instanceof Firing) return `a ${input.ticks}-tick timer of ${who} fires${answer}`;
  const size = input === parcel?.letter ? '' : `, whose size is ${String(input?.size)}`;
  const double = kind === 'double' ? '; a double stays on its way' : '';
  return `${who} gets "${input?.type}" from ${called(network.addressOf(parcel?.from as number))}${size}${answer}${double}`;
}

export function counterexampleOf(
  model: DoorModel,
  { invariant, reason }: Flaw,
  way: readonly Step[],
  loop: readonly Step[] = [],
): Counterexample {
  const { network } = model;
  let now = network.start(model.cast.strays);
  const underWay: { parcel: Parcel; letter?: Letter; sentIn: number | null }[] = network
    .mail(now)
    .map((parcel) => ({ parcel, sentIn: null }));
  const steps = [...way, ...loop].map((step, index): TraceStep => {
    const { kind, party, input, parcel } = step;
    const arrival = input && underWay.find((each) => each.parcel === parcel);
    if (arrival && kind === 'delivery') underWay.splice(underWay.indexOf(arrival), 1);
    const reaction = input && network.react(now, party, input);
    const posted = (reaction ? network.sentBy(party, reaction) : [parcel]).flatMap((each, at) =>
      each ? [{ parcel: each, letter: reaction?.facts[at] ?? each.letter, sentIn: index }] : [],
    );
    underWay.push(...posted);
    now = model.after(now, step);
    const sent = posted.map(({ letter }) => letter);
    return {
      kind,
      text: textOf(model, step, sent),
      actor: network.addressOf(party),
      state: network.stateOf(now, party).value,
      ...(input && {
        message: input instanceof Firing ? { type: input.type } : { ...arrival?.letter, ...input },
      }),
      ...(arrival && { from: network.addressOf(arrival.parcel.from), sentIn: arrival.sentIn }),
      sent,
    };
  });
  const texts = steps.map(({ text }) => text);
  return {
    invariant,
    reason,
    steps: texts.slice(0, way.length),
    loop: texts.slice(way.length),
    trace: {
      actors: network.parties.map((_, party) => network.addressOf(party)),
      steps,
      loopFrom: loop.length > 0 ? way.length : null,
    },
  };
}

/** A pile of timers stands for any number of them, so a counterexample through one may be none. */
export function isReal(
  { network }: DoorModel,
  way: readonly Step[],
  loop: readonly Step[] | undefined,
): boolean {
  return network.automata.every((automaton, party) => {
    const inputs = (steps: readonly Step[]): Input[] =>
      steps.flatMap((step) => (step.party === party && step.input) || []);
    return !automaton.hasPiles || automaton.allows(inputs(way), loop && inputs(loop));
  });
}
