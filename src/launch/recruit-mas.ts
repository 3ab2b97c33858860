import { GoalAgent } from '../goal/agent.js';
import type { Body } from '../goal/body.js';
import { launchAll, MAX_AGENTS, type Launch } from '../goal/launch-policy.js';
import type { Definition } from '../goal/mas.js';
import { vetPercepts } from '../goal/vet-percepts.js';
import { located, masOf } from '../host/mas-program.js';
import type { Prints } from '../host/prints.js';
import type { Program } from '../host/program.js';
import { breakOffAfter } from '../host/time-limit.js';
import { formatProblems, InputError } from '../input/problem.js';
import { BELIEFS, type AgentFactory, type Turn } from '../kernel/agent.js';
import type { Nerves } from '../kernel/senses.js';
import type { Client, World } from '../kernel/world.js';
import { LABELS, type Header } from '../log/header.js';
import { loadTrealla } from '../prolog/trealla.js';
import { goalStyleOf } from '../worlds/registry.js';

export interface MasTerms {
  /** Asked only once it is whole. */
  readonly header: () => Header;
  readonly turnSeconds: number;
  readonly isInspected?: boolean;
  readonly printsOf: (player: string) => Prints;
}

const nothing = (): undefined => undefined;
const NUMB: Nerves = {
  touch: nothing,
  touchAll: nothing,
  deliver: nothing,
  deliverToAll: nothing,
  isWatched: () => false,
};

/** What a `.mas2g` asks of its environment. */
export function clientOf({ file, sources = [] }: Program, isAlone: boolean): Client {
  const { jar, parameters } = masOf(file, sources).environment;
  const placed = [...parameters].map(
    ([key, { value, place }]) => [key, { value, place: located(file, place) }] as const,
  );
  return { jar, parameters: new Map(placed), isAlone };
}

/** The players that one program drives along with this one. The log tells, so that every tool gives them the same names. */
function matesOf({ players, forks = [] }: Header, player: string): string[] {
  const programs = new Map<string, number>();
  for (const { name, agent, program = 1 } of [players, ...forks.map((fork) => fork.players)].flat())
    if (agent === LABELS.mas && !programs.has(name)) programs.set(name, program);
  // A program that stands in for another agent does so for all its robots.
  if (!programs.has(player)) {
    const label = players.find(({ name }) => name === player)?.agent;
    return players.filter(({ agent }) => agent === label).map(({ name }) => name);
  }
  return [...programs.keys()].filter((name) => programs.get(name) === programs.get(player));
}

/** Seats the agents of a GOAL or MARBEL program, in the game's own thread. */
export function recruitMas(
  world: World,
  { file, sources = [] }: Program,
  terms: MasTerms,
): { factory: AgentFactory; warnings: (player: string) => string[] } {
  const mas = masOf(file, sources);
  let game: { readonly style: Body['style']; readonly senses: ReturnType<World['sense']> } | undefined;
  const launchesOf = (player: string): readonly Launch[] => {
    const header = terms.header();
    const { setup } = header;
    game ??= {
      style: goalStyleOf(world, mas.environment.jar, setup),
      senses: world.sense(setup, world.initialView(setup), NUMB),
    };
    const mates = matesOf(header, player);
    if (mates.length > MAX_AGENTS)
      throw new InputError([
        { file, message: `it would drive ${mates.length} robots, past the limit of ${MAX_AGENTS}` },
      ]);
    return launchAll(mas, mates, game.style.typeOf);
  };

  const factory: AgentFactory = ({ name: player, chance }) => {
    const agents = launchesOf(player);
    const self = agents.find((launch) => launch.player === player);
    if (!self || !game) return { turn: () => ({ wakeOn: [] }) };
    const { players } = terms.header();
    const prints = terms.printsOf(player);
    const agent = new GoalAgent(mas.definitions.get(self.rule.definition) as Definition, {
      self,
      agents,
      players: players.map(({ name }) => name),
      isNewcomer: players.some(({ name, agent }) => name === player && agent !== LABELS.mas),
      style: game.style,
      senses: game.senses.of(player),
      chance,
      isInspected: terms.isInspected,
      print: (text) => prints.write(text),
      guard: (work) => breakOffAfter(terms.turnSeconds, work),
    });
    const answer = <Answer>(turn: Turn, work: () => Answer): Answer | Promise<Answer> =>
      loadTrealla()?.then(() => prints.around(turn, work)) ?? prints.around(turn, work);
    return {
      turn: (turn) => answer(turn, () => agent.turn(turn)),
      observe: (turn) => answer(turn, () => agent.observe(turn)),
      [BELIEFS]: () => agent[BELIEFS](),
    };
  };

  const warnings = (player: string): string[] => {
    const launch = launchesOf(player).find((each) => each.player === player);
    const definition = launch && mas.definitions.get(launch.rule.definition);
    const found =
      definition && game && vetPercepts(definition, { style: game.style, senses: game.senses.of(player) });
    const idle = found
      ? []
      : [{ file, message: `no launch rule fits ${player}, so it has no agent and stands still` }];
    return formatProblems([
      ...[...mas.warnings, ...(found ?? [])].map((warning) => located(file, warning)),
      ...idle,
    ]);
  };
  return { factory, warnings };
}
