import { z } from 'zod';
import { fromFile, InputError, orThrow, quote, type Problem, type Source } from '../../input/problem.js';
import { parseDecimal } from '../../input/xml.js';
import { checkSettings } from '../../kernel/settings.js';
import type { Prepared, Request } from '../../kernel/world.js';
import { namesOf, readGoal, resolve } from './goals.js';
import { contradictionIn } from './planning/impossible.js';
import { isScenarioLine, linesOf, readDrawing, type Line } from './read-drawing.js';
import {
  FAILURE_RATES,
  inHand,
  location,
  NONE,
  partsOf,
  stateOfBeliefs,
  type Kitchen,
  type Setup,
} from './setup.js';

const NOWHERE = 'nowhere';

export interface KitchenSettings {
  /** Goals such as `Location(spoon_1)=fridge`, to be reached together. They take the place of the file's. */
  readonly goal?: readonly string[];
  /** A file of REALLY, GOAL and FAILURES lines, in place of the kitchen's own. */
  readonly scenario?: string;
  /** With false, no action fails. */
  readonly failures?: boolean;
}

const settingsSchema = z.object({
  goal: z.array(z.string()).optional(),
  scenario: z.string().optional(),
  failures: z.boolean().optional(),
});

/** The drawing in a file, and the lines that follow it. */
export function readKitchen({ name, text }: Source): { kitchen: Kitchen; rest: Line[] } {
  const lines = linesOf(text);
  const end = lines.findIndex(isScenarioLine);
  const rest = end < 0 ? [] : lines.splice(end);
  return { kitchen: orThrow(fromFile(name, readDrawing(lines))), rest };
}

/** What a scenario adds to a drawing. Each line's reader throws an InputError. */
class Scenario {
  readonly truth: Map<string, string>;
  readonly goals: Setup['goals'] = [];
  readonly failureRates: Record<string, number> = { ...FAILURE_RATES };

  constructor(private readonly kitchen: Kitchen) {
    this.truth = new Map(kitchen.beliefs.map(({ fluent, value }) => [fluent, value]));
  }

  read(text: string): void {
    const [, head = '', tail = ''] = /^([^:]*):(.*)$/.exec(text) ?? [];
    const [keyword = '', ...words] = head.trim().split(/\s+/);
    if (/^GOAL$/i.test(keyword)) this.addGoal(tail, words.join(' '));
    else if (/^FAILURES$/i.test(keyword)) this.setRates(tail.trim());
    else if (/^REALLY$/i.test(keyword) && tail.trim() === '') return;
    else if (words.length === 0 && tail.trim() !== '') this.move(keyword, tail.trim());
    else
      throw new InputError(
        `${quote(text)} is no line of a scenario; expected "item: place" under REALLY:, or "GOAL: …" or "FAILURES: …"`,
      );
  }

  addGoal(text: string, terms = ''): void {
    const { robots } = this.kitchen;
    const match = /^(?:for (\S+) ?)?(?:at (\d{1,9}) ?)?(?:priority (-?\d{1,9}))?$/i.exec(terms);
    if (!match)
      throw new InputError(
        `${quote(terms)} does not fit "GOAL for robot at tick priority number:", of which each part is optional`,
      );
    const facts = readGoal(text, this.kitchen);
    const impossible = contradictionIn(this.kitchen, stateOfBeliefs(this.kitchen), facts);
    if (impossible) throw new InputError(`the goal is impossible: ${impossible}`);
    const subjects = facts.map(({ fluent }) => partsOf(fluent)[1]);
    const concerned = namesOf(
      robots.filter(({ name, arms }) => [name, ...arms].some((own) => subjects.includes(own))),
    );
    const robot = resolve('robot', match[1] ?? concerned[0] ?? robots[0]?.name ?? '', namesOf(robots));
    if (concerned.some((other) => other !== robot))
      throw new InputError(
        `in a run each robot plans for itself, so a goal for ${robot} cannot be about another robot`,
      );
    this.goals.push({ robot, tick: Number(match[2] ?? 0), priority: Number(match[3] ?? 0) + 0, facts });
  }

  private move(typed: string, where: string): void {
    const { items, robots, places } = this.kitchen;
    const [item, arms] = [resolve('item', typed, items), robots.flatMap((robot) => robot.arms)];
    const target = resolve('place', where, [...namesOf(places), ...arms, NOWHERE]);
    for (const arm of arms) if (this.truth.get(inHand(arm)) === item) this.truth.set(inHand(arm), NONE);
    this.truth.set(location(item), target === NOWHERE || arms.includes(target) ? NONE : target);
    if (!arms.includes(target)) return;
    const held = this.truth.get(inHand(target));
    if (held !== NONE) throw new InputError(`${target} holds ${held}; say first where that really is`);
    this.truth.set(inHand(target), item);
  }

  private setRates(text: string): void {
    if (/^(none|off)$/i.test(text))
      return Object.keys(FAILURE_RATES).forEach((operator) => (this.failureRates[operator] = 0));
    for (const [operator = '', written = ''] of text.split(',').map((part) => part.trim().split(/[\s=]+/))) {
      const rate = parseDecimal(written);
      if (!(rate >= 0 && rate < 1))
        throw new InputError(
          `${quote(written)} is no rate from 0 to below 1; write "FAILURES: Go 0.1, PickUp 0.5" or "FAILURES: none"`,
        );
      this.failureRates[resolve('operator', operator, Object.keys(FAILURE_RATES))] = rate;
    }
  }
}

export function prepare({ input, seed = 1, settings, files }: Request): Prepared<Setup> {
  const chosen = checkSettings('kitchen', settingsSchema, settings);
  const other = chosen.scenario === undefined ? undefined : files.read(chosen.scenario);
  const source = files.read(input ?? 'kitchen');
  const { kitchen, rest } = readKitchen(source);
  const scenario = new Scenario(kitchen);
  const problems: Problem[] = [];
  for (const { line, text } of other ? linesOf(other.text) : rest) {
    try {
      scenario.read(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ file: (other ?? source).name, line, message: error.message });
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  if (chosen.goal?.length) {
    scenario.goals.length = 0;
    scenario.addGoal(chosen.goal.join(','));
  }
  if (scenario.goals.length === 0)
    throw new InputError([
      { file: source.name, message: "it has no GOAL line; add one, or pass --goal 'Location(item)=place'" },
    ]);
  const truth = [...scenario.truth].map(([fluent, value]) => ({ fluent, value }));
  return {
    seed,
    setup: {
      ...kitchen,
      truth,
      goals: scenario.goals,
      failureRates: chosen.failures === false ? {} : scenario.failureRates,
    },
    warnings: [],
  };
}
