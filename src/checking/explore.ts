import { z } from 'zod';
import { doorMachine } from '../../machines/door.js';
import { robotMachine } from '../../machines/robot.js';
import { refuseTaken, writeFile } from '../host/files.js';
import { inSilence } from '../host/in-silence.js';
import { InputError } from '../input/problem.js';
import { NO_DEADLOCK } from '../kernel/invariant.js';
import { unrepeatableIn } from '../kernel/sentry.js';
import { checkOptions } from '../kernel/settings.js';
import { diskFiles } from '../launch/inputs.js';
import { loadRules, type LoadedRules, type Rules } from '../launch/rules.js';
import type { Counterexample } from '../worlds/bw4t/door-model/counterexample.js';
import { doorwaysOf, otherStarts } from '../worlds/bw4t/door-model/doorways.js';
import { screenDropZone } from '../worlds/bw4t/door-model/drop-zone.js';
import type { Questions } from '../worlds/bw4t/door-model/faults.js';
import { Unsearchable } from '../worlds/bw4t/door-model/limits.js';
import { hasPassed } from '../worlds/bw4t/door-model/search.js';
import { survey, type Brief } from '../worlds/bw4t/door-model/survey.js';
import { doorAddress, DROP_ZONE_ADDRESS } from '../worlds/bw4t/events.js';
import type { Setup } from '../worlds/bw4t/setup/setup.js';
import { DROP_ZONE } from '../worlds/bw4t/space/zone.js';
import { worldNamed } from '../worlds/registry.js';
import { claimsOf, type Claims } from './claims.js';

const MAX_ROBOTS = 8;
const STATES_FOR_ONE_MORE = 100_000;

const optionsSchema = z.object({
  robots: z.int().min(1).max(MAX_ROBOTS).optional(),
  rooms: z.int().min(1).default(100),
  strays: z.int().min(0).max(8).default(1),
  maxStates: z.int().min(1).max(15_000_000).default(3_000_000),
  starvation: z.boolean().default(false),
  anyStart: z.boolean().default(false),
  reduce: z.boolean().default(true),
});

type Settings = z.output<typeof optionsSchema>;

export interface ExploreOptions extends Readonly<z.input<typeof optionsSchema>> {
  /** The map whose doors are searched. */
  readonly input?: string;
  readonly rules?: string | Rules;
  /** Where to write a counterexample, as a page. */
  readonly out?: string;
  readonly force?: boolean;
}

export interface Exploration extends Claims {
  readonly states: number;
  /** Whether every reachable state was visited, and nothing found. */
  readonly complete: boolean;
  /** Why a search that found nothing is not complete. */
  readonly stopped: string | null;
  readonly violations: readonly Counterexample[];
  readonly robots: number;
  readonly rooms: readonly string[];
  readonly warnings: readonly string[];
  /** The page that was written, if one was asked for and a fault found. */
  readonly page?: string;
}

const questionsOf = ({ disabled }: LoadedRules, starvation: boolean): Questions => ({
  exclusivity({ place, width }) {
    const [room, dropZone, hall] = ['a-room', 'the-drop-zone', 'an-exclusive-hall'].map(
      (kind) => `one-robot-in-${kind}`,
    ) as [string, string, string];
    const own = width === null ? hall : place === DROP_ZONE ? dropZone : room;
    return disabled.has(own) ? undefined : own === dropZone && !disabled.has(room) ? room : own;
  },
  liveness: !disabled.has(NO_DEADLOCK) && !disabled.has('a-free-room-admits'),
  starvation,
});

const machineAt = (address: string): string => address.replace(/:.*/s, '');

function exploration(whole: Setup, rules: LoadedRules, settings: Settings): Exploration {
  const { rooms: roomCount, strays, maxStates, starvation, anyStart, reduce } = settings;
  const { machines, bounds } = rules;
  // One robot more than fits, and one more to wait while they take turns.
  const spare = starvation ? 2 : 1;
  const capacities = doorwaysOf(whole, bounds)
    .slice(0, roomCount)
    .map(({ capacity }) => capacity);
  const fitting = Math.max(1, ...capacities.filter((capacity) => capacity < MAX_ROBOTS));
  const setup = { ...whole, robots: whole.robots.slice(0, settings.robots ?? fitting + spare) };
  const doorways = doorwaysOf(setup, bounds);
  const robots = setup.robots.map(({ name }) => name);
  const brief: Brief = {
    doorways,
    maxStates,
    isAudited: Object.keys(machines).length > 0,
    questions: questionsOf(rules, starvation),
    cast: {
      robots,
      strays,
      door: machines.door ?? doorMachine,
      robot: machines.robot ?? robotMachine,
      isReduced: reduce && !machines.robot,
      addresses: new Set([
        ...doorways.map(({ place }) => doorAddress(place)),
        ...(machines.dropZone ? [DROP_ZONE_ADDRESS] : []),
      ]),
    },
  };
  if (machines.dropZone) screenDropZone(machines.dropZone, setup);
  const chosen = doorways.slice(0, roomCount);
  const main = survey(brief, chosen);

  let [verdict, states] = [main, main.states];
  let doubt: string | undefined;
  const probe: Brief = {
    ...brief,
    isAudited: false,
    cast: { ...brief.cast, robots: robots.slice(0, fitting + 2) },
    questions: { ...brief.questions, liveness: false, starvation: false },
  };
  for (const { where, doorway } of otherStarts(setup, bounds)) {
    if (!hasPassed(verdict) || doubt !== undefined) break;
    try {
      const other = survey(anyStart ? brief : probe, [doorway()]);
      const violation = other.violation && {
        ...other.violation,
        reason: `${where}, ${other.violation.reason}`,
      };
      if (anyStart) [verdict, states] = [{ ...other, violation }, states + other.states];
      else doubt = violation?.reason;
    } catch (error) {
      if (anyStart || !(error instanceof Unsearchable || error instanceof InputError)) throw error;
      doubt = `${where}, ${error instanceof Unsearchable ? `your ${machineAt(error.address)} ` : ''}${error.message}`;
    }
  }
  const complete = hasPassed(verdict);
  return {
    states,
    complete,
    stopped: verdict.stopped ?? null,
    violations: verdict.violation ? [verdict.violation] : [],
    robots: robots.length,
    rooms: [...new Set([...chosen.map(({ place }) => place), ...main.groups.flat()])],
    ...claimsOf({ brief, chosen, rules, main, complete, anyStart, doubt }),
    warnings: [...rules.warnings, ...main.warnings],
  };
}

/** Many faults of a queue need a second robot in it, so one more is tried than it takes to overfill a room. */
function widest(whole: Setup, rules: LoadedRules, settings: Settings): Exploration {
  const least = exploration(whole, rules, settings);
  const robots = least.robots + 1;
  if (!least.complete || settings.robots !== undefined || settings.starvation || robots > MAX_ROBOTS)
    return least;
  const maxStates = Math.min(settings.maxStates, STATES_FOR_ONE_MORE);
  const wider = exploration(whole, rules, { ...settings, robots, maxStates });
  if (wider.stopped === null) return wider;
  const doubt = `Anything of ${robots} robots: they make more states than are searched without --robots.`;
  return { ...least, unproved: [doubt, ...least.unproved] };
}

async function search({ input = 'default', rules: given, ...options }: ExploreOptions): Promise<Exploration> {
  const settings = checkOptions(optionsSchema, options);
  const world = worldNamed('bw4t');
  const { setup } = await world.prepare({
    input,
    seed: undefined,
    settings: { robots: MAX_ROBOTS },
    files: diskFiles,
  });
  const rules = await loadRules(world, given);
  const refusal = (name: string, reason: string): InputError =>
    new InputError([{ file: rules.file, message: `explore gives no verdict: your ${name} ${reason}` }]);
  for (const [name, machine] of Object.entries(rules.machines))
    for (const what of machine ? unrepeatableIn(machine) : [])
      throw refusal(name, `uses ${what}, which cannot repeat`);

  let started: string | undefined;
  try {
    const result = inSilence(
      () => widest(setup as Setup, rules, settings),
      (kind) =>
        (started ??=
          kind === 'PROMISE'
            ? 'a promise'
            : kind === 'Timeout'
              ? 'a real timer'
              : `work for later (${kind})`),
    );
    if (started === undefined) return result;
    throw refusal(Object.keys(rules.machines).join(' or '), `starts ${started}, which cannot repeat`);
  } catch (error) {
    throw error instanceof Unsearchable ? refusal(machineAt(error.address), error.message) : error;
  }
}

/** Searches every ordering of the messages between the real robot and door statecharts. */
export async function explore({ out, force, ...options }: ExploreOptions = {}): Promise<Exploration> {
  if (out === undefined) return search(options);
  refuseTaken(out, force);
  const found = await search(options);
  const [violation] = found.violations;
  if (!violation)
    return {
      ...found,
      warnings: [...found.warnings, `${out} is not written, since there is no counterexample to show`],
    };
  const { pageHtml } = await import('../time-travel/export-page.js');
  writeFile(out, pageHtml({ mode: 'counterexample', json: JSON.stringify(violation) }), force);
  return { ...found, page: out };
}
