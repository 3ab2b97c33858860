import { createMachine, type AnyStateMachine } from 'xstate';
import { assemble } from '../authoring/assemble.js';
import { defineWorld } from '../authoring/define-world.js';
import { InputError, messageOf } from '../input/problem.js';
import type { Scene } from '../kernel/scene.js';
import { snapshotFields } from '../kernel/snapshot.js';
import type { Term } from '../kernel/term.js';
import type { ActorState, Knowledge, Reading, World } from '../kernel/world.js';
import type { LogEvent } from '../log/event.js';
import type { LogReader } from '../log/log-reader.js';
import { readAll } from './recording.js';

/** For the pictures, and again for the states and readings. */
const MAX_CHARACTERS = 100_000_000;

/** All that a page shows of one log, worked out ahead, for a world whose code cannot be sent to a browser. */
interface Portrait extends Pick<World, 'name' | 'marks' | 'routine' | 'ticksPerSecond'> {
  readonly players: readonly string[];
  readonly teams: readonly string[];
  /** JSON texts, each once. The numbers below are places in this list. */
  readonly parts: readonly string[];
  readonly sentences: readonly string[];
  /** For each player, as at the start. */
  readonly suggestions: readonly number[];
  /** Before the first event and after each: the actors, scene, state and readings, then each player's scene and knowledge. */
  readonly moments: readonly (readonly number[])[];
}

type Pictured = Omit<ActorState, 'machine'> & { readonly machine: number };

/** As JSON. */
export function portraitOf(world: World, reader: LogReader): string {
  const { setup } = reader.header;
  const [view, players] = [world.initialView(setup), world.players(setup)];
  const parts = new Map<string, number>();
  const sizes = { pictures: 0, states: 0 };
  const part = (value: unknown, kind: keyof typeof sizes = 'pictures'): number => {
    const text = JSON.stringify(value);
    if (!parts.has(text)) {
      if ((sizes[kind] += text.length) > MAX_CHARACTERS) {
        const message = 'it is too long to draw ahead; give its world as a file that imports nothing of Node';
        throw new InputError([{ file: reader.name, message }]);
      }
      parts.set(text, parts.size);
    }
    return parts.get(text) as number;
  };
  const machines = new Map<AnyStateMachine, number>();
  const pictured = (actor: ActorState): Pictured => {
    if (!machines.has(actor.machine)) machines.set(actor.machine, part(actor.machine.config));
    return { ...actor, machine: machines.get(actor.machine) as number };
  };
  const readingsAt = (tick: number): readonly Reading[] | string => {
    try {
      return world.readings(view, setup, tick);
    } catch (error) {
      // Metrics may be written for the end alone. The page says so, and shows the rest.
      return messageOf(error);
    }
  };
  const momentAt = (tick: number): number[] =>
    [
      world.actors(view, setup).map(pictured),
      world.draw(view, setup, tick),
      snapshotFields({ ...world.state(view, setup, tick), tick: undefined }),
      readingsAt(tick),
      ...players.flatMap((player) => [
        world.draw(view, setup, tick, player),
        world.knowledge(view, setup, tick, player),
      ]),
    ].map((value, column) => part(value, column === 2 || column === 3 ? 'states' : 'pictures'));
  const [moments, sentences] = [[momentAt(0)], [] as string[]];
  readAll(reader, (event) => {
    world.evolve(view, event, setup);
    moments.push(momentAt(event.tick));
    sentences.push(world.describe(event, setup) ?? '');
  });
  const { name, marks, routine, ticksPerSecond } = world;
  const teams = [...world.teams.keys()];
  const portrait: Portrait = {
    name,
    marks,
    routine,
    ticksPerSecond,
    suggestions: players.map((player) => part(world.suggestions(world.initialView(setup), setup, player))),
    players,
    teams,
    parts: [...parts.keys()],
    sentences,
    moments,
  };
  return JSON.stringify(portrait);
}

/** A world that shows the portrayed log. Its view is the number of events so far. */
export function worldOfPortrait(json: string): World {
  const { name, marks, routine, ticksPerSecond, players, teams, parts, sentences, suggestions, moments } =
    JSON.parse(json) as Portrait;
  const partOf = <Part>(place = -1): Part => JSON.parse(parts[place] ?? '') as Part;
  const read = <Part>({ count }: { count: number }, column: number): Part => partOf(moments[count]?.[column]);
  const columnOf = (player: string): number => 4 + 2 * players.indexOf(player);
  const machines = new Map<number, AnyStateMachine>();
  const machineOf = (place: number): AnyStateMachine => {
    if (!machines.has(place)) machines.set(place, createMachine(partOf<object>(place)));
    return machines.get(place) as AnyStateMachine;
  };
  const cannotPlay = (): never => {
    throw new Error('a portrait shows one log, and plays none');
  };
  return assemble(
    defineWorld({
      name,
      players,
      mechanics: {
        initialView: () => ({ count: 0 }),
        evolve: (view) => void view.count++,
        start: cannotPlay,
        actors: (view) =>
          read<Pictured[]>(view, 0).map((actor) => ({ ...actor, machine: machineOf(actor.machine) })),
      },
      senses: cannotPlay,
      trials: { actions: cannotPlay },
      teams: Object.fromEntries(teams.map((team) => [team, cannotPlay])),
      drawing: (view, _setup, _tick, viewer) =>
        read<Scene>(view, viewer === undefined ? 1 : columnOf(viewer)),
      reports: {
        state: (view, _setup, tick) => ({ ...read<object>(view, 2), tick }),
        suggestions: (_view, _setup, player) => partOf<Term[]>(suggestions[players.indexOf(player)]),
        knowledge: (view, _setup, _tick, player) => read<Knowledge[]>(view, columnOf(player) + 1),
      },
      sentences: ({ seq }: LogEvent) => sentences[seq],
      timeline: {
        progress: marks.delivery,
        trouble: marks.collision,
        routine,
        ticksPerSecond,
        tracks(view) {
          const readings = read<Reading[] | string>(view, 3);
          if (typeof readings === 'string') throw new Error(readings);
          return readings;
        },
      },
    }),
  );
}
