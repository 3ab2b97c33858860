import type { AnyActor } from 'xstate';
import { isMachine } from '../../../kernel/statecharts.js';

const DATA = new Set(['Object', 'Array', 'Map', 'Set', 'Date', 'RegExp', 'Error']);
const PLAIN = new Set<unknown>([null, Object.prototype, Array.prototype, Map.prototype, Set.prototype]);

const isActor = (value: object): boolean => 'sessionId' in value && 'send' in value;
/** XState's own actions and guards are functions that keep all their data in fields. */
const isBuiltIn = (value: object): boolean => 'resolve' in value || 'check' in value;
const hasPrivateFields = (prototype: object | null): boolean =>
  prototype !== null &&
  (/\.#[\w$]/.test(String(prototype.constructor)) ||
    hasPrivateFields(Object.getPrototypeOf(prototype) as object | null));

/**
 * The objects, functions and symbols that belong to a statechart's module, not to one actor. Code can tell
 * two of them apart however alike they look. Those that two separate actors both hold are such constants.
 */
export class Constants {
  readonly numbers = new Map<unknown, number>();
  /** What has been found to be an actor's own. */
  readonly own = new WeakSet<object>();
}

/** Writes values as text that differs wherever code could tell them apart, as JSON's does not. */
export class Fingerprint {
  /** All objects, functions and symbols that have been written. */
  readonly seen = new Set<unknown>();
  /** The first thing whose inside could not be seen. */
  obstacle: string | undefined;
  /** So that an object which is held twice shows as one. */
  private readonly numbers = new Map<unknown, number>();
  private readonly path: string[] = [];

  constructor(
    private readonly constants = new Constants(),
    /** What a separate actor held after the same messages. */
    private readonly twin?: Fingerprint,
    /** Names an actor of the system by its session's id, which differs from one copy to the next. */
    private readonly nameOf: (sessionId: string) => string | undefined = () => undefined,
  ) {}

  of(value: unknown, name?: string): string {
    if (name === undefined) return this.write(value);
    this.path.push(name);
    const text = this.write(value);
    this.path.pop();
    return text;
  }

  /** Writes a value as if it came next, and forgets the objects that were new in it. */
  aside(value: unknown, name: string): string {
    const { size } = this.numbers;
    const text = this.of(value, name);
    for (const [object, number] of this.numbers) if (number >= size) this.numbers.delete(object);
    return text;
  }

  private write(value: unknown): string {
    if (typeof value === 'string')
      return JSON.stringify(
        value.includes('x:') ? value.replace(/x:\d+/g, (id) => this.nameOf(id) ?? id) : value,
      );
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value !== 'symbol' && Object(value) !== value)
      return Object.is(value, -0) ? '-0' : String(value);
    if (typeof value === 'object' && isActor(value as object))
      return (
        this.nameOf((value as AnyActor).sessionId) ?? this.refuse('an actor that it did not spawn or invoke')
      );
    const number = this.numbers.get(value);
    if (number !== undefined) return `^${number}`;
    const constant = this.constant(value);
    if (constant !== undefined && !(typeof value === 'object' && PLAIN.has(Object.getPrototypeOf(value))))
      return constant;
    this.seen.add(value);
    this.numbers.set(value, this.numbers.size);
    return typeof value === 'symbol' ? String(value) : (constant ?? '') + this.inside(value as object);
  }

  private constant(value: unknown): string | undefined {
    const { numbers, own } = this.constants;
    if (this.twin?.seen.has(value) && !numbers.has(value) && !own.has(value as object))
      numbers.set(value, numbers.size);
    return numbers.has(value) ? `#${numbers.get(value)}` : undefined;
  }

  private inside(value: object): string {
    if (isMachine(value)) return `machine${this.write([value.config, value.implementations])}`;
    if (typeof value === 'function' && !isBuiltIn(value))
      return this.refuse('a function that it made as it ran');
    const prototype = typeof value === 'function' ? null : (Object.getPrototypeOf(value) as object | null);
    const tag = typeof value === 'function' ? 'Object' : Object.prototype.toString.call(value).slice(8, -1);
    if (!DATA.has(tag) && !(ArrayBuffer.isView(value) && 'length' in value)) return this.refuse(`a ${tag}`);
    let text = prototype === null ? '' : tag;
    if (!PLAIN.has(prototype)) {
      if (hasPrivateFields(prototype)) return this.refuse('an object with private fields');
      text += this.of(prototype?.constructor, 'constructor');
    }
    if (value instanceof Map || value instanceof Set) text += this.write([...value]);
    else if (tag === 'Date') text += Number(value);
    else if (value instanceof RegExp) text += this.write(value.toString());
    // In their order, since a record may serve as a queue.
    for (const key of typeof value === 'function' ? Object.keys(value) : Reflect.ownKeys(value)) {
      if (tag === 'Error' && key === 'stack') continue;
      const field = Reflect.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      const content: unknown = 'value' in field ? field.value : field;
      text += ` ${this.write(key)}:${this.of(content, String(key))}`;
    }
    return `{${text}}`;
  }

  private refuse(what: string): string {
    this.obstacle ??= `${what} at ${this.path.join('.')}`;
    return '?';
  }
}

export const textOf = (value: unknown): string => new Fingerprint().of(value);
