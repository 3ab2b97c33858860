import { InputError, type Problem } from '../../../input/problem.js';
import type { AgentChoice } from '../../../kernel/world.js';
import { rounded } from '../../../kernel/plane.js';
import { MAX_ROBOTS } from '../limits.js';
import type { GameMap } from '../map/tidy-map.js';
import { UniqueNames } from '../map/unique-names.js';
import type { EPartnerEntry, RobotEntry, Scenario } from './scenario.js';
import { STOCK_ROBOT, type Abilities, type EPartnerSpec, type RobotSpec } from './setup.js';
import { placeRobots, type Starter } from './starts.js';

/** The receiver that means everybody, so no player may have it for a name. */
export const EVERYONE = 'all';

export interface CastRequest {
  readonly map: GameMap;
  readonly scenario: Scenario;
  readonly robots: number | undefined;
  readonly battery: number | undefined;
  /** For play: at least this many robots are HUMAN. */
  readonly humans: number | undefined;
  readonly exclusiveHalls: boolean;
  readonly firstId: number;
  /** Where to put doubts that arise from the map, and from the scenario. */
  readonly warnings: { readonly map: Problem[]; readonly scenario: Problem[] };
}

export interface Cast {
  readonly robots: RobotSpec[];
  readonly epartners: EPartnerSpec[];
  readonly agents: Map<string, AgentChoice>;
}

function expand<Entry extends RobotEntry | EPartnerEntry>(
  entries: readonly Entry[] = [],
  kind: string,
): Entry[] {
  const total = entries.reduce((sum, { count = 1 }) => sum + count, 0);
  if (total > MAX_ROBOTS)
    throw new InputError(`the scenario has ${total} ${kind}, past the limit of ${MAX_ROBOTS}`);
  return entries.flatMap((entry) => Array.from({ length: entry.count ?? 1 }, () => entry));
}

const abilitiesOf = (entry: RobotEntry, battery: number | undefined): Abilities => ({
  size: entry.size ?? STOCK_ROBOT.size,
  speed: entry.speed ?? STOCK_ROBOT.speed,
  grippers: entry.grippers ?? STOCK_ROBOT.grippers,
  colorBlind: entry.colorBlind ?? STOCK_ROBOT.colorBlind,
  battery: battery ?? entry.battery ?? STOCK_ROBOT.battery,
  human: entry.human ?? STOCK_ROBOT.human,
});

/** Settles who plays: names, abilities, starts and ids. */
export function castPlayers({
  map,
  scenario,
  robots: asked,
  battery,
  humans = 0,
  exclusiveHalls,
  firstId,
  warnings,
}: CastRequest): Cast {
  const listed = expand(scenario.robots, 'robots');
  const partners = expand(scenario.epartners, 'e-Partners');
  if (asked === undefined && listed.length + map.entities.length === 0) {
    warnings.map.push({ message: 'the map has no entities; one robot plays' });
  }
  const count = asked ?? Math.max(humans, listed.length || map.entities.length || 1);
  if (humans > Math.min(count, MAX_ROBOTS))
    throw new InputError(`--humans: there are not ${humans} robots for them to drive`);
  let unseated = humans - listed.slice(0, count).filter(({ human }) => human).length;
  const entries = Array.from({ length: count }, (_, index): RobotEntry => {
    const entry = listed[index] ?? {};
    return !entry.human && unseated-- > 0 ? { ...entry, human: true } : entry;
  });
  const wanted = entries.map((entry, index) => entry.name ?? map.entities[index]?.name ?? `Bot${index + 1}`);

  const names = new UniqueNames(new Set([...wanted, ...partners.flatMap(({ name }) => name ?? [])]), [
    EVERYONE,
  ]);
  const agents = new Map<string, AgentChoice>();
  const enrol = (entry: RobotEntry, wish: string, warn: (message: string) => void): string => {
    const name = names.claim(wish);
    if (name !== wish && (entry.count ?? 1) === 1)
      warn(`the name ${wish} is taken; this player becomes ${name}`);
    const { team, agent, agentCommand } = entry;
    if ((team ?? agent ?? agentCommand) !== undefined) agents.set(name, { team, agent, agentCommand });
    return name;
  };
  const warnOfScenario = (message: string): void => void warnings.scenario.push({ message });

  const starters = entries.map((entry, index): Starter => {
    const entity = map.entities[index];
    const warnOfMap = (message: string): void =>
      void (entity && warnings.map.push({ line: entity.line, message }));
    const { start } = entry;
    return {
      name: enrol(entry, wanted[index] ?? '', entry.name === undefined ? warnOfMap : warnOfScenario),
      size: entry.size ?? STOCK_ROBOT.size,
      wish: Array.isArray(start) ? { x: rounded(start[0]), y: rounded(start[1]) } : (start ?? entity),
      line: start === undefined ? entity?.line : undefined,
    };
  });
  let id = firstId;
  const robots = placeRobots(map, starters, exclusiveHalls, warnings.map).map((start, index) => ({
    id: id++,
    name: starters[index]?.name ?? '',
    ...start,
    ...abilitiesOf(entries[index] ?? {}, battery),
  }));

  const { place, x, y } = robots.find(({ human }) => human) ?? robots[0] ?? { place: '', x: 0, y: 0 };
  const epartners = partners.map((entry) => ({
    id: id++,
    name: enrol(entry, entry.name ?? 'EPartner', warnOfScenario),
    place,
    x,
    y,
    gps: entry.gps ?? false,
    forgetMeNot: entry.forgetMeNot ?? false,
  }));
  return { robots, epartners, agents };
}
