import { InputError, quote } from '../input/problem.js';
import { nearestName, unknownName } from '../input/suggest.js';
import {
  formatInterrupt,
  isNone,
  parseInterrupts,
  parsePriorities,
  reactionNamed,
} from '../intentions/study.js';
import type { Interrupt, ReactionOutline, Study } from '../kernel/agent.js';
import { sameArgument } from '../kernel/term.js';
import type { Fork, Header } from '../log/header.js';
import type { Recruit } from './lineup.js';

export interface StudyOptions {
  /** Priorities for every agent on the scheduler, which hold against its own: `'obey>recharge,search>queue'`. */
  readonly priorities?: string;
  /** Reactions to raise, each as `'Bot1:recharge@300'`. */
  readonly interrupt?: string | readonly string[];
}

export const STUDY_OPTIONS = ['priorities', 'interrupt'] as const;

/** What a header, or one of its forks, keeps of these options. */
export type LoggedStudy = Pick<Header, 'priorities' | 'interrupts'>;

const NAMES_LISTED = 40;

const textsOf = (interrupt: StudyOptions['interrupt']): readonly string[] => [interrupt ?? []].flat();

const distinct = (interrupts: readonly Interrupt[]): Interrupt[] => [
  ...new Map(interrupts.map((each) => [formatInterrupt(each), each])).values(),
];

function readInterrupts({ interrupt }: StudyOptions, players: readonly string[]): Interrupt[] {
  const interrupts = textsOf(interrupt).flatMap((text) => parseInterrupts(text, players));
  for (const { player } of interrupts)
    if (!players.includes(player))
      throw new InputError(`--interrupt: ${unknownName('player', player, players)}`);
  return distinct(interrupts);
}

export function readStudy(options: StudyOptions, players: readonly string[]): LoggedStudy {
  const priorities = options.priorities === undefined ? [] : parsePriorities(options.priorities);
  const interrupts = readInterrupts(options, players);
  return {
    priorities: priorities.length > 0 ? priorities : undefined,
    interrupts: interrupts.length > 0 ? interrupts : undefined,
  };
}

/** All that a run and its forks have asked for. */
export function studyOf(
  start: LoggedStudy,
  forks: readonly (LoggedStudy & Pick<Fork, 'tick'>)[] = [],
): Study {
  const stages = [{ ...start, tick: 0 }, ...forks];
  return {
    priorities: stages.flatMap(({ tick, priorities }) =>
      priorities ? { from: tick, pairs: priorities } : [],
    ),
    interrupts: stages.reduce<readonly Interrupt[]>(
      (earlier, { tick, interrupts }) =>
        interrupts ? [...earlier.filter((each) => each.tick < tick), ...interrupts] : earlier,
      [],
    ),
  };
}

/** What a fork changes. Its priorities take the place of those given before; its interrupts join those to come. */
export function readChanges(
  options: StudyOptions,
  players: readonly string[],
  past: Study,
  at: number,
): LoggedStudy {
  const priorities = options.priorities === undefined ? undefined : parsePriorities(options.priorities);
  const known = new Set(past.interrupts.map(formatInterrupt));
  const asked = readInterrupts(options, players);
  const late = asked.find((each) => each.tick < at && !known.has(formatInterrupt(each)));
  if (late)
    throw new InputError(
      `--interrupt ${quote(formatInterrupt(late))}: that is before the fork; give --at ${late.tick}, or a later tick`,
    );
  const coming = past.interrupts.filter(({ tick }) => tick >= at);
  const kept = textsOf(options.interrupt).some(isNone) ? [] : coming;
  const interrupts = distinct([...kept, ...asked.filter(({ tick }) => tick >= at)]);
  return {
    priorities: sameArgument(priorities, past.priorities.at(-1)?.pairs ?? []) ? undefined : priorities,
    interrupts: sameArgument(interrupts.map(formatInterrupt), coming.map(formatInterrupt))
      ? undefined
      : interrupts,
  };
}

function unknownReaction(wanted: string, reactions: readonly ReactionOutline[]): string {
  const names = [...new Set(reactions.flatMap(({ name }) => name ?? []))];
  const { name, isNear } = nearestName(wanted, names);
  return [
    `its agent has no reaction ${quote(wanted)}`,
    isNear && `did you mean ${name}?`,
    names.length > 0 && `it has ${names.slice(0, NAMES_LISTED).join(', ')}`,
    reactions.some((each) => each.name === undefined) &&
      'a reaction whose act a function works out takes its name as a third argument',
  ]
    .filter(Boolean)
    .join('; ')
    .replace('?; it', '? It');
}

/** Refuses an interrupt that its player's agent could not raise. Gives the warnings. */
export async function vetStudy(
  { priorities = [], interrupts = [] }: LoggedStudy,
  recruits: ReadonlyMap<string, Recruit>,
): Promise<string[]> {
  const outlines = new Map<string, readonly ReactionOutline[] | undefined>();
  const outlineOf = async (player: string): Promise<readonly ReactionOutline[] | undefined> => {
    if (!outlines.has(player)) outlines.set(player, await recruits.get(player)?.outline(player));
    return outlines.get(player);
  };
  for (const interrupt of interrupts) {
    const reactions = await outlineOf(interrupt.player);
    if (reactions && reactionNamed(reactions, interrupt.reaction)) continue;
    const problem = reactions
      ? unknownReaction(interrupt.reaction, reactions)
      : 'its agent is not on the scheduler, as those made with defineAgent are';
    throw new InputError(`--interrupt ${quote(formatInterrupt(interrupt))}: ${problem}`);
  }
  if (priorities.length === 0) return [];
  for (const player of recruits.keys()) if (await outlineOf(player)) return [];
  return ['--priorities has no effect: no agent is on the scheduler, as those made with defineAgent are'];
}
