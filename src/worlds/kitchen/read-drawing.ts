import { quote, refuse, unlessAny, type Parsed, type Problem } from '../../input/problem.js';
import { parseDecimal } from '../../input/xml.js';
import type { Fact } from '../../planners/belief/operator.js';
import { ARMS, containerState, FLOOR, inHand, location, NONE, type Kitchen } from './setup.js';

const MAX_THINGS = 500;
const MAX_ROBOTS = 8;
/** Reading stops here. A robot is named twice, and counts as no item. */
const MAX_NAMES = MAX_THINGS + 2 * MAX_ROBOTS;
const TOO_MANY = `the kitchen has more places and items than the limit of ${MAX_THINGS}`;
export const NAME = String.raw`[\p{L}\p{N}_-]+`;

export interface Line {
  readonly line: number;
  readonly text: string;
}

/** The lines that say something. A Markdown fence around a pasted drawing does not. */
export const linesOf = (text: string): Line[] =>
  text
    .split('\n')
    .map((each, index) => ({ line: index + 1, text: each.replace(/#.*|^\s*```.*/, '').trim() }))
    .filter((each) => each.text !== '');

export const isScenarioLine = ({ text }: Line): boolean =>
  /^(REALLY\s*:|GOAL\b[^(]*:|FAILURES\s*:)/i.test(text);

const pattern = (source: string): RegExp => new RegExp(`^${source}$`, 'iu');
const HEADING = pattern(String.raw`(ROBOT|ENVIRONMENT)\s+(${NAME})\s*:`);
const ARM = pattern(String.raw`(${ARMS.join('|')})\s*:(.*)`);
const PLACE = pattern(String.raw`(${NAME})\s*\(\s*(open|closed)\s*\)\s*:(.*)`);
const THING = new RegExp(String.raw`[\s,]*(${NAME})\s*(?:\(([^()]*)\))?[\s,]*`, 'uy');

/** The drawing does not tell a counter top from an open container; its name does. */
const isSurface = (place: string): boolean => place === FLOOR || /counter/i.test(place);

class Drawing {
  readonly problems: Problem[] = [];
  private name: string | undefined;
  private section: string | undefined;
  private readonly robots = new Map<string, { line: number; hands: Map<string, Omit<Fact, 'fluent'>> }>();
  private readonly places = new Map<string, string>();
  private readonly lying = new Map<string, Omit<Fact, 'fluent'> & { line: number }>();

  read({ line, text }: Line): void {
    const complain = (message: string): void => void this.problems.push({ line, message });
    const [, heading, title = ''] = HEADING.exec(text) ?? [];
    const robot = this.robots.get(this.section ?? '');
    const [, arm, held = ''] = ARM.exec(text) ?? [];
    const [, written, state = '', contents = ''] = PLACE.exec(text) ?? [];

    if (heading?.toUpperCase() === 'ROBOT') {
      if (this.robots.has(title)) complain(`there is a robot ${title} already`);
      this.robots.set((this.section = title), { line, hands: new Map() });
    } else if (heading) [this.name, this.section] = [title, ''];
    else if (robot && arm) {
      const [thing = { value: NONE, confidence: 1 }, second] = this.thingsIn(held, complain);
      if (second || robot.hands.has(arm.toLowerCase())) complain('an arm holds one item at most');
      robot.hands.set(arm.toLowerCase(), thing);
    } else if (this.section === '' && written) {
      const place = written.toLowerCase() === FLOOR ? FLOOR : written;
      if (this.places.has(place)) complain(`there is a place ${place} already`);
      if (isSurface(place) && state.toLowerCase() === 'closed')
        complain(`${place} never closes; write ${place}(open)`);
      this.places.set(place, state.toLowerCase());
      for (const { value: thing, confidence } of this.thingsIn(contents, complain).filter(
        ({ value }) => value !== NONE,
      )) {
        if (this.lying.has(thing)) complain(`${thing} is in two places`);
        this.lying.set(thing, { value: place, confidence, line });
      }
    } else {
      const expected = robot
        ? '"left_arm: cup_1 (0.5)"'
        : this.section === ''
          ? '"fridge(closed): milk_1 (0.5)"'
          : '"ROBOT name:" or "ENVIRONMENT name:"';
      complain(`${quote(text)} is no line of a kitchen; expected one such as ${expected}`);
    }
  }

  kitchen(): Kitchen {
    const complain = (message: string, line?: number): void => void this.problems.push({ line, message });
    if (this.problems.length === 0 && this.robots.size === 0)
      complain('the kitchen has no robot; add "ROBOT name:"');
    if (this.problems.length === 0 && !this.places.has(FLOOR))
      complain(`the kitchen has no floor; add "${FLOOR}(open):" under ENVIRONMENT`);
    if (this.robots.size > MAX_ROBOTS) complain(`it has more robots than the limit of ${MAX_ROBOTS}`);
    const beliefs: Fact[] = [...this.places].map(([place, value]) => ({
      fluent: containerState(place),
      value,
      confidence: 1,
    }));
    const holders = new Map<string, string>();
    const robots = [...this.robots].map(([name, { line, hands }]) => {
      if (!this.lying.has(name) && this.problems.length === 0)
        complain(`${name} stands nowhere; list it at a place, as in "${FLOOR}(open): ${name} (1)"`, line);
      const arms = ARMS.map((side) => {
        const [arm, held = { value: NONE, confidence: 1 }] = [
          this.robots.size > 1 ? `${name}.${side}` : side,
          hands.get(side),
        ];
        if (this.robots.has(held.value)) complain(`${name} cannot hold a robot`, line);
        else if (this.lying.has(held.value) || (holders.get(held.value) ?? name) !== name)
          complain(`${held.value} is in two places`, line);
        if (held.value !== NONE) holders.set(held.value, name);
        beliefs.push({ fluent: inHand(arm), ...held });
        return arm;
      });
      return { name, arms };
    });
    for (const [thing, { value, confidence, line }] of this.lying) {
      if (this.places.has(thing)) complain(`${thing} is the name of a place too`, line);
      beliefs.push({ fluent: location(thing), value, confidence: this.robots.has(thing) ? 1 : confidence });
    }
    for (const item of holders.keys()) beliefs.push({ fluent: location(item), value: NONE, confidence: 1 });
    const items = [...holders.keys(), ...this.lying.keys()].filter((thing) => !this.robots.has(thing));
    if (this.places.size + items.length > MAX_THINGS) complain(TOO_MANY);
    return {
      name: this.name ?? 'kitchen',
      robots,
      places: [...this.places.keys()].map((name) => ({ name, isSurface: isSurface(name) })),
      items,
      beliefs,
    };
  }

  get size(): number {
    return this.places.size + this.lying.size + this.robots.size;
  }

  private thingsIn(text: string, complain: (message: string) => void): Omit<Fact, 'fluent'>[] {
    const things: Omit<Fact, 'fluent'>[] = [];
    for (let at = 0; at < text.trimEnd().length && things.length <= MAX_NAMES; at = THING.lastIndex) {
      THING.lastIndex = at;
      const [, name, written = '1'] = THING.exec(text) ?? [];
      const confidence = parseDecimal(written.trim());
      if (name === undefined || !(confidence >= 0 && confidence <= 1)) {
        complain(
          `${quote(text.slice(at).trim())} is no item with a confidence from 0 to 1, such as "cup_1 (0.5)"`,
        );
        break;
      }
      things.push({ value: name.toLowerCase() === NONE.toLowerCase() ? NONE : name, confidence });
    }
    return things;
  }
}

/** Reads the state as the domain's source draws it. */
export function readDrawing(lines: readonly Line[]): Parsed<Kitchen> {
  const drawing = new Drawing();
  for (const line of lines) {
    drawing.read(line);
    if (drawing.size > MAX_NAMES) return refuse(TOO_MANY, line.line);
  }
  const kitchen = drawing.kitchen();
  return unlessAny(drawing.problems, kitchen);
}
