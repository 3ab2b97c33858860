import type { Ground, RobotInput, RobotMessage } from '../../../../machines/robot-protocol.js';
import { robotAddress } from '../events.js';
import { reachOf, STOCK_ROBOT } from '../setup/setup.js';
import { Automaton, Firing, type Input, type Reaction, type State } from './automaton.js';
import { Boundless, MAX_OWN_STATES } from './limits.js';
import type { Letter, Subject } from './specimen.js';

/** What the physics knows of a robot. It comes from the robot's facts, never from inside its statechart. */
export interface Body {
  /** The guarded place that it is in, and the one at whose door it stands. */
  readonly place: string | null;
  readonly door: string | null;
  readonly phase: 'resting' | 'moving' | 'asking' | 'waiting' | 'cleared' | 'gone';
}

/** What a robot's player, or its body, may do to it next. */
export interface Move {
  readonly letter: Letter;
  readonly text: string;
  /** The place that the robot is still trying to get into; null if it could be any, and undefined if none. */
  readonly pursues?: string | null;
}

export interface RobotState extends State {
  readonly body: Body;
  readonly moves: readonly Move[];
}

const fix = { x: 0, y: 0, tick: 0 };
const groundOf = (place: string | null): Ground => ({
  name: place ?? 'outside',
  guarded: place !== null,
  charging: false,
});
const letter = (message: RobotMessage): Letter => ({ ...message });
const GO = letter({ type: 'go', fix, course: { target: '', route: [[0, 0, 0]], step: 1 } });
const STOP = letter({ type: 'destination', fix });
const BUMP = letter({ type: 'obstructed', fix, by: 'robot', obstacle: 'a robot' });
const RETIRE = letter({ type: 'retire', fix });

/** What only a robot's player and its body may tell it. */
export const COMMANDS = ['go', 'destination', 'obstructed', 'retire', 'boundary', 'pickUp', 'putDown'];

export const robotInput = (name: string, place: string | null): RobotInput => ({
  name,
  size: STOCK_ROBOT.size,
  reach: reachOf(STOCK_ROBOT),
  grippers: STOCK_ROBOT.grippers,
  capacity: null,
  drainPerTick: 0,
  fix,
  ground: groundOf(place),
});

/** A robot's statechart with its body, among the doors of `places`. */
export class Robot {
  readonly initial: Reaction;
  readonly automaton: Automaton;
  private readonly states: (RobotState & { inner: number; reactions: Map<Input, Reaction> })[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly boundaries: ReadonlyMap<string | null, Letter>;
  private readonly silences: ReadonlyMap<string, Letter>;

  constructor(
    readonly name: string,
    start: string | null,
    private readonly places: readonly string[],
    /** The stock robot's body shows all of its state, and to a door it makes no difference if it rests or drops out. */
    private readonly isStock: boolean,
    subject: Pick<Subject, 'machine' | 'countedTimers'>,
  ) {
    const to = robotAddress(name);
    this.boundaries = new Map(
      [null, ...places].map((place) => [
        place,
        letter({ type: 'boundary', fix, before: fix, ground: groundOf(place) }),
      ]),
    );
    this.silences = new Map(places.map((place) => [place, letter({ type: 'queued', to, place })]));
    this.automaton = new Automaton({ ...subject, address: to, input: robotInput(name, start) });
    this.initial = this.embody({ place: start, door: null, phase: 'resting' }, this.automaton.initial);
  }

  state(state: number): RobotState {
    return this.states[state] as RobotState;
  }

  react(state: number, input: Input): Reaction {
    const { inner, body, reactions } = this.states[state] as (typeof this.states)[number];
    let reaction = reactions.get(input);
    if (reaction) return reaction;
    const ground =
      input instanceof Firing || input.type !== 'boundary' ? undefined : (input.ground as Ground);
    const now: Body = ground?.guarded ? { ...body, door: ground.name, phase: 'asking' } : body;
    reactions.set(input, (reaction = this.embody(now, this.automaton.react(inner, input))));
    return reaction;
  }

  private embody(before: Body, reaction: Reaction): Reaction {
    const body = reaction.facts.reduce((now, fact) => this.evolve(now, fact), before);
    if (this.isStock && body.phase === 'resting')
      return { ...reaction, state: this.embody(body, this.automaton.react(reaction.state, GO)).state };
    const key = JSON.stringify([this.isStock || reaction.state, body.place, body.door, body.phase]);
    if (!this.numbers.has(key)) {
      if (this.states.length >= MAX_OWN_STATES)
        throw new Boundless(`${this.name} has ever more states of its own`);
      const { value, firings, duties } = this.automaton.state(reaction.state);
      const moves = this.movesOf(body);
      this.numbers.set(key, this.states.length);
      this.states.push({ value, firings, duties, body, moves, inner: reaction.state, reactions: new Map() });
    }
    return { ...reaction, state: this.numbers.get(key) as number };
  }

  private evolve(body: Body, { type, place }: Letter): Body {
    switch (type) {
      case 'departed':
        return { place: body.place, door: null, phase: 'moving' };
      case 'crossed':
        return { place: this.places.find((each) => each === place) ?? null, door: null, phase: 'moving' };
      case 'arrived':
      case 'collided':
        return { place: body.place, door: null, phase: 'resting' };
      case 'halted':
      case 'proceeded':
        return body.door === null ? body : { ...body, phase: type === 'halted' ? 'waiting' : 'cleared' };
      case 'retired':
        return { place: null, door: null, phase: 'gone' };
      default:
        return body;
    }
  }

  private movesOf({ place, door, phase }: Body): Move[] {
    const moves: Move[] = [];
    const add = (letter: Letter | undefined, text: string, pursues?: string | null): void =>
      void moves.push({ letter: letter as Letter, text: `${this.name} ${text}`, pursues });
    if (phase === 'gone') return moves;
    if (phase === 'moving') {
      if (place !== null) add(this.boundaries.get(null), `leaves ${place}`);
      for (const next of this.places)
        if (next !== place) add(this.boundaries.get(next), `knocks at ${next}`, next);
    }
    if (door !== null) {
      if (phase === 'asking')
        add(this.silences.get(door), `hears nothing from the door of ${door}, and waits`, door);
      if (phase === 'cleared') add(this.boundaries.get(door), `steps into ${door}`, door);
      add(GO, `turns back at the door of ${door}`);
    }
    if (this.isStock) return moves;
    if (door === null) add(GO, 'sets off', null);
    if (phase === 'moving') add(STOP, 'stops');
    if (phase === 'moving' || phase === 'cleared') add(BUMP, 'bumps into something');
    add(RETIRE, 'drops out of the game');
    return moves;
  }
}
