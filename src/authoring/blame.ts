import { InputError, messageOf } from '../input/problem.js';
import type { Clock } from '../kernel/clock.js';
import { passingThrough, WorldFault, type Locator } from '../kernel/world-fault.js';
import type { Stage } from '../kernel/world.js';
import { isRecord } from './plain-data.js';

type Callable = (...args: unknown[]) => unknown;

/** These hold no function that the world runs itself: statecharts, schemas and agents answer for their own. */
const UNGUARDED = /^(machines|input|teams|builtIn|earlierRules|prepare\.schema|actions\..*\.takes)$/;
const MAY_WAIT = /^(prepare\.read|trials\.load)$/;
/** These give objects whose methods the kernel calls later. */
const GIVES_METHODS = /^(mechanics\.start|senses|senses\.of)$/;

/** Puts what goes wrong in a world down to its file, its line and the member at fault. */
export class Blame {
  constructor(private readonly locate: Locator) {}

  readonly fault = (message: string, error?: unknown): WorldFault =>
    new WorldFault([{ ...this.locate(error), message }]);

  attempt<T>(member: string, work: () => T): T {
    const blame = (error: unknown): never => {
      if (error instanceof InputError || passingThrough.has(error as object)) throw error;
      throw this.fault(`${member} threw: ${messageOf(error)}`, error);
    };
    try {
      const result = work();
      if (!(result instanceof Promise)) return result;
      if (MAY_WAIT.test(member)) return result.catch(blame) as T;
      result.catch(() => undefined);
      throw this.fault(`${member} is async, but a world cannot wait: its time passes in ticks`);
    } catch (error) {
      return blame(error);
    }
  }

  /** A copy of a definition, or of a part of one, whose functions throw nothing but faults. */
  guarded<Part>(part: Part, path = ''): Part {
    if (UNGUARDED.test(path)) return part;
    if (typeof part === 'function') return this.guard(path, part as Callable) as Part;
    if (Array.isArray(part))
      return part.map((item: unknown, index) => this.guarded(item, `${path}[${index}]`)) as Part;
    if (!isRecord(part)) return part;
    const members = Object.entries(part).map(([name, value]): [string, unknown] => [
      name,
      this.guarded(
        typeof value === 'function' ? value.bind(part) : value,
        path === '' ? name : `${path}.${name}`,
      ),
    ]);
    return Object.fromEntries(members) as Part;
  }

  private guard(member: string, work: Callable): Callable {
    const call: Callable = (...args) => this.attempt(member, () => work(...args));
    if (!GIVES_METHODS.test(member)) return call;
    return (...args) =>
      this.guardMethods(
        member,
        member === 'mechanics.start' ? call(this.guardTimers(args[0])) : call(...args),
      );
  }

  private guardMethods(member: string, given: unknown): unknown {
    if (Array.isArray(given)) return given.map((item) => this.guardMethods(member, item));
    if (typeof given !== 'object' || given === null) throw this.fault(`${member} must return an object`);
    const get = (_: object, name: string): unknown => {
      const value: unknown = Reflect.get(given, name);
      return typeof value === 'function'
        ? this.guard(`${member}.${name}`, (value as Callable).bind(given))
        : value;
    };
    return new Proxy({}, { get });
  }

  private guardTimers(given: unknown): unknown {
    const stage = given as Stage<unknown, unknown>;
    const at: Clock['at'] = (tick, fire) => stage.clock.at(tick, () => this.attempt('a timer', fire));
    return { ...stage, clock: Object.assign(Object.create(stage.clock) as Clock, { at }) };
  }
}
